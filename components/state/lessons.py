"""Lessons: Markdown files with a title, a claim and the settings that show it."""

import os
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import yaml
from markupsafe import Markup

from simplicial_dash.core import quoted
from simplicial_dash.formats import open_source

from ..text.glossary import ASSETS
from ..text.markdown import to_html

_FRONT_MATTER = re.compile(r"\s*---[ \t]*\n(.*?)\n---[ \t]*(?:\n|\Z)(.*)", re.DOTALL)


@dataclass(frozen=True)
class Lesson:
    """`sections` holds the HTML of each "##" heading with its text, and `links` their settings."""

    key: str
    title: str
    claim: str
    settings: tuple[tuple[str, str], ...]
    sections: tuple[Markup, ...]
    links: tuple[tuple[tuple[str, str], ...], ...]


def all_lessons() -> tuple[list[Lesson], list[str]]:
    """The lessons in the order of their file names, and a message for each broken file."""
    folders = [ASSETS / "lessons"]
    if more := os.environ.get("SIMPLICIAL_DASH_LESSONS"):
        folders.append(Path(more))
    lessons, problems = {}, []
    for path in sorted((p for f in folders for p in f.glob("*.md")), key=lambda p: p.name):
        try:
            lesson = _read(path, path.stat().st_mtime)
            lessons[lesson.key] = lesson
        except (OSError, ValueError, yaml.YAMLError) as error:
            problems.append(f"The lesson file {path.name} cannot be read: {error}")
    return list(lessons.values()), problems


def find_lesson(key: str) -> Lesson:
    """The lesson whose file is named `key`, after its leading number."""
    for lesson in all_lessons()[0]:
        if lesson.key == key:
            return lesson
    raise ValueError(f"lesson {quoted(key)} does not exist")


@lru_cache(maxsize=256)
def _read(path: Path, _modified: float) -> Lesson:
    parts = _FRONT_MATTER.match("\n".join(open_source(path).data.decode().splitlines()))
    if parts is None:
        raise ValueError("it must start with a block between two lines of ---")
    head = yaml.load(parts[1], yaml.BaseLoader)  # Every value stays text, as in a link.
    for field, kind in (("title", str), ("claim", str), ("settings", dict)):
        if not isinstance(head, dict) or not isinstance(head.get(field), kind):
            raise ValueError(f"its first block needs the field “{field}”")
    sections = re.split(r"^(?=## )", parts[2].strip(), flags=re.MULTILINE)
    links: list[tuple[tuple[str, str], ...]] = []
    html = tuple(to_html(section, links) for section in sections if section)
    return Lesson(
        key=re.sub(r"^\d+-", "", path.stem),
        title=head["title"],
        claim=head["claim"],
        settings=tuple((name, str(value)) for name, value in head["settings"].items()),
        sections=html,
        links=tuple(links),
    )
