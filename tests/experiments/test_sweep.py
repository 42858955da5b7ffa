"""A sweep's figures, and its file."""

import csv
from concurrent.futures import ThreadPoolExecutor
from math import log
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from simplicial_dash import Experiment, run
from simplicial_dash.core.scheduling import results_as_completed
from simplicial_dash.experiments import sample_realization
from simplicial_dash.experiments.sweeps import grid, sweep
from simplicial_dash.formats.sweep_file import SweepFile
from simplicial_dash.measures import homology
from simplicial_dash.measures.homology import betti_numbers


def filled(path, seeds):
    """The number of rows that had to be computed."""
    return len(list(SweepFile(path, grid({"n": [20], "seed": seeds})).fill()))


def test_figures_equal_networkx():
    result = run(Experiment(n=80, seed=3))
    summary, graph = sweep(result.experiment).iloc[0], result.complex.to_networkx()
    assert summary.simplices == result.degrees.sum() / 3
    assert summary.mean_clustering == pytest.approx(nx.average_clustering(graph))
    assert summary.assortativity == pytest.approx(nx.degree_assortativity_coefficient(graph))
    assert np.isnan(summary.simplices_se)


def test_errors_are_over_realizations_and_entropies_per_node():
    result = run(Experiment(degrees=[2] * 6, ensemble="canonical", realizations=5))
    summary, ratios = sweep(result.experiment).iloc[0], result.k_max / (12**2 / 2) ** (1 / 3)
    assert summary.k_max_over_cutoff == pytest.approx(ratios.mean())
    assert summary.k_max_over_cutoff_se == pytest.approx(ratios.std(ddof=1) / 5**0.5)
    assert summary.gibbs_per_node == pytest.approx(log(75) / 6)


def test_a_file_cut_anywhere_in_its_rows_is_finished(tmp_path):
    path = tmp_path / "s.csv"
    filled(path, [1, 2])
    whole = path.read_bytes()
    for length in (0, *range(whole.index(b"\n") + 1, len(whole), 37), len(whole) - 1):
        path.write_bytes(whole[:length])
        assert filled(path, [1, 2]) == 3 - max(whole[:length].count(b"\n"), 1)
        assert path.read_bytes() == whole


def test_a_grid_may_grow_but_never_drops_rows(tmp_path):
    path = tmp_path / "s.csv"
    assert [filled(path, seeds) for seeds in ([1, 1], [1, 2, 3], [3, 2, 1])] == [1, 2, 0]
    before = path.read_bytes()
    with pytest.raises(ValueError, match="not part of this sweep, on line 2"):
        filled(path, [1, 2])
    assert path.read_bytes() == before


def test_every_job_runs_once_beyond_those_in_flight():
    with ThreadPoolExecutor(2) as threads:
        assert sorted(results_as_completed((i.__int__ for i in range(3000)), threads)) == list(
            range(3000)
        )


def test_a_file_from_before_the_betti_numbers_resumes_whole(tmp_path):
    old = (Path(__file__).parent / "fixtures" / "sweep-without-betti.csv").read_text()
    path = tmp_path / "s.csv"
    path.write_text(old + old.splitlines()[1][:50])
    values = {"d": [1, 2], "n": [40], "gamma": [2.4, 2.8, 3.0], "realizations": [2]}
    file = SweepFile(path, grid(values))
    assert (file.done, len(list(file.fill())), file.without_betti) == (4, 2, 4)
    before, after = (list(csv.reader(text.splitlines())) for text in (old, path.read_text()))
    assert [row[: len(before[0])] for row in after if row[2] != "3.0"] == before
    pieces = after[0].index("betti_0")
    assert [bool(row[pieces]) for row in after[1:]] == [False, False, True] * 2
    assert not list(SweepFile(path, grid(values)).fill())


def gudhi_betti(g):
    tree = pytest.importorskip("gudhi").SimplexTree()
    for simplex in (*g.simplices.tolist(), *([node] for node in range(g.n))):
        tree.insert(simplex)
    tree.compute_persistence(homology_coeff_field=2, persistence_dim_max=True)
    return [*tree.betti_numbers(), *[0] * 6][:6]


@pytest.mark.parametrize("d", [1, 2, 3])
def test_betti_columns_are_means_of_gudhis_numbers(d):
    experiment = Experiment(d=d, n=14, law="poisson", mean=3.0 * d**2, realizations=3)
    found = np.array([gudhi_betti(sample_realization(experiment, i)[1]) for i in range(3)])
    row = sweep(experiment).iloc[0]
    assert found[:, 1:].any()
    assert [row[f"betti_{j}"] for j in range(6)] == pytest.approx(found.mean(axis=0))
    errors = found.std(axis=0, ddof=1) / 3**0.5
    assert [row[f"betti_{j}_se"] for j in range(6)] == pytest.approx(errors)


def test_a_betti_number_that_one_realization_lacks_is_empty(monkeypatch):
    budgets = iter((10**9, 0))
    monkeypatch.setattr(homology, "betti_numbers", lambda g: betti_numbers(g, budget=next(budgets)))
    row = sweep(Experiment(n=40, law="poisson", mean=40, realizations=2)).iloc[0]
    assert row.betti_0 == 1
    assert row[["betti_2", "betti_2_se", "failure"]].isna().all()


def test_loops_appear_and_are_filled_in_as_the_mean_degree_grows():
    table = sweep(Experiment(n=60, law="poisson", realizations=3), mean=[0.1, 10, 150])
    assert table.betti_1[0] == table.betti_1[2] == 0 < 100 < table.betti_1[1]
    assert table.betti_2[2] > 1000
