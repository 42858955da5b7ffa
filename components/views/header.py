"""The buttons at the top right, and their menus."""

from collections.abc import Callable
from urllib.parse import urlsplit

import panel as pn
from panel.viewable import Viewable

from ..state.lessons import all_lessons
from ..state.links import MAX_QUERY, write_link
from ..state.settings import NAMES
from ..state.state import LOOK_FIELDS
from ..text.markup import render
from .controls import Controls
from .downloads import is_unfinished
from .parts import box, html

# The clipboard's own interface is missing on plain HTTP, which classrooms use.
_COPY = """
const holder = Object.assign(document.createElement("textarea"), {value: field.value})
document.body.append(holder)
holder.select()
button.label = document.execCommand("copy") ? "Copied" : "Copy it by hand"
holder.remove()
setTimeout(() => (button.label = "Copy"), 2000)
"""


def page_buttons(controls: Controls, exports: Callable[[], Viewable]) -> Viewable:
    """Lessons, Share, Export, Reset, and the switches of the look."""
    state = controls.state

    def lessons() -> Viewable:
        return html("menu wide", render("lessons", lessons=all_lessons()[0]), "lesson")

    def reset() -> None:
        controls.session.load([("tab", state.tab)])
        state.resets += 1

    return box(
        "row nav",
        controls.menu_button("Lessons", "lessons", lessons, "quiet"),
        controls.menu_button("Share", "share", lambda: _share(controls), "quiet"),
        controls.menu_button("Export", "export", exports, "quiet"),
        controls.button("Reset", reset, "quiet"),
        _switch(controls, "Projector", lambda: state.projector, "projector", ("0", "1")),
        _switch(controls, "Dark", lambda: state.look.dark, "theme", ("light", "dark")),
    )


def _switch(
    controls: Controls, label: str, is_on: Callable[[], bool], name: str, texts: tuple[str, str]
) -> Viewable:
    toggle = pn.widgets.Toggle(label=label, css_classes=["quiet", "switch", label.lower()])
    controls.connect(toggle, LOOK_FIELDS, lambda: {"value": is_on()}, lambda on: {name: texts[on]})
    return toggle


def _share(controls: Controls) -> Viewable:
    state, note = controls.state, html("hint")
    words = "This link opens the page as it is now, with the same complex."
    field = pn.widgets.TextInput(
        label=words, css_classes=["share-link", "labeled"], max_length=10**6
    )
    copy = pn.widgets.Button(label="Copy", css_classes=["primary"])
    copy.js_on_click(args={"field": field, "button": copy}, code=_COPY)
    here = urlsplit(pn.state.location.href)

    def paint() -> None:
        if state.menu != "share":
            return
        settings, is_part = state.settings(), is_unfinished(controls.session)
        if is_part and state.place == "explore" and state.result:
            # A run can be cut to what is on screen. Other work can only be done in full.
            settings["realizations"], is_part = len(state.result.realizations), False
        query = write_link(settings)
        fits, is_local = len(query) <= MAX_QUERY, here.hostname in ("localhost", "127.0.0.1")
        field.value = f"{here.scheme}://{here.netloc}{here.path}?{query}" if fits else ""
        notes = (
            ("These degrees are too many for a link. Export the Python script instead.", not fits),
            ("An uploaded file does not travel with the link.", state.upload and not state.example),
            ("This page is unfinished. The link does all the work, so it will show more.", is_part),
            ("A link to localhost opens on this computer only.", is_local),
        )
        note.object = " ".join(words for words, holds in notes if holds)

    controls.session.view((*NAMES, "menu"), paint)
    return box("note share", field, copy, note)
