"""What the charts add to the samples: predictions, typical ratios, and who shares the bars."""

import holoviews as hv
import numpy as np
import pandas as pd
import pytest

from simplicial_dash import Experiment, plots, run, sweep
from simplicial_dash.measures.selection import parse_selection
from simplicial_dash.plots.charts.cutoff_ratio import typical_ratio
from simplicial_dash.plots.marks import marked_points, picked_degrees
from simplicial_dash.plots.sweeps.captions import sweep_caption
from simplicial_dash.plots.sweeps.curves import point_at
from simplicial_dash.plots.tables import plotted_values

MEDIAN = "median_k_max_over_cutoff"


def layer(plot, label):
    return next(each for each in plot if each.label == label)


@pytest.mark.parametrize("ensemble", ["configuration", "canonical"])
@pytest.mark.parametrize("chart", [plots.knn, plots.clustering])
def test_the_curve_runs_through_the_dots_of_different_sequences(chart, ensemble):
    plot = chart(run(Experiment(n=3000, gamma=2.3, ensemble=ensemble, realizations=12)))
    dots, curve = layer(plot, "sampled"), np.log(layer(plot, "predicted").array()).T
    assert (np.diff(curve[0]) > 0).all()
    filled = (dots["kappa"] > 16) & (dots["nodes"] >= 20)
    expected = np.exp(np.interp(np.log(dots["kappa"]), *curve))
    assert filled.sum() > 5
    assert dots.dimension_values(1)[filled] == pytest.approx(expected[filled], rel=0.3)


def test_the_curve_of_the_links():
    plot = plots.degrees(run(Experiment(n=30_000, gamma=2.3)), delta=1)
    dots, curve = layer(plot, "links"), layer(plot, "predicted")
    assert dots["probability"][:4] == pytest.approx(curve["probability"][:4], rel=0.15)


@pytest.mark.parametrize(
    "settings", [{"n": 29}, {"ensemble": "canonical", "probabilities": "factorized"}]
)
def test_no_curve_is_drawn_where_the_formulas_do_not_hold(settings):
    assert "predicted" not in [each.label for each in plots.knn(run(Experiment(**settings)))]


def test_the_link_cutoff_is_marked_at_the_kappa_of_such_a_node():
    result = run(Experiment(d=3, n=5000, gamma=2.2))
    *_, line, name = plots.knn(result)
    assert line["kappa"] == pytest.approx([3 * np.sqrt(result.degrees.sum() / 3)] * 2)
    assert name["text"][0].startswith("link cutoff")


@pytest.mark.parametrize(
    "settings",
    [
        {"d": 1, "gamma": 2.3},
        {"d": 2, "gamma": 2.5},
        {"d": 4, "gamma": 2.1},
        {"d": 2, "gamma": 2.2, "k_max": "cutoff"},
        {"d": 2, "gamma": 3.5, "k_max": 6},
        {"d": 3, "law": "pareto", "k_min": 2},
        {"d": 2, "law": "poisson"},
    ],
)
@pytest.mark.parametrize("n", [60, 1000])
def test_the_typical_ratio_is_near_the_median_of_samples(settings, n):
    experiment = Experiment(n=n, realizations=101, n_f=10_000, **settings)
    result = run(experiment)
    [typical] = typical_ratio(experiment, experiment.d, np.array([float(n)]))
    assert typical == pytest.approx(np.median(result.k_max / result.cutoff), rel=0.25)


def test_the_two_ensembles_of_one_sequence_share_their_bars():
    first, second = (run(Experiment(ensemble=name)) for name in ("configuration", "canonical"))
    pd.testing.assert_frame_equal(
        *(plotted_values(plots.entropy(*r)) for r in ([first], [first, second]))
    )
    table = plotted_values(plots.entropy(first, second, run(Experiment(gamma=3)), formulas=False))
    assert table.run.tolist() == ["γ = 2.5"] * 3 + ["γ = 3"] * 3


@pytest.mark.parametrize(
    ("name", "values", "ratios", "said"),
    [
        (
            "gamma",
            [2.2, 2.4, 2.6],
            [4, 2, 0.5],
            "crosses 1 at γ ≈ 2.50. The largest hub is beyond the cutoff for smaller γ",
        ),
        (
            "n",
            [100, 10_000],
            [0.5, 2],
            "at N ≈ 1,000. The largest hub is beyond the cutoff for larger N",
        ),
        ("d", [1, 2, 3], [3, 0.9, 0.5], "between d = 1 and 2."),
        ("gamma", [2.2, 2.4, 2.6], [2, 0.5, 2], "several times between γ = 2.2 and γ = 2.6"),
        ("gamma", [3.0, 3.5], [0.3, 0.2], "within the cutoff at every γ"),
    ],
)
def test_a_sweep_names_where_the_ratio_crosses_one(name, values, ratios, said):
    assert said in sweep_caption(pd.DataFrame({name: values, MEDIAN: ratios}), MEDIAN)


def test_a_tolerance_of_zero_has_a_place_and_keeps_its_value():
    table = sweep(Experiment(n=200, realizations=5), n_f=[0, 1, 10, 100])
    plot = plots.sweep(table, "pass_success", log_x=True)
    [dots] = plot.traverse(specs=[hv.Scatter])
    assert (dots["n_f"].tolist(), plotted_values(plot).n_f.tolist()) == (
        [0.5, 1, 10, 100],
        [0, 1, 10, 100],
    )
    assert [point_at(table, x, log_x=True)["n_f"] for x in (0.1, 0.6, 4, 500)] == [0, 0, 10, 100]


def test_a_pick_takes_the_kind_and_the_whole_bin_of_its_mark():
    result = run(Experiment(n=2000, gamma=2.2, ensemble="canonical"))
    plot = plots.degrees(result, delta="all")
    nodes, links = layer(plot, "nodes"), layer(plot, "links")
    assert picked_degrees(plot, [0.5, 0.01]) == "k 0"
    assert picked_degrees(plot, [0.45, 2.2, 0, 1]) == "k 0-2"
    assert picked_degrees(plot, links.array()[2, :2].tolist()) == "links 3"
    place = int(np.argmax(nodes["low"] == 10))
    assert (
        picked_degrees(plot, [nodes["k"][place] + each for each in (-0.1, 0.1)] + [0, 1])
        == "k 10-12"
    )

    selection = parse_selection("links 3")
    degrees = result.complex.generalized_degrees(1)
    assert len(selection.faces_in(result.complex)) == np.count_nonzero(degrees == 3) > 0
    ringed = marked_points(plot, selection, np.zeros(1), np.zeros(1)).tolist()
    assert ringed == [links.array()[2, :2].tolist(), [0.5, layer(plot, "k = 0")["y_end"][0]]]
