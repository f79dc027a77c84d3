"""What a run has established so far: the best point, the best bound, and the work done."""

from fractions import Fraction

from ..certificate.columns import Bound
from ..certificate.dual_form import dual_form
from ..certificate.steps import Basis, Cut, Pivot, Start
from ..certificate.vectors import Solution, Value
from ..model.problem import Problem
from ..result import Progress
from .events import Event, Found, Searching
from .reduction.recession import Reduced
from .reduction.stages import Answer, Scouted, Stage


class Standing:
    """It is consistent after every event, so the run may stop at any. y_0 is the objective times `scale`."""

    def __init__(self, problem: Problem, scale: Fraction, point: Solution | None) -> None:
        self.problem, self.point, self.scale = problem, point, scale
        self.form = dual_form(problem, self.scale)
        self.value = None if point is None else self.form.value(point)
        self.stage = Stage(Reduced(self.form), only_feasibility=False)
        self.bounding = False  # whether each new basis bounds the objective
        self.bound: Bound | None = None  # the best from any basis
        self.search: Searching | None = None
        self.cuts = self.pivots = self.nodes = self.earlier_nodes = 0

    def best(self) -> Value | None:
        return self.value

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
            self.stage, self.earlier_nodes, self.search = event, self.nodes, None
        elif isinstance(event, Found):
            point = event.point if isinstance(event, Scouted) else self.stage.frame.point(event.point)
            value = self.form.value(point)
            if self.value is None or value >= self.value:
                self.point, self.value = point, value

    def _bound_by(self, basis: Basis) -> None:
        continuous = self.stage.frame.form.continuous
        if self.bounding and (self.bound is None or basis.top(continuous) < self.bound.c):
            self.bound = basis.bound(continuous)

    def so_far(self) -> Answer:
        if self.search is not None:
            return Answer(self.search.proof())
        return Answer(self.bound)

    def progress(self, seconds: float, answer: Answer | None = None) -> Progress:
        problem = self.problem
        if answer is not None:
            top = answer.proof.c if answer.proof and answer.proof.a else None
        else:
            top = self.search.bound() if self.search else self.bound.c if self.bound else None
        bound: Fraction | None = None if top is None else top / self.scale + problem.constant
        objective = None if self.point is None else problem.value(self.point)
        return Progress(bound, objective, self.cuts, self.nodes, seconds)
