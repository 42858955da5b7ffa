"""How far the observed complex lies from the samples, by each statistic and by all at once.

Every p-value ranks the observed complex among the samples, by a rule that treats it like one of
them. So it is valid whenever they are exchangeable.
"""

from collections.abc import Mapping, Sequence
from math import nan, sqrt
from typing import NamedTuple

import numpy as np

from ..core.compiled import Array

LEVEL = 0.05
# With fewer samples, no p-value reaches the level.
MIN_SAMPLES = 19
_FAR_OUT = 5
# Isomorphic complexes sum the same terms in another order, and must still count as a tie.
_TIE = 1e-10


class Comparison(NamedTuple):
    """One statistic against one model: a row of `Analysis.table`. What is undefined is NaN.

    Attributes
    ----------
    statistic, model, observed
        Their names, and the value in the data.
    mean, sd, samples
        Of the samples in which the statistic is defined.
    z, p
        For this statistic alone.
    departs
        Whether it departs from chance, after allowing for the number of statistics.
    comparison
        Whether the row stands outside the verdict. Then it never departs.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> result = analyze(ring, samples=19, seed=0)
    >>> row = result.comparisons()[0]
    >>> row.statistic, row.observed
    ('mean_clustering', 0.5)
    """

    statistic: str
    model: str
    observed: float
    mean: float
    sd: float
    z: float
    p: float
    samples: int
    departs: bool
    comparison: bool


class JointTest(NamedTuple):
    """The p-value over all statistics, and for each one that took part, its own p among them."""

    p: float
    adjusted: dict[str, float]


def score(observed: float, null: Array) -> tuple[float, float, float, float, int]:
    """The mean, sd, z, p and number of the values of `null` that are not NaN.

    p is the share of all values, `observed` among them, that lie at least as far from their mean.
    So it is never 0, and it is 1 for a statistic that cannot vary.
    """
    values = null[~np.isnan(null)]
    if not len(values):
        return nan, nan, nan, nan, 0
    mean, sd = float(values.mean()), nan
    if len(values) > 1:
        sd = float(values.std(ddof=1)) if _varies(values) else 0.0
    if np.isnan(observed):
        return mean, sd, nan, nan, len(values)
    distances = _distances(np.append(observed, values))
    p = _share_as_far(distances, distances[0])
    return mean, sd, (observed - mean) / sd if sd > 0 else nan, p, len(values)


def joint_test(observed: Mapping[str, float], samples: Sequence[Mapping[str, float]]) -> JointTest:
    """Rank the largest |z| of each complex, with z taken over the observed one and the samples.

    A statistic takes part if it varies, and is defined in every complex. Ranking its own |z| among
    the largest ones adjusts its p for the others, and never lowers it. The joint p is the least.
    """
    columns = {name: np.array([each[name] for each in (observed, *samples)]) for name in observed}
    distances = {name: _distances(values) for name, values in columns.items() if _varies(values)}
    if not distances:
        return JointTest(1.0 if samples else nan, {})
    # A lone sample with a rare value has the greatest |z| there is, and would outrank any structure
    # in the data. So all that is far out ties, and the other statistics decide.
    far_out = min(_FAR_OUT, sqrt(len(samples) / 2))
    z = np.minimum(list(distances.values()), far_out)
    largest = z.max(axis=0)
    ranked = largest + 1e-4 * np.mean(z**2, axis=0)
    rank = _share_as_far(ranked, ranked[0])
    adjusted = {}
    for (name, alone), own in zip(distances.items(), z[:, 0], strict=True):
        # The others may break a tie for first place, but never make an ordinary value depart.
        among_all = _share_as_far(largest, own) if own < largest[0] else rank
        adjusted[name] = max(rank, among_all, _share_as_far(alone, alone[0]))
    return JointTest(min(adjusted.values()), adjusted)


def _varies(values: Array) -> bool:
    """False too if a value is NaN."""
    return bool(np.ptp(values) > _TIE * max(1.0, abs(values.mean())))


def _distances(values: Array) -> Array:
    return np.abs(values - values.mean()) / values.std() if _varies(values) else 0 * values


def _share_as_far(distances: Array, distance: float) -> float:
    return int(np.count_nonzero(distances >= distance - 10 * _TIE)) / len(distances)
