"""The method `auto`: propagate the bounds, solve the first relaxation, cut, and then race."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ..certificate.columns import Column, Proof
from ..certificate.dual_form import DualForm
from ..errors import NoStart
from .cuts.fractional import Cutting
from .domain.propagation import divided
from .domain.subproblem import Region, Restriction
from .events import Found, Known, Searching, Work
from .guide.advice import Guide
from .portfolio import Race
from .relaxation.exact import Exact
from .relaxation.guided import Guided
from .relaxation.handover import LARGE, Meter
from .relaxation.interface import Subproblem
from .simplex.start import start
from .tree.branch_and_bound import Search

PLAIN = 30  # up to so many variables, the first relaxation is that of the model as it stands
_FEW_FIXED = 8  # fixed variables stay if they are fewer than one in so many
_CUT_WORK = 1500  # before branching, the bound may stall for this many cuts over (m + 1)^2, the cost of a pivot
_HOPEFUL_NODES = 20  # for each variable


@dataclass(frozen=True, slots=True)
class Auto:
    """`guide` is called only when one is wanted, and may have none to give."""

    guide: Callable[[], Guide | None]
    presolve: bool = True

    def __call__(self, model: DualForm, known: Known) -> Work[Proof]:
        form = _divided(model)
        whole = Region.whole(form)
        region = _presolved(whole) if self.presolve and form.m > PLAIN else whole
        if isinstance(region, Column):
            return region
        as_it_stands = region.m == whole.m
        first = _first_relaxation(form, whole) if as_it_stands else Exact.first(region, None)
        meter = Meter(self.guide, region)
        guide = meter.due()
        try:
            while guide is None:
                yield (event := next(first))
                guide = meter.due(event)
        except StopIteration as end:
            root: Exact | Column = end.value
        else:
            return (yield from _guided(form, whole, region, guide, known))
        return (yield from _from_the_root(form, whole, root, known, meter, cut=as_it_stands and not form.continuous))

    def hopefully(self, model: DualForm, known: Known) -> Work[Proof | None]:
        """Try a large model that may be outside the paper's assumptions. Reducing it takes many exact pivots."""
        if model.m <= LARGE or not (guide := self.guide()):
            return None
        form = _divided(model)
        whole = Region.whole(form)
        region = _presolved(whole)
        if isinstance(region, Column):
            return region
        finite = all(bound for side, bound in enumerate(whole.box.bounds[2:], 2) if side // 2 not in form.continuous)
        work = _guided(form, whole, region, guide, known)
        try:
            while True:
                event = next(work)
                if isinstance(event, Searching) and not finite and event.nodes > _HOPEFUL_NODES * form.m:
                    return None
                yield event
        except NoStart:
            return None
        except StopIteration as end:
            proof: Proof = end.value
            return proof


def _divided(form: DualForm) -> DualForm:
    return replace(form, columns=tuple(divided(column, form.continuous) for column in form.columns))


def _presolved(whole: Region) -> Region | Column:
    """Propagate the bounds, and leave out the variables that this fixes, unless they are few."""
    region = whole.propagated()
    if isinstance(region, Column) or _FEW_FIXED * len(fixed := region.fixed()) < whole.m:
        return region
    return Restriction(region, fixed).region


def _first_relaxation(form: DualForm, whole: Region) -> Work[Exact | Column]:
    basis = yield from start(form)
    return (yield from Exact.at(whole, basis).solved((), None))


def _first_cuts(form: DualForm, root: Exact) -> Work[Cutting]:
    """Run Algorithm 1 until its bound stalls."""
    cutting, patience, stalled = Cutting(form, root.basis), _CUT_WORK // (form.m + 1) ** 2, 0
    for _ in range(2 * patience):
        if cutting.finished or stalled == patience:
            break
        bound = cutting.proof
        yield from cutting.advance()
        stalled = stalled + 1 if cutting.proof is bound else 0
    return cutting


def _guided(form: DualForm, whole: Region, region: Region, guide: Guide, known: Known) -> Work[Proof]:
    root = yield from Guided.first(guide, region)
    return (yield from _from_the_root(form, whole, root, known, None, cut=False))


def _from_the_root(
    form: DualForm, whole: Region, root: Subproblem | Column, known: Known, meter: Meter | None, *, cut: bool
) -> Work[Proof]:
    """Go on from the first relaxation, unless it settles the model. With `cut`, Algorithm 1 takes part."""
    if isinstance(root, Column):
        return root
    if not root.fractional():
        yield Found(root.solution())
        return root.bound()
    search = Search(form, whole, root, known)
    if cut and isinstance(root, Exact):
        cutting = yield from _first_cuts(form, root)
        if cutting.proof.a and cutting.finished:
            yield Found(cutting.basis.ybar.solution())
        if not cutting.proof.a or ((best := known()) is not None and cutting.proof.c <= best):
            return cutting.proof
        search.tree.plain = cutting.proof
    return (yield from Race(search, meter).run())
