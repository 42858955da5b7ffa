from collections import Counter
from itertools import chain, combinations

import networkx as nx
import pytest

from simplicial_dash import Experiment, MixedComplex, run, selected_nodes


@pytest.fixture(params=["pure", "mixed"])
def g(request):
    pure = run(Experiment(n=40, gamma=2.2, seed=3)).complex
    return pure if request.param == "pure" else MixedComplex([*pure.facets, (0, 40), (40, 41)])


def test_ranges_equal_a_count_by_hand(g):
    k = Counter(chain(*g.facets))
    links = Counter(chain(*(combinations(facet, 2) for facet in g.facets)))
    kappa = Counter(chain(*links))
    shared = {node for link, count in links.items() if count >= 2 for node in link}
    assert selected_nodes(g, "k 2-4").tolist() == sorted(n for n in k if 2 <= k[n] <= 4)
    assert selected_nodes(g, "kappa 4").tolist() == sorted(n for n in kappa if kappa[n] == 4)
    assert selected_nodes(g, "links 2-99").tolist() == sorted(shared) != []


def test_a_loop_is_a_closed_path(g):
    loop = selected_nodes(g, "loop").tolist()
    assert nx.is_path(nx.Graph(g.faces(1).tolist()), [*loop, loop[0]])


@pytest.mark.parametrize(
    ("select", "cause"), [("node 99", "no node 99"), ("hubs", "k 3-9"), (3, "text")]
)
def test_a_bad_selection_names_its_cause(g, select, cause):
    with pytest.raises(ValueError, match=cause):
        selected_nodes(g, select)
