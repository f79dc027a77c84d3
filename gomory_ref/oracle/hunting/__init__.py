"""The search for a model on which another solver fails, and the shrinking of that model to a bug report.

May import: solutions.
Start with `campaign.py`. `faults.py` judges one run, and `command.py` makes a solver of a program.
"""
