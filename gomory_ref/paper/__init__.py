"""The paper's theorems, as claims that every run checks on its own numbers. Its algorithm is in ../reference.py."""
