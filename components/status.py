"""The status line, its progress bar and Stop button, and the notices on bad input."""

from .markup import render, with_subscripts
from .state import PLACE_SETTINGS
from .visit import Visit


def connect_status(visit: Visit) -> None:
    """Show what goes on in the place where the visitor is."""
    state, screen = visit.state, visit.screen

    def paint() -> None:
        activities = visit.activities_at(state.place)
        shown = next((each for each in activities if each.job), activities[0])
        words = shown.status
        for notice in state.notices:  # A cause that stands right below is not said twice.
            words = words.replace(f": {notice}", ".")
        screen.set("status", html=with_subscripts(words), aria_busy=str(bool(shown.job)).lower())
        screen.set("again", hidden=not shown.stopped)
        screen.set("progress", value=shown.job.fraction if shown.job else None)

    def stop(_: object) -> None:
        for activity in visit.activities_at(state.place):
            activity.stop()

    def run_again(_: object) -> None:
        for activity in visit.activities_at(state.place):
            if activity.stopped:
                activity.start(activity.stopped)

    visit.view(PLACE_SETTINGS, paint)
    for moments in (visit.on_activity, visit.on_message):
        moments.append(lambda: screen.repaint(paint))
    visit.view(
        ["notices"], lambda: screen.set("notices", html=render("notices", notices=state.notices))
    )
    visit.actions |= {"stop": stop, "again": run_again}
