"""Pinned runs: they stay on the plots while the settings change."""

from functools import partial

from panel.viewable import Viewable

from simplicial_dash import Experiment, Result
from simplicial_dash.measures import mean_clustering, mean_knn
from simplicial_dash.plots import (
    experiments_of,
    labels_of,
    number,
    series_pen,
)

from ..server.computations import is_private, pinned_run, prepare_for_charts
from ..server.shared_jobs import follow
from ..server.workers import Job
from ..session import Session
from ..state.links import pin_slots, pin_text, pinned_experiments
from ..text.descriptions import describe_experiment
from ..text.markup import explained, render
from ..views.controls import Controls, Parts
from ..views.downloads import Downloads
from ..views.parts import box, html
from ..views.tab import Tab
from . import run_plots

PLACES = ("explore", "compare-pinned")


class Pinned(Tab):
    """A link holds only the pinned runs' settings, so those that are not at hand are run again."""

    PLOTS = {  # noqa: RUF012
        "compare-pinned": tuple(
            getattr(run_plots, kind)(f"pinned-{kind}") for kind in ("degrees", "knn", "clustering")
        )
    }
    CHECKS = {"pin": pinned_experiments}  # noqa: RUF012

    def __init__(self, controls: Controls, downloads: Downloads) -> None:
        super().__init__(controls, downloads)
        activity = self.session.activity(*PLACES)
        self.session.keep_current(PLACES, ["pin"], partial(activity.start, self._run))

    def panel(self, place: str) -> Parts:
        """The runs side by side."""
        state, table = self.state, html("runs", "", "tables")

        def paint() -> None:
            if state.place == place:
                now = "Now, pinned" if len(state.runs) == len(state.pinned) else "Now"
                runs = [(now, run) for run in state.runs[:1]]
                runs += [("Pinned", run) for run in state.runs[1:]]
                rows = [(title, *_figures(run)) for title, run in runs]
                same = len({run.degrees.tobytes() for _, run in runs}) == 1
                table.object = render("pinned", rows=rows, same=same)

        self.session.view(("result", "pinned", "tab", "compare"), paint)
        return [html("title", "<h2>The pinned runs and the present one</h2>"), table]

    async def _run(self, job: Job) -> None:
        state, job.summary = self.state, "The pinned runs are ready."
        at_hand = [run for run in (state.result, *state.pinned) if run]
        known = dict(zip(experiments_of(at_hand), at_hand, strict=True))
        runs = []
        for experiment in pinned_experiments(state.pin):
            if (run := known.get(experiment)) is None:
                run = await follow(job, pinned_run, experiment, private=is_private(experiment))
            else:
                if run.experiment != experiment:  # It was pinned while it was still growing.
                    run = Result(experiment, run.realizations)
                await prepare_for_charts(job, run)
            runs.append(run)
        state.pinned = tuple(runs)


def pin(session: Session) -> None:
    """Add the present run, as far as it has come."""
    if session.state.result is None:
        raise ValueError("there is no run to pin yet")
    slots, [run] = [*pin_slots(session.state.pin), None], experiments_of([session.state.result])
    if run not in slots:
        slots[slots.index(None)] = run
    session.apply({"pin": pin_text(*slots)})


def pinned_chips(controls: Controls) -> Viewable:
    """Each pinned run in its color, named by the settings in which the runs differ."""
    session, state, chips = controls.session, controls.state, box("bare always")
    shown: list[tuple[Experiment, str]] = []
    texts: list[Viewable] = []

    def unpin(experiment: Experiment) -> None:
        slots = (None if each == experiment else each for each in pin_slots(state.pin))
        session.apply({"pin": pin_text(*slots)})

    def paint() -> None:
        drawn = [run.experiment for run in state.runs]
        pinned = [run.experiment for run in state.pinned if run.experiment in drawn]
        roles = [series_pen(state.styles[drawn.index(each)], "pinned").role for each in pinned]
        is_new = shown != [*zip(pinned, roles, strict=True)]
        if is_new:
            shown[:], texts[:] = zip(pinned, roles, strict=True), (html("grow") for _ in pinned)
        labels = dict(zip(drawn, ["this run", *labels_of(drawn)[1:]], strict=False))
        for experiment, text in zip(pinned, texts, strict=True):
            text.object = f"Pinned: {explained(labels[experiment])}"
        if is_new:  # After their words: a pane that changes while it is added asks Panel's CDN.
            chips.objects = [
                controls.chip(role, text, "Unpin", partial(unpin, experiment))
                for (experiment, role), text in zip(shown, texts, strict=True)
            ]

    session.view(("result", "pinned"), paint)
    return chips


def _figures(result: Result) -> tuple[str, ...]:
    parts = result.realizations
    return (
        describe_experiment(result.experiment),
        f"{len(parts):,}",
        number(sum(part.simplex_count for part in parts) / len(parts)),
        number(result.k_max.mean()),
        number(mean_knn(result.correlations)),
        number(mean_clustering(result.correlations)),
    )
