"""The kernel in Coq: its translation, the proof that it is sound, and a theorem about the user's own model."""
