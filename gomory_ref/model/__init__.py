"""The user's model, **believed**: `Problem`, exact numbers, model files, and the way into the kernel and out of it.

This code decides which model an answer is about, and nothing proves it right. So it is kept plain.

May import: kernel, errors.
Start with `problem.py`.
"""
