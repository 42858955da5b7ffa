"""What a clicker's two keys do: step through the lessons, and make and undo moves."""

from collections import deque
from typing import Any

from ..classroom.moves import parse_moves
from ..session import Session
from ..state.lessons import Lesson, all_lessons, find_lesson, neighbors_of
from ..state.settings import LOOK_SETTINGS, to_text

_MOST_PRESSES_KEPT = 1000


def make_move(session: Session, by: int) -> bool:
    """Make a random move in Build it, or undo the last. Return False if there is none."""
    state = session.state
    moves, built = parse_moves(state.moves), state.construction
    if by > 0 and built and built.done and built.made <= len(moves.moves):
        return False
    if by < 0 and not moves.moves:
        return False
    session.apply({"moves": str(moves.stepped(state.build_d + 1) if by > 0 else moves.undone())})
    return True


def open_lesson(session: Session, lesson: Lesson | None, place: int = 0) -> None:
    """Set the whole page to one of the lesson's `states`."""
    if lesson is not None:
        is_link = 0 <= place <= len(lesson.links)  # Only the others need their moves replayed.
        session.load(lesson.state_at(place) if is_link else lesson.states[place])
        session.state.resets += 1


class Clicker:
    """Goes through `Lesson.states`, one lesson after another.

    A press back undoes the last press forward, and so also brings back what was changed by hand
    before it. If there is no such press, it goes one step back in the plan.
    """

    def __init__(self, session: Session) -> None:
        self._session, self._state = session, session.state
        # The settings before and after each press forward.
        self._presses: deque[tuple[dict[str, Any], dict[str, Any]]] = deque(
            maxlen=_MOST_PRESSES_KEPT
        )

    def press(self, by: int) -> None:
        """One press: forward if `by` is 1, and back if it is −1."""
        before = self._settings()
        if by > 0:
            self._step(1)
            if (after := self._settings()) != before:
                self._presses.append((before, after))
        elif self._presses and self._presses[-1][1] == before:
            earlier, _ = self._presses.pop()
            self._session.load([(name, to_text(value)) for name, value in earlier.items()])
            self._state.resets += 1
        else:
            self._presses.clear()
            self._step(-1)

    def _settings(self) -> dict[str, Any]:
        settings = self._state.settings()
        return {name: value for name, value in settings.items() if name not in LOOK_SETTINGS}

    def _step(self, by: int) -> None:
        state = self._state
        if state.lesson:
            self._step_in(find_lesson(state.lesson), by)
        elif state.place == "build-steps":
            make_move(self._session, by)
        elif by > 0 and state.tab == "explore":
            open_lesson(self._session, all_lessons()[0][0])

    def _step_in(self, lesson: Lesson, by: int) -> None:
        place = lesson.place_of(self._state.settings())
        if place is None:  # The visitor has taken the lesson's construction another way.
            if make_move(self._session, by):
                return
            place = len(lesson.states) - 1 if by > 0 else len(lesson.links)
        before, after = neighbors_of(lesson.key)
        if place + by < 0:
            open_lesson(self._session, before, -1)
        elif place + by <= len(lesson.links) or place + by < len(lesson.states):
            open_lesson(self._session, lesson, place + by)
        else:
            open_lesson(self._session, after)
