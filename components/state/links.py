"""Shared links: settings to a query string and back."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from simplicial_dash import Experiment

from .experiments import RUN_SETTINGS, experiment_from, settings_of
from .lessons import Lesson, lesson_or_none
from .settings import DEFAULTS, LOOK_SETTINGS, NAMES, parse, to_text

Link = Iterable[tuple[str, str]]
Checks = Mapping[str, Callable[[str], object]]

# Servers refuse longer addresses.
MAX_QUERY = 8000
MAX_PINNED = 6
_ALWAYS_WRITTEN = ("d", "n", "gamma", "ensemble", "n_f", "seed")
_IMPLY_ONE_SIZE = ("example", "data_d", "faces")
_NOT_OURS = ("bokeh-", "utm_", "fbclid", "gclid")


def parse_all(texts: Link, checks: Checks) -> tuple[dict[str, Any], list[str]]:
    """The valid settings, and a message for each of the others."""
    values, problems = {}, []
    for name, text in texts:
        try:
            value = parse(name, text)
            if name in checks:
                checks[name](value)
            values[name] = value
        except ValueError as error:
            problems.append(str(error))
    return values, problems


def read_link(texts: Link, checks: Checks) -> tuple[dict[str, Any], list[str]]:
    """All settings for a link: its own over its lesson's over the defaults.

    Each of its problems says where the faulty value stands: in the link, or in a lesson's file.
    """
    given = {name: text for name, text in texts if not name.startswith(_NOT_OURS)}
    lesson = lesson_or_none(given.get("lesson", ""))
    own: dict[str, Any] = {}
    problems: list[str] = []
    places: dict[str, str] = {}
    for name, text in [*_lesson_settings(lesson, given), *given.items()]:
        places[name] = _where(lesson, name, text)
        values, faults = parse_all([(name, text)], checks)
        own |= values
        # What is wrong with a lesson is a whole sentence already.
        problems += [each if name == "lesson" else f"{places[name]}, {each}" for each in faults]
    if "degrees" in own:
        own.setdefault("law", "list")
    # Links from before `groups` existed chose one size. So a link always writes it beside these.
    if any(own.get(name, "") != "" for name in _IMPLY_ONE_SIZE):
        own.setdefault("groups", "one")
    # Values that are valid alone can clash, as d=5 does with n=4. Drop as few as possible.
    while clash := _clash(own):
        suspects = [name for name in reversed(RUN_SETTINGS) if name in own]
        if not suspects:
            break
        curing = [name for name in suspects if not _clash(own | {name: DEFAULTS[name]})]
        dropped = (curing or suspects)[0]
        problems.append(f"{places.get(dropped, 'In the link')}, {dropped} was left out: {clash}")
        del own[dropped]
    return DEFAULTS | own, list(dict.fromkeys(problems))


def _lesson_settings(lesson: Lesson | None, given: Mapping[str, str]) -> Link:
    """What the lesson adds to a link. One that names only a step gets all that the step sets."""
    if lesson is None:
        return ()
    step = given.get("step", "")
    if re.fullmatch("[0-9]{1,3}", step) and given.keys() <= {"lesson", "step", *LOOK_SETTINGS}:
        return lesson.state_at(int(step))
    return lesson.settings


def _where(lesson: Lesson | None, name: str, text: str) -> str:
    if lesson and (name, text) in lesson.settings:
        line = lesson.lines[lesson.settings.index((name, text))]
        return f"In line {line} of the lesson file {lesson.file}"
    if lesson and any((name, text) in link for link in lesson.links):
        return f"In a link of the lesson file {lesson.file}"
    return "In the link"


def write_link(values: Mapping[str, Any]) -> str:
    """The query string that `read_link` turns into these settings."""
    written = {*_ALWAYS_WRITTEN, *(name for name in NAMES if values[name] != DEFAULTS[name])}
    if lesson := lesson_or_none(values["lesson"]):
        written.update(name for name, _ in lesson.settings)
    if "degrees" in written:
        written.add("law")
    if written.intersection(_IMPLY_ONE_SIZE):
        written.add("groups")
    return _query({name: values[name] for name in NAMES if name in written})


def pin_text(*slots: Experiment | None) -> str:
    """The `pin` setting for these runs. None keeps a slot empty, so later runs keep their color."""
    return "|".join(_query(settings_of(each)) if each else "" for each in slots).rstrip("|")


def pin_slots(text: str) -> list[Experiment | None]:
    """The inverse of `pin_text`."""
    queries = text.rstrip("|").split("|")
    if len(queries) > MAX_PINNED:
        queries = [query for query in queries if query]
    if len(queries) > MAX_PINNED:
        raise ValueError(f"you can pin up to {MAX_PINNED} runs; unpin one first")
    return [_pinned(query) if query else None for query in queries]


def pinned_experiments(text: str) -> list[Experiment]:
    """The runs that the `pin` setting stands for."""
    return list(dict.fromkeys(filter(None, pin_slots(text))))


def _pinned(text: str) -> Experiment:
    values, problems = parse_all(parse_qsl(text, keep_blank_values=True), {})
    problem = problems[0] if problems else _clash(values)
    if problem:
        raise ValueError(f"pin: {problem}")
    return experiment_from(DEFAULTS | values)


def _clash(values: Mapping[str, Any]) -> str:
    try:
        experiment_from(DEFAULTS | dict(values))
    except ValueError as error:
        return str(error)
    return ""


def _query(values: Mapping[str, Any]) -> str:
    return urlencode({name: to_text(value) for name, value in values.items()}, safe=",")
