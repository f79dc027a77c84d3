"""The reference's own Python, with no translator between."""

import pytest

from gomory_ref import reference
from gomory_ref.falsifier.search import LINES, Search


@pytest.mark.slow
def test_falsify():
    """What `falsify --engine crosshair` does for a user's version."""
    search = Search(reference, "crosshair", time_limit=600, seed=0, examples=300).run()
    assert (search.found, len(search.models)) == ((), 300)
    assert all(search.checked[line] for line in LINES)


test_falsify.kind = "searched"
