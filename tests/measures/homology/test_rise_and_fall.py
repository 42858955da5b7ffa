"""The lesson's claim: as the mean degree grows, loops first appear and are then filled in."""

import numpy as np

from simplicial_dash import Experiment, run
from simplicial_dash.measures.homology import betti_numbers

MEANS = (0.5, 2, 10, 40)


def holes(seed):
    experiments = (Experiment(d=2, n=20, law="poisson", mean=mean, seed=seed) for mean in MEANS)
    return [betti_numbers(run(experiment).complex) for experiment in experiments]


def test_the_numbers_of_the_default_seed():
    assert holes(0) == [(12, 0, 0), (3, 7, 0), (1, 37, 0), (1, 0, 106)]


def test_loops_rise_and_fall_with_every_seed():
    pieces, loops, cavities = np.array([holes(seed) for seed in range(200)]).T
    assert (loops[2] > loops[1]).all()
    assert np.mean(loops[1] > loops[0]) > 0.97
    assert loops[2].min() >= 20
    assert loops[[0, 3]].max() <= 3
    assert (np.mean(loops[[0, 3]] == 0, axis=1) > 0.8).all()
    assert pieces[0].min() > 5
    assert (pieces[2:] == 1).all()
    assert cavities[:3].max() < 5 < 50 < cavities[3].min()
