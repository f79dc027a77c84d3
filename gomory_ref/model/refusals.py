"""Arguments that are refused, or warned of, because they may be read otherwise than they were meant."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from ..errors import InputError, quote, warn
from . import limits
from .hints import Bounds


def require_names(names: Sequence[object]) -> None:
    limits.require_variables(len(names))
    if not all(isinstance(name, str) and name for name in names):
        raise InputError("each variable's name must be a string that is not empty")
    if len(set(names)) < len(names):
        raise InputError(f"names: {quote(str(Counter(names).most_common(1)[0][0]))} is given twice")


def refuse_mask(keys: Sequence[object]) -> None:
    """Refuse a list of continuous variables such as [0, 1, 1], whose entries would be taken for positions."""
    if any(type(key).__name__ in ("bool", "bool_") for key in keys):
        raise InputError("continuous: expected names or positions, not True and False")
    for j, count in Counter(map(str, keys)).items():
        if count > 1:
            raise InputError(f"continuous: variable {j} is given twice; list the names or positions, not a mask")


def doubt_two_lists(bounds: object, pairs: Sequence[Bounds]) -> None:
    """Warn if these two pairs were given in a way that suggests SciPy's list of lower bounds and list of upper ones."""
    if len(pairs) != 2 or not isinstance(bounds, tuple | list):
        return
    first = bounds[0]
    if isinstance(first, tuple) and (isinstance(bounds, list) or all(isinstance(x, Fraction | None) for x in first)):
        return  # pairs as they are usually written, or as a `Problem` holds them
    suit_scipy = all(low is None or high is None or low < high for low, high in zip(*pairs, strict=True))
    leave_no_room = any(low is not None and high is not None and low >= high for low, high in pairs)
    if suit_scipy and (leave_no_room or (isinstance(bounds, tuple) and not isinstance(first, tuple))):
        warn(
            "bounds: this is read as a (lower, upper) pair for each variable, and not as SciPy's lower bounds and "
            "upper bounds; for those, pass list(zip(lower, upper))"
        )


def refuse_labels(array: object, where: str) -> None:
    """Refuse a pandas object that has names, since it would be read by position."""
    if hasattr(array, "keys") and any(isinstance(label, str) for label in array.keys()):  # noqa: SIM118
        raise InputError(f"{where}: its labels would be ignored; pass .to_dict() or .to_numpy()")
