"""What a complex shows of itself in a notebook."""

from xml.etree import ElementTree

import numpy as np

from simplicial_dash import ConfigurationModel, SimplicialComplex
from simplicial_dash.complexes.mixed import MixedComplex


def facts(g):
    rows = ElementTree.fromstring(g._repr_html_()).iter("tr")
    return {name.text: value.text for name, value in rows}


def test_a_summary_gives_the_sizes_and_the_law():
    shown = facts(ConfigurationModel([1, 1, 1, 0], d=2).sample(seed=1))
    assert shown == {
        "Dimension d": "2",
        "Nodes N": "4",
        "Simplices M": "1",
        "Mean degree ⟨k⟩": "0.75",
        "Simplices": "{0, 1, 2}",
        "Sampled by": "stubs, exactly uniform",
    }


def test_labels_stay_text():
    g = SimplicialComplex([(0, 1, 2)], labels=["<b>Ann</b>", "R&D", "x" * 500])
    assert facts(g)["Simplices"] == "{<b>Ann</b>, R&D, " + "x" * 29 + "…}"


def test_a_large_complex_and_an_empty_one_stay_short():
    large = SimplicialComplex(np.arange(20_000).reshape(-1, 2), n=10**8)
    assert facts(large)["Simplices"] == "{0, 1}, {2, 3}, {4, 5} and 9,997 more"
    assert facts(SimplicialComplex(np.empty((0, 3))))["Simplices"] == "none"


def test_a_mixed_complex_says_what_it_left_out():
    g = MixedComplex([range(2000), [0, 1], [0, "<i>"], [0, "<i>"]])
    assert facts(g) == {
        "Nodes N": "2,001",
        "Facets M": "2",
        "Facet sizes": "2 to 2,000",
        "Facets": "{0, 1, 2, 3, 4, 5 and 1,994 more}, {0, <i>}",
        "Groups left out": "1 inside another, 1 repeated",
    }
    assert facts(MixedComplex([]))["Facets"] == "none"
