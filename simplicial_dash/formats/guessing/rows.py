"""Whether the rows of a file look like groups, and what else they may be.

Strong evidence picks another reading, and some evidence makes the reader ask. A file that may be
one of our exports is always read as groups, and gets a warning only on strong evidence.
"""

import re

import numpy as np

from ..messages import shown
from ..readings import TABLES
from ..source import plain_suffix
from ..text.cells import Cells
from ..text.headings import heading_of, role_of, run_columns
from ..text.table import counts_from_zero
from .evidence import EDGE_SUFFIXES, Doubt, Level, ticks
from .extra_columns import doubt_about_columns, may_be_weighted_links
from .head import Head
from .pairs import doubt_about_pairs
from .preamble import Body, is_unlikely_group
from .remarks import remarks_among
from .shape import Shape

# Rows are judged by the first of them, and only a doubt is checked against the whole file.
SAMPLE_ROWS, _SAMPLE_CELLS = 5000, 50_000

_EXPORT_SEPARATORS = {".txt": " ", ".csv": ",", ".tsv": "\t"}


def doubt_about(head: Head, body: Body) -> Doubt | None:
    """The doubt about reading each row as a group, if there is one."""
    cells = body.cells
    count = min(int(np.searchsorted(cells.rows, cells.rows[:1] + SAMPLE_ROWS).sum()), _SAMPLE_CELLS)
    if not count:
        return None
    count = int(np.searchsorted(cells.rows, cells.rows[count - 1], side="right"))
    if count == len(cells.rows):
        return _judged(head, body)
    sample = cells.where(np.arange(count))
    return _size_line(head, Shape.of(sample), cells) or (
        _judged(head, body._replace(cells=sample)) and _judged(head, body)
    )


def _judged(head: Head, body: Body) -> Doubt | None:
    shape, headings = Shape.of(body.cells), body.headings
    if not shape.height:
        return None
    if doubt := _degrees(shape):
        return doubt
    _refuse_padding(head, shape)
    width = int(shape.widths.max())
    says_nothing = counts_from_zero(headings)  # There are none, or just pandas' numbers.
    if len(headings) == width > 2 and not says_nothing and _name_places(headings):
        return None
    if width > 2:
        doubt = _spoiled_matrix(shape) or _records(head, shape, headings)
    if doubt is None:
        doubt = _columns(head, shape, body)
        if says_nothing and not shape.ends_in_unix_times:
            doubt = _unless_exported(head, shape, doubt)
    return _with_last_column(head, shape, body.cells, doubt)


def _with_last_column(head: Head, shape: Shape, cells: Cells, doubt: Doubt | None) -> Doubt | None:
    """The doubt, and the weaker ones that remarks or weights may end the rows."""
    if not (doubt and doubt.level) and len(found := cells.codes[remarks_among(cells)]):
        cause = f"{shown(cells.texts[found[0]])} at the end of a row looks like a remark"
        return _either(Doubt(Level.WARN, cause, ("weighted",)), doubt)
    if not (doubt and "edges" in doubt.formats) and may_be_weighted_links(head, shape):
        return _either(doubt, Doubt(Level.WARN, "the last column may hold weights", ("edges",)))
    return doubt


def _either(first: Doubt | None, second: Doubt | None) -> Doubt | None:
    """The first of two doubts, with the formats of both."""
    if first is None or second is None:
        return first or second
    return first._replace(formats=tuple(dict.fromkeys(first.formats + second.formats)))


def _columns(head: Head, shape: Shape, body: Body) -> Doubt | None:
    width = shape.widths.max()
    doubt = _size_line(head, shape, body.cells) or _column_numbers(head, shape, body.headings)
    if width == 2:
        return _either(doubt, doubt_about_pairs(shape, body.headings, head.is_stated))
    if width > 2 and shape.height > 1:
        return doubt or doubt_about_columns(head, shape) or _repeating_rows(shape)
    return doubt


def _unless_exported(head: Head, shape: Shape, doubt: Doubt | None) -> Doubt | None:
    if not (doubt and shape.may_be_export and all(t.lstrip("-").isdigit() for t in shape.texts)):
        return doubt
    is_named_otherwise = plain_suffix(head.source.path) in (
        ".dat",
        *EDGE_SUFFIXES * (shape.width != 2),
    )
    if shape.ascends and not is_named_otherwise:
        return doubt._replace(level=Level.WARN) if doubt.strong else None
    if not _is_reordered_export(head, shape):
        return doubt
    is_unfounded = doubt.formats[:1] == ("edges",) and not may_be_weighted_links(head, shape)
    return None if is_unfounded else doubt._replace(level=Level.WARN)


def _is_reordered_export(head: Head, shape: Shape) -> bool:
    """Whether an export of int labels in another order explains the file as well as anything."""
    separator = _EXPORT_SEPARATORS.get(plain_suffix(head.source.path))
    if separator != head.table.sep or shape.cells.lines[shape.cells.rows[0]] > 2:
        return False
    first, last = shape.column(0), shape.column(-1)
    # Such an order would hardly put all the small labels last, or a clock's readings first.
    are_small = (shape.without(-1).numbers > last.numbers.max()).mean() > 2 / 3
    are_small &= last.numbers.min() < 1000 or 10 * last.numbers.max() < shape.numbers.max()
    are_weights = are_small and (len(last.uses) > 1 or last.numbers[0] == 1)
    are_late = first.numbers.min() > shape.without(0).numbers.max()
    are_times = first.rises and (are_late or ticks(first) or first.counts_up)
    return (shape.is_sorted or not (are_weights or are_times)) and shape.is_acyclic


def _name_places(headings: list[str]) -> bool:
    """Whether headings such as i,j,k or node1,node2,node3 say that all columns are alike."""
    is_run = len(run_columns(headings)) == len(headings) and headings[-1].lower() not in "wz"
    return is_run or all(role_of(text) == "node" for text in headings)


def _spoiled_matrix(shape: Shape) -> Doubt | None:
    is_mark = np.isin(shape.numbers, (0, 1))
    if shape.height < 3 or is_mark.mean() < 0.5 or shape.repeats < shape.height:
        return None
    cause = "most cells are 0 or 1, as in a matrix, which may have names only above and to the left"
    return Doubt(Level.ASK, cause, ("incidence", "incidence-transposed"))


def _records(head: Head, shape: Shape, headings: list[str]) -> Doubt | None:
    """Unknown headings above columns of different kinds, as in any table of records."""
    below, count = shape, len(headings)
    if not head.is_stated and not headings:
        is_first = shape.cells.rows == shape.cells.rows[0]
        first, below = shape.where(is_first), shape.where(~is_first)
        if below.height < 3 or not first.all_names or first.foreign_to(below) < 1:
            return None
        count = len(first.ids)
    elif not head.header:
        return None
    if not below.widths.max() <= count <= 100:
        return None
    columns = [below.where(below.cells.columns == c) for c in np.unique(shape.cells.columns)]
    least = min(below.height, 4)
    kinds = {c.all_numbers for c in columns if c.height >= least and (c.all_numbers or c.all_names)}
    # With a header that is stated, or few rows, two nodes and a weight are left to the other rules.
    if len(kinds) < 2 or ((head.header or below.height < 4) and count < 5):
        return None
    cause = "the headings do not say which columns hold the nodes and the groups"
    known = filter(None, map(heading_of, headings or head.rows[0][1]))
    lists = ("members",) if any(h.role == "node" and h.plural for h in known) else ()
    return Doubt(Level.ASK, cause, (*lists, *TABLES, "edges", "headed"))


def _degrees(shape: Shape) -> Doubt | None:
    whole = shape.all_numbers and not shape.fractions and shape.numbers.min() >= 0
    if whole and shape.width == 1:
        return Doubt(Level.ASK, "a single column of numbers looks like degrees", ("degrees",))
    if shape.height == 1:
        has_runs = any(re.fullmatch("[0-9]+[x×][0-9]+", text) for text in shape.texts)
        is_typed = has_runs and all(re.fullmatch("[0-9x×]+", text) for text in shape.texts)
        if is_typed or (whole and shape.repeats >= 1 + (shape.width < 4)):
            return Doubt(Level.ASK, "one row that repeats numbers looks like degrees", ("degrees",))
    return None


def _refuse_padding(head: Head, shape: Shape) -> None:
    for filler in (0, -1):
        fills = shape.numbers == filler
        at_end = (shape.places[1] == 0) | np.append(fills[1:], True)
        twice = np.bincount(shape.cells.rows[fills]).max(initial=0) > 1
        if shape.width > 3 and shape.height > 1 and twice and at_end[fills].all():
            raise head.source.error(
                f"the rows seem to be padded with {filler}; leave those cells empty. "
                'If it is a node, give format="groups" or --format groups'
            )


def _repeating_rows(shape: Shape) -> Doubt | None:
    if shape.all_numbers and shape.repeats >= 0.4 * len(shape.ids):
        cause = "the rows repeat their numbers, as degrees or the entries of a matrix do"
        return Doubt(Level.ASK, cause, ("groups", "degrees", "incidence"))
    return None


def _size_line(head: Head, sample: Shape, cells: Cells) -> Doubt | None:
    """A first line that gives the numbers of rows and of nodes."""
    if (
        head.is_stated
        or sample.height < 3
        or not sample.all_numbers
        or sample.widths[0] not in (2, 3)
    ):
        return None
    first, rest = np.split(sample.numbers, [sample.widths[0]])
    count = np.count_nonzero(np.bincount(cells.rows)) - 1
    weights = first[2] if len(first) == 3 else 0
    if weights in (1, 11):
        rest = rest[sample.places[0][len(first) :] > 0]
    is_hmetis = weights in (0, 1, 10, 11) and first[0] + first[1] * (weights >= 10) == count
    # With the weights of nodes, the file ends in a line for each.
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


def _column_numbers(head: Head, shape: Shape, headings: list[str]) -> Doubt | None:
    first = head.rows[0][1]
    if headings or head.is_stated or head.table.sep == " " or shape.height < 3:
        return None
    is_header = len(first) == shape.widths.max() and counts_from_zero(first)
    # A workbook is no export, and its first row is seldom a group.
    if is_header and (head.source.separator or is_unlikely_group(shape.cells)):
        cause = "the first row is 0, 1, …, which is also the header that pandas writes"
        return Doubt(Level.WARN, cause, ("headed",), strong=True)
    return None
