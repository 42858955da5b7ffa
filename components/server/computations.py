"""The long work of Explore and Compare, as computations that `shared_jobs.follow` can share."""

import asyncio
from collections.abc import AsyncGenerator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from simplicial_dash import Experiment, Result, betti_numbers, measure_gibbs
from simplicial_dash.drawing import Scene, hubs_of, scene_of
from simplicial_dash.experiments import Realization, paper_experiments, realize
from simplicial_dash.plots import entropy_or_reason, predictions_of

from ..state.limits import expected_stubs, require_affordable, working_bytes
from .workers import BULK, MEASURING, QUICK, Job, queue_for, slowdown

# The entropy and the holes are painted together with the rest, if they come this soon.
_MEASURES_WAIT_SECONDS = 0.1


@dataclass(frozen=True, eq=False)
class RunSnapshot:
    """A run so far, with the drawing and the measures of its first realization."""

    result: Result
    scene: Scene
    hubs: list[int]
    betti: Any = None
    has_entropy: bool = False
    has_predictions: bool = False


def is_private(experiment: Experiment) -> bool:
    """Return True if a run must not be shared, because its degrees may come from an upload.

    The server cannot tell where a list came from: after a reload it is just a part of the link.
    """
    return experiment.degrees is not None


async def explored_run(job: Job, experiment: Experiment) -> AsyncGenerator[RunSnapshot]:
    """Yield the first realization, then each of its measures, then ever more realizations."""
    job.reserve(working_bytes(experiment))
    stubs = expected_stubs(experiment)
    queue = queue_for(stubs, first=True)
    parts = [await job.call(queue, partial(realize, experiment, 0, faces=True))]
    result = Result(experiment, parts)
    placing = job.call(QUICK, partial(_scene_of, result))
    fitting: asyncio.Future[Any] = job.call(queue, partial(entropy_or_reason, result))
    counting: asyncio.Future[Any] = job.call(queue, partial(betti_numbers, result.complex))
    predicting: asyncio.Future[Any] = job.call(QUICK, partial(predictions_of, result))
    measures = {fitting, counting, predicting}
    try:
        first = RunSnapshot(result, *await placing)

        def snapshot() -> RunSnapshot:
            is_counted = counting.done() and counting.exception() is None
            return replace(
                first,
                result=result,
                betti=counting.result() if is_counted else None,
                has_entropy=fitting.done(),
                has_predictions=predicting.done(),
            )

        await asyncio.wait(measures, timeout=_MEASURES_WAIT_SECONDS * slowdown())
        yield snapshot()
        while not (fitting.done() and predicting.done()):
            unfinished = [each for each in measures if not each.done()]
            await asyncio.wait(unfinished, return_when=asyncio.FIRST_COMPLETED)
            yield snapshot()
        await asyncio.gather(fitting, predicting)  # Raises if one of them has failed.

        pieces = (partial(realize, experiment, i, True) for i in range(1, experiment.realizations))
        async for part in job.each(queue_for(stubs), pieces):
            parts.append(part)
            job.fraction = len(parts) / experiment.realizations
            if job.repaint_due() or len(parts) == experiment.realizations:
                result = Result(experiment, parts)
                await job.call(queue, partial(predictions_of, result))
                yield snapshot()
        await counting
        yield snapshot()
    finally:
        for measure in measures:
            measure.cancel()


async def pinned_run(job: Job, experiment: Experiment) -> AsyncGenerator[Result]:
    """Yield the whole run, ready for the charts. A pinned run has no drawing."""
    job.reserve(working_bytes(experiment))
    pieces = (partial(realize, experiment, i, True) for i in range(experiment.realizations))
    parts = [part async for part in job.each(queue_for(expected_stubs(experiment)), pieces)]
    result = Result(experiment, parts)
    await prepare_for_charts(job, result)
    yield result


async def prepare_for_charts(job: Job, result: Result) -> None:
    """Find a run's entropy and predictions, so that no chart has to on the event loop."""
    queue = queue_for(expected_stubs(result.experiment), first=True)
    await job.call(queue, partial(entropy_or_reason, result))
    await job.call(queue, partial(predictions_of, result))


async def measured_entropy(job: Job, first: Realization, experiment: Experiment) -> AsyncGenerator:
    """Yield Σ of the degrees of a run's first realization, by Monte Carlo."""
    job.reserve(working_bytes(experiment))
    degrees = Result(experiment, [first]).degrees
    yield await job.call(MEASURING, partial(measure_gibbs, degrees, experiment.d, experiment.seed))


async def paper_figure_runs(job: Job, on_restart: str) -> AsyncGenerator[tuple[Result, ...]]:
    """Yield the six runs of the paper's figure as they grow."""
    experiments = paper_experiments(on_restart=on_restart)
    require_affordable(*experiments)
    job.reserve(sum(map(working_bytes, experiments)))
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
            yield results


def _scene_of(result: Result) -> tuple[Scene, list[int]]:
    # The asked degrees name the hubs, as the canonical ensemble's own ones change their order.
    hubs = hubs_of(result.degrees)
    return scene_of(result.complex, hubs=hubs), hubs
