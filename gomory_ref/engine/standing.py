"""What a run has established so far: the best point, the best bound, and the work done."""

from fractions import Fraction

from ..result import Progress
from ..search.events import Event, Found, Lattice, Searching
from ..sparse.dual_form import dual_form
from ..sparse.steps import Basis, Cut, Pivot, Start
from ..trusted.problem import Problem
from .decide import Answer, Stage
from .reduction import Reduced


class Standing:
    """It is consistent after every event, so the run may stop at any. y_0 is the objective times `scale`."""

    def __init__(self, problem: Problem, scale: Fraction, point: Lattice | None) -> None:
        self.problem, self.point, self.scale = problem, point, scale
        self.form = dual_form(problem, self.scale)
        self.stage = Stage(Reduced(self.form), only_feasibility=False)
        self.bounding = False  # whether each new basis bounds the objective
        self.basis: Basis | None = None  # the first to give the best bound
        self.search: Searching | None = None
        self.cuts = self.pivots = self.nodes = self.earlier_nodes = 0

    def best(self) -> int | None:
        return None if self.point is None else self.form.value(self.point)

    def note(self, event: Stage | Event) -> None:
        if isinstance(event, Pivot):
            self.pivots += 1
            self._bound_by(event.after)
        elif isinstance(event, Searching):
            self.bounding, self.nodes = False, self.earlier_nodes + event.nodes
            self.search = None if self.stage.only_feasibility else event
        elif isinstance(event, Cut):
            self.cuts += 1
        elif isinstance(event, Start):
            self.bounding = not event.auxiliary and not self.stage.only_feasibility and self.search is None
            self._bound_by(event.basis)
        elif isinstance(event, Stage):
            self.stage, self.earlier_nodes = event, self.nodes
        elif isinstance(event, Found):
            point = self.stage.frame.point(event.point)
            if self.point is None or self.form.value(point) >= self.form.value(self.point):
                self.point = point

    def _bound_by(self, basis: Basis) -> None:
        if self.bounding and (self.basis is None or basis.ybar.floor(0) < self.basis.ybar.floor(0)):
            self.basis = basis

    def so_far(self) -> Answer:
        if self.search is not None:
            return Answer(self.search.proof())
        return Answer(None if self.basis is None else self.basis.bound())

    def progress(self, seconds: float) -> Progress:
        problem = self.problem
        top = self.search.bound() if self.search else self.basis.ybar.floor(0) if self.basis else None
        bound: Fraction | None = None if top is None else top / self.scale + problem.constant
        objective = None if self.point is None else problem.value(self.point)
        return Progress(bound, objective, self.cuts, self.nodes, seconds)
