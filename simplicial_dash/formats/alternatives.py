"""Choosing among the sheets of a file, and offering only the other readings that work."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from .catalog import AmbiguousFileError, Reading, offered
from .source import Source

_Found = TypeVar("_Found")
Read = Callable[[Source, Any], Any]

# Up to this size, a reading is tried before it is offered. A refusal is worth a longer wait.
_TRIED_FOR_A_WARNING, _TRIED_FOR_AN_ERROR = 2**16, 2**23


def best_sheet(
    sheets: list[Source],
    read: Callable[[Source], _Found],
    drawbacks: Callable[[_Found], tuple[bool, ...]],
) -> _Found:
    """What `read` makes of the sheet that is most likely the data. A tie goes to the first.

    `drawbacks` says whether a result is useless, then whether it is in doubt, then anything more.
    """
    outcomes: list[tuple[tuple[bool, ...], _Found | ValueError]] = []
    for sheet in sheets:
        is_prose = sheet.separator is None  # It has a single column, as notes do.
        try:
            found = read(sheet)
            useless, *others = drawbacks(found)
            outcomes.append(((useless, is_prose, *others), found))
        except ValueError as error:
            outcomes.append(((not isinstance(error, AmbiguousFileError), is_prose, True), error))
    best = min(outcomes, key=lambda outcome: outcome[0])[1]
    if isinstance(best, ValueError):
        raise best
    return best


def read_with_alternatives(
    source: Source, read: Read, format: str | None, attempt: Read | None = None
) -> Any:
    """The result of `read(source, format)`, with a caution for each doubt about its format.

    Another format is named only if `attempt`, which is by default `read`, raises no error on it.
    """
    untouched, attempt = source.copy(), attempt or read
    try:
        found = read(source, format)
    except AmbiguousFileError as error:
        formats = [each.format for each in error.readings]
        faults = _faults(untouched, attempt, formats, _TRIED_FOR_AN_ERROR)
        working = tuple(each for each in error.readings if each.format not in faults)
        # Why the likeliest reading fails is often what the user needs to know.
        fault = faults.get(formats[0], "") if formats else ""
        advice = error.advice or (fault and f"As {error.readings[0].description}: {fault}.")
        raise AmbiguousFileError(error.name, error.cause, working, advice, error.readings) from None
    for doubt, offers in source.doubts:
        faults = _faults(untouched, attempt, offers, _TRIED_FOR_A_WARNING)
        readings = tuple(Reading(each) for each in offers if each not in faults)
        found.other_readings = tuple(dict.fromkeys(found.other_readings + readings))
        others = f" It can also be read as {offered(readings)}." if readings else ""
        found.report.caution(doubt + others)
    return found


def _faults(source: Source, attempt: Read, formats: Iterable[str], most: int) -> dict[str, str]:
    """Why each of the formats fails, if it does."""
    faults = {}
    for format in formats if len(source.data) <= most else ():
        try:
            attempt(source.copy(), format)
        except AmbiguousFileError:
            continue  # It leads on to a choice of its own.
        except ValueError as error:
            faults[format] = str(error).removeprefix(source.name).lstrip(":, ")
    return faults
