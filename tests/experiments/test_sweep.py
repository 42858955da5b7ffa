"""A sweep's figures, and its file."""

from concurrent.futures import ThreadPoolExecutor
from math import log

import networkx as nx
import numpy as np
import pytest

from simplicial_dash import Experiment, run
from simplicial_dash.core.scheduling import finished
from simplicial_dash.experiments.sweeps import grid, summarize
from simplicial_dash.formats.sweep_file import SweepFile


def filled(path, seeds):
    """The number of rows that had to be computed."""
    return len(list(SweepFile(path, grid({"n": [20], "seed": seeds})).fill()))


def test_figures_equal_networkx():
    result = run(Experiment(n=80, seed=3))
    summary, graph = summarize(result), result.complex.to_networkx()
    assert summary.simplices == result.degrees.sum() / 3
    assert summary.mean_clustering == pytest.approx(nx.average_clustering(graph))
    assert summary.assortativity == pytest.approx(nx.degree_assortativity_coefficient(graph))
    assert np.isnan(summary.simplices_se)


def test_errors_are_over_realizations_and_entropies_per_node():
    result = run(Experiment(degrees=[2] * 6, ensemble="canonical", realizations=5))
    summary, ratios = summarize(result), result.k_max / (12**2 / 2) ** (1 / 3)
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
        assert sorted(finished((i.__int__ for i in range(3000)), threads)) == list(range(3000))
