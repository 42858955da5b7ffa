"""Doubts about rows of two cells: they may be nodes and their groups, and not links."""

import re

import numpy as np

from ..catalog import TABLES
from ..text.headings import PLACE, heading_of
from .cell_stats import CellStats
from .doubt import Doubt, Level, differing_kind

_OPPOSITES = ({"first", "second"}, {"left", "right"}, {"head", "tail"}, {"ego", "alter"})


def doubt_about_pairs(
    stats: CellStats, headings: list[str], header_is_stated: bool
) -> Doubt | None:
    """Two columns may be the ends of links, or nodes and their groups."""
    if stats.height < 3 or (len(headings) == 2 and _head_ends_of_links(headings)):
        return None
    keeps_header = not headings and not header_is_stated and _opens_with_two_words(stats)
    body = stats.split_first_row()[1] if keeps_header else stats
    columns = body.column(0), body.column(1)
    if not len(columns[1].ids):
        return None
    apart = columns[0].share_absent_from(columns[1]) == 1
    grouping = [c for c in (1, 0) if _is_grouping(columns[c])]
    likeliest = min(grouping, key=lambda c: np.ptp(columns[c].counts), default=1)
    formats = (TABLES[likeliest], TABLES[1 - likeliest])
    alike = [c for c in grouping if np.ptp(columns[c].counts) == 0]
    numbered = columns[1].counts_up and columns[1].counts.mean() >= 2 and not columns[0].rises
    is_headed = len(headings) == 2 or (keeps_header and all(c.counts.max() > 1 for c in columns))
    is_table = apart or stats.repeats or any(columns[c].counts_up for c in alike)
    if is_headed and grouping and is_table:
        return Doubt(Level.ASK, "the headings do not say which column holds the groups", formats)
    if stats.repeats:
        cause = "some rows pair a node with itself, as in a table of node and group numbers"
        return Doubt(Level.ASK if alike or numbered else Level.WARN, cause, formats)
    is_regular = 1 in alike or (1 in grouping and not stats.may_be_export)
    if numbered and is_regular and not stats.is_sorted:
        cause = "the second column counts up, as the numbers of groups do"
        return Doubt(Level.ASK if 1 in alike and stats.height >= 9 else Level.WARN, cause, formats)
    if differing_kind(*columns) or (apart and grouping and body.height >= 5):
        is_full = any(columns[c].counts.min() > 1 for c in grouping)
        cause = "the two columns share no value"
        return Doubt(Level.WARN, cause, formats, is_full or stats.height >= 20)
    return _doubt_group_numbers(body)


def _doubt_group_numbers(body: CellStats) -> Doubt | None:
    columns = body.column(0), body.column(1)
    for place in range(2):
        if _holds_group_numbers(body, columns[place], columns[1 - place]):
            cause = f"column {place + 1} counts up, as the numbers of groups do"
            return Doubt(Level.WARN, cause, (TABLES[place], TABLES[1 - place]), strong=True)
    return None


def _opens_with_two_words(stats: CellStats) -> bool:
    first, below = stats.split_first_row()
    is_words = not any(char.isdigit() for text in first.texts for char in text)
    return is_words and len(first.ids) == 2 and first.share_absent_from(below) == 1


def _holds_group_numbers(stats: CellStats, own: CellStats, other: CellStats) -> bool:
    """Return True if a column has each of 0, 1, 2, … several times, in a way that few graphs do."""
    if not _is_grouping(own) or own.coverage != 1 or own.numbers.min() not in (0, 1):
        return False
    if other.share_absent_from(own) >= 0.8:
        return True
    is_orderly = np.ptp(own.counts) == 0 or ((own.rises or other.rises) and not stats.is_sorted)
    return bool(is_orderly and own.counts.min() > 1 and stats.reversed_share < 0.75)


def _is_grouping(column: CellStats) -> bool:
    """Return True if the values of a column would make several groups, mostly of more than two."""
    counts = column.counts
    return len(counts) > 1 and counts.mean() > 2 and (counts > 1).mean() >= 0.75


def _head_ends_of_links(headings: list[str]) -> bool:
    """Return True if two headings are like u,v or node1,node2."""
    if all(len(text) == 1 for text in headings):
        return "".join(sorted(headings)).lower() not in ("01", "ev", "en", "gn", "gv", "hv")
    first, second = map(heading_of, headings)
    if first and second:
        return first.stem == second.stem or PLACE in (first.rank, second.rank)
    stems = {re.sub(r"(?:[0-9]+|[ _.]?[a-z])$", "", text.lower()) for text in headings}
    return len(stems) == 1 or {text.lower() for text in headings} in _OPPOSITES
