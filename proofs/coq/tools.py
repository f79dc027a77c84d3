"""What the tests of the proof share."""

import inspect
import re
import shutil
from pathlib import Path

import pytest

from gomory_ref.coq import sources
from gomory_ref.coq.translator.modules import translate

from .build import NO_COQ, coqc

needs_coq = pytest.mark.skipif(shutil.which("coqc") is None, reason=NO_COQ)
PATIENCE = 300  # seconds, so that a proof that goes astray fails and does not hang


def rewritten(folder, *edits):
    """The translation of a copy of the kernel, in which each edit (function, old, new) was made."""
    copy = Path(shutil.copytree(sources.KERNEL, folder / "kernel"))
    for function, old, new in edits:
        path, source = copy / Path(inspect.getfile(function)).name, inspect.getsource(function)
        text = path.read_text(encoding="utf-8")
        assert old in source
        assert source in text
        path.write_text(text.replace(source, source.replace(old, new)), encoding="utf-8")
    return translate(copy)


def first_failure(kernel, folder):
    """The name of the lemma or definition at which Coq stops, or None if it proves everything."""
    text = sources.in_one_file(sources.theory(kernel))
    done = coqc(folder, "Whole", text, PATIENCE)
    if done.returncode == 0:
        return None
    line = int(re.findall(r"line (\d+), characters", done.stderr)[-1])
    before = "\n".join(text.split("\n")[:line])
    return re.findall(r"^(?:Lemma|Theorem|Definition) (\w+)", before, re.MULTILINE)[-1]
