"""Shared links: settings to a query string and back."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from simplicial_dash import Experiment

from .experiments import RUN_SETTINGS, experiment_from, settings_of
from .lessons import find_lesson
from .settings import DEFAULTS, NAMES, parse, to_text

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
    """All settings for a link: its own over its lesson's over the defaults. And its problems."""
    own, problems = parse_all(
        ((name, text) for name, text in texts if not name.startswith(_NOT_OURS)), checks
    )
    if own.get("lesson"):
        base, broken = parse_all(find_lesson(own["lesson"]).settings, checks)
        own, problems = base | own, problems + broken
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
        problems.append(f"{dropped} was left out: {clash}")
        del own[dropped]
    return DEFAULTS | own, problems


def write_link(values: Mapping[str, Any]) -> str:
    """The query string that `read_link` turns into these settings."""
    written = {*_ALWAYS_WRITTEN, *(name for name in NAMES if values[name] != DEFAULTS[name])}
    if values["lesson"]:
        written.update(name for name, _ in find_lesson(values["lesson"]).settings)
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
