"""When a heuristic is called, and what it gives."""

from collections.abc import Iterable

from ...sparse import DualForm, Value
from ..events import Event
from ..relaxation.interface import Relaxation


class Heuristic:
    """A way to find points. It overrides the methods for the moments at which it wants to run, and keeps its schedule.

    Each method yields a `Found` for each feasible point, as y_1 to y_m of `form`, and None now and then as a chance to
    stop. It has to check feasibility itself. A relaxation may lack variables, and its `original_ybar` puts them back.
    `nodes` is the count so far, and `cutoff` the value to beat. The form is reduced and normalized.
    """

    def __init__(self, form: DualForm) -> None:
        self.form = form

    def between_nodes(self, root: Relaxation, nodes: int, cutoff: Value | None) -> Iterable[Event]:
        """Runs before the root and before each node, for a search of the whole model."""
        return ()

    def at_node(self, lp: Relaxation, nodes: int, cutoff: Value | None) -> Iterable[Event]:
        """Runs when a node's relaxation is solved, and may hold a better point."""
        return ()
