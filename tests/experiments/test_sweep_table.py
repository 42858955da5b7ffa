"""`sweep`, which gives the command's file as a table."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

from simplicial_dash import Experiment
from simplicial_dash.commands.program import main
from simplicial_dash.experiments.sweeps import grid_around, sweep, sweep_row, sweep_table


def test_the_table_is_the_file_of_the_command_with_any_executor(tmp_path, capsys):
    path = tmp_path / "s.csv"
    flags = "--n 50 --seed 3 --realizations 2 --gamma 2.8 2.4 --d 1 2 --k-max cutoff"
    main(["sweep", *flags.split(), "-o", str(path)])
    capsys.readouterr()
    experiment = Experiment(n=50, seed=3, realizations=2, k_max="cutoff")
    axes = {"gamma": np.array([2.8, 2.4]), "d": range(1, 3)}
    pd.testing.assert_frame_equal(sweep(experiment, **axes), pd.read_csv(path))
    assert capsys.readouterr() == ("", "")
    with ThreadPoolExecutor(2) as threads:
        table = sweep(experiment, executor=threads, progress=True, **axes)
    pd.testing.assert_frame_equal(table, pd.read_csv(path))
    assert "4/4" in capsys.readouterr().err


def test_a_single_value_is_an_axis_and_no_axis_is_one_row():
    assert sweep(Experiment(), ensemble="canonical", d=1).ensemble.tolist() == ["canonical"]
    assert sweep(Experiment(n=20)).n.tolist() == [20]


def test_an_impossible_point_gets_its_cause():
    table = sweep(Experiment(degrees=[1] * 4), d=[1, 2])
    assert table.simplices.isna().tolist() == table.failure.notna().tolist() == [False, True]
    assert "not divisible" in table.failure[1]


def test_a_table_in_the_making_has_every_point():
    experiments = grid_around(Experiment(), {"n": [20, 30, 40]})
    table = sweep_table(experiments, [sweep_row(experiments[1], ["mean_knn"])])
    assert table.n.tolist() == [20, 30, 40]
    assert table.mean_knn.notna().tolist() == [False, True, False]
    assert table.gibbs_per_node.isna().all()


@pytest.mark.parametrize(
    ("experiment", "arguments", "cause"),
    [
        (Experiment(), {"gama": [2.5]}, "an axis must be one of d, n, gamma, .*not 'gama'"),
        (Experiment(), {"gamma": []}, "gamma has no values"),
        (Experiment(), {"gamma": [2.5, 1.5]}, "gamma must be a finite number above 2"),
        (Experiment(), {"seed": range(10**12)}, "limit is 100,000"),
        (Experiment(), {"executor": 4}, "executor must be"),
        (Experiment(degrees=[1] * 3), {"n": [9]}, "n has no effect when the degrees are given"),
        ({"n": 5}, {}, "experiment must be an Experiment, not a dict"),
    ],
)
def test_a_wrong_argument_is_named(experiment, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        sweep(experiment, **arguments)
