"""A user's statistics in runs and sweeps, and the complexes behind them."""

import errno
import os
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import simplicial_dash as sd
from simplicial_dash.experiments.sweeps import grid
from simplicial_dash.formats.sweep_file import SweepFile

EXPERIMENT = sd.Experiment(n=40, gamma=2.8, realizations=4, seed=2)


def shared_links(g):
    return (g.generalized_degrees(1) > 1).mean()


MINE = {"shared_links": shared_links}


def largest_share(g):
    return max(map(len, nx.connected_components(g.to_networkx()))) / g.n


@pytest.mark.parametrize("changes", [{}, {"ensemble": "canonical"}, {"degree_seed": 5}])
def test_a_table_holds_the_statistics_of_the_samples(changes):
    experiment = replace(EXPERIMENT, **changes)
    drawn, result = list(sd.samples(experiment)), sd.run(experiment, statistics=MINE)
    assert result.complex == drawn[0]
    assert result.table.shared_links.tolist() == list(map(shared_links, drawn))
    assert result.table.largest_component.tolist() == list(map(largest_share, drawn))
    assert result.table.k_max.tolist() == [g.generalized_degrees().max() for g in drawn]
    assert sd.run(experiment).table.equals(result.table.drop(columns="shared_links"))


def test_samples_are_lazy():
    assert next(sd.samples(sd.Experiment(realizations=10**12))) == sd.run(sd.Experiment()).complex


def test_a_sweep_has_their_means_and_standard_errors():
    table = sd.sweep(EXPERIMENT, statistics=MINE, gamma=[2.3, 2.8])
    assert list(table)[-2:] == ["shared_links", "shared_links_se"]
    for row in table.itertuples():
        drawn = list(sd.samples(replace(EXPERIMENT, gamma=row.gamma)))
        for name, function in (MINE | {"largest_component": largest_share}).items():
            values = pd.Series(map(function, drawn))
            found = getattr(row, name), getattr(row, f"{name}_se")
            assert found == pytest.approx((values.mean(), values.sem()))
        predicted = [sd.predict(g.generalized_degrees(), 2).largest_component for g in drawn]
        assert row.predicted_largest_component == pytest.approx(np.mean(predicted))


@pytest.mark.parametrize("ensemble", ["configuration", "canonical"])
def test_the_giant_component_meets_its_prediction(ensemble):
    experiment = sd.Experiment(n=20_000, law="poisson", ensemble=ensemble, realizations=2)
    table = sd.sweep(experiment, mean=[0.1, 1.5])
    assert table.largest_component[0] < 0.1 < 0.5 < table.largest_component[1]
    assert np.allclose(table.largest_component, table.predicted_largest_component, atol=0.015)


def test_a_lambda_reaches_another_process():
    mine = {"first": lambda g: g.simplices[0, 0]}
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        table = sd.run(EXPERIMENT, pool, statistics=mine).table
        with pytest.raises(sd.StatisticError, match="'bad' raised KeyError"):
            sd.sweep(EXPERIMENT, pool, statistics={"bad": lambda g: {}[0]})
    assert table.equals(sd.run(EXPERIMENT, statistics=mine).table)


def test_an_error_names_the_function_and_the_realization_and_keeps_finished_rows():
    culprit = list(sd.samples(EXPERIMENT))[2]
    mine = {"picky": lambda g: None if g == culprit else 1}
    cause = r"realization 2 \(.*γ = 2.8.*seed 2\), the statistic 'picky' returned None"
    with ThreadPoolExecutor(2) as threads, pytest.raises(sd.StatisticError, match=cause):
        sd.run(EXPERIMENT, threads, statistics=mine)
    with pytest.raises(sd.StatisticError, match=cause) as error:
        sd.sweep(EXPERIMENT, statistics=mine, n=[20, 30, 40, 50])
    assert error.value.table[["n", "picky"]].values.tolist() == [[20, 1], [30, 1]]


@pytest.mark.parametrize("names", [["gamma"], ["mean_knn"], ["cutoff"], ["a", "a_se"]])
def test_a_name_that_is_taken_is_refused(names):
    for call in (sd.run, sd.sweep, sd.stream):
        with pytest.raises(ValueError, match=f"rename the statistic '{names[-1]}'"):
            call(EXPERIMENT, statistics=dict.fromkeys(names, shared_links))


def fill(path, seeds, statistics):
    return len(list(SweepFile(path, grid({"n": [20], "seed": seeds}), statistics).fill()))


def test_a_file_resumes_with_the_same_statistics_in_any_order(tmp_path):
    path, mine = tmp_path / "s.csv", {"one": lambda g: 1, "two": lambda g: 2}
    assert [fill(path, [1], mine), fill(path, [1, 2], dict(reversed(mine.items())))] == [1, 1]
    assert pd.read_csv(path)[["one", "two"]].values.tolist() == [[1, 2], [1, 2]]
    before = path.read_bytes()
    for other in (None, MINE, mine | MINE):
        with pytest.raises(ValueError, match=r"s\.csv has the statistics “two”, “one”, but this"):
            fill(path, [1, 2], other)
    assert path.read_bytes() == before


def test_a_file_of_the_second_release_resumes_whole(tmp_path):
    path, old = tmp_path / "s.csv", Path(__file__).parent / "fixtures" / "sweep-with-betti.csv"
    path.write_bytes(old.read_bytes())
    assert fill(path, [1, 2, 3], None) == 1
    before, after = pd.read_csv(old), pd.read_csv(path)
    assert after.iloc[:2, : before.shape[1]].equals(before)
    assert after.largest_component.notna().tolist() == [False, False, True]


def test_a_sweep_that_cannot_write_names_its_file(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    rows = SweepFile(tmp_path / "s.csv", grid({"seed": [1, 2]})).fill()
    next(rows)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"No space.*s\.csv"):
        next(rows)
