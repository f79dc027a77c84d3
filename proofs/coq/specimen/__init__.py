"""Functions that use each part of the subset, at the edges where Python and Gallina could part."""
