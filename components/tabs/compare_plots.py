"""The cards of the paper's figure, of a sweep and of a map."""

import math
import re
from collections.abc import Sequence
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
    paper_panel,
    point_at,
    quantity_of,
    sweep_caption,
)

from ..state.experiments import settings_of
from ..state.settings import to_text
from ..state.state import State
from ..state.statistics import STATISTICS
from ..views.card import Plot
from ..visit import Visit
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


def _figure_panel(model: Plot, gamma: float) -> Plot:
    name = f"figure-{model.name}-{gamma * 10:.0f}"
    return Plot(
        name=name,
        formula=model.formula,
        scalable=True,
        title=f"{model.title}, γ = {gamma}",
        watches=("figure_runs",),
        draw=lambda s: (
            paper_panel(s.figure_runs, model.name, gamma, log=s.is_log(name))
            if s.figure_runs
            else None
        ),
        caption=lambda state: paper_caption(state.figure_runs, model.name, gamma),
    )


def _sweep_chart(name: str, y: str) -> Plot:
    key = name.removeprefix("sweep-")

    def log_x(state: State) -> bool | None:
        """What happens along n_F happens between 0 and 10, which only a log axis resolves."""
        chosen = state.is_log(name)
        return True if chosen is None and state.swept.axes == ["n_f"] else chosen

    def draw(state: State) -> Any:
        if state.swept is None:
            return None
        table, [x] = state.swept.table, state.swept.axes
        return plots.sweep(table, y, x, log=state.is_log(name), log_x=log_x(state))

    def open_point(visit: Visit, _: object, at: Sequence[float]) -> None:
        swept = visit.state.swept
        if len(at) == 2 and at[0] is not None:
            _open(visit, swept, point_at(swept.table, at[0], swept.axes[0], log_x(visit.state)))

    return Plot(
        name=name,
        title=quantity_of(y).title,
        watches=("swept",),
        draw=draw,
        caption=lambda s: sweep_caption(s.swept.table, y, s.swept.axes[0], s.is_log(name)),
        scalable=True,
        on_pick=open_point,
        usual=lambda state: key not in (_NOT_FOR_N_F if state.sweep == "n_f" else _ONLY_FOR_N_F),
    )


def _open(visit: Visit, swept: Swept, point: dict[str, Any]) -> None:
    """Open the run behind a point. The settings may have moved on since it was computed."""
    run = next(
        each
        for each in swept.experiments
        if all(math.isclose(getattr(each, name), value) for name, value in point.items())
    )
    values = {"degree_seed": None, **settings_of(run), "tab": "explore"}
    visit.apply({name: to_text(value) for name, value in values.items()})


def _map_arguments(state: State) -> tuple[Any, ...]:
    return state.mapped.table, state.mapped.color, *state.mapped.axes


def _open_cell(visit: Visit, _: object, at: Sequence[float]) -> None:
    mapped = visit.state.mapped
    if len(at) == 2 and (cell := cell_at(mapped.table, at[0], at[1], *mapped.axes)):
        _open(visit, mapped, cell)


MAP = Plot(
    name="map",
    title="Map",
    watches=("mapped",),
    draw=lambda state: state.mapped and plots.sweep_map(*_map_arguments(state)),
    caption=lambda state: map_caption(*_map_arguments(state)),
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
