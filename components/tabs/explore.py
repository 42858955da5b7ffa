"""Explore: one run of an experiment, streamed into six linked plots."""

import asyncio
from functools import partial

from simplicial_dash import Experiment, GaveUpError, Result, entropy_breakdown, measure_gibbs
from simplicial_dash.drawing.scene import Scene, scene_of
from simplicial_dash.entropy import EntropyBreakdown
from simplicial_dash.experiments.running import realize

from ..experiments import RUN_SETTINGS, experiment_from
from ..limits import expected_stubs
from ..markup import with_subscripts
from ..plots import clustering, complex, cutoff, degrees, entropy, knn
from ..selection import parse_selection
from ..settings import Settings
from ..visit import Visit
from ..wording import describe_experiment, describe_result, sentence
from ..workers import MEASURING, QUICK, Job, queue_for

PLOTS = {
    "explore": (complex.PLOT, degrees.PLOT, knn.PLOT, cutoff.PLOT, entropy.PLOT, clustering.PLOT),
}
CHECKS = {"select": parse_selection}

_PLACES = ("explore", "compare-pinned")
# An entropy that comes this soon is painted together with the other plots.
_ENTROPY_WAIT_SECONDS = 0.1


class Controller:
    """Runs the experiment that the settings ask for."""

    def __init__(self, visit: Visit) -> None:
        self._visit, self._state = visit, visit.state
        self._running = visit.activity(*_PLACES)
        self._measuring = visit.activity("explore")
        self._centering = visit.activity()
        visit.keep_current(_PLACES, RUN_SETTINGS, self._start)
        visit.state.on(["select"], self._center_on_selection)
        visit.view(["select", "result"], self._paint_selection)
        visit.actions["resample"] = self._resample
        visit.actions["measure"] = lambda _: self._measuring.start(self._measure)

    def _resample(self, _: object) -> None:
        self._state.seed = (self._state.seed + 1) % (Settings.param.seed.bounds[1] + 1)

    def _start(self) -> None:
        self._measuring.finish("")
        self._centering.finish("")
        try:
            experiment = experiment_from(self._state.settings())
        except ValueError as error:
            self._running.refuse(error)
        else:
            self._running.start(partial(self._run, experiment))

    async def _run(self, experiment: Experiment, job: Job) -> None:
        state, stubs = self._state, expected_stubs(experiment)
        queue = queue_for(stubs, first=True)
        parts = [await job.call(queue, partial(realize, experiment, 0, faces=True))]
        result = Result(experiment, parts)
        drawing = job.call(QUICK, partial(scene_of, result.complex, self._selected_node()))
        fitting = job.call(queue, partial(_breakdown, result))
        try:
            scene = await drawing
            await asyncio.wait([fitting], timeout=_ENTROPY_WAIT_SECONDS)
            early = fitting.result() if fitting.done() else None
            self._measuring.finish("")
            state.param.update(result=result, scene=scene, entropy=early, measured=None)
            job.summary = describe_result(result)
            job.subject = f"the last run ({describe_experiment(experiment)})"
            state.entropy = await fitting
        finally:
            fitting.cancel()
            if state.result is result and state.entropy is None:
                state.entropy = "The run ended before the entropy was found."

        rest = (partial(realize, experiment, i, True) for i in range(1, experiment.realizations))
        async for part in job.each(queue_for(stubs), rest):
            parts.append(part)
            job.fraction = len(parts) / experiment.realizations
            if job.repaint_due() or len(parts) == experiment.realizations:
                state.result = Result(experiment, parts)
                job.summary = describe_result(state.result)

    async def _measure(self, job: Job) -> None:
        result = self._state.result
        if result is None:
            raise ValueError("there is no run whose Σ could be measured")
        experiment, job.summary = result.experiment, "Σ by Monte Carlo."
        work = partial(measure_gibbs, result.degrees, experiment.d, experiment.seed)
        self._state.measured = await job.call(MEASURING, work)

    def _selected_node(self) -> int | None:
        selection = parse_selection(self._state.select)
        return selection.numbers[0] if selection and selection.kind == "node" else None

    def _center_on_selection(self) -> None:
        """A large complex is drawn around the selected node, or else around its largest hub."""
        scene: Scene | None = self._state.scene
        if scene is None or scene.center is None:
            return
        result, selection = self._state.result, parse_selection(self._state.select)
        if selection and selection.kind == "node" and len(selection.numbers) > 1:
            return
        k, center = result.nodes.k, None
        if selection and (marked := selection.mask(result.nodes)).any():
            if selection.kind != "node" and marked[scene.nodes].any():
                return
            center = int(((k + 1) * marked).argmax())

        async def redraw(job: Job) -> None:
            new = await job.call(QUICK, partial(scene_of, result.complex, center))
            if self._state.result.complex is result.complex:
                self._state.scene = new

        self._centering.start(redraw)

    def _paint_selection(self) -> None:
        selection, result = parse_selection(self._state.select), self._state.result
        words = selection.describe(result.nodes) if selection and result else ""
        self._visit.screen.set("selection-text", html=with_subscripts(words))
        self._visit.screen.set("selection", hidden=not words)


def _breakdown(result: Result) -> EntropyBreakdown | str:
    try:
        return entropy_breakdown(result.degrees, result.experiment.d)
    except (ValueError, GaveUpError) as error:
        return f"Σ is not available: {sentence(error)}"
