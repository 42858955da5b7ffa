"""The paper's figure, and what its caption says of the upper branch of knn."""

from collections import Counter
from itertools import combinations

import holoviews as hv
import networkx as nx
import numpy as np
import pytest

from simplicial_dash import Experiment, plots, run
from simplicial_dash.experiments.paper import paper_experiments, paper_runs
from simplicial_dash.experiments.running import sample_realization
from simplicial_dash.plots.paper import paper_caption, paper_panel
from simplicial_dash.plots.style import scales_of


@pytest.fixture(scope="module")
def small():
    return paper_runs(n=150, realizations=2)


@pytest.mark.parametrize(
    ("place", "gamma", "of_nodes"),
    [(0, 2.3, nx.average_neighbor_degree), (3, 2.8, nx.clustering)],
)
def test_the_dots_equal_networkx(small, place, gamma, of_nodes):
    panel = list(plots.paper_figure(*small[::-1]))[place]
    series = [each for each in panel if isinstance(each, hv.Scatter)]
    assert [each.label for each in series] == ["d = 1", "d = 2", "d = 3"]
    for d, dots in zip((2, 3), series[1:], strict=True):
        experiment = Experiment(d=d, gamma=gamma, n=150, on_restart="redraw")
        graphs = [sample_realization(experiment, i)[1].to_networkx() for i in range(2)]
        pairs = [(graph.degree[r], y) for graph in graphs for r, y in of_nodes(graph).items()]
        assert dots["nodes"].sum() == len(pairs)
        for kappa, y, _, nodes, _ in dots.array()[dots["kappa"] < 10]:
            inside = [value for degree, value in pairs if degree == kappa]
            assert (y, nodes) == pytest.approx((np.mean(inside), len(inside)))


@pytest.mark.parametrize("backend", ["bokeh", "matplotlib"])
def test_it_renders_without_a_warning(small, backend, caplog):
    assert hv.render(plots.paper_figure(*small[:2]), backend=backend) is not None
    assert not caplog.records


@pytest.mark.parametrize("log", [None, False])
def test_the_panels_of_a_row_share_their_axes(small, log):
    left, right = (paper_panel(small, "knn", gamma, log) for gamma in (2.3, 2.8))
    assert [scale.log for scale in scales_of(left)] == [log is None] * 2
    ranges = [[each.range for each in panel.values()[0].kdims[:2]] for panel in (left, right)]
    assert ranges[0] == ranges[1]


@pytest.mark.parametrize("d", [2, 3])
def test_the_upper_branch_is_the_nodes_on_a_link_that_is_shared_with_a_hub(d):
    experiment = paper_experiments(realizations=3)[d - 1]
    partners = []
    for index in range(3):
        g = sample_realization(experiment, index)[1]
        links = Counter(
            pair for row in g.simplices.tolist() for pair in combinations(sorted(row), 2)
        )
        graph, shared = nx.Graph(list(links)), nx.Graph([pair for pair in links if links[pair] > 1])
        hub = np.quantile([kappa for _, kappa in graph.degree], 0.99)
        for node, kappa in graph.degree:
            if kappa < 10 and kappa % d:
                partners.append(max(graph.degree[other] for other in shared[node]) > hub)
    assert len(partners) > 30
    assert np.mean(partners) > 0.8
    caption = paper_caption(
        [run(experiment), run(paper_experiments(realizations=1)[0])], "knn", 2.3
    )
    assert f"high dots on the left (d = {d})" in caption


def test_the_caption_names_no_branch_where_no_link_is_shared():
    result = run(Experiment(n=2000, gamma=2.3, k_max=3))
    assert "branch" not in paper_caption([result], "knn", 2.3)


def test_a_wrong_argument_is_named(small):
    for results, cause in (
        ([], "there is none"),
        ([small], r"results\[0\] is a list"),
        ([small[0]] * 2, "two results have γ = 2.3 and d = 1"),
        ([run(Experiment(law="poisson"))], "has no γ"),
    ):
        with pytest.raises(ValueError, match=cause):
            plots.paper_figure(*results)
    with pytest.raises(ValueError, match="sets gamma itself"):
        paper_runs(gamma=3)
