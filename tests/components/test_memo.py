"""A chart is made once for all who hold its result, and goes when the result does."""

import gc
import json
import weakref

from components.panes import chart
from components.server.memo import call_once
from components.state.state import State
from components.tabs import run_plots
from simplicial_dash import Experiment, plots, run, sweep
from simplicial_dash.experiments import paper_runs


def test_a_chart_is_made_once_for_its_runs_and_options():
    result, other = (run(Experiment(n=40, seed=seed)) for seed in (1, 2))
    alone, both = (
        call_once(plots.knn, result, log=True),
        call_once(plots.knn, result, other, log=True),
    )
    assert call_once(plots.knn, result, log=True) is alone
    assert call_once(plots.knn, result, other, log=True) is both
    assert call_once(plots.knn, result, log=False) is not alone
    assert call_once(plots.knn, other, log=True) is not alone
    assert len(both) > len(alone)


def test_a_chart_and_its_frame_go_with_any_of_their_runs():
    result, other = (run(Experiment(n=40, seed=seed)) for seed in (1, 2))
    plot = call_once(plots.knn, result, other)
    chart.Chart(object=plot)
    layer = weakref.ref(next(iter(plot)))
    del plot, other
    gc.collect()
    gc.collect()  # The first frees the run, which lets go of the chart.
    assert layer() is None


def test_the_papers_figure_is_made_once_and_goes_with_its_runs():
    runs = tuple(paper_runs(n=50, realizations=1))
    panel = call_once(plots.paper_panel, runs, name="knn", gamma=2.3)
    assert call_once(plots.paper_panel, (*runs[:2], *runs[2:]), name="knn", gamma=2.3) is panel
    watched = weakref.ref(runs[0])
    del runs, panel
    gc.collect()
    assert watched() is None


def test_a_sweeps_charts_do_not_keep_its_table_alive():
    table = sweep(Experiment(n=30), gamma=[2.4, 2.8], d=[1, 2])
    assert call_once(plots.sweep_map, table, "simplices") is call_once(
        plots.sweep_map, table, "simplices"
    )
    call_once(plots.sweep, table, "simplices", "gamma")
    watched = weakref.ref(table)
    del table
    gc.collect()
    assert watched() is None


def test_visitors_share_a_frame_but_not_its_look_or_caption(monkeypatch):
    made, make = [], chart.figure_and_data
    monkeypatch.setattr(chart, "figure_and_data", lambda *a: made.append(a) or make(*a))
    result = run(Experiment(n=50))
    drawn = [run_plots.knn().drawn(State(result=result)) for _ in range(3)]
    first, second = (chart.Chart(object=drawn[i], caption=f'"{i}"') for i in range(2))
    assert len(made) == 1
    assert json.loads(first.frame) | {"caption": '"1"'} == json.loads(second.frame)
    assert '"dark": true' in chart.Chart(object=drawn[2], look=plots.Look(dark=True)).frame
