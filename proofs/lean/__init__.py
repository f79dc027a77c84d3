"""Lean checks the files that `to_lean` writes."""
