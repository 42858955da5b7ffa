"""`degree_seed`, and what a sweep says of the cost of stub matching."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from simplicial_dash import ConfigurationModel, Experiment, run, sweep
from simplicial_dash.commands.program import main
from simplicial_dash.experiments.running import sample_realization


@pytest.mark.parametrize(
    "settings",
    [{}, {"ensemble": "canonical"}, {"on_restart": "redraw", "n_f": 0, "gamma": 2.2}, {"n": 6}],
)
def test_every_realization_has_the_degrees_of_that_seed(settings):
    for seed in range(6):
        source = Experiment(seed=seed, **settings)
        first = run(source)
        kept = replace(source, seed=40, degree_seed=seed, realizations=4)
        drawn = [sample_realization(kept, index) for index in range(4)]
        assert all(np.array_equal(k, first.degrees) for k, _, _ in drawn)
        if source.n > 6:
            assert len({g.simplices.tobytes() for _, g, _ in drawn}) == 4
        unmoved = run(replace(source, degree_seed=seed)).complex
        assert np.array_equal(unmoved.simplices, first.complex.simplices)


def test_a_sweep_over_the_degree_seed_resumes(tmp_path):
    path = tmp_path / "s.csv"
    for seeds in ("3", "3 4 none"):
        main(["sweep", "--realizations", "3", "--degree-seed", *seeds.split(), "-o", str(path)])
    table = pd.read_csv(path)
    assert table.degree_seed.tolist()[:2] == [3, 4]
    assert (table.simplices_se == 0).tolist() == [True, True, False]


def test_the_moves_of_a_matching_with_known_odds():
    # Of the three pairings of the stubs 0, 0, 1, 2, two are allowed. A pass fails at its first
    # move with the chance 1/6, at its second with 1/6, and else takes two moves.
    table = sweep(Experiment(d=1, degrees=[2, 1, 1], n_f=0, realizations=1500))
    assert table.pass_success[0] == pytest.approx(2 / 3, abs=0.03)
    assert table.moves_per_complex[0] == pytest.approx((11 / 6) / (2 / 3), abs=0.1)
    assert ConfigurationModel([1] * 12, 2).sample(0).provenance.moves == 4


def test_the_median_ratio_is_that_of_the_run():
    experiment = Experiment(n=300, gamma=2.3, realizations=7)
    result, row = run(experiment), sweep(experiment).iloc[0]
    assert row.median_k_max_over_cutoff == pytest.approx(np.median(result.k_max / result.cutoff))
    assert row.k_max_over_cutoff == pytest.approx(np.mean(result.k_max / result.cutoff))
