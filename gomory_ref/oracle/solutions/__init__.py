"""What another solver claims, read from its solution file.

May import: nothing.
Start with `formats.py`, where a new format is a function and a line in `_FORMATS`.
"""
