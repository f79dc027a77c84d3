"""`falsify` refutes each slip in the reference, and finds nothing where the paper leaves a choice."""

import pytest

from gomory_ref.testing import falsify

from .slips import HARMLESS, MAGIC, SAMPLED, refuted, written


@pytest.mark.planted
@pytest.mark.parametrize("name", SAMPLED)
def test_hypothesis_refutes(name, tmp_path):
    old, new, line = SAMPLED[name]
    found = refuted(written(tmp_path, old, new), "hypothesis", line)
    assert found.record is None if line in ("answer", "ending") else not found.record.holds()


@pytest.mark.planted
@pytest.mark.parametrize("name", MAGIC)
def test_only_crosshair_refutes(name, tmp_path):
    old, new, line = MAGIC[name]
    assert refuted(written(tmp_path, old, new), "crosshair", line)
    assert falsify(written(tmp_path, old, new), examples=150, time_limit=600) == ()


@pytest.mark.parametrize("engine", ["hypothesis", pytest.param("crosshair", marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", HARMLESS)
def test_nothing_is_found(name, engine, tmp_path):
    assert falsify(written(tmp_path, *HARMLESS[name]), engine=engine, examples=80, time_limit=600) == ()
