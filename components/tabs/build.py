"""Build it: one small complex, move by move."""

import asyncio
from collections.abc import Callable
from functools import partial
from typing import Any

import panel as pn
from panel.viewable import Viewable

from simplicial_dash import SimplicialComplex, plots

from ..classroom.moves import Moves, parse_moves
from ..classroom.pictures import coins_csv, construction_svg
from ..classroom.replay import Construction, replay_coins, replay_matching
from ..classroom.sequence import PRESETS, small_degrees
from ..panes.drawing import MarkedScene
from ..panes.window import Diagram
from ..server.workers import QUICK, Job
from ..state.state import State
from ..text.markup import render
from ..text.script import complex_code
from ..views.calls import Call, PlotSource
from ..views.card import Plot
from ..views.clicker import make_move
from ..views.controls import Controls, Parts
from ..views.downloads import Downloads, require_result
from ..views.impossible_degrees import offering_alternatives
from ..views.parts import box, html
from ..views.tab import Builders, Tab

_SETUP = ("build_degrees", "build_d", "build_ensemble", "build_n_f", "build_seed")
_PLAY_PAUSE_SECONDS = 0.9


def _growing_call(state: State) -> Call:
    scene = state.construction.scene
    g = SimplicialComplex(scene.simplices, labels=scene.labels)
    options = {"positions": scene.points.round(3).tolist(), "color": state.build_ensemble}
    return Call(plots.drawing, PlotSource((g,), "g", partial(complex_code, g)), options)


_GROWING = Plot(
    name="growing",
    title="The complex so far",
    drawing=True,
    watches=("construction",),
    draw=lambda s: (
        s.construction and MarkedScene(s.construction.scene, s.build_ensemble, labeled=True)
    ),
    call=_growing_call,
    caption=lambda state: state.construction.scene.caption,
)


class Build(Tab):
    """Replays the `moves` setting, which the buttons and the stubs edit."""

    PLOTS = {"build-steps": (_GROWING,)}  # noqa: RUF012
    CHECKS = {"moves": parse_moves}  # noqa: RUF012

    def __init__(self, controls: Controls, downloads: Downloads) -> None:
        super().__init__(controls, downloads)
        activity = self.session.activity(*self.PLOTS)
        self.session.reset_with("moves", _SETUP)
        self.session.keep_current(
            self.PLOTS, (*_SETUP, "moves", "touch"), lambda: activity.start(self._replay)
        )
        self.state.on((*_SETUP, "tab", "build", "resets"), self._pause)
        self.session.on_close.append(self._pause)
        self._player: asyncio.Task[None] | None = None

    def sidebar(self) -> Builders:
        """The small sequence, which the gallery shares."""
        return {("build-steps", "build-gallery"): self._sequence_controls}

    def exports(self) -> Builders:
        """The complex so far."""

        def source() -> tuple[SimplicialComplex, dict[str, Any]]:
            scene = require_result(self.state.construction, "complex").scene
            return SimplicialComplex(scene.simplices, labels=scene.labels), {}

        def button(
            label: str, name: str, suffix: str, write: Callable[[Construction], str]
        ) -> Viewable:
            def prepare() -> Callable[[], str]:
                return partial(write, require_result(self.state.construction, "construction"))

            return self.downloads.button(label, name, suffix, prepare)

        return {
            ("build-steps",): lambda: [
                *self.downloads.of_complex(source),
                html("heading", "The moves"),
                button("The stubs (.svg)", "stubs", ".svg", construction_svg),
                button("The coins (.csv)", "coins", ".csv", coins_csv),
            ]
        }

    def panel(self, place: str) -> Parts:
        """The stubs or the coins, and the buttons that move."""
        state, diagram = self.state, Diagram(css_classes=["fills", "construction"])

        def by_hand(label: str, action: Any, classes: str = "") -> Any:
            button = self.controls.button(label, action, classes)
            button.on_click(lambda _: self._pause())
            return button

        step = by_hand("Step", partial(make_move, self.session, 1), "primary")
        back = by_hand("Back", partial(make_move, self.session, -1))
        play = self.controls.button(
            "Play", lambda: self._pause() if state.playing else self._play()
        )
        reset = by_hand("Start over", lambda: self._record(Moves()))

        def pick(event: Any) -> None:
            self._pause()
            for stub in event.new[len(event.old) :]:
                self._record(parse_moves(state.moves).picked(stub, state.build_d + 1))

        def paint() -> None:
            if built := state.construction:
                diagram.html = render(built.template, **built.context)
                step.disabled = play.disabled = built.done
            back.disabled, play.label = not state.moves, "Pause" if state.playing else "Play"

        diagram.param.watch(pick, "picks")
        self.session.view(("construction", "moves", "playing"), paint)
        return [
            box("row", html("title", "<h2>Move by move</h2>"), box("row", step, back, play, reset)),
            diagram,
        ]

    def _sequence_controls(self) -> Parts:
        controls, state = self.controls, self.state
        presets = {"Your own": ""} | {title: f"{d}:{degrees}" for title, d, degrees in PRESETS}
        example = pn.widgets.Select(
            label="Example", options=presets, css_classes=["set-preset", "for-build_degrees"]
        )

        def chosen() -> dict[str, str]:
            now = f"{state.build_d}:{state.build_degrees}"
            return {"value": now if now in presets.values() else ""}

        def settings(preset: str) -> dict[str, str]:
            return (
                dict(zip(("build_d", "build_degrees"), preset.split(":"), strict=False))
                if preset
                else {}
            )

        controls.connect(example, ("build_d", "build_degrees"), chosen, settings)
        return [
            *controls.segments("build", labeled=False),
            html("label for-build_degrees", "Example"),
            example,
            *controls.text_field("build_degrees", rows=2),
            *controls.segments("build_d"),
            *controls.segments("build_ensemble"),
            *controls.slider("build_n_f"),
            *controls.number("build_seed"),
        ]

    def _record(self, moves: Moves) -> None:
        self.session.apply({"moves": str(moves)})

    def _play(self) -> None:
        async def play() -> None:
            while make_move(self.session, 1) and not self.state.notices:
                await asyncio.sleep(_PLAY_PAUSE_SECONDS)
            self.state.playing = False

        self.state.playing, self._player = True, asyncio.create_task(play())

    def _pause(self) -> None:
        if self._player is not None:
            self._player.cancel()
        self.state.playing = False

    async def _replay(self, job: Job) -> str:
        state, moves = self.state, parse_moves(self.state.moves)
        k, d = small_degrees(state.build_degrees), state.build_d
        if state.build_ensemble == "canonical":
            work = partial(replay_coins, k, d, state.build_seed, moves)
        else:
            work = partial(
                replay_matching, k, d, state.build_n_f, state.build_seed, moves, state.touch
            )
        async with offering_alternatives(self.session, job, k.tolist(), d, "build_"):
            built = await job.call(QUICK, work)
        if built.done and built.made < len(moves.moves):
            self._record(Moves(moves.moves[: built.made]))  # Or Back would seem to do nothing.
        state.construction, job.subject = built, f"the degrees {k.tolist()} at d = {d}"
        return built.story
