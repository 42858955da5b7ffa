"""The five charts of a run, against networkx and plain counting."""

import math
from collections import Counter
from functools import cache
from itertools import combinations, pairwise

import holoviews as hv
import networkx as nx
import numpy as np
import pytest
from scipy import special, stats

from simplicial_dash import Experiment, measure_gibbs, plots, run
from simplicial_dash.experiments.running import sample_realization
from simplicial_dash.plots.formatting import in_common_units, number
from simplicial_dash.plots.style import Look, pen_of, scales_of
from simplicial_dash.plots.tables import plotted_values
from tests.support import list_complexes

CHARTS = [plots.degrees, plots.knn, plots.clustering, plots.cutoff, plots.entropy]
SMALL = (3, 2, 2, 2, 2, 1, 0)


@cache
def result(**settings):
    return run(Experiment(**{"n": 300, "gamma": 2.3} | settings))


def complexes(of):
    return [sample_realization(of.experiment, i)[1] for i in range(of.experiment.realizations)]


def face_degrees(g, delta):
    return Counter(face for row in g.simplices.tolist() for face in combinations(row, delta + 1))


def graph_of(g):
    return nx.Graph(list(face_degrees(g, 1)))


def layer(plot, label):
    (found,) = (each for each in plot if each.label == label)
    return found


def layers(plot, kind):
    return [each for each in plot if isinstance(each, kind)]


def assert_is_the_histogram(dots, values):
    rows = dots.dframe().to_numpy()
    for k, share, low, high, count in rows:
        assert count == sum(low <= each <= high for each in values)
        assert share == pytest.approx(count / len(values) / (high - low + 1))
        assert low <= k <= high
        assert low == high or low >= 10
    assert rows[:, -1].sum() == sum(each >= rows[0, 2] for each in values)


@pytest.mark.parametrize("d", [1, 2, 3])
def test_degrees_count_the_nodes_of_every_realization(d):
    of = result(d=d, realizations=3)
    values = [k for g in complexes(of) for k in face_degrees(g, 0).values()]
    assert_is_the_histogram(layer(plots.degrees(of), "nodes"), values)


@pytest.mark.parametrize(("delta", "name"), [(1, "links"), (2, "triangles")])
def test_degrees_count_the_higher_faces(delta, name):
    of = result(d=3, n=60)
    values = list(face_degrees(of.complex, delta).values())
    for asked in (delta, "all"):
        assert_is_the_histogram(layer(plots.degrees(of, delta=asked), name), values)


def test_the_law_is_the_power_law_and_no_dot_lies_beyond_its_cap():
    plot = plots.degrees(result(k_max=20, realizations=10))
    law, dots = layer(plot, "degree law"), layer(plot, "nodes")
    weights = np.arange(1, 21) ** -2.3 / (np.arange(1, 21) ** -2.3).sum()
    assert law["probability"][:9] == pytest.approx(weights[:9])
    assert law["probability"][-1] == pytest.approx(weights[17:].mean())
    assert (dots["low"][-1], dots["high"][-1]) == (18, 20)


def test_poisson_degrees_are_a_bell_on_linear_axes():
    of = result(law="poisson", mean=50)
    plot = plots.degrees(of)
    dots, law = layer(plot, "nodes"), layer(plot, "degree law")
    assert not any(scale.log for scale in scales_of(plot))
    assert len(dots) > 25
    assert_is_the_histogram(dots, list(face_degrees(of.complex, 0).values()))
    near = (law["k"] > 30) & (law["k"] < 70)
    assert law["probability"][near] == pytest.approx(stats.poisson.pmf(law["k"][near], 50))
    assert all(scale.log for scale in scales_of(plots.degrees(of, log=True)))


@pytest.mark.parametrize("log", [True, False])
def test_isolated_nodes_show(log):
    of = result(ensemble="canonical")
    isolated = 300 - len(face_degrees(of.complex, 0))
    plot = plots.degrees(of, log=log)
    row = plotted_values(plot).query("series == 'nodes' and k == 0")
    assert row[["nodes", "probability"]].to_numpy().tolist() == [[isolated, isolated / 300]]
    mark = layer(plot, "k = 0" if log else "nodes")
    assert mark.kdims[0].range[0] < mark["k"][0]


@pytest.mark.parametrize("log", [True, False])
@pytest.mark.parametrize("d", [1, 2, 3])
@pytest.mark.parametrize(
    ("chart", "of_nodes", "least"),
    [(plots.knn, nx.average_neighbor_degree, 1), (plots.clustering, nx.clustering, 2)],
)
def test_correlations_equal_networkx(chart, of_nodes, least, d, log):
    of = result(d=d, realizations=3)
    graphs = map(graph_of, complexes(of))
    pairs = [(g.degree[node], value) for g in graphs for node, value in of_nodes(g).items()]
    kappa, values = np.array([pair for pair in pairs if pair[0] >= least]).T
    left = np.ones(len(kappa), bool)
    for x, y, _, low, high, count in layer(chart(of, log=log), "sampled").dframe().to_numpy():
        inside = (low <= kappa) & (kappa <= high)
        assert [x, y] == pytest.approx([kappa[inside].mean(), values[inside].mean()])
        assert count == inside.sum()
        left &= ~inside
    # Only C = 0 on a log axis may be missing.
    assert not (values[left].any() if log else left.any())


def test_the_theory_lines_of_the_correlations():
    of = result(d=3)
    kappa = np.array([degree for _, degree in graph_of(of.complex).degree])
    (level,), (floor,) = (layers(c(of), hv.Curve)[:1] for c in (plots.knn, plots.clustering))
    assert level["knn"] == pytest.approx([(kappa**2).sum() / kappa.sum()] * 2)
    assert floor["clustering"] == pytest.approx(2 / (floor["kappa"] - 1))
    assert [c.label for c in layers(plots.clustering(result(d=1)), hv.Curve)] == ["predicted"]


@pytest.mark.parametrize("d", [1, 2, 3])
def test_cutoff_has_each_largest_degree_and_the_formulas(d):
    of = result(d=d, realizations=3)
    degrees = [list(face_degrees(g, 0).values()) for g in complexes(of)]
    plot = plots.cutoff(of)
    assert layer(plot, "K_max").array([0, 1]).tolist() == [[300, max(k)] for k in degrees]
    line = layer(plot, "K_d at this ⟨k⟩")
    stubs = np.median([sum(k) for k in degrees]) / 300 * line["n"]
    assert line["k_max"] == pytest.approx((stubs**d / math.factorial(d)) ** (1 / (d + 1)))
    if d > 1:
        assert layer(plot, "link cutoff")["k_max"] == pytest.approx(np.sqrt(stubs / d))
    n, k = layer(plot, "natural cutoff").array().T
    assert n * special.zeta(2.3, k) / special.zeta(2.3) == pytest.approx(1, rel=0.02)


@pytest.mark.parametrize("unit", [1, len(SMALL)])
def test_the_entropy_bars_meet_the_count_of_complexes(unit):
    of = result(degrees=SMALL)
    plot = plots.entropy(of, per_node=unit > 1)
    shannon, omega, gibbs = (each.array([1, 3])[0] * unit for each in layers(plot, hv.Rectangles))
    assert gibbs == pytest.approx([0, math.log(len(list_complexes(SMALL, 2)))])
    assert shannon == pytest.approx([0, of.entropy.shannon])
    assert omega == pytest.approx([gibbs[1], shannon[1]])
    poisson = -stats.poisson.logpmf(SMALL, SMALL).sum()
    mark = layer(plot, "S − Ω_Poisson").dimension_values(1)
    assert mark * unit == pytest.approx([shannon[1] - poisson])


def test_a_measured_entropy_has_its_error_bar():
    measured = measure_gibbs(SMALL, 2, 0)
    (bar,) = layers(plots.entropy(result(degrees=SMALL), measured=measured), hv.Segments)
    assert bar.array([1, 3])[0] == pytest.approx(measured.value + measured.error * np.r_[-1, 1])


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ([236.24, -66.66, 169.58], ["236.2", "−66.7", "169.6"]),
        ([13_020.4, -2278.1], ["13,020", "−2,278"]),
        ([1.63e6, -1.6e5], ["1.63×10⁶", "−0.16×10⁶"]),
        ([0, -0.0], ["0.000", "0.000"]),
    ],
)
def test_the_labels_of_the_bars_end_at_the_same_place(values, texts):
    assert in_common_units(values) == texts


def test_a_tiny_number_keeps_its_digits():
    assert number(3.14e-7) == "0.000000314"


@pytest.mark.parametrize("chart", CHARTS)
def test_several_results_are_labeled_by_what_differs_and_keep_their_data(chart):
    results = [result(), result(gamma=2.8), result(gamma=2.8, on_restart="redraw")]
    labels = ["γ = 2.3, keep on restart", "γ = 2.8, keep on restart", "γ = 2.8, redraw on restart"]
    plot = chart(*results)
    for each, label in zip(results, labels, strict=True):
        if chart is plots.entropy:
            # The last two have the same degrees, and so share their bars.
            assert layer(plot, label.split(",")[0])["entropy_value"][2] == each.entropy.gibbs
        else:
            assert layer(plot, label).dframe().equals(next(iter(chart(each))).dframe())


def test_equal_settings_and_lists_still_get_distinct_labels():
    def labels(*results):
        return [each.label for each in layers(plots.knn(*results), hv.Scatter)]

    assert labels(result(), result()) == ["run 1", "run 2"]
    assert labels(result(degrees=SMALL), result(degrees=SMALL[::-1])) == ["list 1", "list 2"]
    # γ has no effect on Poisson degrees.
    poisson = result(law="poisson", seed=1), result(law="poisson", gamma=3, seed=2)
    assert labels(*poisson) == ["seed 1", "seed 2"]


def test_a_layer_of_the_first_result_alone_says_so():
    results = result(), result(gamma=2.8)
    assert len(layer(plots.degrees(*results, delta="all"), "links (γ = 2.3)"))
    assert len(layer(plots.cutoff(*results), "link cutoff (γ = 2.3)"))


# How each kind of sight mixes linear red, green and blue, after Viénot, Brettel and Mollon (1999).
SIGHTS = {
    "grey": [[0.2126, 0.7152, 0.0722]] * 3,
    "protanopia": [[0.1124, 0.8876, 0], [0.1124, 0.8876, 0], [0.004, -0.004, 1]],
    "deuteranopia": [[0.2928, 0.7072, 0], [0.2928, 0.7072, 0], [-0.0223, 0.0223, 1]],
}


@pytest.mark.parametrize("ensemble", ["configuration", "canonical"])
@pytest.mark.parametrize("sight", SIGHTS)
def test_series_stay_apart_in_grey_and_for_color_blind_readers(sight, ensemble):
    plot = plots.knn(*(result(seed=seed, ensemble=ensemble) for seed in range(7)))
    pens = [pen_of(each) for each in layers(plot, hv.Scatter)]
    assert len({pen.marker for pen in pens}) == 7
    colors = np.array([list(bytes.fromhex(Look().color(pen.role)[1:])) for pen in pens]) / 255
    seen = np.clip(colors**2.2 @ np.transpose(SIGHTS[sight]), 0, 1) ** (1 / 2.2)
    for count, least in ((3, 0.2), (7, 0.08)):
        assert min(abs(a - b).max() for a, b in combinations(seen[:count], 2)) > least


@pytest.mark.parametrize("chart", CHARTS)
@pytest.mark.parametrize("settings", [{}, {"ensemble": "canonical", "n": 12, "k_min": 3}])
def test_layers_and_options_do_not_depend_on_the_data(chart, settings):
    def structure(plot):
        dimensions = ([(d.name, d.label) for d in each.dimensions()] for each in plot)
        return plot.group, [(type(each), each.group, each.id) for each in plot], list(dimensions)

    results = [result(seed=seed, **settings) for seed in range(7)] + [
        result(**settings, realizations=12)
    ]
    assert all(structure(chart(a)) == structure(chart(b)) for a, b in pairwise(results))


@pytest.mark.parametrize("chart", CHARTS)
def test_every_dot_lies_within_the_axes(chart):
    for of in (result(), result(d=1, realizations=3), result(law="poisson", mean=50)):
        for dots in layers(chart(of), hv.Scatter)[:1]:
            for dimension in dots.dimensions()[:2]:
                low, high = dimension.range
                assert ((low < dots[dimension.name]) & (dots[dimension.name] < high)).all()


@pytest.mark.parametrize("chart", [*CHARTS, plots.drawing])
def test_an_empty_complex_gives_a_plot_that_says_so(chart):
    empty = result(degrees=(0, 0, 0, 0))
    (words,) = chart(empty)
    assert any(
        each in words["text"][0] for each in ("no simplices", "no links", "No node", "k = 0")
    )
    if chart is not plots.drawing:
        assert len(layers(chart(empty, result()), hv.Scatter | hv.Rectangles)) >= 2


@pytest.mark.parametrize("chart", CHARTS)
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (lambda: [], "results must hold at least one"),
        (lambda: [result(), Experiment()], r"results\[1\] must be a Result.* not Experiment"),
        (lambda: [[result()]], r"write \* before a list"),
        (lambda: [result()] * 15, "results may be 14 at most"),
    ],
)
def test_wrong_results_are_named(chart, arguments, message):
    with pytest.raises(ValueError, match=message):
        chart(*arguments())


@pytest.mark.parametrize(
    ("chart", "name", "value"),
    [
        *((chart, "log", value) for chart in CHARTS[:4] for value in ("yes", np.ones(2))),
        *((plots.degrees, "delta", value) for value in (2, -1, 0.5, "links", None)),
        (plots.entropy, "measured", 3.5),
        (plots.entropy, "per_node", "no"),
        (plots.drawing, "center", 300),
    ],
)
def test_a_wrong_option_is_named(chart, name, value):
    with pytest.raises(ValueError, match=name):
        chart(result(), **{name: value})


def test_the_overview_has_all_six():
    panels = [next(iter(each)).dimensions()[1].name for each in plots.overview(result())]
    assert panels == ["y", "probability", "knn", "k_max", "entropy", "clustering"]
    with pytest.raises(ValueError, match="result must be a Result"):
        plots.overview(Experiment())
