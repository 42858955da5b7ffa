"""The lesson above the plots, or the line that offers the first; and a clicker's way through."""

from collections.abc import Callable

from panel.viewable import Viewable, Viewer

from ..state.lessons import Lesson, all_lessons, lesson_html
from ..state.state import PLACE_SETTINGS
from ..text.markup import render
from .controls import Controls
from .parts import Shelf, box, html

_SHAPES = {1: "links", 2: "triangles", 3: "tetrahedra"}


class LessonView(Viewer):
    """A lesson's steps are its own settings, and then each of its links in turn.

    `move(by)` makes or undoes a move in Build it, and says whether there was one.
    """

    def __init__(self, controls: Controls, move: Callable[[int], bool]) -> None:
        super().__init__()
        self._controls, self._visit, self._state = controls, controls.visit, controls.state
        self._move = move
        self._shelf = Shelf("", {"welcome": self._welcome, "lesson": self._lesson})
        self._visit.view(("lesson", *PLACE_SETTINGS), self._choose)

    def follow(self, link: list[tuple[str, str]]) -> None:
        """Act on a link in the page's text."""
        settings, lesson = dict(link), self._here()[1]
        if settings.get("lesson"):
            self._visit.load(link)
        elif lesson and tuple(link) in lesson.links:
            self._visit.apply(settings | {"step": str(lesson.links.index(tuple(link)) + 1)})
        else:
            self._visit.apply(settings)

    def step(self, by: int) -> None:
        """One press of a clicker, forward or back."""
        (before, lesson, after), step = self._here(), self._state.step
        building = self._state.place == "build-steps"
        if lesson is None:
            if building:
                self._move(by)
            elif by > 0 and self._state.tab == "explore":
                self._open(all_lessons()[0][0])
        elif 0 <= step + by <= len(lesson.links):
            self._open(lesson, step + by)
        elif by < 0 and before:
            self._open(before, len(before.links))
        # A lesson that ends on a construction goes on with its moves.
        elif by > 0 and not (building and self._move(by)):
            self._open(after)

    def _open(self, lesson: Lesson | None, step: int = 0) -> None:
        if lesson is not None:
            followed = [pair for link in lesson.links[:step] for pair in link]
            self._visit.load([("lesson", lesson.key), *followed, ("step", str(step))])
            self._state.resets += 1

    def _here(self) -> tuple[Lesson | None, Lesson | None, Lesson | None]:
        """The lesson before the open one, that one, and the one after it."""
        lessons = [None, *all_lessons()[0], None]
        for place, lesson in enumerate(lessons):
            if lesson and lesson.key == self._state.lesson:
                return lessons[place - 1], lesson, lessons[place + 1]
        return None, None, None

    def _choose(self) -> None:
        state = self._state
        self._shelf.show(["lesson"] if state.lesson else ["welcome"] * (state.place == "explore"))

    def _welcome(self) -> Viewable:
        pane, state, first = html("welcome"), self._state, all_lessons()[0][0]

        def paint() -> None:
            shapes = _SHAPES.get(state.d, "simplices")
            pane.object = render("welcome", shapes=shapes, ensemble=state.ensemble, first=first)

        self._visit.view(("d", "ensemble"), paint)
        return pane

    def _lesson(self) -> Viewable:
        text, button = html("lesson-text", "", "lesson"), self._controls.button
        previous = button("Previous lesson", lambda: self._open(self._here()[0]), "tool previous")
        following = button("Next lesson", lambda: self._open(self._here()[2]), "tool next")
        again = button("Start the lesson again", lambda: self._open(self._here()[1]), "tool again")
        leaving = {"lesson": "", "step": "0", "show": ""}

        def paint() -> None:
            before, lesson, after = self._here()
            if lesson:
                text.object = lesson_html(lesson, self._state.step)
                previous.disabled, following.disabled = before is None, after is None

        self._visit.view(("lesson", "step"), paint)
        close = self._controls.putter("Close the lesson", leaving, "tool close")
        return box("lesson", text, box("row lesson-tools", again, previous, following, close))

    def __panel__(self) -> Viewable:
        return self._shelf.__panel__()
