"""The status line, its progress bar and Stop button, and the notices on bad input."""

import panel as pn
from panel.viewable import Viewable

from ..panes.window import Window
from ..state.state import PLACE_SETTINGS
from ..text.markup import captioned, explained
from .controls import Controls
from .parts import box, html


def progress_row(controls: Controls, window: Window) -> Viewable:
    """Keeps the status line true, and gives what stands beside it while a job runs."""
    session, state = controls.session, controls.state
    row = box("row")
    controls.names["progress"] = "Progress"

    def paint() -> None:
        activities = session.activities_here()
        working = [each for each in activities if each.job]
        shown = (working or [each for each in activities if each.stopped] or activities)[0]
        words = shown.status
        for notice in state.notices:  # A cause that stands right below is not said twice.
            words = words.replace(f": {notice}", ".")
        tag = "b" if state.place == "build-steps" else "span"  # There it tells the story.
        if shown.job:  # The line changes too often now for a click on its details.
            words = words.partition("\n\n")[0]
        window.param.update(
            status=f"<{tag}>{captioned(words or 'Starting…', 'status')}</{tag}>",
            busy=bool(shown.job) or not words,
        )
        if shown.job and session.painter.is_ready:  # Most pages open with their run done.
            if not row.objects:
                bar = pn.indicators.Progress(max=100, width=96, css_classes=["progress"])
                row.objects = [bar, controls.button("Stop", stop)]
            row[0].value = -1 if shown.job.fraction is None else int(100 * shown.job.fraction)

    def stop() -> None:
        for activity in session.activities_here():
            activity.stop()

    session.view((*PLACE_SETTINGS, "progress", "notices"), paint)
    return row


def notices(controls: Controls) -> Viewable:
    """The messages, and buttons for what can be done about them."""
    session, state = controls.session, controls.state
    whole, offered = box(""), None

    def run_again() -> None:
        for activity in session.activities_here():
            if activity.stopped:
                activity.start(activity.stopped)

    def paint() -> None:
        nonlocal offered
        stopped = any(activity.stopped for activity in session.activities_here())
        if offered == (offered := (state.notices, state.offers, stopped)):
            return
        text = "".join(f'<p class="notice">{explained(each)}</p>' for each in state.notices)
        buttons = [controls.settings_button(*offer) for offer in state.offers]
        buttons += [controls.button("Run again", run_again)] if stopped else []
        whole.objects = [html("notices", text), box("row offers", *buttons)] if any(offered) else []

    session.view((*PLACE_SETTINGS, "progress", "notices", "offers"), paint)
    return whole
