"""Seeded damage to good files. Whatever comes of it must be a result or one of our own errors."""

import io
import re
from collections import Counter
from random import Random

import pytest

from gomory_ref import InputError, Rejected, audit, check, read

from .certificate.test_checker import MIXED, RAY, TREE
from .oracles import MODELS, PAPER, SAMPLES

WORDS = [
    *b"0 -1 1/0 1e999 -inf inf nan 99999999999999999999 OBJ { } [ ] : <= >= = + - * % $ \\ , .".split(),
    *b"null true [] {} \"x\" end free RHS N 'MARKER' \xff \x00".split(),
    *(b"\n", b""),
]


def damaged(data, rng):
    parts = re.findall(rb"[\w./-]+|.", data, re.DOTALL)
    for _ in range(rng.randint(1, 3)):
        k, how = rng.randrange(len(parts)), rng.randrange(8)
        parts[k] = rng.choice(WORDS) if how < 3 else rng.choice(parts) if how < 6 else parts[k] + rng.choice(WORDS)
    lines = b"".join(parts).split(b"\n")
    if rng.random() < 0.3:
        lines.insert(
            rng.randrange(len(lines)), rng.choice([lines.pop(rng.randrange(len(lines))), rng.choice([*lines, b""])])
        )
    return b"\n".join(lines)


TARGETS = {
    "lp": (read, [path.read_bytes() for path in sorted(MODELS.glob("*/*.lp"))]),
    "mps": (read, [path.read_bytes() for path in sorted(MODELS.glob("*/*.mps"))]),
    "vipr": (lambda file: check(None, file), [text.encode() for text in (MIXED, RAY, TREE)]),
    "trace": (lambda file: check(PAPER, file), [path.read_bytes() for path in sorted(SAMPLES.glob("paper.*.jsonl"))]),
    "solution": (
        lambda file: audit(PAPER, file),
        [
            b"y1 25\ny2 -10.0000001\n",
            b"Optimal - objective value 460.00\n 0 y1 25 26\n 1 y2 -10 19\n",
            b"Model status\nOptimal\nObjective 460\n# Columns 2\ny1 25\ny2 -10\n",
            b"s mip 5 2 o 460\nj 1 25\nj 2 -10\n",
        ],
    ),
}


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
@pytest.mark.parametrize("target", TARGETS)
def test_only_our_own_errors(target):
    (parse, samples), rng, outcomes = TARGETS[target], Random(target), Counter()
    for _ in range(2000):
        try:
            parse(io.BytesIO(damaged(rng.choice(samples), rng)))
            outcomes["read"] += 1
        except (InputError, Rejected):
            outcomes["refused"] += 1
    assert outcomes["refused"] > 600
    assert outcomes["read"] > 10
