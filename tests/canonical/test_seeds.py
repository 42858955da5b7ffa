"""A shared link must give the same complex in every release and on every machine.

If one of these fails, undo the change to the random stream. Do not update the numbers.
"""

from zlib import crc32

import numpy as np
import pytest

from simplicial_dash.canonical import CanonicalEnsemble, ensemble
from simplicial_dash.multipliers import exact

SKEWED = [40] * 6 + [9] * 30 + [1] * 50
CASES = [
    ([1] * 4, 1, "exact", (1, 4242511524)),  # Every y is 1/2.
    ([4, 3, 3, 2, 2, 1, 1], 1, "factorized", (7, 1394667323)),
    ([4, 2, 2, 2, 1, 1, 0], 2, "exact", (5, 1086883052)),  # On the boundary.
    (SKEWED, 2, "exact", (195, 755650750)),
    (SKEWED, 2, "factorized", (167, 2452595893)),
    (SKEWED[::-1], 5, "exact", (102, 452678278)),
    ([900, 300, 300] + [5] * 3000, 1, "exact", (8187, 2480562191)),
    ([2.5, 1] * 2000, 3, "exact", (1759, 1533213448)),
]


def fingerprint(k, d, method):
    """M of the first of five samples, and a checksum of all their rows in order."""
    model = CanonicalEnsemble(k, d, method)
    samples = [model.sample(seed).simplices for seed in range(5)]
    return len(samples[0]), crc32(np.concatenate(samples).astype("<i4").tobytes())


@pytest.mark.parametrize(("k", "d", "method", "expected"), CASES)
def test_a_seed_gives_the_same_complex_as_ever(k, d, method, expected):
    assert fingerprint(k, d, method) == expected


@pytest.mark.parametrize("nudge", [-1e-12, 1e-12])
@pytest.mark.parametrize(("k", "d", "method", "expected"), CASES)
def test_rounding_does_not_change_it(k, d, method, expected, nudge, monkeypatch):
    sampler = ensemble.SimplexSampler
    monkeypatch.setattr(exact, "_TARGET_RESIDUAL", 1e-10)
    monkeypatch.setattr(ensemble, "SimplexSampler", lambda k, c, x, f: sampler(k, c, x + nudge, f))
    assert fingerprint(k, d, method) == expected
