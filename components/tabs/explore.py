"""Explore: one run of an experiment, streamed into six linked plots."""

import asyncio
from functools import partial
from typing import Any

import panel as pn
from panel.viewable import Viewable

from simplicial_dash import Experiment, Result, betti_numbers, measure_gibbs
from simplicial_dash.drawing import Scene, hubs_of, scene_of
from simplicial_dash.experiments import export_metadata, realize
from simplicial_dash.measures import parse_selection
from simplicial_dash.plots import entropy_or_reason, predictions_of

from ..server import shared
from ..server.workers import MEASURING, QUICK, Job, queue_for
from ..state.experiments import RUN_SETTINGS, experiment_from
from ..state.limits import expected_stubs
from ..state.settings import Settings
from ..state.state import PLACE_SETTINGS
from ..text.markup import explained
from ..text.wording import describe_experiment, describe_result, describe_tolerance
from ..views.controls import Controls, Parts
from ..views.downloads import Downloads, needed
from ..views.parts import Shelf, box, html, set_visible
from ..views.remedies import offering_remedies
from ..views.tab import Builders, Tab
from . import run_plots
from .pinned import PLACES, pin, pinned_chips
from .run_plots import MARKING

# The entropy and the holes are painted together with the rest, if they come this soon.
_MEASURES_WAIT_SECONDS = 0.1
_RESAMPLING = {
    False: "Resample redraws the degrees.",
    True: "Resample stays in one ensemble.",
}


class Explore(Tab):
    """Runs the experiment that the settings ask for."""

    PLOTS = {  # noqa: RUF012
        "explore": (
            *(run_plots.COMPLEX, run_plots.degrees(), run_plots.knn()),
            *(run_plots.cutoff(), run_plots.ENTROPY, run_plots.clustering()),
        )
    }
    CHECKS = {"select": parse_selection}  # noqa: RUF012

    def __init__(self, controls: Controls, downloads: Downloads) -> None:
        super().__init__(controls, downloads)
        self._running, self._measuring = (
            self.visit.activity(*PLACES),
            self.visit.activity("explore"),
        )
        self.visit.keep_current(PLACES, RUN_SETTINGS, self._start)
        MARKING.connect(self.visit, *PLACES)

    def sidebar(self) -> Builders:
        """The run's settings, which sweeps and maps start from too."""
        return {(*PLACES, "compare-sweep", "compare-map"): self._run_controls}

    def exports(self) -> Builders:
        """The first complex, and the plots on screen."""

        def source() -> tuple:
            result = needed(self.state.result, "run")
            return result.complex, export_metadata(result.experiment, 0)

        return {
            PLACES: lambda: [
                *self.downloads.of_complex(source),
                html("heading", "The plots on screen"),
                *self.downloads.of_cards("plots"),
            ]
        }

    def corner(self, plot: str) -> Viewable | None:
        """The drawing can be pulled apart, and Σ measured."""
        controls, state = self.controls, self.state
        if plot == "complex":
            tick = pn.widgets.Checkbox(label="Pull apart", css_classes=["set-apart", "corner"])
            controls.names["set-apart"] = tick.label
            controls.connect(
                tick,
                ("apart", "d"),
                lambda: {"value": state.apart == "on", "disabled": state.d == 1},
                lambda on: {"apart": "on" if on else "off"},
            )
            return tick
        if plot == "entropy":
            measure = partial(self._measuring.start, self._measure)
            return controls.button("Measure Σ", measure, "small corner")
        return None

    def _run_controls(self) -> Parts:
        controls, state = self.controls, self.state
        pinning = controls.button("Pin run", partial(pin, self.visit))
        chips = MARKING.chip(controls), pinned_chips(controls)

        needed_n_f, resampling = html("hint under needed-n_f"), html("hint under resampling")

        def paint() -> None:
            for part in (pinning, *chips):
                set_visible(part, state.place in PLACES)

        def paint_hints() -> None:
            needed = describe_tolerance(state.result) if state.place in PLACES else ""
            needed_n_f.object = f"{explained('' if 'n_f' in state.unused else needed)}"
            keeps = state.degree_seed is not None or state.law == "list"
            resampling.object = _RESAMPLING[keeps]

        self.visit.view(PLACE_SETTINGS, paint)
        self.visit.view(("result", "unused", "degree_seed", *PLACE_SETTINGS), paint_hints)
        return [
            *controls.segments("d"),
            *controls.slider("n", log=True),
            *controls.slider("gamma"),
            *controls.segments("ensemble"),
            *controls.slider("n_f"),
            needed_n_f,
            *controls.number("realizations"),
            *controls.number("seed"),
            box("row", controls.button("Resample", self._resample, "primary grow"), pinning),
            self._keep_degrees(),
            resampling,
            *chips,
            *self._more(),
        ]

    def _keep_degrees(self) -> Viewable:
        state = self.state
        tick = pn.widgets.Checkbox(label="Keep these degrees", css_classes=["set-degree_seed"])
        self.controls.names["set-degree_seed"] = tick.label
        self.controls.connect(
            tick,
            ("degree_seed", "unused"),
            lambda: {
                "value": state.degree_seed is not None or state.law == "list",
                "disabled": "degree_seed" in state.unused,
            },
            lambda keep: {"degree_seed": str(state.seed) if keep else "none"},
        )
        return tick

    def _more(self) -> list[Viewable]:
        controls, state = self.controls, self.state

        def build() -> Viewable:
            return box(
                "controls",
                *controls.menu("law"),
                *controls.words("degrees", rows=2),
                *controls.number("mean"),
                *controls.number("k_min"),
                *controls.words("k_max"),
                *controls.segments("probabilities"),
                *controls.segments("on_restart"),
                *controls.words("select"),
            )

        def paint() -> None:
            shelf.show(["more"] * state.more)
            button.param.update(
                label="Less" if state.more else "More", css_classes=["more", *["open"] * state.more]
            )

        def open_for_law() -> None:
            state.more = state.more or (state.law != "power_law" and not state.lesson)

        shelf = Shelf("", {"more": build})
        button = controls.button("More", lambda: state.param.update(more=not state.more), "more")
        open_for_law()
        state.on(["law"], open_for_law)
        self.visit.view(["more"], paint)
        return [button, shelf]

    def _resample(self) -> None:
        self.state.seed = (self.state.seed + 1) % (Settings.param.seed.bounds[1] + 1)

    def _start(self) -> None:
        self._measuring.finish("")
        try:
            experiment = experiment_from(self.state.settings())
        except ValueError as error:
            self._running.refuse(error)
        else:
            self._running.start(partial(self._run, experiment))

    async def _run(self, experiment: Experiment, job: Job) -> str | None:
        state, stubs = self.state, expected_stubs(experiment)
        queue = queue_for(stubs, first=True)
        if (result := shared.recall(experiment)) is None:
            async with offering_remedies(self.visit, job, experiment.degrees, experiment.d):
                first = await job.call(queue, partial(realize, experiment, 0, faces=True))
            result = Result(experiment, [first])
        if state.upload is None or experiment.degrees is None:  # A list may come from the upload.
            shared.keep(result)
        parts = list(result.realizations)
        placing = job.call(QUICK, partial(shared.once, _scene_of, result))
        fitting: asyncio.Future[Any] = job.call(queue, partial(entropy_or_reason, result))
        counting = job.call(queue, partial(betti_numbers, result.complex))
        predicting = job.call(QUICK, partial(predictions_of, result))
        try:
            hubs, scene = await placing
            await asyncio.wait([fitting, counting], timeout=_MEASURES_WAIT_SECONDS)
            self._measuring.finish("")
            # The drawing first: the browser paints it while the server makes the first chart.
            state.drawn.param.update(
                complex=result.complex,
                nodes=result.nodes,
                scene=scene,
                hubs=hubs,
                betti=None,
                loop=(),
                others=(),
            )
            self._show_holes(result, counting)
            waiting = "" if fitting.done() else "Finding the entropy…"
            state.param.update(
                result=result, no_entropy=waiting, measured=None, predicting=not predicting.done()
            )
            job.summary = describe_result(result)
            job.subject = f"the last run ({describe_experiment(experiment)})"
            await predicting
            state.predicting = False
            await fitting
            state.no_entropy = ""

            more = range(1, experiment.realizations)
            async for part in job.each(
                queue_for(stubs), (partial(realize, experiment, i, True) for i in more)
            ):
                parts.append(part)
                job.fraction = len(parts) / experiment.realizations
                if job.repaint_due() or len(parts) == experiment.realizations:
                    grown = Result(experiment, parts)
                    await job.call(queue, partial(predictions_of, grown))
                    state.drawn.others = tuple(each.degree_pairs for each in parts[1:])
                    state.result = grown
                    job.summary = describe_result(state.result)
            await counting
        finally:
            fitting.cancel()
            counting.cancel()
            predicting.cancel()
            if state.result is result and state.no_entropy:
                state.no_entropy = "The run ended before the entropy was found."
        return None

    def _show_holes(self, result: Result, counting: "asyncio.Future[Any]") -> None:
        if not counting.done():
            counting.add_done_callback(partial(self._show_holes, result))
            return
        is_counted = not counting.cancelled() and counting.exception() is None
        if is_counted and self.state.drawn.complex is result.complex:
            self.state.drawn.betti = counting.result()

    async def _measure(self, job: Job) -> None:
        if (result := self.state.result) is None:
            raise ValueError("there is no run whose Σ could be measured")
        experiment, job.summary = result.experiment, "Σ is not measured yet."
        work = partial(measure_gibbs, result.degrees, experiment.d, experiment.seed)
        self.state.measured = await job.call(MEASURING, work)


def _scene_of(result: Result) -> tuple[list[int], Scene]:
    # The asked degrees name the hubs, as the canonical ensemble's own ones change their order.
    hubs = hubs_of(result.degrees)
    return hubs, scene_of(result.complex, hubs=hubs)
