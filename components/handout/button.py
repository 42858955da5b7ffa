"""The Export menu's entry that saves the page as a handout."""

from collections.abc import Callable
from functools import partial
from urllib.parse import urlsplit

import panel as pn
from panel.viewable import Viewable

from ..views.controls import Controls, Parts
from ..views.downloads import Downloads
from ..views.parts import box, html
from .document import handout_html
from .snapshot import Snapshots


def handout_parts(controls: Controls, downloads: Downloads, board: Viewable) -> Parts:
    """The button, with fields for a student's name and answer. The file can change both."""
    session, here = controls.session, urlsplit(pn.state.location.href)
    name = pn.widgets.TextInput(label="Your name", css_classes=["labeled", "student-name"])
    answer = pn.widgets.TextAreaInput(
        label="Your answer", rows=2, max_length=10**5, css_classes=["labeled", "student-answer"]
    )

    def prepare() -> Callable[[], str]:
        snapshots, state = Snapshots(), session.state
        page = snapshots.take(session, board)
        more = {
            "address": f"{here.scheme}://{here.netloc}{here.path}",
            "written": {"name": name.value_input, "answers": {page["key"]: answer.value_input}},
        }
        return partial(handout_html, snapshots, [page], "simplicial-dash", state.look, **more)

    return [
        html("heading", "A handout, which opens with no server"),
        box("fields", name, answer),
        downloads.button("This page (.html)", "page", ".html", prepare),
    ]
