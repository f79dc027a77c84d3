"""What `prove` does."""

import hashlib
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from gomory_ref.export.coq import sources
from gomory_ref.output import replacing

from .translator.modules import Translation, translate, translate_guarded
from .translator.scope import Untranslatable

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
STAMP = HERE / "proved.sha256"
NO_COQ = "coqc is not on PATH; on Debian or Ubuntu, install it with: sudo apt-get install coq"
CLOSED = "Closed under the global context"
KERNEL = ROOT / "gomory_ref" / "kernel"
SHIPPED = sources.THEORY / "Kernel.v"  # the kernel's translation, which each --coq file holds
REFERENCE = tuple(ROOT / "gomory_ref" / f"{name}.py" for name in ("reference", "theorems", "assertions", "runs"))
ALGORITHM = (
    "Introduction", "Programs", "Sums", "Order", "Bases", "Section2", "Pivot", "Section4_1",
    "Steps", "Simplex", "Start", "Section4", "Rank", "Section4_2", "Section3",
    "Records", "Checks", "Meanings", "Assertions", "Runs", "Outcomes",
)  # fmt: skip


def algorithm(reference: Translation) -> dict[str, str]:
    """The files that prove Algorithm 1 and the checks of its theorems, each after those that it requires."""
    python = (sources.THEORY / "Python.v").read_text(encoding="utf-8")
    proofs = {name: (HERE / "algorithm" / f"{name}.v").read_text(encoding="utf-8") for name in ALGORITHM}
    return {"Python": python, "Reference": reference.text} | proofs


def soundness(kernel: Translation) -> dict[str, str]:
    """The files that prove this translation of the kernel sound, and that it accepts some proofs."""
    return sources.theory() | {"Kernel": kernel.text, "Examples": (HERE / "Examples.v").read_text(encoding="utf-8")}


def library() -> dict[str, str]:
    headlines = {"Headlines": (HERE / "Headlines.v").read_text(encoding="utf-8")}
    return soundness(translate(KERNEL)) | algorithm(translate_guarded(*REFERENCE)) | headlines


def digests() -> str:
    """Of every file that the proof is about or is made of."""
    paths = [
        *REFERENCE,
        *KERNEL.glob("*.py"),
        *(HERE / "translator").glob("*.py"),
        *set(sources.THEORY.glob("*.v")) - {SHIPPED},
        *HERE.rglob("*.v"),
    ]
    texts = {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in paths}
    return "".join(f"{hashlib.sha256(texts[name].encode()).hexdigest()}  {name}\n" for name in sorted(texts))


def coqc(folder: Path, name: str, text: str, timeout: float | None = None) -> subprocess.CompletedProcess[str]:
    (folder / f"{name}.v").write_text(text, encoding="utf-8")
    command = ["coqc", "-q", f"{name}.v"]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", timeout=timeout)


def stopped_at(text: str, errors: str) -> str:
    """The file, line and lemma at which Coq stopped in a text made by `in_one_file`, as far as its errors tell."""
    lines = re.findall(r"line (\d+), characters", errors)
    before = "\n".join(text.split("\n")[: int(lines[-1])]) if lines else ""
    modules = list(re.finditer(r"^Module (\w+)\.$", before, re.MULTILINE))
    if not modules:
        return "the library"
    within = before[modules[-1].end() :]
    line, names = within.count("\n"), re.findall(r"^(?:Lemma|Theorem|Definition) (\w+)", within, re.MULTILINE)
    return f"{modules[-1][1]}.v, line {line}" + (f", in {names[-1]}" if names else "")


def _record(path: Path, text: str) -> None:
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        with replacing(path) as file:
            file.write(text)
        print(f"{path.relative_to(ROOT)} now records this text; commit it with the change")


def _failure(message: str) -> int:
    print(f"NOT PROVED: {message}", file=sys.stderr)
    return 1


def main() -> int:
    if shutil.which("coqc") is None:
        return _failure(NO_COQ)
    stamp = digests()
    try:
        files = library()
    except Untranslatable as error:
        return _failure(f"the translator refuses the code {error.__notes__[0]}, {error}")
    text = sources.in_one_file(files)  # to load the standard library once takes less than half the time
    print(f"coqc {' '.join(f'{name}.v' for name in files)}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        done = coqc(Path(folder), "Whole", text)
    if done.returncode:
        return _failure(f"Coq rejects {stopped_at(text, done.stderr)}\n{done.stderr}")

    theorems = re.findall(r"^Print Assumptions (.*)\.$", files["Headlines"], re.MULTILINE)
    if not theorems or done.stdout.splitlines() != [CLOSED] * len(theorems):
        return _failure(f"a theorem rests on an assumption\n{done.stdout}")
    for theorem, answer in zip(theorems, done.stdout.splitlines(), strict=True):
        print(f"Print Assumptions {theorem}.\n{answer}")
    _record(SHIPPED, files["Kernel"])
    _record(STAMP, stamp)
    return 0
