"""The user's names in a prover's file. A variable keeps its name where the prover allows, and no name becomes code."""

from collections.abc import Callable, Sequence, Set


def identifiers(names: Sequence[str], reserved: Set[str], is_letter: Callable[[str], bool]) -> list[str]:
    """A different identifier for each name.

    >>> identifiers(["x[1,2]", "x_1_2", "in", "2nd"], {"in"}, str.isalpha)
    ['x_1_2_2', 'x_1_2', 'in_2', 'v2nd']
    """

    def as_identifier(name: str) -> str:
        word = "".join(c if is_letter(c) or c in "0123456789_'" else " " for c in name)
        word = "_".join(word.split())
        return word if is_letter(word.lstrip("_")[:1] or "_") else f"v{word}"

    kept = {name for name in names if as_identifier(name) == name} - reserved
    taken, copies, result = {*kept, *reserved}, dict[str, int](), []
    for name in names:
        word = stem = as_identifier(name)
        while name not in kept and word in taken:
            copies[stem] = copies.get(stem, 1) + 1
            word = f"{stem}_{copies[stem]}"
        taken.add(word)
        result.append(word)
    return result


def on_one_line(text: str) -> str:
    """The text, with an escape for each backslash and each character that does not print."""
    return "".join(c if c.isprintable() and c != "\\" else c.encode("unicode_escape").decode() for c in text)
