"""The Coq files that prove the kernel sound. Kernel.v is its translation, which `proofs/coq/prove` keeps current."""

import re
from collections.abc import Mapping
from pathlib import Path

THEORY = Path(__file__).parent / "theory"
_ORDER = (
    "Python", "Kernel", "Statement", "Facts", "Rules", "Points", "Derivations", "Sound", "Arithmetic", "Kinds", "Plain",
)  # fmt: skip


def theory() -> dict[str, str]:
    """The text of each file of the library `Gomory`, after those that it requires."""
    return {name: (THEORY / f"{name}.v").read_text(encoding="utf-8") for name in _ORDER}


def in_one_file(files: Mapping[str, str]) -> str:
    """Each file as a module. A module may import a library, but only the top of a file may load one."""
    loaded = re.findall(r"^From Coq Require (?:Import|Export) (.*)\.$", "".join(files.values()), re.MULTILINE)
    parts = [
        f"From Coq Require {' '.join(dict.fromkeys(' '.join(loaded).split()))}.",
        "Unset Lia Cache. Unset Nia Cache. Unset Nra Cache.  (* they would be left in the user's folder *)",
    ]
    for name, text in files.items():
        body = re.sub(r"^From (Coq|Gomory) Require ", "", text, flags=re.MULTILINE)
        parts.append(f"Module {name}.\n{body}End {name}.")
    return "\n\n".join(parts)
