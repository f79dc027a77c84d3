"""The ordinary ratio test, with no epsilon: of the rows that tie, the first leaves."""


def ratio_test(H, abar):
    candidates = [k for k in range(len(H)) if abar[k] > 0]
    return min(candidates, key=lambda k: H[k][0] / abar[k], default=None)
