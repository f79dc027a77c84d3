"""The Coq files that prove the kernel sound."""

from pathlib import Path

from .translator.modules import Translation, translate

KERNEL = Path(__file__).parents[1] / "trusted" / "kernel"
THEORY = Path(__file__).parent / "theory"
_ORDER = ("Python", "Kernel", "Statement", "Facts", "Rules", "Points", "Derivations", "Sound", "Plain")


def translated_kernel() -> Translation:
    return translate(KERNEL)


def theory(kernel: Translation) -> dict[str, str]:
    """The text of each file of the library `Gomory`, after those that it requires."""
    return {
        name: kernel.text if name == "Kernel" else (THEORY / f"{name}.v").read_text(encoding="utf-8") for name in _ORDER
    }
