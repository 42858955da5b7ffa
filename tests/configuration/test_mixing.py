"""The chain's length, on the measure that benchmarks/mixing.py reports."""

import numpy as np

from benchmarks.mixing import history, settled_after
from simplicial_dash import power_law_degrees
from simplicial_dash.configuration.swaps import SWEEPS
from simplicial_dash.degrees.graphical import construct


def test_the_least_typical_start_is_forgotten_within_half_the_chain():
    k = max((power_law_degrees(1000, 2.3, 1, seed=seed) for seed in range(20)), key=np.max)
    histories = np.array([history(k, 1, construct(k, 1), seed)[0] for seed in range(32)])
    assert 1 < settled_after(histories).max() <= SWEEPS // 2
