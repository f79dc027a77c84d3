"""Floating-point advice for large models. All of it may be wrong: `search` makes exact steps of it, or ignores it."""
