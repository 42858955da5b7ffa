"""Ties the state to the browser's window and address bar."""

from typing import Any
from urllib.parse import parse_qsl

from ..panes.window import Address, Window
from ..state.links import MAX_QUERY, write_link
from ..state.settings import NAMES
from ..state.state import PLACE_SETTINGS
from ..visit import Visit
from .controls import Controls
from .lesson import LessonView

# More presses than this at once are a key that is held down.
_MOST_STEPS = 20


def connect_window(window: Window, controls: Controls, lessons: LessonView) -> None:
    """The look, the open menu, links in the text, and a clicker's keys."""
    visit, state = controls.visit, controls.state

    def paint() -> None:
        controls.menus.show([state.menu] if state.menu else [])
        window.param.update(
            theme=state.theme,
            projector=state.projector,
            menu=state.menu,
            wants_uploads=window.wants_uploads or state.tab == "data",
            names=dict(controls.names),
            stepping=bool(state.lesson or state.projector or state.place == "build-steps"),
        )

    def step(event: Any) -> None:
        for _ in range(min(abs(event.new - event.old), _MOST_STEPS)):
            visit.act(lambda: lessons.step(1 if event.new > event.old else -1))

    def dismiss(event: Any) -> None:
        if not event.new and not visit.painter.painting:
            state.menu = ""

    visit.view(("theme", "projector", *PLACE_SETTINGS, "menu", "lesson"), paint)
    visit.painter.request(paint)  # Again once the sidebar is built, for its widgets' names.
    window.link(state, prefers_dark="prefers_dark", touch="touch", can_upload="can_upload")
    window.param.watch(lambda event: lessons.follow(_pairs(event.new[1])), "followed")
    window.param.watch(step, "steps")
    window.param.watch(dismiss, "menu")
    visit.painter.nudge = lambda: window.param.update(nudges=window.nudges + 1)


def address_bar(visit: Visit) -> Address:
    """The address says the whole state, and Back and Forward return to it."""
    address, state = Address(), visit.state

    def paint() -> None:
        query = write_link(state.settings())
        has_upload = state.upload is not None and not state.example
        address.param.update(query=query, fits=len(query) <= MAX_QUERY, has_upload=has_upload)

    visit.view((*NAMES, "upload"), paint)
    address.param.watch(lambda event: visit.load(_pairs(event.new[1]), keep=()), "visited")
    lost = "The server was lost for a while, and your uploaded file with it. Drop the file again."
    address.param.watch(lambda _: visit.notify(lost), "lost_upload")
    return address


def _pairs(query: str) -> list[tuple[str, str]]:
    return parse_qsl(query.removeprefix("?"), keep_blank_values=True)
