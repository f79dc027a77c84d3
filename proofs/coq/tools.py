"""What the tests of the proof share."""

import inspect
import shutil
from pathlib import Path

import pytest

from gomory_ref.export.coq import sources

from .build import KERNEL, NO_COQ, REFERENCE, algorithm, coqc, soundness, stopped_at
from .translator.modules import translate, translate_guarded

needs_coq = pytest.mark.skipif(shutil.which("coqc") is None, reason=NO_COQ)
PATIENCE = 300  # seconds, so that a proof that goes astray fails and does not hang


def _rewrite(folder, edits):
    """Make each edit (function, old, new) in the folder's copy of the function."""
    for function, old, new in edits:
        path, source = folder / Path(inspect.getfile(function)).name, inspect.getsource(function)
        text = path.read_text(encoding="utf-8")
        assert old in source
        assert source in text
        path.write_text(text.replace(source, source.replace(old, new)), encoding="utf-8")


def rewritten_kernel(folder, *edits):
    """The files of the kernel's proof, about an edited copy."""
    copy = Path(shutil.copytree(KERNEL, folder / "kernel"))
    _rewrite(copy, edits)
    return soundness(translate(copy))


def rewritten_reference(folder, *edits):
    """The files of Algorithm 1's proof, about an edited copy."""
    copies = [Path(shutil.copy(path, folder)) for path in REFERENCE]
    _rewrite(folder, edits)
    return algorithm(translate_guarded(*copies))


def first_failure(files, folder, head=""):
    """The name of the lemma or definition at which Coq stops, or None if it proves everything."""
    text = head + sources.in_one_file(files)
    done = coqc(folder, "Whole", text, PATIENCE)
    return stopped_at(text, done.stderr).split()[-1] if done.returncode else None
