"""Runs the page with no server and no browser, and keeps what it shows at each step."""

import asyncio
from collections.abc import Callable, Iterable
from itertools import product
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlsplit

from ..state.lessons import all_lessons
from ..state.links import Link
from ..text.descriptions import sentence
from .document import handout_html
from .headless import HeadlessPage
from .snapshot import Part, Snapshots

# Explore's controls in the course: each setting's label, and its values with their names.
_GRID: dict[str, tuple[str, dict[str, str]]] = {
    "d": ("Dimension d", {"1": "1", "2": "2", "3": "3"}),
    "gamma": ("Exponent γ", {each: each for each in ("2.1", "2.3", "2.5", "2.8", "3.5")}),
    "ensemble": ("Ensemble", {"configuration": "Configuration", "canonical": "Canonical"}),
}
_GRID_RUN = ("n", "100"), ("realizations", "10")
_GRID_START = "2", "2.5", "configuration"

# Called with the steps, it yields them one by one, and may show the progress.
Progress = Callable[[list[Any]], Iterable[Any]]


class _Step(NamedTuple):
    name: str
    link: Link


def page_file(link: str, answers: bool = False) -> str:
    """The handout of one page. `link` is its query string, or its whole address."""
    address, _, query = link.rpartition("?")
    step = _Step("the link", parse_qsl(query, keep_blank_values=True))
    snapshots = Snapshots(answers)
    pages = asyncio.run(_pages([step], snapshots))
    address = address if urlsplit(address).scheme in ("http", "https") else ""
    return handout_html(snapshots, pages, "simplicial-dash", address=address)


def course_file(answers: bool = False, progress: Progress = iter) -> str:
    """Every step of every lesson, and then Explore on a small grid."""
    lessons, problems = all_lessons()
    if problems:
        raise ValueError(problems[0])
    steps, contents = list[_Step](), []
    for lesson in lessons:
        contents.append({"key": lesson.key, "title": lesson.label, "first": len(steps)})
        name = f"the lesson “{lesson.title}” ({lesson.key})"
        steps += [_Step(f"{name}, step {at}", link) for at, link in enumerate(lesson.states)]
    points = list(product(*(values for _, values in _GRID.values())))
    grid = {
        "first": len(steps),
        "start": len(steps) + points.index(_GRID_START),
        "controls": [
            {"label": label, "names": [*names.values()]} for label, names in _GRID.values()
        ],
    }
    steps += [_Step("Explore", (*_GRID_RUN, *zip(_GRID, each, strict=True))) for each in points]
    snapshots = Snapshots(answers)
    pages = asyncio.run(_pages(progress(steps), snapshots))
    return handout_html(
        snapshots, pages, "simplicial-dash: the course", contents=contents, grid=grid
    )


async def _pages(steps: Iterable[_Step], snapshots: Snapshots) -> list[Part]:
    page, pages = HeadlessPage(), []
    try:
        for name, link in steps:
            if problems := await page.show(link):
                raise ValueError(f"{name} cannot be shown: {sentence(problems[0])}")
            pages.append(snapshots.take(page.session, page.board))
    finally:
        page.session.close()
    return pages
