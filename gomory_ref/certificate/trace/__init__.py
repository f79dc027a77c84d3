"""Traces: one JSON line for each step of a run. docs/formats.md describes them."""

FORMAT = "gomory-ref trace"
VERSION = 1
