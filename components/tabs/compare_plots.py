"""The cards of the paper's figure, of a sweep and of a map."""

import math
import re
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from simplicial_dash import Experiment, plots
from simplicial_dash.experiments import (
    EXPONENTS,
)
from simplicial_dash.plots import (
    GIANT,
    MEDIAN_RATIO,
    cell_at,
    map_caption,
    paper_caption,
    point_at,
    quantity_of,
    sweep_caption,
)

from ..server.memo import call_once
from ..session import Session
from ..state.experiments import settings_of
from ..state.settings import to_text
from ..state.state import State
from ..state.statistics import STATISTICS, STATISTICS_FILE
from ..text.script import sweep_code
from ..views.calls import Call, PlotSource, caption_of, source_of_runs
from ..views.card import Plot
from . import run_plots

_SWEPT = {
    "success": "pass_success",
    "moves": "moves_per_complex",
    "restarts": "restarts",
    "entropy": "entropy",
    "cutoff": MEDIAN_RATIO,
    "assortativity": "assortativity",
    "clustering": "mean_clustering",
    "giant": GIANT,
    "holes": "betti",
}
# A sweep of n_F shows the cost of matching in place of what n_F hardly changes.
_ONLY_FOR_N_F, _NOT_FOR_N_F = ("success", "moves", "restarts"), ("entropy", "giant", "holes")


class Swept(NamedTuple):
    """A sweep's table so far, the parameters along its axes, a map's color, and its runs."""

    table: Any
    axes: list[str]
    color: str
    experiments: list[Experiment]


def _source_of_sweep(swept: Swept, column: str) -> PlotSource:
    own = STATISTICS_FILE if column in STATISTICS else ""
    return PlotSource(
        (swept.table,), "table", partial(sweep_code, swept.experiments, swept.axes, own)
    )


def _figure_panel(model: Plot, gamma: float) -> Plot:
    name = f"figure-{model.name}-{gamma * 10:.0f}"

    def call(state: State) -> Call | None:
        if not state.figure_runs:
            return None
        source = source_of_runs(state.figure_runs)._replace(
            values=(state.figure_runs,), names="results"
        )
        options = {"name": model.name, "gamma": gamma, "log": state.is_log(name)}
        return Call(plots.paper_panel, source, options)

    return Plot(
        name=name,
        formula=model.formula,
        scalable=True,
        title=f"{model.title}, γ = {gamma}",
        watches=("figure_runs",),
        call=call,
        caption=lambda state: call_once(paper_caption, state.figure_runs, model.name, gamma),
    )


def _sweep_chart(name: str, y: str) -> Plot:
    key = name.removeprefix("sweep-")

    def log_x(state: State) -> bool | None:
        """What happens along n_F happens between 0 and 10, which only a log axis resolves."""
        chosen = state.is_log(name)
        return True if chosen is None and state.swept.axes == ["n_f"] else chosen

    def call(state: State) -> Call | None:
        if state.swept is None:
            return None
        options = {"y": y, "x": state.swept.axes[0], "log": state.is_log(name)}
        return Call(
            plots.sweep, _source_of_sweep(state.swept, y), options | {"log_x": log_x(state)}
        )

    def open_point(session: Session, _: object, at: Sequence[float]) -> None:
        swept = session.state.swept
        if len(at) == 2 and at[0] is not None:
            _open(session, swept, point_at(swept.table, at[0], swept.axes[0], log_x(session.state)))

    return Plot(
        name=name,
        title=quantity_of(y).title,
        watches=("swept",),
        call=call,
        caption=lambda s: call_once(
            sweep_caption, s.swept.table, y, s.swept.axes[0], s.is_log(name)
        ),
        scalable=True,
        on_pick=open_point,
        usual=lambda state: key not in (_NOT_FOR_N_F if state.sweep == "n_f" else _ONLY_FOR_N_F),
    )


def _open(session: Session, swept: Swept, point: dict[str, Any]) -> None:
    """Open the run behind a point. The settings may have moved on since it was computed."""
    run = next(
        each
        for each in swept.experiments
        if all(math.isclose(getattr(each, name), value) for name, value in point.items())
    )
    values = {"degree_seed": None, **settings_of(run), "tab": "explore"}
    session.apply({name: to_text(value) for name, value in values.items()})


def _map_call(state: State) -> Call | None:
    if (mapped := state.mapped) is None:
        return None
    options = {"color": mapped.color, "x": mapped.axes[0], "y": mapped.axes[1]}
    return Call(plots.sweep_map, _source_of_sweep(mapped, mapped.color), options)


def _open_cell(session: Session, _: object, at: Sequence[float]) -> None:
    mapped = session.state.mapped
    if len(at) == 2 and (cell := cell_at(mapped.table, at[0], at[1], *mapped.axes)):
        _open(session, mapped, cell)


MAP = Plot(
    name="map",
    title="Map",
    watches=("mapped",),
    call=_map_call,
    caption=caption_of(_map_call, map_caption),
    on_pick=_open_cell,
)


PLOTS = {
    "compare-figure": tuple(
        _figure_panel(plot(), gamma)
        for plot in (run_plots.knn, run_plots.clustering)
        for gamma in EXPONENTS
    ),
    "compare-sweep": (
        *(_sweep_chart("own-" + re.sub(r"\W", "_", name), name) for name in STATISTICS),
        *(_sweep_chart(f"sweep-{key}", y) for key, y in _SWEPT.items()),
    ),
    "compare-map": (MAP,),
}
