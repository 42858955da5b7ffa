"""The pane for charts sends what HoloViews itself would render, at every corner of the widgets."""

import json
from itertools import product

import holoviews as hv
import numpy as np
import pytest

from components.panes import figures
from components.panes.chart import Chart
from components.state.state import State
from components.tabs import Explore
from components.text.descriptions import describe_result
from simplicial_dash import Experiment, plots, run, sweep
from simplicial_dash.drawing.scene import scene_of
from simplicial_dash.plots.formatting import with_error

CHARTS = [plot for plot in Explore.PLOTS["explore"] if not plot.drawing]
CORNERS = [
    Experiment(d, max(n, d + 2), gamma, ensemble)
    for d, n, gamma, ensemble in product(
        (1, 2, 5), (3, 12, 2000), (2.05, 4), ("configuration", "canonical")
    )
]
CORNERS += [
    Experiment(degrees=(0, 0, 0, 0)),
    Experiment(degrees=(3, 3, 3, 3)),
    Experiment(n=4, law="poisson", mean=0.1, ensemble="canonical", realizations=3),
    Experiment(law="fixed_mean", ensemble="canonical", probabilities="factorized", gamma=2.05),
    Experiment(law="pareto", k_min=3, k_max="cutoff", on_restart="redraw", realizations=3),
]


@pytest.mark.parametrize("experiment", CORNERS)
def test_a_plot_has_marks_inside_its_axes_or_says_why_not(experiment):
    result = run(experiment)
    state = State(result=result, pinned=(result,))
    assert np.isfinite(scene_of(result.complex).points).all()
    assert f"M = {len(result.complex.simplices)} " in describe_result(result)
    for chart in CHARTS:
        assert "nan" not in chart.caption(state)
        frame = json.loads(Chart(object=chart.drawn(state)).frame)
        if not frame.get("words"):
            assert all(-np.inf < low < high < np.inf for low, high in frame["ranges"])
            assert any(column for columns in frame["columns"] for column in columns.values())


def assert_same_as_rendered(plot):
    frame, figure = json.loads(Chart(object=plot).frame), hv.render(plot, backend="bokeh")
    ranges = [[each.start, each.end] for each in (figure.x_range, figure.y_range)]
    assert np.allclose(frame["ranges"], ranges)
    assert len(frame["columns"]) == len(figure.renderers)
    for sent, renderer in zip(frame["columns"], figure.renderers, strict=True):
        for name, column in renderer.data_source.data.items():
            as_sent = [None if cell != cell else cell for cell in np.asarray(column).tolist()]
            assert sent[name] == as_sent, name


@pytest.mark.parametrize("chart", CHARTS, ids=lambda chart: chart.name)
def test_a_figure_of_another_run_gets_the_columns_and_ranges_of_this_one(chart):
    pinned = (run(Experiment(d=1, n=300)),)
    for seed, others in product((0, 1), ((), pinned)):
        result = run(Experiment(n=500 + 500 * seed, realizations=12, seed=seed))
        assert_same_as_rendered(chart.drawn(State(result=result, pinned=others)))


def test_so_do_a_sweep_and_a_map():
    for seed in (0, 1):
        table = sweep(Experiment(seed=seed), gamma=[2.2, 3], n=[30, 100])
        assert_same_as_rendered(plots.sweep(table[table.n == 30], "entropy", "gamma"))
        assert_same_as_rendered(plots.sweep_map(table))


def test_a_structure_is_rendered_once():
    first, second = (plots.knn(run(Experiment(n=300, seed=seed))) for seed in (0, 1))
    panes = Chart(object=first), Chart(object=second)
    assert panes[0].figure == panes[1].figure
    assert panes[0].frame != panes[1].frame


def test_an_error_is_rounded_up():
    assert with_error(1234.5678, 0.1201) == "1,234.57 ± 0.13"


def test_a_shared_figure_holds_nothing_of_its_first_data():
    figures._FIGURES.clear()
    result = run(Experiment(n=700, gamma=2.2, seed=4242))
    pane = Chart(object=plots.knn(result))
    frame = json.loads(pane.frame)
    values = [*frame["columns"][0]["knn"], *frame["ranges"][1]]
    values = [value for value in values if not float(value).is_integer()]
    assert len(values) > 5
    assert not any(str(value) in pane.figure for value in values)


@pytest.mark.parametrize(
    "plot",
    [
        hv.Graph((([0, 1], [1, 2]),)),
        hv.NdOverlay({1: hv.Curve([1, 2]), 2: hv.Curve([2, 1])}),
        hv.Curve([1, 2]) + hv.Curve([2, 1]),
    ],
)
def test_any_other_object_goes_to_panels_own_pane(plot):
    pane = Chart(object=plot)
    assert isinstance(pane.fallback.object, type(plot))
    assert len(pane.fallback.object) == len(plot)
    pane.object = "words"
    assert pane.fallback is None
