"""docs/proofs.md says what the code does, and leaves nothing out."""

import importlib
import re
from dataclasses import fields
from pathlib import Path
from typing import get_args

from gomory_ref import assertions
from gomory_ref.export.coq import sources
from gomory_ref.kernel import points, rules, verdict

from .edits.search import BELIEVED, PACKAGE
from .test_believed import MOST_LINES
from .test_planted_bugs import BUGS

HERE = Path(__file__).parent
PAGE = (HERE.parent / "docs/proofs.md").read_text(encoding="utf-8")
README = (HERE.parent / "README.md").read_text(encoding="utf-8")


def table(first, page=PAGE):
    lines = re.search(rf"^\| {first} \|.*?\n\n", page, re.MULTILINE | re.DOTALL)[0].strip().splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines[2:]]


def names(cell):
    return re.findall("`(.*?)`", cell)


def in_layer(layer):
    modules = (importlib.import_module(f"proofs.{layer}.{path.stem}") for path in (HERE / layer).glob("test_*.py"))
    found = {name: value for module in modules for name, value in vars(module).items()}
    return {name[4:].lstrip("_"): value for name, value in found.items() if name.lower().startswith("test")}


ROWS = table("record") + table("rule")


def test_each_record_and_rule_has_its_row():
    kinds = {kind.__name__: [field.name for field in fields(kind)] for kind in get_args(assertions.Record)}
    manual = (HERE.parent / "docs/theorems.md").read_text(encoding="utf-8")
    assert {names(row[0])[0]: names(row[2]) for row in table("record", manual)} == kinds
    assert {name for row in table("record") for name in names(row[0])} == kinds.keys()
    assert all(
        any(hasattr(module, name) for module in (points, rules, verdict))
        for row in table("rule")
        for name in names(row[1])
    )


def test_the_headline_theorems_of_algorithm_1_are_listed_with_their_files():
    headlines = (HERE / "coq/Headlines.v").read_text(encoding="utf-8")
    listed = {(re.match(r"\[(\w+)", row[0])[1], name) for row in table("file") for name in names(row[1])}
    assert listed == set(re.findall(r"exact (Section\w+)\.(\w+)_holds", headlines))
    assert all(f"Print Assumptions {name}." in headlines for _, name in listed)


def test_each_layer_is_listed_whole_and_at_its_strength():
    assert {name for row in ROWS for name in names(row[-1])} == in_layer("searches").keys()
    contracts = {pair for row in ROWS for pair in re.findall(r"(\w+) `(.*?)`", row[-2])}
    assert contracts == {(test.kind, name) for name, test in in_layer("contracts").items()}


def test_the_planted_bugs_are_listed():
    def marks(bug):
        layers = ["yes" * bool(layer) for layer in (bug.run_time, bug.contract or bug.refutes, bug.search)]
        return [*layers, bug.lemma and f"`{bug.lemma}`"]

    assert {row[0]: row[1:] for row in table("bug")} == {name: marks(bug) for name, bug in BUGS.items()}


def test_the_line_counts_are_true():
    def paths_of(name):
        if name in BELIEVED:
            return [PACKAGE / file for file in BELIEVED[name]]
        return (sources.THEORY if name.endswith(".v") else HERE.parent).glob(name)

    for _, files, lines, _ in table("part"):
        paths = [path for name in names(files) for path in paths_of(name)]
        assert lines == f"{sum(len(path.read_text(encoding='utf-8').splitlines()) for path in paths):,}", files


def test_the_readme_gives_the_size_of_the_proved_core():
    sizes = {part: int(lines.replace(",", "")) for part, _, lines, _ in table("part")}
    parts = [sizes["the reference"], sizes["the theorems"], sizes["a run's judge"], sizes["the kernel"]]
    stated = re.findall(r"([\d,]*\d) lines", README)
    assert stated == [f"{lines:,}" for lines in (sum(parts), *parts, *MOST_LINES.values())]


def test_the_readme_s_four_results_are_as_this_page_has_them():
    evidence = {names(row[0])[0]: row for row in table("record")}
    results = table("result", README)
    assert len(results) == 4
    for _, record, lemma, contract, search in results:
        _, contracts, searches = evidence[names(record)[0]]
        assert f"confirmed {contract}" in contracts and search in searches
        file = re.search(r"\((.*)\)", lemma)[1]
        assert any(Path(file).name in row[0] and names(lemma)[0] in names(row[1]) for row in table("file"))
