"""What the page shows at each step of a built-in lesson, with no browser."""

import asyncio
import html
import re
from types import SimpleNamespace
from typing import Any, NamedTuple

import pandas as pd

from components.handout.headless import HeadlessPage
from components.state.lessons import find_lesson
from components.text.glossary import ASSETS


class Step(NamedTuple):
    status: str
    captions: dict[str, str]
    tables: dict[str, pd.DataFrame]
    # The fields of the state, and those of its drawn complex.
    state: Any
    drawn: Any

    def series(self, card, label, *columns):
        """Columns of one series on a card."""
        table = self.tables[card]
        rows = table[table.series == label]
        assert len(rows), set(table.series)
        return [rows[column].to_numpy(float) for column in columns]

    @property
    def size(self):
        """M and K_max, as the status line gives them."""
        return tuple(int(re.search(rf"{name} = (\d+)", self.status)[1]) for name in ("M", "K_max"))


class Shown:
    """A lesson's steps, and its text."""

    def __init__(self, key):
        lesson = find_lesson(key)
        source = (ASSETS / "lessons" / lesson.file).read_text("utf-8")
        self._text = " ".join(re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", source).split())
        self.steps = asyncio.run(_steps(lesson))

    def says(self, *phrases):
        """The lesson holds these words, into which a test has put the numbers that it found."""
        assert [phrase for phrase in phrases if phrase not in self._text] == []


async def _steps(lesson):
    page, steps = HeadlessPage(), []
    state = page.session.state
    try:
        for link in lesson.states:
            assert await page.show(link) == []
            cards = page.downloads.on_screen()
            captions = {c.plot.name: _plain(c.pane.caption) for c in cards}
            tables = {c.plot.name: pd.DataFrame(c.table()) for c in cards}
            status = page.session.activities_here()[0].status
            steps.append(Step(status, captions, tables, _copy(state), _copy(state.drawn)))
    finally:
        page.session.close()
    return steps


def _plain(markup):
    return html.unescape(re.sub("<[^>]+>", "", markup))


def _copy(part):
    return SimpleNamespace(**part.param.values())
