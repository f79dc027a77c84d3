"""What is known of the file or the floats that a `Problem` was made from. Only warnings and notes use it.

It is kept beside the problem and not in it, so a copy or a pickle holds the exact model and nothing else.
"""

import weakref
from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Origin:
    has_long_floats: bool = False  # these may hold rounding errors
    row_errors: Mapping[int, float] = field(default_factory=dict)  # of those that a plug-in put into each row
    differences: tuple[str, ...] = ()  # the places in its file that some solver reads otherwise


_by_id: dict[int, Origin] = {}


def note_origin(problem: object, origin: Origin) -> None:
    _by_id[id(problem)] = origin
    weakref.finalize(problem, _by_id.pop, id(problem), None)


def origin_of(problem: object) -> Origin:
    return _by_id.get(id(problem)) or Origin()
