"""The lesson above the plots, or the line that offers the first."""

from panel.viewable import Viewable, Viewer

from ..state.lessons import all_lessons, find_lesson, lesson_html, lesson_or_none, neighbors_of
from ..state.state import PLACE_SETTINGS
from ..text.descriptions import sentence
from ..text.markup import render
from .clicker import Clicker, open_lesson
from .controls import Controls
from .parts import LazyPanel, box, html

_SHAPES = {1: "links", 2: "triangles", 3: "tetrahedra"}


class LessonView(Viewer):
    """A lesson's steps are its own settings, and then each of its links in turn."""

    def __init__(self, controls: Controls) -> None:
        super().__init__()
        self._controls, self._session, self._state = controls, controls.session, controls.state
        self._clicker = Clicker(self._session)
        self._lazy_panel = LazyPanel("", {"welcome": self._welcome, "lesson": self._lesson})
        self._session.view(("lesson", *PLACE_SETTINGS), self._choose)

    def follow(self, link: list[tuple[str, str]]) -> None:
        """Act on a link in the page's text. One that is a step of the lesson names its `step`."""
        settings, lesson = dict(link), lesson_or_none(self._state.lesson)
        step = settings.get("step", "")
        if settings.get("lesson"):
            self._session.load(link)
            self._state.resets += 1
        elif lesson and lesson.is_cumulative and step.isdecimal():
            open_lesson(self._session, lesson, min(int(step), len(lesson.links)))
        else:
            self._session.apply(settings)

    def step(self, by: int) -> None:
        """One press of a clicker, forward or back."""
        self._clicker.press(by)

    def _choose(self) -> None:
        if self._state.lesson:
            self._lazy_panel.show(["lesson"])
        else:
            self._lazy_panel.show(["welcome"] if self._state.place == "explore" else [])

    def _welcome(self) -> Viewable:
        pane, state, first = html("welcome"), self._state, all_lessons()[0][0]

        def paint() -> None:
            shapes = _SHAPES.get(state.d, "simplices")
            pane.object = render("welcome", shapes=shapes, ensemble=state.ensemble, first=first)

        self._session.view(("d", "ensemble"), paint)
        return pane

    def _lesson(self) -> Viewable:
        session, state, button = self._session, self._state, self._controls.button
        text = html("lesson-text", "", "lesson")

        def turn(side: int) -> None:
            open_lesson(session, neighbors_of(state.lesson)[side])

        def restart() -> None:
            open_lesson(session, find_lesson(state.lesson))

        previous = button("Previous lesson", lambda: turn(0), "tool previous")
        following = button("Next lesson", lambda: turn(1), "tool next")
        again = button("Start the lesson again", restart, "tool again")
        leaving = {"lesson": "", "step": "0", "show": ""}

        def paint() -> None:
            if not state.lesson:
                return
            try:
                text.object = lesson_html(find_lesson(state.lesson), state.step)
            except ValueError as error:  # Its file was broken or removed while it was open.
                session.notify(sentence(error))
                return
            before, after = neighbors_of(state.lesson)
            previous.disabled, following.disabled = before is None, after is None

        session.view(("lesson", "step"), paint)
        close = self._controls.settings_button("Close the lesson", leaving, "tool close")
        return box("lesson", text, box("row lesson-tools", again, previous, following, close))

    def __panel__(self) -> Viewable:
        return self._lazy_panel.__panel__()
