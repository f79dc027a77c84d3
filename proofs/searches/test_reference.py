"""The reference as Python runs it, within the paper's assumptions and outside them."""

from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from gomory_ref import reference, solve
from gomory_ref.falsifier.models import Model
from gomory_ref.falsifier.search import LINES, Search
from gomory_ref.falsifier.version import Failed, Returned, Version


def test_falsify():
    """What `falsify` does for a user's version."""
    examples = 3 * settings().max_examples
    search = Search(reference, "hypothesis", time_limit=3600, seed=0, examples=examples).run()
    assert (search.found, len(search.models)) == ((), examples)
    assert all(search.checked[line] for line in LINES)
    assert max(len(model.b) for model in search.models) > 8
    assert max(abs(x) for model in search.models for column in model.columns for x in column) > 2**64


SMALL = st.integers(-4, 4)


@given(st.lists(st.tuples(SMALL, SMALL, st.integers(-6, 12)), max_size=9), st.tuples(SMALL, SMALL))
def test_any_data_gets_an_answer_or_an_error(columns, b):
    """In the plane, if any direction is open then so is one along an edge, whose entries are as small as A's."""
    model = Model(b, tuple(columns))
    end = Version(reference).run(model, reference.ignore, most_steps=1000)
    directions = (d for d in product(range(-4, 5), repeat=2) if any(d))
    if any(all(p * d[0] + q * d[1] <= 0 for p, q, _ in columns) for d in directions):
        assert isinstance(end, Failed) and "ValueError: the relaxation is unbounded or empty" in end.how
    else:
        assert end == Returned(solve(model.problem(), "gomory").solution)
