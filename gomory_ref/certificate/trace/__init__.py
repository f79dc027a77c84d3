"""Traces: one JSON line for each step of a run, written and replayed. docs/formats.md describes them.

May import: vipr.
Start with `writer.py`.
"""

FORMAT = "gomory-ref trace"
VERSION = 1
