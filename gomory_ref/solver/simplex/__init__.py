"""The paper's pivots and cuts on sparse data: the methods `gomory` and `classic`.

This is gomory_ref/reference.py written for speed. It is not proved, but tests hold each of its steps to that file's.
The method `reference` runs that file itself, through `proved.py`.

May import: nothing.
Start with `algorithm_1.py`.
"""
