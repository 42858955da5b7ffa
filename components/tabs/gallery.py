"""Build it: every complex of a small sequence, and a histogram of draws over them."""

import math
from collections.abc import Callable
from functools import partial

from panel.viewable import Viewable

from ..classroom.census import Census, list_complexes, with_draws
from ..classroom.histogram import bipartite_caption, draws_histogram, uniformity_caption
from ..classroom.pictures import gallery_csv, gallery_svg
from ..classroom.sequence import small_degrees
from ..server.workers import BULK, Job
from ..state.settings import Settings
from ..state.state import State
from ..text.markup import explained, render
from ..views.calls import Call, PlotSource
from ..views.card import Plot
from ..views.controls import Controls, Parts
from ..views.downloads import Downloads, require_result
from ..views.impossible_degrees import offering_alternatives
from ..views.parts import box, html
from ..views.tab import Builders, Tab

_SETUP = ("build_degrees", "build_d", "build_n_f", "build_seed")
_MOST_DRAWS = Settings.param.draws.bounds[1]


def _histogram_call(state: State) -> Call | None:
    if state.gallery is None:
        return None
    tally = state.gallery.tally
    setup = f"import holoviews as hv\n\ndraws = {[*enumerate(tally.tolist(), 1)]!r}\n"
    source = PlotSource((tally,), "draws", lambda: setup)
    return Call(draws_histogram, source, expression='hv.Bars(draws, "complex", "draws")')


_HISTOGRAM = Plot(
    name="histogram",
    title="Draws of each complex",
    watches=("gallery",),
    call=_histogram_call,
    caption=lambda state: uniformity_caption(state.gallery),
    formula="histogram",
)


class Gallery(Tab):
    """Lists the complexes, and tallies the first `draws` samples."""

    PLOTS = {"build-gallery": (_HISTOGRAM,)}  # noqa: RUF012

    def __init__(self, controls: Controls, downloads: Downloads) -> None:
        super().__init__(controls, downloads)
        self._listed: tuple[str, int] | None = None
        activity = self.session.activity(*self.PLOTS)
        self.session.reset_with("draws", _SETUP[:2])
        self.session.keep_current(
            self.PLOTS, (*_SETUP, "draws"), lambda: activity.start(self._count)
        )

    def exports(self) -> Builders:
        """Every complex with its draws, as a picture and as a table."""

        def button(label: str, suffix: str, write: Callable[[Census], str]) -> Viewable:
            def prepare() -> Callable[[], str]:
                return partial(write, require_result(self.state.gallery, "gallery"))

            return self.downloads.button(f"{label} ({suffix})", "gallery", suffix, prepare)

        return {
            ("build-gallery",): lambda: [
                html("heading", "Every complex"),
                button("Picture", ".svg", gallery_svg),
                button("Table", ".csv", gallery_csv),
            ]
        }

    def panel(self, place: str) -> Parts:
        """The thumbnails, and the buttons that draw."""
        state, controls = self.state, self.controls
        thumbnails, note = html("fills thumbnails", "", "classroom"), html("hint bipartite")

        def draw(more: int) -> None:
            self.session.apply({"draws": str(min(state.draws + more, _MOST_DRAWS))})

        buttons = [controls.button("Draw 1", partial(draw, 1), "primary")]
        buttons += [controls.button(f"{n:,}", partial(draw, n)) for n in (100, 10_000, 100_000)]

        def paint_buttons() -> None:
            for button in buttons:
                button.disabled = state.draws >= _MOST_DRAWS

        def paint() -> None:
            if state.gallery:
                thumbnails.object = render("thumbnails", census=state.gallery)
                note.object = f"{explained(bipartite_caption(state.gallery))}"

        self.session.view(["gallery"], paint)
        self.session.view(["draws"], paint_buttons)
        clear = controls.settings_button("Clear", {"draws": "0"})
        title = html("title", "<h2>Every complex</h2>")
        return [box("row", title, box("row", *buttons, clear)), thumbnails, note]

    async def _count(self, job: Job) -> None:
        state, census = self.state, self.state.gallery
        sequence = state.build_degrees, state.build_d
        if sequence != self._listed:
            k = small_degrees(state.build_degrees)
            async with offering_alternatives(
                self.session, job, k.tolist(), state.build_d, "build_"
            ):
                census = await job.call(BULK, partial(list_complexes, k, state.build_d))
            state.gallery, self._listed = census, sequence
        drawing = partial(with_draws, census, state.build_n_f, state.build_seed, state.draws)
        state.gallery = census = await job.call(BULK, drawing)
        count, job.subject = len(census.tally), f"the degrees {sequence[0]} at d = {sequence[1]}"
        job.summary = (
            f"These degrees have {count} {'complex' if count == 1 else 'complexes'}, so "
            f"Σ = ln {count} = {math.log(count):.3f}. Draws: {state.draws:,}."
        )
        if state.draws >= _MOST_DRAWS:
            job.summary += " That is the most; Clear starts again."
