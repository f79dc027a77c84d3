"""The largest inputs that are read. Anything larger is refused before memory is spent on it."""

FILE_BYTES = 512 * 2**20  # after unzipping
VARIABLES = 1_000_000
MODEL_DIGITS = 100_000
PROOF_DIGITS = 1_000_000  # the numbers in a proof are determinants, and so longer than the model's
EXPONENT = 10_000
PROOF_ROOM = 2_000_000  # a proof may unfold into this many stored numbers of a kind, and one more for each of its bytes
