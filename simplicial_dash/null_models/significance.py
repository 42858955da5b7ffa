"""How far an observed value lies from the values of a null model."""

from math import nan
from typing import NamedTuple

import numpy as np

from ..core.compiled import Array

# Isomorphic complexes sum the same terms in another order, and must still count as a tie.
_TIE = 1e-10


class Score(NamedTuple):
    """The null's mean and standard deviation, the z-score and the p-value; NaN if undefined."""

    mean: float
    sd: float
    z: float
    p: float
    samples: int


def score(observed: float, null: Array) -> Score:
    """Score `observed` against the values of `null` that are not NaN.

    The two-sided p-value counts the observed value as one more sample, and a tie for both
    sides. So it is never 0, and it is 1 for a statistic that cannot vary.
    """
    values = null[~np.isnan(null)]
    if not len(values):
        return Score(nan, nan, nan, nan, 0)
    mean = float(values.mean())
    tolerance = _TIE * max(1.0, abs(mean))
    sd = nan
    if len(values) > 1:
        sd = float(values.std(ddof=1)) if np.ptp(values) > tolerance else 0.0
    if np.isnan(observed):
        return Score(mean, sd, nan, nan, len(values))
    as_extreme = min((values >= observed - tolerance).sum(), (values <= observed + tolerance).sum())
    p = min(1.0, 2 * (int(as_extreme) + 1) / (len(values) + 1))
    return Score(mean, sd, (observed - mean) / sd if sd > 0 else nan, p, len(values))
