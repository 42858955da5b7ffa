"""Compare: the paper's figure, a sweep of one parameter, and a map of two."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import panel as pn

from simplicial_dash import Experiment, Result, plots
from simplicial_dash.complexes.provenance import LAWS
from simplicial_dash.experiments.axes import coarse_to_fine
from simplicial_dash.experiments.paper import EXPONENTS, paper_experiments
from simplicial_dash.experiments.result import Realization
from simplicial_dash.experiments.running import realize
from simplicial_dash.experiments.sweeps import COLUMNS, row_of, table_of
from simplicial_dash.plots.paper import paper_caption, paper_panel
from simplicial_dash.plots.sweeps.captions import map_caption, sampling_laws, sweep_caption
from simplicial_dash.plots.sweeps.maps import cell_at
from simplicial_dash.plots.sweeps.quantities import PARAMETER_NAMES, quantity_of

from ..server.workers import BULK, Job, queue_for
from ..state.experiments import RUN_SETTINGS
from ..state.limits import expected_stubs, require_affordable
from ..state.settings import to_text
from ..state.state import State
from ..state.sweeps import PARTS, planned, usual_range
from ..text.markup import explained
from ..views.card import Plot
from ..views.controls import Controls, Parts
from ..views.downloads import Downloads, needed
from ..views.parts import box, html
from ..views.tab import Builders, Tab
from ..visit import Visit
from . import run_plots

_SWEPT = {
    "entropy": "entropy",
    "cutoff": "k_max_over_cutoff",
    "assortativity": "assortativity",
    "clustering": "mean_clustering",
    "restarts": "restarts",
    "holes": "betti",
}
_WHY_REDRAW = (
    "Sequences with large hubs are the ones that fail, so redrawing the degrees at each restart, "
    "as the authors’ program does, weeds out the hubs and the correlations that they cause. "
    "Keeping the degrees shows the power law as it is."
)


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


def _sweep_chart(key: str, y: str) -> Plot:
    name = f"sweep-{key}"
    return Plot(
        name=name,
        title=quantity_of(y).title,
        watches=("swept",),
        draw=lambda s: s.swept and plots.sweep(s.swept.table, y, *s.swept.axes, log=s.is_log(name)),
        caption=lambda s: sweep_caption(s.swept.table, y, s.swept.axes[0], s.is_log(name)),
        scalable=True,
    )


def _map_arguments(state: State) -> tuple[Any, ...]:
    return state.mapped.table, state.mapped.color, *state.mapped.axes


def _open_cell(visit: Visit, _: object, at: Sequence[float]) -> None:
    mapped = visit.state.mapped
    if len(at) == 2 and (cell := cell_at(mapped.table, at[0], at[1], *mapped.axes)):
        run = cell | {"realizations": visit.state.map_realizations, "tab": "explore"}
        visit.apply({name: to_text(value) for name, value in run.items()})


_MAP = Plot(
    name="map",
    title="Map: click a cell to open its run",
    watches=("mapped",),
    draw=lambda state: state.mapped and plots.sweep_map(*_map_arguments(state)),
    caption=lambda state: map_caption(*_map_arguments(state)),
    on_pick=_open_cell,
)


class Swept(NamedTuple):
    """A sweep's table so far, the parameters along its axes, and a map's color."""

    table: Any
    axes: list[str]
    color: str


class Compare(Tab):
    """Keeps the three in step with the settings."""

    PLOTS = {  # noqa: RUF012
        "compare-figure": tuple(
            _figure_panel(plot(), gamma)
            for plot in (run_plots.knn, run_plots.clustering)
            for gamma in EXPONENTS
        ),
        "compare-sweep": tuple(_sweep_chart(*each) for each in _SWEPT.items()),
        "compare-map": (_MAP,),
    }

    def __init__(self, controls: Controls, downloads: Downloads) -> None:
        super().__init__(controls, downloads)
        visit = self.visit
        self._drawing = visit.activity("compare-figure")
        draw = partial(self._drawing.start, self._draw_figure)
        visit.keep_current(["compare-figure"], ("figure", "figure_restart"), draw)
        for place, axes, more in (
            ("compare-sweep", ["sweep"], ["hold_mean"]),
            ("compare-map", ["map_x", "map_y"], ["map_color", "map_realizations"]),
        ):
            ranges = [(f"{axis}_{part}", axis) for axis in axes for part in PARTS]
            for name, axis in ranges:
                visit.reset_with(name, [axis])
            names = (*RUN_SETTINGS, *axes, *more, *(name for name, _ in ranges))
            visit.keep_current(
                [place], names, partial(visit.activity(place).start, partial(self._sweep, axes))
            )

    def sidebar(self) -> Builders:
        """The choice of view, then each view's own controls."""
        controls = self.controls
        return {
            (*self.PLOTS, "compare-pinned"): partial(controls.segments, "compare", labeled=False),
            ("compare-figure",): lambda: [
                controls.button("Draw the paper’s figure", self._ask_for_figure, "primary"),
                html("hint", explained("d = 1, 2, 3; γ = 2.3 and 2.8; N = 10,000; n_F = 70.")),
                *controls.segments("figure_restart"),
                html("hint", explained(_WHY_REDRAW)),
            ],
            ("compare-sweep",): lambda: [*self._axis("sweep"), *controls.check("hold_mean")],
            ("compare-map",): lambda: [
                *self._axis("map_x"),
                *self._axis("map_y"),
                *controls.menu("map_color"),
                *controls.number("map_realizations"),
            ],
        }

    def exports(self) -> Builders:
        """Each view as one file."""
        state, of_plot = self.state, self.downloads.of_plot

        def figure() -> Any:
            return plots.paper_figure(*needed(state.figure_runs, "figure"))

        def sweep() -> Any:
            return plots.sweep(needed(state.swept, "sweep").table, x=state.swept.axes[0])

        def sweep_map() -> Any:
            return needed(_MAP.draw(state), "map")

        return {
            ("compare-figure",): lambda: of_plot("paper-figure", figure),
            ("compare-sweep",): lambda: of_plot(
                "sweep", sweep, lambda: needed(state.swept, "sweep").table
            ),
            ("compare-map",): lambda: of_plot(
                "map", sweep_map, lambda: needed(state.mapped, "map").table
            ),
        }

    def _axis(self, axis: str) -> Parts:
        fields = [
            self.controls.bind(
                f"{axis}_{part}",
                pn.widgets.TextInput(label=part.capitalize(), css_classes=["labeled"]),
            )
            for part in PARTS
        ]

        def paint() -> None:
            for field, usual in zip(
                fields, usual_range(axis, getattr(self.state, axis)), strict=True
            ):
                field.placeholder = f"{usual:g}"

        self.visit.view([axis], paint)
        return [*self.controls.segments(axis, classes="bare"), box("row range", *fields)]

    def _ask_for_figure(self) -> None:
        if self.state.figure:
            self._drawing.start(self._draw_figure)
        self.state.figure = True

    async def _draw_figure(self, job: Job) -> str | None:
        state = self.state
        if not state.figure:
            state.figure_runs = ()
            return "Press “Draw the paper’s figure”: 600 complexes of 10,000 nodes each."
        experiments = paper_experiments(on_restart=state.figure_restart)
        require_affordable(*experiments)
        runs: dict[Experiment, list[Realization]] = {each: [] for each in experiments}
        # Round by round, so that all six curves appear at once and then sharpen.
        order = [(each, i) for i in range(experiments[0].realizations) for each in experiments]
        done = 0
        async for part in job.each(BULK, (partial(realize, *piece) for piece in order)):
            runs[order[done][0]].append(part)
            done += 1
            job.fraction = done / len(order)
            if done in (len(runs), len(order)) or (done > len(runs) and job.repaint_due()):
                state.figure_runs = results = tuple(Result(*each) for each in runs.items())
                laws = sorted({LAWS[record.law] for each in results for record in each.provenance})
                job.summary = f"{done} of {len(order)} complexes. Law: {', or '.join(laws)}."
        return None

    async def _sweep(self, axes: list[str], job: Job) -> None:
        state, is_map = self.state, len(axes) > 1
        experiments = order = planned(state.settings(), *axes)
        names, color = [getattr(state, axis) for axis in axes], state.map_color
        if is_map:
            order = list(coarse_to_fine(experiments, *names))
        queue = queue_for(max(expected_stubs(each) * each.realizations for each in experiments) / 4)
        rows, symbols = [], " and ".join(PARAMETER_NAMES[name][0] for name in names)
        pieces = (partial(row_of, each, [color] if is_map else COLUMNS) for each in order)
        async for row in job.each(queue, pieces):
            rows.append(row)
            job.fraction = len(rows) / len(order)
            if job.repaint_due() or job.fraction == 1:
                swept = Swept(table_of(experiments, rows), names, color)
                state.param.update({"mapped" if is_map else "swept": swept})
                job.subject = f"the last {'map' if is_map else 'sweep'}, of {symbols}"
                job.summary = (
                    f"{len(rows)} of {len(order)} values of {symbols}, realizations at each: "
                    f"{order[0].realizations}. Law: {sampling_laws(swept.table)}."
                )
