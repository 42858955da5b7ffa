"""Build it: every complex of a small sequence, and a histogram of draws over them."""

import math
from functools import partial

from ..classroom.census import Census, list_complexes, with_draws
from ..classroom.sequence import on_circle, small_degrees, spelled
from ..markup import render, with_subscripts
from ..plots import histogram
from ..visit import Visit
from ..workers import BULK, Job

PLOTS = {"build-gallery": (histogram.PLOT,)}
CHECKS: dict[str, object] = {}

_SETUP = ("build_degrees", "build_d", "build_n_f", "build_seed")


class Controller:
    """Lists the complexes, and tallies the first `draws` samples."""

    def __init__(self, visit: Visit) -> None:
        self._visit, self._state = visit, visit.state
        self._listed: tuple[str, int] | None = None
        activity = visit.activity(*PLOTS)
        visit.reset_with("draws", _SETUP[:2])
        visit.keep_current(PLOTS, (*_SETUP, "draws"), lambda: activity.start(self._count))
        visit.actions["draw"] = lambda more: visit.apply(
            {"draws": str(visit.state.draws + int(more))}
        )

    async def _count(self, job: Job) -> None:
        state, screen = self._state, self._visit.screen
        census: Census = state.gallery
        sequence = state.build_degrees, state.build_d
        if sequence != self._listed:
            listing = partial(list_complexes, small_degrees(state.build_degrees), state.build_d)
            state.gallery = census = await job.call(BULK, listing)
            self._listed = sequence
            screen.set("thumbnails", html=_thumbnails(census))
            screen.set("bipartite", html=with_subscripts(_against_bipartite(census)))
        drawing = partial(with_draws, census, state.build_n_f, state.build_seed, state.draws)
        state.gallery = census = await job.call(BULK, drawing)
        for index, count in enumerate(census.tally.tolist()):
            last = str(index == census.last).lower()
            screen.set(f"tally-{index}", text=f"{count:,}" if state.draws else "", data_last=last)
        count, job.subject = len(census.tally), f"the degrees {sequence[0]} at d = {sequence[1]}"
        job.summary = (
            f"These degrees have {count} {'complex' if count == 1 else 'complexes'}, so "
            f"Σ = ln {count} = {math.log(count):.3f}. Draws by stub matching: {state.draws:,}."
        )


def _thumbnails(census: Census) -> str:
    points = (on_circle(census.n)[:, :2] * [40, -40]).round(1).tolist()
    corners = [f"{x},{y}" for x, y in points]
    complexes = [
        {
            "name": " ".join(spelled(simplex) for simplex in simplices),
            "shapes": [" ".join(corners[node] for node in simplex) for simplex in simplices],
        }
        for simplices in census.complexes.tolist()
    ]
    return render("thumbnails", complexes=complexes, points=points)


def _against_bipartite(census: Census) -> str:
    count, simplices = census.complexes.shape[:2]
    labeled = count * math.factorial(simplices)
    story = (
        f"The bipartite model labels the groups, so it counts each complex "
        f"M! = {simplices}! times: {labeled:,}."
    )
    if census.bipartite is None:
        return f"{story} It also lets groups repeat, in too many ways to count here."
    extra = census.bipartite - labeled
    return f"{story} It also lets groups repeat: {extra:,} more, {census.bipartite:,} in all."
