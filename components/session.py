"""What the parts of one visitor's page share."""

import math
import time
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from bokeh.document import Document

from .painter import Paint, Painter
from .server.event_loop import on_event_loop
from .server.memory import Account
from .server.workers import Activity
from .state.links import Checks, Link, parse_all, read_link
from .state.settings import DEFAULTS, LOOK_SETTINGS
from .state.state import PLACE_SETTINGS, Offer, State
from .text.descriptions import sentence

# Clicking a button ends the typing in a field, and must not wipe out the notice on that field.
_CLICK_SECONDS = 1.0
# Nodes in all the realizations of a run.
_BRIEF = 10_000


class Session:
    """The state, the ways to change it, and the jobs that it has started."""

    def __init__(self, document: Document | None, link: Link, checks: Checks) -> None:
        values, problems = read_link(link, checks)
        self.state = State(**values, notices=[sentence(problem) for problem in problems])
        self.painter = Painter(document)
        self.on_close: list[Callable[[], object]] = []
        self._checks = checks
        self._on_open: list[Callable[[], object]] = []
        self._resets: dict[str, Sequence[str]] = {}
        self._activities: list[Activity] = []
        self._refused_at = -math.inf
        self._memory = Account(self._holdings)
        self.state.on(("lesson", *PLACE_SETTINGS), self.painter.expect_new_parts)

    @on_event_loop
    def prepare(self) -> None:
        """While the browser loads: build the page, and start its work if that is brief.

        Whatever fetched the page, such as a preview of a link, may never connect.
        """
        self.painter.start(is_ready=False)
        state = self.state
        if state.place == "explore" and not state.pin and state.n * state.realizations <= _BRIEF:
            self._start_work()

    @on_event_loop
    def open(self) -> None:
        """The browser is ready: start the work that the link asks for."""
        self.painter.start(is_ready=True)
        self._start_work()

    @on_event_loop
    def close(self) -> None:
        """Stop all work for this visitor."""
        self.painter.close()
        self._stop_all()
        self._memory.close()
        for callback in self.on_close:
            callback()

    def view(self, names: Iterable[str], paint: Paint) -> None:
        """Paint now, and whenever one of these fields of the state changes."""
        self.state.on(names, lambda: self.painter.request(paint))
        paint()

    def view_soon(self, names: Iterable[str], paint: Paint) -> None:
        """The same, for a first paint that is too slow to hold up the page's HTML."""
        self.state.on(names, lambda: self.painter.request(paint))
        self.painter.request(paint)

    def keep_current(
        self, places: Collection[str], names: Sequence[str], start: Callable[[], None]
    ) -> None:
        """Call `start` whenever the visitor is in one of `places` and `names` have changed."""
        last: list[object] | None = None

        def check() -> None:
            nonlocal last
            now = [getattr(self.state, name) for name in names]
            if self.state.place in places and now != last:
                last = now
                start()

        self._on_open += [check, lambda: self.state.on({*names, *PLACE_SETTINGS}, check)]

    def activity(self, *places: str) -> Activity:
        """A slot for one job at a time, whose status shows in these places of the page."""
        activity = Activity(self._on_progress, self.notify)
        activity.places = places
        self._activities.append(activity)
        return activity

    def activities_here(self) -> list[Activity]:
        """The activities of the visitor's place, the main one first."""
        return [activity for activity in self._activities if self.state.place in activity.places]

    def reset_with(self, name: str, causes: Sequence[str]) -> None:
        """Put a setting back to its default whenever the visitor changes one of `causes`."""
        self._resets[name] = causes

    @on_event_loop
    def apply(self, texts: Mapping[str, str]) -> None:
        """The visitor's change: take the settings whose texts are valid, and name the others."""
        self._clear_notices()
        values, problems = parse_all(texts.items(), self._checks)
        for problem in problems:
            self._refused_at = time.monotonic()
            self.notify(sentence(problem))
        changed = {name for name, value in values.items() if value != getattr(self.state, name)}
        stale = [name for name, causes in self._resets.items() if changed.intersection(causes)]
        self.state.param.update(**{name: DEFAULTS[name] for name in stale} | values)

    @on_event_loop
    def act(self, action: Callable[[], object]) -> None:
        """Do what a button stands for. A ValueError becomes a notice."""
        if time.monotonic() - self._refused_at > _CLICK_SECONDS:
            self._clear_notices()
        try:
            action()
        except ValueError as error:
            self.notify(sentence(error))

    @on_event_loop
    def load(self, link: Link, keep: Collection[str] = LOOK_SETTINGS) -> None:
        """Set the whole page as a link does. How it looks on this screen stays."""
        self._clear_notices()
        values, problems = read_link(link, self._checks)
        self.state.param.update(**{k: v for k, v in values.items() if k not in keep}, menu="")
        for problem in problems:
            self.notify(sentence(problem))

    @on_event_loop
    def notify(self, message: str, offers: Sequence[Offer] = ()) -> None:
        """Show a message, and buttons for ways out, until the visitor's next change."""
        notices = list(dict.fromkeys([*self.state.notices, message]))
        self.state.param.update(notices=notices, offers=list(offers) or self.state.offers)

    def _start_work(self) -> None:
        while self._on_open:
            self._on_open.pop(0)()

    def _holdings(self) -> list[object]:
        """Return the results that can be large."""
        state = self.state
        runs = [state.result, *state.pinned, *state.figure_runs]
        data = [state.groups_read, state.data_drawn.complex]
        return [each for each in (*runs, *data) if each is not None]

    def _clear_notices(self) -> None:
        self.state.param.update(notices=[], offers=[])

    def _on_progress(self) -> None:
        self.state.progress += 1
        # Bokeh keeps a closed page's session for a while. Its work and memory should go at once.
        server_session = self.painter.server_session
        if self.painter.is_ready and server_session and not server_session.connection_count:
            self._stop_all()
            server_session.request_expiration()

    def _stop_all(self) -> None:
        for activity in self._activities:
            activity.stop()
