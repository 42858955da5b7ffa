"""Compare: the paper's figure, a sweep of one parameter, and a map of two."""

from functools import partial

import panel as pn

from simplicial_dash import Experiment, Result
from simplicial_dash.experiments import (
    Realization,
    coarse_to_fine,
    paper_experiments,
    realize,
    row_of,
    table_of,
)
from simplicial_dash.plots import (
    PARAMETER_NAMES,
    predictions_of,
    with_details,
)

from ..server.workers import BULK, Job, queue_for
from ..state.experiments import RUN_SETTINGS
from ..state.limits import expected_stubs, require_affordable
from ..state.statistics import STATISTICS
from ..state.sweeps import PARTS, planned, usual_range
from ..text.markup import explained
from ..text.wording import describe_laws, laws_in_words
from ..views.controls import Controls, Parts
from ..views.downloads import Downloads, needed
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
        state, of_cards = self.state, self.downloads.of_cards
        return {
            ("compare-figure",): lambda: of_cards("paper-figure"),
            ("compare-sweep",): lambda: of_cards(
                "sweep", table=lambda: needed(state.swept, "sweep").table
            ),
            ("compare-map",): lambda: of_cards(
                "map", table=lambda: needed(state.mapped, "map").table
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
                results = tuple(Result(*each) for each in runs.items())
                async for _ in job.each(BULK, (partial(predictions_of, each) for each in results)):
                    pass
                state.figure_runs = results
                finding = f"The figure pools {done} of {len(order)} complexes."
                job.summary = with_details(finding, describe_laws(results))
        return None

    async def _sweep(self, axes: list[str], job: Job) -> None:
        state, is_map = self.state, len(axes) > 1
        experiments = order = planned(state.settings(), *axes)
        names, color = [getattr(state, axis) for axis in axes], state.map_color
        if is_map:
            order = list(coarse_to_fine(experiments, *names))
        queue = queue_for(max(expected_stubs(each) * each.realizations for each in experiments) / 4)
        rows, symbols = [], " and ".join(PARAMETER_NAMES[name][0] for name in names)
        pieces = (partial(row_of, each, [color] if is_map else None, STATISTICS) for each in order)
        async for row in job.each(queue, pieces):
            rows.append(row)
            job.fraction = len(rows) / len(order)
            if job.repaint_due() or job.fraction == 1:
                swept = Swept(table_of(experiments, rows, STATISTICS), names, color, experiments)
                state.param.update({"mapped" if is_map else "swept": swept})
                job.subject = f"the last {'map' if is_map else 'sweep'}, of {symbols}"
                job.summary = _describe_sweep(swept, len(rows), symbols)


def _describe_sweep(swept: Swept, done: int, symbols: str) -> str:
    each, is_map = swept.experiments[0].realizations, len(swept.axes) > 1
    finding = (
        f"{done} of {len(swept.experiments)} values of {symbols}, with {each:,} "
        f"{'complex' if each == 1 else 'complexes'} at each. "
        f"Click a {'cell' if is_map else 'point'} to open its run."
    )
    laws = {law for cell in swept.table["sampling_law"].dropna() for law in cell.split("+")}
    return with_details(finding, laws_in_words(dict.fromkeys(sorted(laws), 0)))
