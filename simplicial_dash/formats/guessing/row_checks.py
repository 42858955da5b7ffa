"""Checking that the rows of a file look like groups, and finding what else they may be.

Strong evidence picks another reading, and some evidence makes the reader ask. A file that may be
one of our exports is always read as groups, and gets a warning only on strong evidence.
"""

import re

import numpy as np

from ..catalog import TABLES
from ..messages import shown
from ..source import plain_suffix
from ..text.cells import Cells
from ..text.headings import heading_of, role_of, run_columns
from ..text.table import counts_from_zero
from .cell_stats import CellStats
from .doubt import EDGE_SUFFIXES, Doubt, Level, looks_like_clock
from .extra_columns import doubt_about_columns, may_be_weighted_links
from .head import Head
from .remarks import remarks_among
from .titles_and_headers import Body, is_unlikely_group
from .two_columns import doubt_about_pairs

# Rows are judged by the first of them, and only a doubt is checked against the whole file.
SAMPLE_ROWS, _SAMPLE_CELLS = 5000, 50_000

_EXPORT_SEPARATORS = {".txt": " ", ".csv": ",", ".tsv": "\t"}


def doubt_about_rows(head: Head, body: Body) -> Doubt | None:
    """The doubt about reading each row as a group, if there is one."""
    cells = body.cells
    count = min(int(np.searchsorted(cells.rows, cells.rows[:1] + SAMPLE_ROWS).sum()), _SAMPLE_CELLS)
    if not count:
        return None
    count = int(np.searchsorted(cells.rows, cells.rows[count - 1], side="right"))
    if count == len(cells.rows):
        return _doubt_about_body(head, body)
    sample = cells.where(np.arange(count))
    return _doubt_size_line(head, CellStats.of(sample), cells) or (
        _doubt_about_body(head, body._replace(cells=sample)) and _doubt_about_body(head, body)
    )


def _doubt_about_body(head: Head, body: Body) -> Doubt | None:
    stats, headings = CellStats.of(body.cells), body.headings
    if not stats.height:
        return None
    if doubt := _doubt_degrees(stats):
        return doubt
    _refuse_padding(head, stats)
    width = int(stats.widths.max())
    says_nothing = counts_from_zero(headings)  # There are none, or just pandas' numbers.
    if len(headings) == width > 2 and not says_nothing and _are_alike_headings(headings):
        return None
    if width > 2:
        doubt = _doubt_matrix(stats) or _doubt_records(head, stats, headings)
    if doubt is None:
        doubt = _doubt_by_width(head, stats, body)
        if says_nothing and not stats.ends_in_unix_times:
            doubt = _weakened_for_exports(head, stats, doubt)
    return _with_last_column(head, stats, body.cells, doubt)


def _with_last_column(
    head: Head, stats: CellStats, cells: Cells, doubt: Doubt | None
) -> Doubt | None:
    """The doubt, and the weaker ones that remarks or weights may end the rows."""
    if (doubt is None or doubt.only_warns) and len(found := cells.codes[remarks_among(cells)]):
        cause = f"{shown(cells.texts[found[0]])} at the end of a row looks like a remark"
        return _merged(Doubt(Level.WARN, cause, ("weighted",)), doubt)
    if not (doubt and "edges" in doubt.formats) and may_be_weighted_links(head, stats):
        return _merged(doubt, Doubt(Level.WARN, "the last column may hold weights", ("edges",)))
    return doubt


def _merged(first: Doubt | None, second: Doubt | None) -> Doubt | None:
    """The first of two doubts, with the formats of both."""
    if first is None or second is None:
        return first or second
    return first._replace(formats=tuple(dict.fromkeys(first.formats + second.formats)))


def _doubt_by_width(head: Head, stats: CellStats, body: Body) -> Doubt | None:
    width = stats.widths.max()
    doubt = _doubt_size_line(head, stats, body.cells) or _doubt_pandas_header(
        head, stats, body.headings
    )
    if width == 2:
        return _merged(doubt, doubt_about_pairs(stats, body.headings, head.is_stated))
    if width > 2 and stats.height > 1:
        return doubt or doubt_about_columns(head, stats) or _doubt_repeats(stats)
    return doubt


def _weakened_for_exports(head: Head, stats: CellStats, doubt: Doubt | None) -> Doubt | None:
    if not (doubt and stats.may_be_export and all(t.lstrip("-").isdigit() for t in stats.texts)):
        return doubt
    suffix = plain_suffix(head.source.path)
    is_named_otherwise = suffix == ".dat" or (suffix in EDGE_SUFFIXES and stats.width != 2)
    if stats.ascends and not is_named_otherwise:
        return doubt._replace(level=Level.WARN) if doubt.strong else None
    if not _is_reordered_export(head, stats):
        return doubt
    is_unfounded = doubt.formats[:1] == ("edges",) and not may_be_weighted_links(head, stats)
    return None if is_unfounded else doubt._replace(level=Level.WARN)


def _is_reordered_export(head: Head, stats: CellStats) -> bool:
    """True if an export of int labels in another order explains the file as well as anything."""
    separator = _EXPORT_SEPARATORS.get(plain_suffix(head.source.path))
    if separator != head.table.sep or stats.cells.lines[stats.cells.rows[0]] > 2:
        return False
    first, last = stats.column(0), stats.column(-1)
    # Such an order would hardly put all the small labels last, or a clock's readings first.
    are_smallest = (stats.without(-1).numbers > last.numbers.max()).mean() > 2 / 3
    are_small = last.numbers.min() < 1000 or 10 * last.numbers.max() < stats.numbers.max()
    are_weights = are_smallest and are_small and (len(last.counts) > 1 or last.numbers[0] == 1)
    are_late = first.numbers.min() > stats.without(0).numbers.max()
    are_times = first.rises and (are_late or looks_like_clock(first) or first.counts_up)
    return (stats.is_sorted or not (are_weights or are_times)) and stats.is_acyclic


def _are_alike_headings(headings: list[str]) -> bool:
    """Return True if headings such as i,j,k or node1,node2,node3 say that all columns are alike."""
    is_run = len(run_columns(headings)) == len(headings) and headings[-1].lower() not in "wz"
    return is_run or all(role_of(text) == "node" for text in headings)


def _doubt_matrix(stats: CellStats) -> Doubt | None:
    is_mark = np.isin(stats.numbers, (0, 1))
    if stats.height < 3 or is_mark.mean() < 0.5 or stats.repeats < stats.height:
        return None
    cause = "most cells are 0 or 1, as in a matrix, which may have names only above and to the left"
    return Doubt(Level.ASK, cause, ("incidence", "incidence-transposed"))


def _doubt_records(head: Head, stats: CellStats, headings: list[str]) -> Doubt | None:
    """Unknown headings above columns of different kinds, as in any table of records."""
    below, count = stats, len(headings)
    if not head.is_stated and not headings:
        first, below = stats.split_first_row()
        if below.height < 3 or not first.all_names or first.share_absent_from(below) < 1:
            return None
        count = len(first.ids)
    elif not head.header:
        return None
    if not below.widths.max() <= count <= 100:
        return None
    columns = [below.where(below.cells.columns == c) for c in np.unique(stats.cells.columns)]
    least = min(below.height, 4)
    kinds = {c.all_numbers for c in columns if c.height >= least and (c.all_numbers or c.all_names)}
    # With a header that is stated, or few rows, two nodes and a weight are left to the other rules.
    if len(kinds) < 2 or ((head.header or below.height < 4) and count < 5):
        return None
    cause = "the headings do not say which columns hold the nodes and the groups"
    known = filter(None, map(heading_of, headings or head.rows[0][1]))
    lists = ("members",) if any(h.role == "node" and h.plural for h in known) else ()
    return Doubt(Level.ASK, cause, (*lists, *TABLES, "edges", "headed"))


def _doubt_degrees(stats: CellStats) -> Doubt | None:
    whole = stats.all_numbers and not stats.fractions and stats.numbers.min() >= 0
    if whole and stats.width == 1:
        return Doubt(Level.ASK, "a single column of numbers looks like degrees", ("degrees",))
    if stats.height == 1:
        has_runs = any(re.fullmatch("[0-9]+[x×][0-9]+", text) for text in stats.texts)
        is_typed = has_runs and all(re.fullmatch("[0-9x×]+", text) for text in stats.texts)
        if is_typed or (whole and stats.repeats >= (2 if stats.width < 4 else 1)):
            return Doubt(Level.ASK, "one row that repeats numbers looks like degrees", ("degrees",))
    return None


def _refuse_padding(head: Head, stats: CellStats) -> None:
    for filler in (0, -1):
        fills = stats.numbers == filler
        at_end = (stats.places[1] == 0) | np.append(fills[1:], True)
        twice = np.bincount(stats.cells.rows[fills]).max(initial=0) > 1
        if stats.width > 3 and stats.height > 1 and twice and at_end[fills].all():
            raise head.source.error(
                f"the rows seem to be padded with {filler}; leave those cells empty. "
                'If it is a node, give format="groups" or --format groups'
            )


def _doubt_repeats(stats: CellStats) -> Doubt | None:
    if stats.all_numbers and stats.repeats >= 0.4 * len(stats.ids):
        cause = "the rows repeat their numbers, as degrees or the entries of a matrix do"
        return Doubt(Level.ASK, cause, ("groups", "degrees", "incidence"))
    return None


def _doubt_size_line(head: Head, sample: CellStats, cells: Cells) -> Doubt | None:
    """A first line that gives the numbers of rows and of nodes."""
    if (
        head.is_stated
        or sample.height < 3
        or not sample.all_numbers
        or sample.widths[0] not in (2, 3)
    ):
        return None
    first, rest = np.split(sample.numbers, [sample.widths[0]])
    count = cells.height - 1
    weights = first[2] if len(first) == 3 else 0
    if weights in (1, 11):
        rest = rest[sample.places[0][len(first) :] > 0]
    # With the weights of nodes, the file ends in a line for each.
    stated = first[0] + first[1] if weights >= 10 else first[0]
    is_hmetis = weights in (0, 1, 10, 11) and stated == count
    ends_in_weight = cells.rows[-1] != cells.rows[-2]
    if is_hmetis and (ends_in_weight if weights >= 10 else first[1] >= rest.max(initial=0)):
        formats = ("hmetis",) if rest.min(initial=1) > 0 else ("headed",)
    elif len(first) == 2 and first[1] == count and first[0] >= rest.max():
        formats = ("headed",)
    else:
        return None
    stands_out = len(first) not in sample.widths[1:] or len(first) == 3
    level = Level.ASK if stands_out or (count > 3 and not sample.may_be_export) else Level.WARN
    cause = "the first line may give the numbers of groups and of nodes, as in hMETIS"
    return Doubt(level, cause, formats, bool(count > 20))


def _doubt_pandas_header(head: Head, stats: CellStats, headings: list[str]) -> Doubt | None:
    first = head.rows[0][1]
    if headings or head.is_stated or head.table.sep == " " or stats.height < 3:
        return None
    is_header = len(first) == stats.widths.max() and counts_from_zero(first)
    # A workbook is no export, and its first row is seldom a group.
    if is_header and (head.source.separator or is_unlikely_group(stats.cells)):
        cause = "the first row is 0, 1, …, which is also the header that pandas writes"
        return Doubt(Level.WARN, cause, ("headed",), strong=True)
    return None
