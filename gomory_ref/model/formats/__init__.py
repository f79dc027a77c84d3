"""Model files: LP and MPS, in and out.

The readers are **believed**, and so kept plain. `refusals.py` words their errors, and `doubts.py` and `lp_doubts.py`
look for what an author may not have meant, once the model is made. Both writers print what `portable.py` makes.

To add a format, write a function that fills in a `Draft` from the text, as `lp_reader.py` does, and have `reader.py`
choose it. It keeps `draft.line` current, and raises `InputError` on bad text. The draft applies the rules that all
formats share.

May import: nothing.
Start with `reader.py`.
"""
