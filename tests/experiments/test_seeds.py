"""Every seed gives the complex that it gave in version 0.1.0, which links and papers rely on.

Each line of fixtures/seeds.jsonl holds settings and a digest that this file's `digest` gave on
that version. If one fails, undo the change. Do not update the digests.
"""

import hashlib
import json
from pathlib import Path

import pytest

from simplicial_dash import ConfigurationModel, Experiment, GaveUpError, NotGraphicalError, run


def outcome(settings, seed) -> bytes:
    """The rows in order with how they came about, or the kind of error."""
    try:
        if "method" in settings:
            g = ConfigurationModel(**settings).sample(seed)
        else:
            result = run(Experiment(**settings, seed=seed))
            g = result.complex
    except (NotGraphicalError, GaveUpError) as error:
        return type(error).__name__.encode()
    records = [g.provenance] if "method" in settings else result.provenance
    story = [(each.method, each.restarts, each.forbidden_moves) for each in records]
    later = [] if "method" in settings else result.k_max.tolist()
    return g.simplices.astype("<i4").tobytes() + repr((story, later)).encode()


def digest(settings, seeds) -> str:
    return hashlib.sha256(b"".join(outcome(settings, seed) for seed in seeds)).hexdigest()[:10]


def recorded():
    lines = (Path(__file__).parent / "fixtures" / "seeds.jsonl").read_text().splitlines()
    kinds = {}
    for kind, *case in map(json.loads, lines):
        kinds.setdefault(kind, []).append(case)
    return [pytest.param(cases, id=kind) for kind, cases in kinds.items()]


@pytest.mark.parametrize("cases", recorded())
def test_a_seed_gives_the_complex_that_it_always_gave(cases):
    assert [case for case in cases if digest(*case[:2]) != case[2]] == []
