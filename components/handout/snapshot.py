"""What a visitor's page shows, as plain data. A handout's script puts it back on screen."""

import json
from typing import Any

import panel as pn
from panel.viewable import Viewable

from ..panes.chart import Chart
from ..panes.drawing import Drawing
from ..panes.window import Diagram
from ..session import Session
from ..state.lessons import find_lesson, lesson_html
from ..state.links import write_link
from ..state.settings import DEFAULTS, LOOK_SETTINGS
from ..text.descriptions import describe_experiment
from ..text.markup import captioned, explained

Part = dict[str, Any]

_NEEDS_THE_SERVER = "This plot needs the live page."


class Snapshots:
    """Takes snapshots of pages. What several of them share, such as a figure, is kept once."""

    def __init__(self, answers: bool = False) -> None:
        self._answers = answers
        self._places: dict[str, int] = {}

    @property
    def texts(self) -> list[str]:
        """The long texts, which the snapshots name by their place in this list."""
        return list(self._places)

    def take(self, session: Session, board: Viewable) -> Part:
        """The lesson, the status, the settings and the cards that are on screen now."""
        state, lesson = session.state, ""
        if state.lesson:
            lesson = lesson_html(find_lesson(state.lesson), state.step, self._answers)
        is_run = state.result is not None and state.place in ("explore", "compare-pinned")
        look = {name: DEFAULTS[name] for name in LOOK_SETTINGS}
        return {
            "key": state.lesson,
            "step": state.step,
            "lesson": self._kept(lesson),
            "status": captioned(session.activities_here()[0].status, "status"),
            "settings": explained(describe_experiment(state.result.experiment)) if is_run else "",
            "link": write_link(state.settings() | look),
            "board": self._part(board),
        }

    def _part(self, part: Any) -> Part | None:
        """One component with its children. Widgets need the server, and are left out."""
        if not part.visible:
            return None
        common = {"classes": [*part.css_classes]}
        if isinstance(part, pn.layout.ListLike):
            children = [child for child in map(self._part, part.objects) if child]
            return common | {"kind": "box", "children": children} if children else None
        if isinstance(part, Chart):
            texts = {"frame": part.frame, "figure": part.figure}
            if part.fallback is not None:
                texts["frame"] = json.dumps({"words": _NEEDS_THE_SERVER, "caption": part.caption})
            return (
                common
                | {"kind": "chart", "title": part.title, "view": part.view}
                | self._all(texts)
            )
        if isinstance(part, Drawing):
            scene = {"scene": part.scene}
            return (
                common
                | {"kind": "drawing", "title": part.title, "view": part.view}
                | self._all(scene)
            )
        if isinstance(part, Diagram):
            return common | {"kind": "diagram", "html": self._kept(part.html)}
        if isinstance(part, pn.pane.HTML) and part.object:
            sheets = [self._kept(each) for each in part.stylesheets if isinstance(each, str)]
            return common | {"kind": "html", "html": self._kept(part.object), "sheets": sheets}
        return None

    def _all(self, texts: dict[str, str]) -> dict[str, int]:
        return {name: self._kept(text) for name, text in texts.items()}

    def _kept(self, text: str) -> int:
        return self._places.setdefault(str(text), len(self._places))
