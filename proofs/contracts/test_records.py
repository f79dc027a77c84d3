"""A record of theorems.py holds only if what it stands for is true. Here that is tried with no translator between."""

from fractions import Fraction

from gomory_ref import theorems

from .tools import confirmed, each


def halves(top, low, high):
    return Fraction(each(top, low, high), 2)


@confirmed
def test_inverse(a: int, h: int, c: int) -> bool:
    """One column with a coefficient from -2 to 2 and any cost, and H in halves from -1 to 1.

    pre: -2 <= a <= 2 and -2 <= h <= 2
    post: _
    """
    a = each(a, -2, 2)
    return theorems.Inverse((((a,), c),), ((halves(h, -2, 2),),)).holds() == (a * h == 2)


@confirmed
def test_non_integrality(top: int, a: int, cost: int) -> bool:
    """One variable, ybar in thirds from -1 to 1, a coefficient from -2 to 2, any cost: the cut rounds a fraction down.

    pre: -3 <= top <= 3 and -2 <= a <= 2
    post: _
    """
    top, a = each(top, -3, 3), each(a, -2, 2)
    accepted = theorems.NonIntegrality((Fraction(top, 3),), 0, ((a,), cost)).holds()
    return accepted == (top % 3 != 0 and a % 3 == 1 and cost == a * top // 3)


@confirmed
def test_validity(a: int, c: int, w: int, btilde: int, cost: int, y: int) -> bool:
    """One column with numbers from -1 to 2, w in halves from -1/2 to 1/2, any cut: no integer y is lost.

    pre: -1 <= a <= 2 and -1 <= c <= 1 and -1 <= w <= 1
    post: _
    """
    a, c = each(a, -1, 2), each(c, -1, 1)
    accepted = theorems.Validity((((a,), c),), (halves(w, -1, 1),), ((btilde,), cost)).holds()
    return not accepted or a * y > c or each(btilde, -2, 2) * y <= cost


@confirmed
def test_integer_data(top: int, c: int, cost: int) -> bool:
    """An old column and a new one, with costs from -2 to 2, and ybar in halves: just the new one may enter.

    pre: -2 <= top <= 2 and -2 <= c <= 2 and -2 <= cost <= 2
    post: _
    """
    c, cost = each(c, -2, 2), each(cost, -2, 2)
    accepted = theorems.IntegerData((halves(top, -2, 2),), (((3,), c),), ((1,), cost)).holds()
    return accepted == (3 * top <= 2 * c and top > 2 * cost)


@confirmed
def test_dominance(c: int, r: int, minimal: bool, btilde: int, cost: int, y: int) -> bool:
    """One column 3 y <= c with c and r from -2 to 2, any cut: the minimal one, y <= c // 3, implies it.

    pre: -2 <= c <= 2 and -2 <= r <= 2
    post: _
    """
    c, r = each(c, -2, 2), each(r, -2, 2)
    accepted = theorems.Dominance((((3,), c),), 0, (Fraction(1, 3),), (r,), minimal, ((btilde,), cost)).holds()
    return not accepted or (minimal == (r == 0) and (y > c // 3 or each(btilde, -5, 7) * y <= cost))


@confirmed
def test_objective_column(a0: int, k: int, y0: int, y1: int) -> bool:
    """The objective 3 y_1 with its column times 0 to 2, any new column, and a point in halves near 0.

    pre: 0 <= k <= 2 and -3 <= y0 <= 3 and -1 <= y1 <= 1
    post: _
    """
    k = each(k, 0, 2)
    record = theorems.ObjectiveColumn((halves(y0, -3, 3), halves(y1, -1, 1)), ((k, -3 * k), 0), ((a0, 1), 0))
    return record.holds() == (k == 1 and a0 == 0 and y0 == 3 * y1)


@confirmed
def test_lexicographic_decrease(h: int, g: int, y0: int, y1: int, z0: int, z1: int) -> bool:
    """The basis y_0 <= 1 and 2 y_1 <= 1, any diagonal H, any integer point before, and one in halves after.

    pre: 1 <= z0 <= 3 and 0 <= z1 <= 2
    post: _
    """
    basic, after = (((1, 0), 1), ((0, 2), 1)), (halves(z0, 1, 3), halves(z1, 0, 2))
    accepted = theorems.LexicographicDecrease(basic, ((h, 0), (0, g)), (y0, y1), after).holds()
    return accepted == (z0 == 2 and z1 == 1 and h > 0 and g > 0 and [z0, z1] < [2 * y0, 2 * y1])


@confirmed
def test_first_pivot(h0: int, h1: int, z0: int, z1: int) -> bool:
    """From (0, 1/2) to a point in halves, along a lex-positive row up to 3/2, with minimal r: the corollary follows.

    pre: 0 <= h0 <= 1 and -1 <= h1 <= 3 and (h0 > 0 or h1 > 0) and -1 <= z0 <= 0 and -2 <= z1 <= 2
    post: _
    """
    h0, h1 = each(h0, 0, 1), each(h1, -1, 3)
    before, after = (Fraction(0), Fraction(1, 2)), (halves(z0, -1, 0), halves(z1, -2, 2))
    accepted = theorems.FirstPivot(1, (Fraction(h0, 2), Fraction(h1, 2)), -(h1 // 2), before, after).holds()
    return not accepted or ((z0, z1) == (-h0, 1 - h1) and theorems.MinimalStep(1, before, after).holds())


@confirmed
def test_minimal_step(y0: int, y1: int, z0: int, z1: int) -> bool:
    """Any integer first entries, and second ones in halves: a lower first entry, or the same and an integer between.

    pre: -3 <= y1 <= 3 and -3 <= z1 <= 3
    post: _
    """
    accepted = theorems.MinimalStep(1, (y0, halves(y1, -3, 3)), (z0, halves(z1, -3, 3))).holds()
    ceiling = -(-z1 // 2)
    return accepted == (y1 % 2 == 1 and (z0 < y0 or (z0 == y0 and 2 * ceiling <= y1)))


@confirmed
def test_rank(y0: int, y1: int, z0: int, z1: int) -> bool:
    """Two fractional points in halves from -1/2 to 1/2: the check agrees with the rank written out with its infinities.

    pre: -1 <= y0 <= 1 and -1 <= y1 <= 1 and -1 <= z0 <= 1 and -1 <= z1 <= 1
    pre: (y0 % 2 or y1 % 2) and (z0 % 2 or z1 % 2)
    post: _
    """

    def written_out(first, second):
        return [first // 2, 1, 0] if first % 2 else [first // 2, 0, second // 2]  # the middle 1 marks infinity

    before, after = (halves(y0, -1, 1), halves(y1, -1, 1)), (halves(z0, -1, 1), halves(z1, -1, 1))
    accepted = theorems.RankFalls(0 if y0 % 2 else 1, before, after).holds()
    return accepted == (written_out(z0, z1) < written_out(y0, y1))


@confirmed
def test_optimum(a: int, c: int, h: int, top: int, y: int) -> bool:
    """One column with small numbers, and H and ybar in halves: ybar is an integer point, and no feasible y is greater.

    pre: a in (-2, 2) and 1 <= c <= 2 and -1 <= h <= 1 and -2 <= top <= 2
    post: _
    """
    a, c = each(a, -2, 2), each(c, 1, 2)
    accepted = theorems.Optimum((((a,), c),), (0,), ((halves(h, -1, 1),),), (halves(top, -2, 2),)).holds()
    return not accepted or (top % 2 == 0 and a * top <= 2 * c and (a * y > c or 2 * y <= top))


@confirmed
def test_infeasibility(c: int, abar: int, a: int, cost: int, y: int) -> bool:
    """The column 2 y <= c with c from -2 to 2, abar in halves from -1 to 1, any other column: no y satisfies both.

    pre: -2 <= c <= 2 and -2 <= abar <= 2
    post: _
    """
    c = each(c, -2, 2)
    accepted = theorems.Infeasibility((((2,), c),), ((a,), cost), (halves(abar, -2, 2),)).holds()
    return not accepted or 2 * y > c or each(a, -2, 2) * y > cost
