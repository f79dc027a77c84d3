"""The last record of a run on another problem than the model. It makes the usual check, and says whose it is."""

from ..theorems import Infeasibility, Optimum, Theorem


class SideOptimum(Optimum):
    """The optimum of a reduced problem, or of a side problem that looks for a point or breaks a tie."""

    __slots__ = ()
    place = "section 4.2, theorem: an optimum of a reduced or side problem, and not of the model"


class SideInfeasibility(Infeasibility):
    __slots__ = ()
    place = "section 4.2, theorem: no integer point in a reduced or side problem"


def of_side_problem(record: Theorem) -> Theorem:
    match record:
        case Optimum(columns, beta, H, ybar):
            return SideOptimum(columns, beta, H, ybar)
        case Infeasibility(basic, entering, abar):
            return SideInfeasibility(basic, entering, abar)
    return record
