"""What a result shows of itself in a notebook."""

from xml.etree import ElementTree

import networkx as nx
import pytest

from simplicial_dash import Experiment, run


def facts_of(result):
    return {
        name.text: value.text
        for name, value in ElementTree.fromstring(result._repr_html_()).iter("tr")
    }


def test_one_realization_shows_its_own_numbers():
    result = run(Experiment(d=1, n=200, gamma=2.3, seed=4))
    graph, facts = nx.Graph(result.complex.simplices.tolist()), facts_of(result)
    assert "d = 1, N = 200, power law, γ = 2.3" in facts["Settings"]
    assert int(facts["Simplices M"]) == graph.number_of_edges()
    assert int(facts["K_max"]) == max(degree for _, degree in graph.degree)
    assert float(facts["K_d"]) == pytest.approx((2 * graph.number_of_edges()) ** 0.5, rel=1e-3)


def test_several_show_a_median_and_a_range():
    result = run(Experiment(realizations=5))
    least, _, median, _, most = sorted(result.k_max)
    assert facts_of(result)["K_max"] == f"median {median}, from {least} to {most}"


def test_an_empty_complex_has_no_mean():
    facts = facts_of(run(Experiment(degrees=[0] * 5000)))
    assert (facts["Simplices M"], facts["Mean knn"]) == ("0", "not defined")
    assert len(facts["Settings"]) < 200
