"""Compare: the paper's figure, a sweep of one parameter, and a map of two."""

from collections.abc import AsyncGenerator, Sequence
from functools import partial
from typing import Any

import panel as pn

from simplicial_dash import Result
from simplicial_dash.experiments import (
    coarse_to_fine,
    law_uses,
    sweep_row,
    sweep_table,
)
from simplicial_dash.plots import (
    PARAMETER_NAMES,
    with_details,
)

from ..server.computations import paper_figure_runs
from ..server.memo import call_once
from ..server.shared_jobs import follow
from ..server.workers import QUICK, Job, queue_for
from ..state.experiments import RUN_SETTINGS
from ..state.limits import expected_stubs, working_bytes
from ..state.statistics import STATISTICS
from ..state.sweeps import PARTS, planned_experiments, usual_range
from ..text.descriptions import describe_laws, laws_in_words
from ..text.markup import explained
from ..views.controls import Controls, Parts
from ..views.downloads import Downloads, require_result
from ..views.parts import box, html
from ..views.tab import Builders, Tab
from .compare_plots import PLOTS, Swept

_WHY_REDRAW = (
    "Sequences with large hubs are the ones that fail, so redrawing the degrees at each restart, "
    "as the authors’ program does, weeds out the hubs and the correlations that they cause. "
    "Keeping the degrees shows the power law as it is."
)


class Compare(Tab):
    """Keeps the three in step with the settings."""

    PLOTS = PLOTS

    def __init__(self, controls: Controls, downloads: Downloads) -> None:
        super().__init__(controls, downloads)
        session = self.session
        self._drawing = session.activity("compare-figure")
        draw = partial(self._drawing.start, self._draw_figure)
        session.keep_current(["compare-figure"], ("figure", "figure_restart"), draw)
        for place, axes, more in (
            ("compare-sweep", ("sweep",), ["hold_mean"]),
            ("compare-map", ("map_x", "map_y"), ["map_color", "map_realizations"]),
        ):
            ranges = [(f"{axis}_{part}", axis) for axis in axes for part in PARTS]
            for name, axis in ranges:
                session.reset_with(name, [axis])
            names = (*RUN_SETTINGS, *axes, *more, *(name for name, _ in ranges))
            sweep = partial(self._sweep, axes, names)
            session.keep_current([place], names, partial(session.activity(place).start, sweep))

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
            ("compare-sweep",): lambda: [*self._axis("sweep"), *controls.checkbox("hold_mean")],
            ("compare-map",): lambda: [
                *self._axis("map_x"),
                *self._axis("map_y"),
                *controls.menu("map_color"),
                *controls.number("map_realizations"),
            ],
        }

    def exports(self) -> Builders:
        """Each view as one file."""
        state, of_cards = self.state, self.downloads.of_cards
        return {
            ("compare-figure",): lambda: of_cards("paper-figure"),
            ("compare-sweep",): lambda: of_cards(
                "sweep", table=lambda: require_result(state.swept, "sweep").table
            ),
            ("compare-map",): lambda: of_cards(
                "map", table=lambda: require_result(state.mapped, "map").table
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

        self.session.view([axis], paint)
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

        def show(results: tuple[Result, ...]) -> None:
            state.figure_runs = results
            job.summary = call_once(_describe_figure, *results)

        await follow(job, paper_figure_runs, state.figure_restart, show=show, private=False)
        return None

    async def _sweep(self, axes: tuple[str, ...], names: Sequence[str], job: Job) -> None:
        state, is_map = self.state, len(axes) > 1
        settings = {name: getattr(state, name) for name in names}
        private = law_uses(state.law, "degrees")  # They may come from an upload.
        if not private:
            settings["degrees"] = ""  # They have no effect, and may be left from an upload.

        def show(snapshot: tuple[Swept, str]) -> None:
            swept, job.summary = snapshot
            state.param.update({"mapped" if is_map else "swept": swept})
            job.subject = f"the last {'map' if is_map else 'sweep'}, of {_symbols(swept.axes)}"

        await follow(job, _sweep_points, axes, tuple(settings.items()), show=show, private=private)


async def _sweep_points(
    job: Job, axes: tuple[str, ...], settings: tuple[tuple[str, Any], ...]
) -> AsyncGenerator[tuple[Swept, str]]:
    """Yield a sweep or a map as it fills, with its summary."""
    values, is_map = dict(settings), len(axes) > 1
    experiments = order = await job.call(QUICK, partial(planned_experiments, values, *axes))
    names, color = [values[axis] for axis in axes], values.get("map_color", "")
    if is_map:
        order = list(coarse_to_fine(experiments, *names))
    job.reserve(max(map(working_bytes, experiments)))
    queue = queue_for(max(expected_stubs(each) * each.realizations for each in experiments) / 4)
    rows = []
    pieces = (partial(sweep_row, each, [color] if is_map else None, STATISTICS) for each in order)
    async for row in job.each(queue, pieces):
        rows.append(row)
        job.fraction = len(rows) / len(order)
        if job.repaint_due() or len(rows) == len(order):
            swept = Swept(sweep_table(experiments, rows, STATISTICS), names, color, experiments)
            yield swept, _describe_sweep(swept, len(rows))


def _describe_figure(*results: Result) -> str:
    done = sum(len(each.realizations) for each in results)
    total = sum(each.experiment.realizations for each in results)
    return with_details(f"The figure pools {done} of {total} complexes.", describe_laws(results))


def _symbols(names: Sequence[str]) -> str:
    return " and ".join(PARAMETER_NAMES[name][0] for name in names)


def _describe_sweep(swept: Swept, done: int) -> str:
    each, is_map = swept.experiments[0].realizations, len(swept.axes) > 1
    finding = (
        f"{done} of {len(swept.experiments)} values of {_symbols(swept.axes)}, with {each:,} "
        f"{'complex' if each == 1 else 'complexes'} at each. "
        f"Click a {'cell' if is_map else 'point'} to open its run."
    )
    laws = {law for cell in swept.table["sampling_law"].dropna() for law in cell.split("+")}
    return with_details(finding, laws_in_words(dict.fromkeys(sorted(laws), 0)))
