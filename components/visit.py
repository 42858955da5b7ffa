"""What the parts of one visitor's page share."""

import math
import time
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any

from bokeh.document import Document

from .lessons import find_lesson
from .links import Checks, parse_all, read_link
from .screen import Screen
from .settings import DEFAULTS
from .state import PLACE_SETTINGS, State
from .wording import sentence
from .workers import Activity

# A lesson sets the whole page, but not how it looks on this screen.
_KEPT_BY_LESSONS = ("theme", "projector")
# Clicking a button ends the typing in a field, and must not wipe out the notice on that field.
_CLICK_SECONDS = 1.0


class Visit:
    """The state, the screen, the running jobs, and the actions that buttons can ask for."""

    def __init__(self, document: Document, link: Iterable[tuple[str, str]], checks: Checks) -> None:
        values, problems = read_link(link, checks)
        self.state = State(**values, notices=[f"In the link, {sentence(p)}" for p in problems])
        self.screen = Screen(document, self._receive, self.close)
        self.actions: dict[str, Callable[[Any], object]] = {"lesson": self._open_lesson}
        self.on_connect: list[Callable[[], object]] = []
        self.on_message: list[Callable[[], object]] = []
        self.on_close: list[Callable[[], object]] = []
        self._resets: dict[str, Sequence[str]] = {}
        self.on_activity: list[Callable[[], object]] = []
        self._activities: list[tuple[tuple[str, ...], Activity]] = []
        self._checks = checks
        self._refused_at = -math.inf

    def view(self, names: Iterable[str], paint: Callable[[], None]) -> None:
        """Paint now, and whenever one of these fields of the state changes."""
        self.state.on(names, lambda: self.screen.repaint(paint))
        self.screen.repaint(paint)

    def keep_current(
        self, places: Collection[str], names: Sequence[str], start: Callable[[], None]
    ) -> None:
        """Call `start` whenever the visitor is in one of `places` and `names` have changed."""
        last: list[Any] | None = None

        def check() -> None:
            nonlocal last
            now = [getattr(self.state, name) for name in names]
            if self.state.place in places and now != last:
                last = now
                start()

        self.on_connect.append(check)
        self.state.on({*names, *PLACE_SETTINGS}, check)

    def activity(self, *places: str) -> Activity:
        """A slot for one job at a time, whose status shows in these places of the page."""
        activity = Activity(lambda: _call_all(self.on_activity), self.notify)
        self._activities.append((places, activity))
        return activity

    def activities_at(self, place: str) -> list[Activity]:
        """The activities of one place, the main one first."""
        return [activity for places, activity in self._activities if place in places]

    def reset_with(self, name: str, causes: Sequence[str]) -> None:
        """Put a setting back to its default whenever the visitor changes one of `causes`."""
        self._resets[name] = causes

    def apply(self, texts: Mapping[str, str]) -> None:
        """Change the settings whose texts are valid, and give notice of the others."""
        values, problems = parse_all(texts.items(), self._checks)
        for problem in problems:
            self._refused_at = time.monotonic()
            self.notify(sentence(problem))
        changed = {name for name, value in values.items() if value != getattr(self.state, name)}
        stale = [name for name, causes in self._resets.items() if changed.intersection(causes)]
        self.state.param.update(**{name: DEFAULTS[name] for name in stale} | values)

    def notify(self, message: str) -> None:
        """Show a message on bad input, until the visitor's next change."""
        if message not in self.state.notices:
            self.state.notices = [*self.state.notices, message]

    def close(self) -> None:
        """Stop all work for this visitor."""
        self.screen.close()
        for _, activity in self._activities:
            activity.stop()
        _call_all(self.on_close)

    def _receive(self, message: Mapping[str, Any]) -> None:
        if "hello" in message:
            self.state.prefers_dark = bool(message["hello"]["dark"])
            self.screen.connect()
            _call_all(self.on_connect)
            self.on_connect.clear()
        elif "set" in message or time.monotonic() - self._refused_at > _CLICK_SECONDS:
            self.state.notices = []
        try:
            self.apply(message.get("set", {}))
            if "act" in message:
                self.actions[message["act"]](message.get("value"))
        except ValueError as error:
            self.notify(sentence(error))
        finally:
            self.screen.send(received=message["number"])
            _call_all(self.on_message)

    def _open_lesson(self, key: str) -> None:
        lesson = find_lesson(key)
        values, problems = read_link([("lesson", key)], self._checks)
        self.state.param.update(**{k: v for k, v in values.items() if k not in _KEPT_BY_LESSONS})
        for problem in problems:
            self.notify(f"In the lesson “{lesson.title}”, {sentence(problem)}")


def _call_all(callbacks: Iterable[Callable[[], object]]) -> None:
    for callback in callbacks:
        callback()
