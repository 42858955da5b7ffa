"""A doubt about reading rows as groups, and the signs that several doubts rest on."""

import re
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from .cell_stats import CellStats

EDGE_SUFFIXES = (".edges", ".edgelist")
_DATE_LIKE = re.compile("[0-9].*[-/:]")


class Level(IntEnum):
    """What a doubt leads to."""

    WARN = 0  # Read as groups, and offer the other readings.
    ASK = 1  # Refuse, and offer them all.
    READ = 2  # Read as the first of the others, and offer the list of groups.


class Doubt(NamedTuple):
    """Why the rows may not be groups, and the other formats, the likeliest first.

    A doubt that is `strong` is worth a warning even about what may be an export.
    """

    level: Level
    cause: str
    formats: tuple[str, ...]
    strong: bool = False

    @property
    def only_warns(self) -> bool:
        """Whether the rows are still read as groups."""
        return self.level == Level.WARN


def differing_kind(own: CellStats, rest: CellStats) -> str | None:
    """What a column holds, if that is of another kind than the other cells."""
    if own.all_dates and not any(map(_DATE_LIKE.match, rest.texts[:50])):
        return "dates or times"
    if own.all_numbers and rest.all_names:
        return "numbers beside names"
    if own.all_names and rest.all_numbers:
        return "words beside numbers"
    return None


def looks_like_clock(column: CellStats) -> bool:
    """Return True if rising numbers keep to a grid, as the times of a contact list do."""
    step = np.gcd.reduce(np.diff(column.numbers).clip(0, 2**53).astype(np.int64))
    needed = 6 if step % 10 else 3  # A round step is better evidence, and so is a repeated time.
    if column.counts.max() > 1:
        needed -= 1
    return bool(step >= 10 and len(column.counts) >= needed)
