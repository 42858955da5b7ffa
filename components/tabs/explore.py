"""Explore: one run of an experiment, streamed into six linked plots."""

from functools import partial
from typing import Any

import panel as pn
from panel.viewable import Viewable

from simplicial_dash import Experiment
from simplicial_dash.experiments import export_metadata
from simplicial_dash.measures import parse_selection

from ..server.computations import RunSnapshot, explored_run, is_private, measured_entropy
from ..server.memo import call_once
from ..server.shared_jobs import follow
from ..server.workers import Job
from ..state.experiments import RUN_SETTINGS, experiment_from
from ..state.settings import Settings
from ..state.state import PLACE_SETTINGS
from ..text.descriptions import describe_experiment, describe_result, describe_tolerance
from ..text.markup import explained
from ..views.controls import Controls, Parts
from ..views.downloads import Downloads, require_result
from ..views.impossible_degrees import offering_alternatives
from ..views.lesson_controls import CONTROL_FIELDS, control_group, wanted_controls
from ..views.parts import LazyPanel, box, html, set_visible
from ..views.tab import Builders, Tab
from . import run_plots
from .pinned import PLACES, pin, pinned_chips
from .run_plots import MARKING

# Those whose controls are under More.
_RARER_SETTINGS = frozenset(
    ("law", "degrees", "mean", "k_min", "k_max", "probabilities", "on_restart", "select")
)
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
            self.session.activity(*PLACES),
            self.session.activity("explore"),
        )
        self.session.keep_current(PLACES, RUN_SETTINGS, self._start)
        MARKING.connect(self.session, *PLACES)

    def sidebar(self) -> Builders:
        """The run's settings, which sweeps and maps start from too."""
        return {(*PLACES, "compare-sweep", "compare-map"): self._run_controls}

    def exports(self) -> Builders:
        """The first complex, and the plots on screen."""

        def source() -> tuple:
            result = require_result(self.state.result, "run")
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
        pinning = controls.button("Pin run", partial(pin, self.session))
        chips = MARKING.chip(controls), pinned_chips(controls)

        needed_n_f, resampling = (
            html("hint under needed-n_f for-n_f"),
            html("hint under resampling for-degree_seed"),
        )

        def paint() -> None:
            for part in (pinning, *chips):
                set_visible(part, state.place in PLACES)

        def paint_hints() -> None:
            needed = describe_tolerance(state.result) if state.place in PLACES else ""
            needed_n_f.object = f"{explained('' if 'n_f' in state.unused else needed)}"
            keeps = state.degree_seed is not None or state.law == "list"
            resampling.object = _RESAMPLING[keeps]

        self.session.view(PLACE_SETTINGS, paint)
        self.session.view(("result", "unused", "degree_seed", *PLACE_SETTINGS), paint_hints)
        return [
            *controls.segments("d"),
            *controls.slider("n", log=True),
            *controls.slider("gamma"),
            *controls.segments("ensemble"),
            *controls.slider("n_f"),
            needed_n_f,
            *controls.number("realizations"),
            *controls.number("seed"),
            box(
                "row for-seed", controls.button("Resample", self._resample, "primary grow"), pinning
            ),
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
            parts = [
                *controls.menu("law"),
                *controls.text_field("degrees", rows=2),
                *controls.number("mean"),
                *controls.number("k_min"),
                *controls.text_field("k_max"),
                *controls.segments("probabilities"),
                *controls.segments("on_restart"),
                *controls.text_field("select"),
            ]
            return control_group(controls, parts)

        def paint() -> None:
            # A lesson that names one of these controls shows it without the button.
            is_wanted = _RARER_SETTINGS.intersection(wanted_controls(state) or ())
            lazy_panel.show(["more"] if state.more or is_wanted else [])
            button.param.update(
                label="Less" if state.more else "More",
                css_classes=["more", "open"] if state.more else ["more"],
            )

        def open_for_law() -> None:
            state.more = state.more or (state.law != "power_law" and not state.lesson)

        lazy_panel = LazyPanel("bare always", {"more": build})
        button = controls.button("More", lambda: state.param.update(more=not state.more), "more")
        open_for_law()
        state.on(["law"], open_for_law)
        self.session.view(("more", *CONTROL_FIELDS), paint)
        return [button, lazy_panel.__panel__()]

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

    async def _run(self, experiment: Experiment, job: Job) -> None:
        state, private = self.state, is_private(experiment)
        shown: RunSnapshot | None = None

        def show(run: RunSnapshot) -> None:
            nonlocal shown
            self._show(run, shown)
            shown = run
            job.summary = call_once(describe_result, run.result)
            job.subject = f"the last run ({describe_experiment(experiment)})"

        try:
            async with offering_alternatives(self.session, job, experiment.degrees, experiment.d):
                await follow(job, explored_run, experiment, show=show, private=private)
        finally:
            if shown and state.result is shown.result and state.no_entropy:
                state.no_entropy = "The run ended before the entropy was found."

    def _show(self, run: RunSnapshot, before: RunSnapshot | None) -> None:
        """Write to the state what has changed since the snapshot before."""
        state, result = self.state, run.result
        drawn: dict[str, Any] = {}
        changes: dict[str, Any] = {
            "no_entropy": "" if run.has_entropy else "Finding the entropy…",
            "predicting": not run.has_predictions,
        }
        if before is None:
            self._measuring.finish("")
            drawn = {"complex": result.complex, "nodes": result.nodes, "loop": ()}
            drawn |= {"scene": run.scene, "hubs": run.hubs}
            changes["measured"] = None
        if before is None or before.betti is not run.betti:
            drawn["betti"] = run.betti
        if before is None or before.result is not result:
            drawn["others"] = tuple(each.degree_pairs for each in result.realizations[1:])
            changes["result"] = result
        # The drawing first: the browser paints it while the server makes the first chart.
        state.drawn.param.update(**drawn)
        state.param.update(**changes)

    async def _measure(self, job: Job) -> None:
        if (result := self.state.result) is None:
            raise ValueError("there is no run whose Σ could be measured")
        experiment, job.summary = result.experiment, "Σ is not measured yet."
        private = is_private(experiment)
        self.state.measured = await follow(
            job, measured_entropy, result.realizations[0], experiment, private=private
        )
