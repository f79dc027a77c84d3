"""A claim's check passes only if what the claim is for is true."""

from gomory_ref.certificate import claims
from gomory_ref.certificate.pool import Pool
from gomory_ref.certificate.vectors import Inequality, Point

from .tools import confirmed, each, sparse


@confirmed
def test_non_integrality(top: int, bottom: int, a: int, cost: int) -> bool:
    """One variable, any ybar over a denominator up to 4, a coefficient from -2 to 2: the cut rounds ybar'btilde down.

    pre: 1 <= bottom <= 4 and -2 <= a <= 2
    post: _
    """
    bottom, a = each(bottom, 1, 4), each(a, -2, 2)
    accepted = claims.NonIntegrality(Point((top,), bottom), 0, Inequality(sparse(a), cost)).holds()
    return accepted == (a * top % bottom != 0 and cost == a * top // bottom)


@confirmed
def test_validity(a: int, c: int, w: int, d: int, btilde: int, cost: int, y: int) -> bool:
    """One column with a coefficient from -3 to 3, w from -2 to 2 over up to 3, any cut: no integer y is lost.

    pre: -3 <= a <= 3 and -2 <= w <= 2 and 1 <= d <= 3
    post: _
    """
    a, w, d = each(a, -3, 3), each(w, -2, 2), each(d, 1, 3)
    accepted = claims.Validity([Inequality(sparse(a), c)], sparse(w), d, Inequality(sparse(btilde), cost)).holds()
    return not accepted or a * y > c or each(btilde, -6, 6) * y <= cost


@confirmed
def test_integer_data(top: int, c1: int, c2: int, cost: int) -> bool:
    """Two old columns and a new one, with any costs and any ybar in halves: just the new one may enter.

    post: _
    """
    others = Pool([Inequality({0: 3}, c1), Inequality({0: -1}, c2)])
    accepted = claims.IntegerData(Point((top,), 2), others, Inequality({0: 1}, cost)).holds()
    return accepted == (3 * top <= 2 * c1 and -top <= 2 * c2 and top > 2 * cost)


@confirmed
def test_dominance(a: int, c: int, r: int, minimal: bool, btilde: int, cost: int, y: int) -> bool:
    """One column a y <= c with a = 2 or 3, r from -2 to 2, any cut: the minimal one, y <= c // a, implies it.

    pre: 2 <= a <= 3 and -2 <= r <= 2
    post: _
    """
    a, r = each(a, 2, 3), each(r, -2, 2)
    cut = Inequality(sparse(btilde), cost)
    accepted = claims.Dominance([Inequality({0: a}, c)], Point((c,), a), 0, {0: 1}, a, sparse(r), minimal, cut).holds()
    return not accepted or (minimal == (r == 0) and (y > c // a or each(btilde, -6, 7) * y <= cost))


@confirmed
def test_lexicographic_decrease(c0: int, c1: int, h: int, g: int, y0: int, y1: int, z0: int, z1: int) -> bool:
    """Two bounds as the basis, any costs, any diagonal H, any points in halves and thirds.

    post: _
    """
    basic = [Inequality({0: 1}, c0), Inequality({1: 3}, c1)]
    claim = claims.LexicographicDecrease(basic, [sparse(h), sparse(0, g)], Point((y0, y1), 2), Point((z0, z1), 3))
    return claim.holds() == (z0 == 3 * c0 and z1 == c1 and h > 0 and g > 0 and [2 * z0, 2 * z1] < [3 * y0, 3 * y1])


@confirmed
def test_first_pivot(y0: int, y1: int, h0: int, h1: int, z0: int, z1: int) -> bool:
    """Two entries, any points in halves, a lex-positive row from -3/2 to 3/2, minimal r: the corollary follows.

    pre: 0 <= h0 <= 1 and -3 <= h1 <= 3 and (h0 > 0 or h1 > 0) and y1 % 2 == 1
    post: _
    """
    h0, h1, before, after = each(h0, 0, 1), each(h1, -3, 3), Point((y0, y1), 2), Point((z0, z1), 2)
    accepted = claims.FirstPivot(1, Point((h0, h1), 2), -(h1 // 2), before, after).holds()
    return not accepted or ((z0, z1) == (y0 - h0, y1 - h1) and claims.MinimalStep(1, before, after).holds())


@confirmed
def test_minimal_step(y0: int, y1: int, z0: int, z1: int, d: int, e: int) -> bool:
    """Two entries, any points over denominators up to 3: it means a lower first entry, or an integer between.

    pre: 1 <= d <= 3 and 1 <= e <= 3
    post: _
    """
    d, e = each(d, 1, 3), each(e, 1, 3)
    ceiling = -(-z1 // e)
    return claims.MinimalStep(1, Point((y0, y1), d), Point((z0, z1), e)).holds() == (
        z0 * d < y0 * e or ceiling * d <= y1
    )


@confirmed
def test_objective_column(a0: int, y0: int, y1: int, basic: bool) -> bool:
    """The objective 3 y_1, any new column and any point.

    post: _
    """
    objective, new = Inequality({0: 1, 1: -3}, 0), Inequality(sparse(a0, 1), 0)
    claim = claims.ObjectiveColumn(objective, new, [objective if basic else new], Point((y0, y1), 2))
    return claim.holds() == (a0 == 0 and basic and y0 == 3 * y1)


@confirmed
def test_rank(y0: int, y1: int, z0: int, z1: int) -> bool:
    """Two entries, any fractional points in halves: the check agrees with the rank written out with its infinities.

    pre: (y0 % 2 or y1 % 2) and (z0 % 2 or z1 % 2)
    post: _
    """

    def written_out(first, second):
        return [first // 2, 1, 0] if first % 2 else [first // 2, 0, second // 2]  # the middle 1 marks infinity

    return claims.RankFalls(Point((y0, y1), 2), Point((z0, z1), 2)).holds() == (
        written_out(z0, z1) < written_out(y0, y1)
    )


@confirmed
def test_optimum(a: int, c: int, h: int, d: int, top: int, y: int) -> bool:
    """One column with a coefficient from -2 to 2, any cost, any H and any ybar in halves: no feasible y is greater.

    pre: -2 <= a <= 2
    post: _
    """
    a = each(a, -2, 2)
    column = Inequality(sparse(a), c)
    accepted = claims.Optimum([column], [column], [sparse(h)], [d], Point((top,), 2)).holds()
    return not accepted or (top % 2 == 0 and a * top <= 2 * c and (a * y > c or 2 * y <= top))


@confirmed
def test_infeasibility(a: int, c1: int, c2: int, x1: int, x2: int, y: int) -> bool:
    """Two columns, a coefficient from -2 to 2, any costs, multipliers from -1 to 2: no y satisfies both.

    pre: -2 <= a <= 2 and -1 <= x1 <= 2 and -1 <= x2 <= 2
    post: _
    """
    a, x = each(a, -2, 2), sparse(each(x1, -1, 2), each(x2, -1, 2))
    accepted = claims.Infeasibility([Inequality(sparse(a), c1), Inequality({0: 2}, c2)], x).holds()
    return not accepted or a * y > c1 or 2 * y > c2
