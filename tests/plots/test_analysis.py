"""The charts of an analysis."""

from itertools import combinations

import holoviews as hv
import networkx as nx
import numpy as np
import pytest

from simplicial_dash import SimplicialComplex, plots
from simplicial_dash.complexes.mixed import MixedComplex
from simplicial_dash.formats.examples import EXAMPLES
from simplicial_dash.null_models import Analysis, analyze
from simplicial_dash.plots.charts.analysis import null_caption
from simplicial_dash.plots.style import pen_of


@pytest.fixture(scope="module")
def pure():
    triangles = EXAMPLES["karate-club"].groups().select(2)[0].simplices
    return analyze(SimplicialComplex(triangles), 19, 0)


@pytest.fixture(scope="module")
def mixed():
    return analyze(EXAMPLES["karate-club"].groups().facets()[0], 19, 0)


@pytest.mark.parametrize(
    ("chart", "of_nodes"),
    [(plots.null_knn, nx.average_neighbor_degree), (plots.null_clustering, nx.clustering)],
)
def test_the_dots_equal_networkx(chart, of_nodes, mixed):
    graph = nx.karate_club_graph()
    values, dots = of_nodes(graph), chart(mixed).values()[0]
    assert [each.name for each in dots.dimensions()][::2] == ["kappa", "low", "nodes"]
    for _, y, low, high, nodes in dots.array():
        inside = [values[r] for r in graph if low <= graph.degree[r] <= high]
        assert (y, nodes) == pytest.approx((np.mean(inside), len(inside)))
    assert dots["nodes"].sum() >= len(graph) - 1


def test_the_bands_hold_the_quantiles_and_differ_without_color(pure):
    _, *areas, predicted = plots.null_knn(pure)
    assert predicted.label == "predicted"
    for area, model in zip(areas, pure.models, strict=True):
        band = pure.band("knn", model)
        assert np.array_equal(area.array().T, [band.x, band.low, band.high])
    assert [pen_of(area).hollow for area in areas] == [False, True]
    assert "comparison" in areas[1].label


def test_the_band_of_the_links_bridges_no_empty_bin():
    """A link lies in 3, 5 or 6 of the triangles of these groups of five, but never in 4."""
    rng = np.random.default_rng(0)
    fives = MixedComplex(rng.choice(100, 5, replace=False) for _ in range(40))
    faces = SimplicialComplex({face for five in fives.facets for face in combinations(five, 3)})
    faces.cut_from = fives
    a = analyze(faces, 19, 0)
    linear, log = (plots.null_links(a, log=log).values()[1] for log in (False, True))
    assert linear.array()[:2, 0].tolist() == [3, 4]
    assert linear.array()[1, 1:].tolist() == [0, 0]
    assert log.array()[1].tolist() == [4, *[log.vdims[0].range[0]] * 2]


def test_a_band_of_one_bin_has_a_width_and_a_point_beyond_it_is_outside():
    a = analyze(SimplicialComplex([(0, 1, 2), (0, 1, 3), *np.arange(4, 3004).reshape(-1, 3)]), 9, 0)
    dots, area, *_ = plots.null_links(a)
    assert dots["link_degree"].tolist() == [1, 2]
    assert area["link_degree"][0] < 1 < area["link_degree"][1] < 2
    assert "2 of 2 points" in null_caption(a, "link_degrees", True)


def test_the_layers_are_there_before_the_samples(pure):
    def structure(a):
        return [[(type(each), each.group, each.label) for each in c] for c in plots.analysis(a)]

    assert structure(Analysis(pure.complex)) == structure(pure)


def test_every_state_renders_in_both_back_ends(pure):
    graph, lone = analyze(SimplicialComplex([(0, 1), (2, 3)]), 3, 0), Analysis(MixedComplex([[0]]))
    charts = [*plots.analysis(pure), plots.null_links(Analysis(pure.complex))]
    charts += [*plots.analysis(graph), plots.null_knn(lone)]
    for chart in charts:
        assert hv.render(chart, backend="bokeh").renderers
    for chart in charts[2:5]:
        assert plots.saving.file_content(chart, "svg").startswith(b"<?xml")
    assert len(plots.analysis(graph)) == 2


def test_the_caption_counts_the_points_outside(pure, mixed):
    dots, area = plots.null_knn(mixed)
    low, high = (np.interp(dots["kappa"], area["kappa"], area[name]) for name in ("knn", "y_end"))
    outside = ((dots["knn"] < low) | (dots["knn"] > high)) & np.isin(dots["kappa"], area["kappa"])
    assert null_caption(mixed).startswith(f"{outside.sum()} of")
    assert "Dashed" in null_caption(pure, "clustering")
    assert "Dashed" not in null_caption(mixed)


def test_a_wrong_argument_is_named(pure):
    with pytest.raises(ValueError, match="a must be an analysis"):
        plots.analysis(pure.complex)
    with pytest.raises(ValueError, match="log must be"):
        plots.null_links(pure, log="yes")
