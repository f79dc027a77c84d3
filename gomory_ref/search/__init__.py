"""The method `auto`: the paper's cuts first, then branching, on the paper's simplex method. None of it is trusted.

The constants in this package steer only the speed. No choice depends on the clock, so a run is deterministic.
"""
