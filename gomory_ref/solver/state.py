"""What a run has established so far: the incumbent, the best bound, and the work done."""

from fractions import Fraction
from math import floor

from ..model.problem import ONE, Problem
from ..progress import Progress
from ..sparse import AnyCut, Basis, DualBound, Pivot, Solution, Start, Value, dual_form, is_contradiction
from .events import Event, Found, TreeStatus
from .reduction.recession import Reduction
from .reduction.stages import Aim, Answer, Stage


class RunState:
    """The state after the latest event, at which the run may stop. y_0 is the objective times `scale`."""

    def __init__(self, problem: Problem, scale: Fraction, point: Solution | None, gap: Fraction) -> None:
        self.problem, self.point, self.scale, self._gap = problem, point, scale, min(gap, ONE)
        self.form = dual_form(problem, scale)
        self.stage = Stage(Reduction(self.form))
        self.reduction = self.stage.reduction  # in whose variables the proof is
        self.cuts = self.pivots = self.nodes = 0
        self._nodes_before_stage = 0
        self.value = None if point is None else self.form.value(point)
        self._bases_bound = False  # whether each new basis bounds the model's objective
        self._basis_bound: DualBound | None = None  # the best from such a basis
        self._tree: TreeStatus | None = None

    def incumbent(self) -> Value | None:
        """The value to beat: the best point's, plus the gap. With a gap of at most 1 it never falls."""
        if self.value is None or not self._gap:
            return self.value
        most = self.value + self._gap * abs(self.value + self.problem.constant * self.scale)
        return most if 0 in self.stage.reduction.form.continuous else floor(most)

    def update(self, event: Stage | Event) -> None:
        if isinstance(event, Pivot):
            self.pivots += 1
            self._bound_by(event.after)
        elif isinstance(event, TreeStatus):
            self.nodes = self._nodes_before_stage + event.nodes
            self._bases_bound = False
            self._tree = event if self.stage.aim is Aim.OPTIMUM else None
        elif isinstance(event, AnyCut):
            self.cuts += 1
        elif isinstance(event, Start):
            self._bases_bound = not event.auxiliary and self.stage.aim is Aim.OPTIMUM and self._tree is None
            self._bound_by(event.basis)
        elif isinstance(event, Stage):
            self.stage, self._nodes_before_stage = event, self.nodes
            if event.aim is not Aim.TIE:
                self.reduction, self._tree, self._basis_bound = event.reduction, None, None
        elif isinstance(event, Found):
            point = self.stage.reduction.point(event.point)
            value = self.form.value(point)
            if self.value is None or value >= self.value:
                self.point, self.value = point, value

    def _bound_by(self, basis: Basis) -> None:
        continuous = self.stage.reduction.form.continuous
        if self._bases_bound and (self._basis_bound is None or basis.top(continuous) < self._basis_bound.c):
            self._basis_bound = basis.bound(continuous)

    def answer_so_far(self) -> Answer:
        return Answer(self._basis_bound if self._tree is None else self._tree.proof())

    def progress(self, seconds: float, answer: Answer | None = None) -> Progress:
        """The progress, in the model's own sense and scale. After the search, the bound is that of its answer."""
        top = self._dual_bound(answer)
        bound = None if top is None else top / self.scale + self.problem.constant
        objective = None if self.point is None else self.problem.value(self.point)
        return Progress(bound, objective, self.cuts, self.nodes, seconds)

    def _dual_bound(self, answer: Answer | None) -> Value | None:
        if answer is None and self._tree is not None:
            return self._tree.bound()
        proof = self._basis_bound if answer is None else answer.proof
        return None if proof is None or is_contradiction(proof) else proof.c
