"""Compare: the paper's figure, a pinned run against the present one, and sweeps."""

from dataclasses import replace
from functools import partial

from simplicial_dash import Experiment, Result
from simplicial_dash.complexes.provenance import LAWS
from simplicial_dash.experiments.result import Realization
from simplicial_dash.experiments.running import realize
from simplicial_dash.experiments.sweeps import summarize
from simplicial_dash.measures.correlations import mean_clustering, mean_knn

from ..experiments import RUN_SETTINGS
from ..limits import expected_stubs, require_affordable
from ..links import pin_text, pinned_experiment
from ..markup import render, with_subscripts
from ..plots import clustering, degrees, knn, paper_figure, sweep
from ..sweeps import SYMBOLS, Sweep, planned_sweep
from ..visit import Visit
from ..wording import describe_experiment, number
from ..workers import BULK, Job, queue_for

PLOTS = {
    "compare-figure": paper_figure.PLOTS,
    "compare-pinned": tuple(
        replace(module.PLOT, name=f"pinned-{module.PLOT.name}")
        for module in (degrees, knn, clustering)
    ),
    "compare-sweep": sweep.PLOTS,
}
CHECKS = {"pin": pinned_experiment}

_PINNED_PLACES = ("explore", "compare-pinned")


class Controller:
    """Keeps the three comparisons in step with the settings."""

    def __init__(self, visit: Visit) -> None:
        self._visit, self._state = visit, visit.state
        self._drawing = visit.activity("compare-figure")
        pinning, sweeping = visit.activity(*_PINNED_PLACES), visit.activity("compare-sweep")
        for places, names, activity, routine in (
            (["compare-figure"], ("figure", "figure_restart"), self._drawing, self._draw_figure),
            (_PINNED_PLACES, ("pin",), pinning, self._run_pinned),
            (["compare-sweep"], (*RUN_SETTINGS, "sweep", "hold_mean"), sweeping, self._run_sweep),
        ):
            visit.keep_current(places, names, partial(activity.start, routine))
        visit.view(("result", "pinned", "tab", "compare"), self._paint_pinned)
        visit.actions |= {"pin": self._pin, "draw_figure": self._ask_for_figure}

    def _ask_for_figure(self, _: object) -> None:
        if self._state.figure:
            self._drawing.start(self._draw_figure)
        self._state.figure = True

    async def _draw_figure(self, job: Job) -> str | None:
        state = self._state
        if not state.figure:
            state.figure_runs = {}
            return "Press “Draw the paper’s figure”: 600 complexes of 10,000 nodes each."
        experiments = paper_figure.experiments(state.figure_restart)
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
                results = {(e.gamma, e.d): Result(e, parts) for e, parts in runs.items()}
                state.figure_runs = results
                laws = sorted({LAWS[r.law] for each in results.values() for r in each.provenance})
                job.summary = f"{done} of {len(order)} complexes. Law: {', or '.join(laws)}."
        return None

    def _pin(self, _: object) -> None:
        result = self._state.result
        if result is None:
            raise ValueError("there is no run to pin yet")
        shown = replace(result.experiment, realizations=len(result.realizations))
        self._state.param.update(pinned=Result(shown, result.realizations), pin=pin_text(shown))

    async def _run_pinned(self, job: Job) -> None:
        """A link holds only the pinned run's settings, so the run is made again."""
        experiment, pinned = pinned_experiment(self._state.pin), self._state.pinned
        if experiment is None:
            self._state.pinned = None
        elif pinned is None or pinned.experiment != experiment:
            job.summary = "The pinned run."
            pieces = (partial(realize, experiment, i, True) for i in range(experiment.realizations))
            parts = [part async for part in job.each(queue_for(expected_stubs(experiment)), pieces)]
            self._state.pinned = Result(experiment, parts)

    async def _run_sweep(self, job: Job) -> None:
        name, experiments = planned_sweep(self._state.settings())
        progress, done = Sweep(name, experiments, ()), 0
        for experiment in experiments:
            # One realization to a piece, so that other visitors get their turns.
            queue, parts = queue_for(expected_stubs(experiment)), []
            pieces = (partial(realize, experiment, i) for i in range(experiment.realizations))
            async for part in job.each(queue, pieces):
                parts.append(part)
                done += 1
                job.fraction = done / (len(experiments) * experiment.realizations)
            point = await job.call(queue, partial(summarize, Result(experiment, parts)))
            progress = replace(progress, points=(*progress.points, point))
            if job.repaint_due() or job.fraction == 1:
                self._state.sweep_points = progress
                job.summary, job.subject = (
                    progress.describe(),
                    f"the last sweep, of {SYMBOLS[name]}",
                )

    def _paint_pinned(self) -> None:
        state, screen = self._state, self._visit.screen
        words = f"Pinned: {describe_experiment(state.pinned.experiment)}" if state.pinned else ""
        screen.set("pinned-text", html=with_subscripts(words))
        screen.set("pinned", hidden=not words)
        if state.place == "compare-pinned":
            runs = {"Pinned": state.pinned, "Now": state.result}
            rows = [(title, *_figures(run)) for title, run in runs.items() if run is not None]
            both = state.pinned is not None and state.result is not None
            same = both and state.pinned.degrees.tolist() == state.result.degrees.tolist()
            screen.set("pinned-table", html=render("pinned", rows=rows, both=both, same=same))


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
