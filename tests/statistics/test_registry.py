"""The built-in entries against networkx, and a user's functions and files."""

import pickle
from collections import Counter
from itertools import combinations
from math import inf, isnan, nan

import networkx as nx
import numpy as np
import pytest

from simplicial_dash import Experiment, MixedComplex, run
from simplicial_dash.core.errors import StatisticError
from simplicial_dash.core.progress import checkpoint, watching
from simplicial_dash.statistics import (
    BUILT_IN,
    Measurements,
    evaluate,
    load_statistics,
    user_statistics,
)

MIXED = MixedComplex([(0, 1, 2, 3), (2, 3, 4), (4, 5), (0, 1), (6, 7), (8,)], range(10))


def value_of(function):
    entries = user_statistics({"mine": function}).values()
    return evaluate(entries, Measurements(MIXED), "sample 7")["mine"]


@pytest.mark.parametrize("d", [2, 3, None])
def test_the_built_in_entries_equal_networkx(d):
    g = MIXED if d is None else run(Experiment(d=d, n=150, gamma=2.9)).complex
    graph, found = g.to_networkx(), evaluate(BUILT_IN.values(), Measurements(g), "g")
    held = Counter(pair for facet in g.facets for pair in combinations(facet, 2))
    expected = {
        "simplices": len(g.facets),
        "transitivity": nx.transitivity(graph),
        "assortativity": nx.degree_assortativity_coefficient(graph),
        "links": graph.number_of_edges(),
        "shared_links": np.mean([count > 1 for count in held.values()]),
        "max_link_degree": max(held.values()),
        "betti_0": nx.number_connected_components(graph),
        "largest_component": max(map(len, nx.connected_components(graph))) / g.n,
        "nested_share": 1 / 6 if d is None else 0,
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected)


def test_entries_that_do_not_apply_are_left_out():
    found = evaluate(BUILT_IN.values(), Measurements(MixedComplex([(0, 1)]), [1, None]), "g")
    assert {"shared_links", "max_link_degree", "betti_2"}.isdisjoint(found)
    assert isnan(found["betti_1"])


@pytest.mark.parametrize("value", [1, True, np.True_, np.float32(1), np.array(1)])
def test_any_kind_of_number_will_do(value):
    assert value_of(lambda g: value) == 1
    assert isnan(value_of(lambda g: nan))


@pytest.mark.parametrize("value", [None, "3", [1], np.ones(2000), 1j, inf, 10**400])
def test_what_is_no_number_is_refused(value):
    with pytest.raises(
        StatisticError, match=r"^on sample 7, the statistic 'mine' returned .{,150}$"
    ):
        value_of(lambda g: value)


def test_an_error_keeps_its_cause():
    with pytest.raises(StatisticError, match="'mine' raised ZeroDivisionError") as error:
        value_of(lambda g: 1 / 0)
    assert isinstance(error.value.__cause__, ZeroDivisionError)


def test_cancelling_inside_a_statistic_is_not_its_fault():
    stages = []

    def watcher(stage, fraction):
        stages.append(stage)
        if "inside" in stages:
            raise InterruptedError

    with watching(watcher), pytest.raises(InterruptedError):
        value_of(lambda g: checkpoint("inside"))


@pytest.mark.parametrize(
    ("statistics", "cause"),
    [([len], "dict"), ({"a": 3}, "must be a function")]
    + [({name: len}, "the name") for name in (3, "", "=1+1", "a,b", "a\nb", "a ")],
)
def test_a_bad_dict_is_refused(statistics, cause):
    with pytest.raises(ValueError, match=cause):
        user_statistics(statistics)


def test_the_functions_of_a_file_pickle_without_it(tmp_path):
    path = tmp_path / "statistics.py"
    path.write_text("from statistics import mean\nSTATISTICS = {'m': lambda g: mean([0, g.n])}")
    sent = pickle.dumps(load_statistics(path))
    path.write_text("STATISTICS = {'m': lambda g: -1}")
    assert (pickle.loads(sent)["m"](MIXED), load_statistics(path)["m"](MIXED)) == (5, -1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x = 1\ndef f(:", "line 2 has a SyntaxError"),
        ("\n\nimport no_such_module", "line 3 raised ModuleNotFoundError"),
        ("raise SystemExit(0)", "line 1 raised SystemExit"),
        ("", "it must define a dict"),
        ("STATISTICS = [len]", "it must define a dict"),
        ("STATISTICS = {'a': 1}", "the statistic 'a' must be a function"),
    ],
)
def test_a_bad_file_is_named(tmp_path, text, cause):
    (tmp_path / "mine.py").write_text(text)
    with pytest.raises(ValueError, match=rf"mine\.py: {cause}"):
        load_statistics(tmp_path / "mine.py")
