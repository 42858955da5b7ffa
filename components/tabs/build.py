"""Build it: one small complex, move by move."""

from functools import partial

from ..classroom.moves import Moves, parse_moves
from ..classroom.replay import replay_coins, replay_matching
from ..classroom.sequence import PRESETS, small_degrees
from ..markup import render
from ..plots import growing
from ..visit import Visit
from ..workers import QUICK, Job

PLOTS = {"build-steps": (growing.PLOT,)}
CHECKS = {"moves": parse_moves}

_SETUP = ("build_degrees", "build_d", "build_ensemble", "build_n_f", "build_seed")


class Controller:
    """Replays the `moves` setting, which the buttons and the stubs edit."""

    def __init__(self, visit: Visit) -> None:
        self._visit, self._state = visit, visit.state
        activity = visit.activity(*PLOTS)
        visit.reset_with("moves", _SETUP)
        visit.keep_current(PLOTS, (*_SETUP, "moves"), lambda: activity.start(self._replay))
        visit.actions |= {
            "step": lambda _: self._record(self._moves().stepped(self._width)),
            "back": lambda _: self._record(self._moves().undone()),
            "reset": lambda _: self._record(Moves()),
            "pick": lambda stub: self._record(self._moves().picked(int(stub), self._width)),
            "preset": self._choose_preset,
        }

    @property
    def _width(self) -> int:
        return int(self._state.build_d) + 1

    def _moves(self) -> Moves:
        return parse_moves(self._state.moves)

    def _record(self, moves: Moves) -> None:
        self._visit.apply({"moves": str(moves)})

    def _choose_preset(self, index: str) -> None:
        _, d, degrees = PRESETS[int(index)]
        self._visit.apply({"build_d": str(d), "build_degrees": degrees})

    async def _replay(self, job: Job) -> str:
        state, screen, moves = self._state, self._visit.screen, self._moves()
        k, d = small_degrees(state.build_degrees), state.build_d
        if state.build_ensemble == "canonical":
            work = partial(replay_coins, k, d, state.build_seed, moves)
        else:
            work = partial(replay_matching, k, d, state.build_n_f, state.build_seed, moves)
        built = await job.call(QUICK, work)
        if built.done and built.made < len(moves.moves):
            self._record(Moves(moves.moves[: built.made]))  # Or Back would seem to do nothing.
        state.build_scene, job.subject = built.scene, f"the degrees {k.tolist()} at d = {d}"
        screen.set("construction", html=render(built.template, **built.context))
        for button, unusable in (("step", built.done), ("back", not moves.moves)):
            screen.set(button, aria_disabled=str(unusable).lower())
        screen.set("play", aria_disabled=str(built.done).lower())
        return built.story
