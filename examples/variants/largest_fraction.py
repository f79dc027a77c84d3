"""The source is the entry of ybar with the largest fractional part, as many textbooks advise."""


def source(ybar):
    return max((i for i, y in enumerate(ybar) if y % 1), key=lambda i: ybar[i] % 1, default=None)
