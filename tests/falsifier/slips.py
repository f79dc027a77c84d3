"""One-line slips in reference.py, each as the text that it replaces and its own."""

from pathlib import Path

from gomory_ref import reference
from gomory_ref.falsifier.search import Search

PAGE = Path(reference.__file__).read_text(encoding="utf-8")

# The third entry is a line of the report that the slip must refute, worked out from what the slip does.
SAMPLED = {
    "r one larger": ("-floor(row[i])", "1 - floor(row[i])", "dominance"),
    "r one smaller": ("-floor(row[i])", "-1 - floor(row[i])", "validity"),
    "int for floor in r": ("-floor(row[i])", "-int(row[i])", "validity"),
    "int for floor in the cut": ("floor(dot(ybar, btilde))", "int(dot(ybar, btilde))", "validity"),
    "the right side rounded up": ("floor(dot(ybar, btilde))", "-floor(-dot(ybar, btilde))", "validity"),
    "a float in the cut": ("floor(dot(ybar, btilde))", "floor(float(dot(ybar, btilde)))", "validity"),
    "a float in r": ("-floor(row[i])", "-floor(float(row[i]))", "validity"),
    "a ratio test that ignores ties": ("for h in H[k]]", "for h in H[k][:1]]", "lexicographic decrease"),
    "a ratio test on 4 entries": ("for h in H[k]]", "for h in H[k][:4]]", "lexicographic decrease"),
    "a ratio test on 10 entries": ("for h in H[k]]", "for h in H[k][:10]]", "lexicographic decrease"),
    "a ratio test in floats": ("[h / abar[k] for", "[float(h / abar[k]) for", "lexicographic decrease"),
    "a tolerance on the pivot": ("abar[k] > 0", "abar[k] > 1e-9", "lexicographic decrease"),
    "a zero pivot": ("abar[k] > 0", "abar[k] >= 0", "ending"),
    "a pivot row left unscaled": ("[H_l if k == l", "[H[l] if k == l", "inverse"),
    "a tolerance on the reduced cost": ("cbar[j] < 0", "cbar[j] < -1e-9", "ending"),
    "a reduced cost of 0 enters": ("cbar[j] < 0", "cbar[j] <= 0", "ending"),
    "only 100 columns priced": ("for j in range(len(P)) if", "for j in range(min(len(P), 100)) if", "termination"),
    "only 40 inequalities": ("for j in range(len(c))]]", "for j in range(min(len(c), 40))]]", "answer"),
    "only 20 pivots": ("    while True:\n        ybar", "    for _ in range(20):\n        ybar", "ending"),
    "the last fractional index": ("min(fractional)", "max(fractional)", "rank"),
    "a tolerance on integrality": ("ybar[i] != floor(ybar[i])", "abs(ybar[i] - round(ybar[i])) > 1e-9", "termination"),
    "the objective's sign": ("[-int(x) for x in b]", "[int(x) for x in b]", "answer"),
    "the answer off by one": ("floor(y[i + 1])", "floor(y[i])", "answer"),
}

# Each of these shows at one value alone.
MAGIC = {
    "r at one entry of H": ("-floor(row[i])", "-floor(row[i]) - (row[i] == Fraction(4711, 3))", "validity"),
    "the cut at one right side": (
        "floor(dot(ybar, btilde))",
        "floor(dot(ybar, btilde)) - (floor(dot(ybar, btilde)) == 123457)",
        "validity",
    ),
    "the source at one value": (
        "if ybar[i] != floor(ybar[i])",
        "if floor(ybar[i]) != ybar[i] != 98765.5",
        "termination",
    ),
    "a pivot of one size": ("abar[k] > 0", "0 < abar[k] != 31337", "ending"),
    "a column of one cost": ("cbar[j] < 0", "cbar[j] < 0 and P[j].c != 271828", "termination"),
    "a hang at one cost": (
        "    ybar = dual_solution(P, basis)\n    btilde",
        "    while P[-1].c == 54321: pass\n    ybar = dual_solution(P, basis)\n    btilde",
        "ending",
    ),
}

HARMLESS = {
    "no change": ("min(fractional)", "min(fractional)"),
    "the first eligible column enters": ("min(eligible, key=lambda j: cbar[j])", "eligible[0]"),
    "a keyword-only watcher": (
        "m: int, watch: Watcher = ignore) -> Vector",
        "m: int, *, watch: Watcher = ignore) -> Vector",
    ),
    "a fresh start after each cut": (
        "basis, previous = after, (i, ybar)",
        "basis, previous = first_basis(P, m, watch), (i, ybar); watch(Start(P, basis))",
    ),
    "the last eligible column enters": ("min(eligible, key=lambda j: cbar[j])", "eligible[-1]"),
}


def mine(folder, text):
    path = Path(folder, "mine.py")
    path.write_text(text, encoding="utf-8")
    return path


def written(folder, old, new):
    assert PAGE.count(old) == 1
    return mine(folder, PAGE.replace(old, new))


def refuted(rules, engine, line):
    """The counterexample for a line, or None. The search ends as soon as it has one."""
    search = Search(rules, engine, time_limit=600, seed=0, examples=2000)

    def found():
        return next((each for each in search.found if each.theorem == line), None)

    def tick():
        if found():
            raise KeyboardInterrupt

    search.run(tick)
    return found()
