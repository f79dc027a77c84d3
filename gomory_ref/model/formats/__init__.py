"""Model files: LP and MPS in, and LP out.

To add a format, write a function that fills in a `Draft` from the text, as `lp_reader.py` does, and have `reader.py`
choose it. It keeps `draft.line` current, and raises `InputError` on bad text. The draft applies the rules and warnings
that all formats share.

May import: nothing.
Start with `reader.py`.
"""
