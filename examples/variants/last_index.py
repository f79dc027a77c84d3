"""The source is the last fractional entry of ybar, and not the first."""


def source(ybar):
    return max((i for i, y in enumerate(ybar) if y % 1), default=None)
