"""Lessons and exercises: Markdown files with a title, a claim and the settings that show it."""

import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from markupsafe import Markup

from simplicial_dash.core import quoted
from simplicial_dash.formats import open_source

from ..classroom.replay import moves_to_the_end
from ..text.glossary import ASSETS
from ..text.markdown import to_html
from ..text.markup import render
from .lesson_header import split_lesson
from .settings import DEFAULTS, parse

Pairs = tuple[tuple[str, str], ...]

_BUILT_IN = ASSETS / "lessons"
_ANSWERS = re.compile(r"## +Answers?[ \t]*(?:\n|\Z)", re.IGNORECASE)
_CONSTRUCTION = ("build_degrees", "build_d", "build_ensemble", "build_n_f", "build_seed", "moves")


@dataclass(frozen=True)
class Lesson:
    """One lesson file.

    Attributes
    ----------
    sections
        The HTML of each "##" heading with its text, but for the answers.
    links
        The settings of each link in `sections` that is a step of the clicker.
    answers
        The HTML under the heading "Answer" or "Answers", or "".
    controls
        The settings whose controls the sidebar shows. None shows all.
    is_cumulative
        Whether a click on a link sets the whole page as the clicker does.
    part
        The heading under which the menu lists it.
    number
        Its place among the lessons, or among the exercises, from 1.
    file, lines
        The file's name, and the line that holds each of `settings`.
    """

    key: str
    title: str
    claim: str
    settings: Pairs
    sections: tuple[Markup, ...]
    links: tuple[Pairs, ...]
    answers: Markup
    controls: tuple[str, ...] | None
    is_cumulative: bool
    is_exercise: bool
    part: str
    file: str
    lines: tuple[int, ...]
    number: int = 0

    @property
    def label(self) -> str:
        """The number and the title: "3. Stub matching" or "Exercise 2. Rings"."""
        return f"{'Exercise ' if self.is_exercise else ''}{self.number}. {self.title}"

    @property
    def states(self) -> tuple[Pairs, ...]:
        """A complete link for each press of the clicker.

        The opening comes first, then each of `links`. If the last of these leaves a construction
        on the page, its moves follow one by one.
        """
        steps = [self.state_at(step) for step in range(len(self.links) + 1)]
        last = dict(steps[-1])
        moves = (tuple((last | {"moves": text}).items()) for text in _moves_left(steps[-1]))
        return (*steps, *moves)

    def state_at(self, step: int) -> Pairs:
        """The complete link for the page after the first `step` of `links`."""
        step = min(step, len(self.links))
        texts = dict(self.settings)
        for link in self.links[:step]:
            texts |= dict(link)
        return tuple(({"lesson": ""} | texts | {"lesson": self.key, "step": str(step)}).items())

    def view_at(self, step: int) -> str:
        """The tab at this step, and for a tab with several views the view: "build-steps"."""
        texts = dict(self.state_at(step))
        tab = texts.get("tab", DEFAULTS["tab"])
        return f"{tab}-{texts.get(tab, DEFAULTS[tab])}" if tab in DEFAULTS else tab

    def place_of(self, settings: Mapping[str, Any]) -> int | None:
        """The place in `states` of a page with these settings.

        It is None if the lesson ends on a construction, and the page holds another one.
        """
        step = min(settings["step"], len(self.links))
        is_building = (settings["tab"], settings["build"]) == ("build", "steps")
        if step < len(self.links) or self.view_at(step) != "build-steps":
            return step
        if not is_building:
            return len(self.states) - 1
        shown = [settings[name] for name in _CONSTRUCTION]
        for place, state in enumerate(self.states):
            if place >= step and _construction(state) == shown:
                return place
        return None


def lesson_html(lesson: Lesson, step: int, answers: bool = True) -> str:
    """The lesson's text, with the link of `step` highlighted and the answers folded or left out.

    `step` may also be a place in `lesson.states`. The style sheet is "lesson".
    """
    return render("lesson", lesson=lesson, step=min(step, len(lesson.links)), answers=answers)


def all_lessons() -> tuple[list[Lesson], list[str]]:
    """The lessons and then the exercises, by file name; and a message for each broken file."""
    paths = {path.name: path for path in _BUILT_IN.glob("*.md")}
    if more := os.environ.get("SIMPLICIAL_DASH_LESSONS"):
        # An edited copy of a built-in file takes its place.
        paths |= {path.name: path for path in Path(more).glob("*.md")}
    found: dict[str, tuple[Path, Lesson]] = {}
    problems = []
    # A lecturer's own lesson is read last, so that it is the one that keeps a contested link.
    for path in sorted(paths.values(), key=lambda path: (path.parent != _BUILT_IN, path.name)):
        try:
            lesson = _read(path, path.stat().st_mtime_ns)
        except (OSError, ValueError) as error:
            problems.append(f"The lesson file {path.name} cannot be read: {error}.")
            continue
        if lesson.key in found:
            other_path, other = found[lesson.key]
            if other_path.parent == _BUILT_IN:
                moved = replace(other, key=f"built-in-{other.key}")
                found[moved.key] = other_path, moved
            else:
                problems.append(
                    f"The lesson file {other.file} is left out: {path.name} has the same link, "
                    f"lesson={lesson.key}. Rename one of them."
                )
        found[lesson.key] = path, lesson
    ordered = sorted((lesson for _, lesson in found.values()), key=lambda lesson: lesson.file)
    lessons = [each for each in ordered if not each.is_exercise]
    exercises = [each for each in ordered if each.is_exercise]
    return [*_numbered(lessons), *_numbered(exercises)], problems


def find_lesson(key: str) -> Lesson:
    """The lesson whose file is named `key`, after its leading number.

    The message of the ValueError is a whole sentence, and says why a broken file cannot be read.
    """
    if lesson := lesson_or_none(key):
        return lesson
    for problem in all_lessons()[1]:
        if re.match(rf"The lesson file (\d+-)?{re.escape(key)}\.md ", problem):
            raise ValueError(problem)
    raise ValueError(f"There is no lesson {quoted(key)}.")


def lesson_or_none(key: str) -> Lesson | None:
    """The same, or None. A file can be broken or removed while its lesson is open."""
    lessons = all_lessons()[0] if key else []
    return next((lesson for lesson in lessons if lesson.key == key), None)


def neighbors_of(key: str) -> tuple[Lesson | None, Lesson | None]:
    """The lesson before this one, and the one after it."""
    lessons = [None, *all_lessons()[0], None]
    place = lessons.index(find_lesson(key))
    return lessons[place - 1], lessons[place + 1]


def _numbered(lessons: list[Lesson]) -> list[Lesson]:
    return [replace(lesson, number=number) for number, lesson in enumerate(lessons, 1)]


@lru_cache(maxsize=256)
def _read(path: Path, _modified: int) -> Lesson:
    header, text = split_lesson("\n".join(open_source(path).data.decode().splitlines()))
    links: list[Pairs] = []
    sections, answers = [], Markup()
    for section in filter(None, re.split(r"^(?=## )", text.strip(), flags=re.MULTILINE)):
        if heading := _ANSWERS.match(section):
            answers += to_html(section[heading.end() :], None)
        else:
            sections.append(to_html(section, links))
    is_exercise = header.fields.get("kind") == "exercise"
    return Lesson(
        key=re.sub(r"^\d+-", "", path.stem),
        title=header.fields["title"],
        claim=header.fields["claim"],
        settings=tuple(header.settings.items()),
        sections=tuple(sections),
        links=tuple(links),
        answers=answers,
        controls=_controls(header.fields),
        is_cumulative=header.fields.get("links") == "cumulative",
        is_exercise=is_exercise,
        part=header.fields.get("part") or ("Exercises" if is_exercise else "More lessons"),
        file=path.name,
        lines=tuple(header.lines.values()),
    )


def _controls(fields: Mapping[str, str]) -> tuple[str, ...] | None:
    if "controls" not in fields:
        return None
    if fields["controls"] == "none":
        return ()
    names = tuple(fields["controls"].replace(",", " ").split())
    for name in names:
        if name not in DEFAULTS:
            raise ValueError(f"its “controls” must name settings, such as d, not {quoted(name)}")
    return names


@lru_cache(maxsize=256)
def _moves_left(state: Pairs) -> tuple[str, ...]:
    """The `moves` setting after each random move that this page's construction still needs."""
    texts = dict(state)
    if texts.get("tab") != "build" or texts.get("build", "steps") != "steps":
        return ()
    try:
        return moves_to_the_end(*_construction(state))
    except ValueError:  # The page itself says what is wrong with these settings.
        return ()


def _construction(state: Pairs) -> list[Any]:
    """The values of the settings of Build it. As on the page, a bad one gives the default."""
    values = {name: DEFAULTS[name] for name in _CONSTRUCTION}
    for name, text in state:
        if name in values:
            with suppress(ValueError):
                values[name] = parse(name, text)
    return list(values.values())
