"""Ties the state to the browser's window and address bar."""

from typing import Any
from urllib.parse import parse_qsl

from bokeh.document import Document

from simplicial_dash.commands import limit

from ..panes.window import Address, Window
from ..server.event_loop import on_event_loop
from ..session import Session
from ..state.links import MAX_QUERY, write_link
from ..state.settings import NAMES
from ..state.state import PLACE_SETTINGS
from .controls import Controls
from .lesson import LessonView

# More presses than this at once are a key that is held down.
_MOST_STEPS = 20
# This many heartbeats fit in the longest silence that a connection may keep.
_BEATS_IN_A_SILENCE = 12


def connect_window(window: Window, controls: Controls, lessons: LessonView) -> None:
    """The look, the open menu, links in the text, and a clicker's keys."""
    session, state = controls.session, controls.state

    def paint() -> None:
        controls.menus.show([state.menu] if state.menu else [])
        window.param.update(
            theme=state.theme,
            projector=state.projector,
            menu=state.menu,
            lesson=state.lesson,
            wants_uploads=window.wants_uploads or state.tab == "data",
            names=dict(controls.names),
            stepping=bool(state.lesson or state.projector or state.place == "build-steps"),
        )

    @on_event_loop
    def step(event: Any) -> None:
        for _ in range(min(abs(event.new - event.old), _MOST_STEPS)):
            session.act(lambda: lessons.step(1 if event.new > event.old else -1))

    @on_event_loop
    def dismiss(event: Any) -> None:
        if not event.new and not session.painter.painting:
            state.menu = ""

    @on_event_loop
    def copy_to_state(*events: Any) -> None:
        state.param.update(**{event.name: event.new for event in events})

    @on_event_loop
    def follow(event: Any) -> None:
        lessons.follow(_pairs(event.new[1]))

    session.view(("theme", "projector", *PLACE_SETTINGS, "menu", "lesson"), paint)
    session.painter.request(paint)  # Again once the sidebar is built, for its widgets' names.
    window.param.watch(copy_to_state, ["prefers_dark", "touch", "can_upload"])
    window.param.watch(follow, "followed")
    window.param.watch(step, "steps")
    window.param.watch(dismiss, "menu")
    session.painter.nudge = lambda: window.param.update(nudges=window.nudges + 1)


def address_bar(session: Session) -> Address:
    """The address says the whole state, and Back and Forward return to it."""
    address, state = Address(), session.state

    def paint() -> None:
        query = write_link(state.settings())
        has_upload = state.upload is not None and not state.example
        address.param.update(query=query, fits=len(query) <= MAX_QUERY, has_upload=has_upload)

    session.view((*NAMES, "upload"), paint)
    session.view(["download"], lambda: address.param.update(download=state.download))
    address.param.watch(lambda event: session.load(_pairs(event.new[1]), keep=()), "visited")
    lost = "The server was lost for a while, and your uploaded file with it. Drop the file again."
    address.param.watch(lambda _: session.notify(lost), "lost_upload")
    return address


def send_heartbeats(document: Document, address: Address, session: Session) -> None:
    """Let the browser notice a connection that has gone silent without closing."""

    async def beat() -> None:
        if session.painter.is_ready:
            address.beats += 1

    silence_ms = 1000 * limit("max_silence")
    address.param.update(silence_ms=silence_ms, beat_ms=silence_ms // _BEATS_IN_A_SILENCE)
    document.add_periodic_callback(beat, address.beat_ms)


def _pairs(query: str) -> list[tuple[str, str]]:
    return parse_qsl(query.removeprefix("?"), keep_blank_values=True)
