"""Whether the rows of a file look like groups, and what else they may be.

Strong evidence picks another reading, and some evidence makes the reader ask. A file that may be
one of our exports is always read as groups, and gets a warning only on strong evidence.
"""

import re
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ...messages import shown
from ...source import Source, plain_suffix
from ...text.cells import Cells
from ...text.headers import heading_of, role_of
from ...text.preamble import body_of, is_unlikely_group, numbers_its_columns
from ...text.rows import find_separator, top_rows
from .shape import Shape

# Rows are judged by the first of them, and only a doubt is checked against the whole file.
SAMPLE_ROWS, _SAMPLE_CELLS = 5000, 50_000

_EDGE_SUFFIXES = (".edges", ".edgelist")
_EXPORT_SEPARATORS = {".txt": " ", ".csv": ",", ".tsv": "\t"}
_TABLES = ("table-reversed", "table")
_OPPOSITES = ({"first", "second"}, {"left", "right"}, {"head", "tail"}, {"ego", "alter"})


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


def doubt_about(source: Source) -> Doubt | None:
    """The doubt about reading each row as a group, if there is one."""
    cells = body_of(source).cells
    count = min(int(np.searchsorted(cells.rows, cells.rows[:1] + SAMPLE_ROWS).sum()), _SAMPLE_CELLS)
    if not count or _has_literal_row(source):
        return None
    count = int(np.searchsorted(cells.rows, cells.rows[count - 1], side="right"))
    if count == len(cells.rows):
        return _judged(source, cells)
    sample = cells.where(np.arange(count))
    return _size_line(Shape.of(sample), cells) or (
        _judged(source, sample) and _judged(source, cells)
    )


def _has_literal_row(source: Source) -> bool:
    """Whether the first row is between apostrophes, by which exports tell it from a header."""
    names = [cell for cell in top_rows(source)[0][1] if not cell.lstrip("-").isdigit()]
    return bool(names) and all(len(name) > 1 and name[0] == name[-1] == "'" for name in names)


def _judged(source: Source, cells: Cells) -> Doubt | None:
    shape, headings = Shape.of(cells), body_of(source).headings
    if not shape.height:
        return None
    if doubt := _degrees(shape):
        return doubt
    _refuse_padding(source, shape)
    width = int(shape.widths.max())
    says_nothing = numbers_its_columns(headings)  # There are none, or just pandas' numbers.
    if len(headings) == width > 2 and not says_nothing and _name_places(headings):
        return None
    doubt = None
    if width > 2:
        doubt = _spoiled_matrix(shape) or (None if headings else _records(shape))
    if doubt is None:
        doubt = _columns(source, shape, cells)
        if says_nothing and not _ends_in_unix_times(shape):
            doubt = _unless_exported(source, shape, doubt)
    if not (doubt and "edges" in doubt.formats) and _may_be_weighted_links(source, shape):
        return _either(doubt, Doubt(Level.WARN, "the last column may hold weights", ("edges",)))
    return doubt


def _either(first: Doubt | None, second: Doubt | None) -> Doubt | None:
    """The first of two doubts, with the formats of both."""
    if first is None or second is None:
        return first or second
    return first._replace(formats=tuple(dict.fromkeys(first.formats + second.formats)))


def _columns(source: Source, shape: Shape, cells: Cells) -> Doubt | None:
    width = shape.widths.max()
    doubt = _size_line(shape, cells) or _column_numbers(source, shape)
    if width == 2:
        return _either(doubt, _pairs(shape, body_of(source).headings))
    if width > 2 and shape.height > 1:
        return doubt or _extra_columns(source, shape) or _repeating_rows(shape)
    return doubt


def _unless_exported(source: Source, shape: Shape, doubt: Doubt | None) -> Doubt | None:
    if doubt is None:
        return None
    if _is_ascending_export(source, shape):
        return doubt._replace(level=Level.WARN) if doubt.strong else None
    if doubt.level and _is_reordered_export(source, shape):
        return doubt._replace(level=Level.WARN)
    return doubt


def _may_be_weighted_links(source: Source, shape: Shape) -> bool:
    """Whether triples are as good as links with weights. A few rows seldom prove either."""
    if shape.width != 3 or not shape.all_numbers:
        return False
    weights, ends = shape.column(-1), shape.without(-1)
    if ends.repeats or ends.distinct_rows < shape.height:
        return False
    if shape.repeats:
        return shape.repeats * 50 >= shape.height
    if shape.height >= 12 and shape.holds_nodes(-1):
        return False
    if _is_named_for_links(source):
        return True
    if shape.height < 2 or not weights.numbers.all():
        return False
    # The ends of links use nearly every number in their range, and weights stray from it.
    strays = ends.coverage >= 0.7 and shape.coverage < 0.8 * ends.coverage
    if strays or (weights.numbers.max() < ends.numbers.min() and not shape.is_sorted):
        return True
    if shape.is_sorted:
        return False
    if ends.ascends:
        return shape.height > 3 or ends.coverage >= 0.6
    are_small = 2 * weights.numbers.max() <= ends.numbers.max() and shape.height > 3
    are_alike = len(weights.uses) == 1 and (shape.height > 2 or weights.numbers[0] == 1)
    return bool(are_small or are_alike or shape.coverage < ends.coverage > 0.9)


def _is_named_for_links(source: Source) -> bool:
    return plain_suffix(source.path) in _EDGE_SUFFIXES or "weight" in source.path.name.lower()


def _ends_in_unix_times(shape: Shape) -> bool:
    """Whether the last column holds seconds since 1970, or milliseconds, beside small numbers."""
    times, others = shape.column(-1).numbers, shape.without(-1).numbers
    is_recent = any(((times / unit > 3e8) & (times / unit < 4e9)).all() for unit in (1, 1000))
    return shape.width > 2 and is_recent and bool((others < 1e8).all())


def _is_ascending_export(source: Source, shape: Shape) -> bool:
    others = (".dat", *_EDGE_SUFFIXES * (shape.width != 2))
    if plain_suffix(source.path) in others or not shape.width:
        return False
    is_whole = all(text.lstrip("-").isdigit() for text in shape.texts)
    return is_whole and shape.ascends and shape.distinct_rows == shape.height


def _is_reordered_export(source: Source, shape: Shape) -> bool:
    """Whether an export of int labels in another order explains the file as well as anything."""
    separator = _EXPORT_SEPARATORS.get(plain_suffix(source.path))
    if separator != find_separator(source) or shape.cells.lines[shape.cells.rows[0]] > 2:
        return False
    if not all(text.lstrip("-").isdigit() for text in shape.texts) or not _may_be_export(shape):
        return False
    first, last = shape.column(0), shape.column(-1)
    # Such an order would hardly put all the small labels last, or a clock's readings first.
    are_small = (shape.without(-1).numbers > last.numbers.max()).mean() > 2 / 3
    are_weights = are_small and (len(last.uses) > 1 or last.numbers[0] == 1)
    are_late = first.numbers.min() > shape.without(0).numbers.max()
    are_times = first.rises and (are_late or _ticks(first) or first.counts_up)
    return (shape.is_sorted or not (are_weights or are_times)) and shape.is_acyclic


def _ticks(column: Shape) -> bool:
    """Whether rising numbers keep to a grid, as the times of a contact list do."""
    step = np.gcd.reduce(np.diff(column.numbers).clip(0, 2**53).astype(np.int64))
    return bool(step >= 10 and len(column.uses) + (column.uses.max() > 1) > (5 if step % 10 else 2))


def _may_be_export(shape: Shape) -> bool:
    """Whether a complex with labels in another order could have been written like this."""
    return bool(shape.width) and shape.has_one_order and shape.distinct_rows == shape.height


def _name_places(headings: list[str]) -> bool:
    """Whether headings such as i,j,k or node1,node2,node3 say that all columns are alike."""
    letters = "".join(headings).lower()
    is_run = len(letters) == len(headings) and letters in "abcdefghijklmn"
    stems = {re.sub(r"[0-9]+|[ _][a-z]$", "", text.lower()) for text in headings}
    return is_run or len(stems) == 1 or all(role_of(text) == "node" for text in headings)


def _spoiled_matrix(shape: Shape) -> Doubt | None:
    is_mark = np.isin(shape.numbers, (0, 1))
    if shape.height < 3 or is_mark.mean() < 0.5 or shape.repeats < shape.height:
        return None
    cause = "most cells are 0 or 1, as in a matrix, which may have names only above and to the left"
    return Doubt(Level.ASK, cause, ("incidence", "incidence-transposed"))


def _records(shape: Shape) -> Doubt | None:
    """Unknown headings above columns of different kinds, as in any table of records."""
    is_first = shape.cells.rows == shape.cells.rows[0]
    first, below = shape.where(is_first), shape.where(~is_first)
    if not first.all_names or below.height < 4 or below.widths.max() > len(first.ids):
        return None
    if first.foreign_to(below) < 1 or len(first.ids) > 100:
        return None
    columns = [below.where(below.cells.columns == c) for c in first.cells.columns]
    kinds = {c.all_numbers for c in columns if c.height > 3 and (c.all_numbers or c.all_names)}
    if len(kinds) < 2:
        return None
    cause = (
        "the headings do not say which columns hold the nodes and the groups; "
        "head two of them node and group, or a column of lists members"
    )
    return Doubt(Level.ASK, cause, (*_TABLES, "edges", "headed"))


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


def _refuse_padding(source: Source, shape: Shape) -> None:
    for filler in (0, -1):
        fills = shape.numbers == filler
        at_end = (shape.places[1] == 0) | np.append(fills[1:], True)
        twice = np.bincount(shape.cells.rows[fills]).max(initial=0) > 1
        if shape.width > 3 and shape.height > 1 and twice and at_end[fills].all():
            raise source.error(f"the rows seem to be padded with {filler}; leave those cells empty")


def _repeating_rows(shape: Shape) -> Doubt | None:
    if shape.all_numbers and shape.repeats >= 0.4 * len(shape.ids):
        cause = "the rows repeat their numbers, as degrees or the entries of a matrix do"
        return Doubt(Level.ASK, cause, ("groups", "degrees", "incidence"))
    return None


def _size_line(sample: Shape, cells: Cells) -> Doubt | None:
    """A first line that gives the numbers of rows and of nodes."""
    if sample.height < 3 or not sample.all_numbers or sample.widths[0] not in (2, 3):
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
    level = Level.ASK if stands_out or (count > 3 and not _may_be_export(sample)) else Level.WARN
    cause = "the first line may give the numbers of groups and of nodes, as in hMETIS"
    return Doubt(level, cause, formats, bool(count > 20))


def _column_numbers(source: Source, shape: Shape) -> Doubt | None:
    first = top_rows(source)[0][1]
    if body_of(source).headings or find_separator(source) == " " or shape.height < 3:
        return None
    is_header = len(first) == shape.widths.max() and numbers_its_columns(first)
    if is_header and is_unlikely_group(shape.cells):
        cause = "the first row is 0, 1, …, which is also the header that pandas writes"
        return Doubt(Level.WARN, cause, ("headed",), strong=True)
    return None


def _extra_columns(source: Source, shape: Shape) -> Doubt | None:
    """Weights or times after the nodes, or times, numbers or names before them."""
    if shape.width > 3 and _has_classes(shape):
        return Doubt(Level.READ, "the first column rises, as times do", ("contacts",))
    last = _last_column(source, shape)
    if last is None or last.level == Level.WARN:
        return _first_column(shape) or last or _unlike_columns(shape)
    inner = shape.without(-1)
    if inner.widths.max() > 2:
        if shape.width == 4 and (before := _last_column(source, inner)) and before.level:
            return last._replace(formats=("edges", "weighted"))
        if (first := _first_column(inner)) and first.level:
            cause = "neither the first nor the last column looks like nodes; give them headings"
            return Doubt(Level.ASK, cause, ("contacts", "weighted", "named"))
    return last


def _has_classes(shape: Shape) -> bool:
    """Whether the rows are those of SocioPatterns that end in the classes of the two people."""
    numbers = shape.where(shape.places[0] < 3)
    classes = shape.where(shape.places[0] >= 3)
    return (
        numbers.all_numbers
        and classes.all_names
        and shape.width == 5
        and not (np.diff(numbers.column(0).numbers) < 0).any()
    )


def _differ_in_kind(own: Shape, rest: Shape) -> str | None:
    if own.all_dates and not any(map(_is_date_like, rest.texts[:50])):
        return "dates or times"
    if own.all_numbers and rest.all_names:
        return "numbers beside names"
    if own.all_names and rest.all_numbers:
        return "words beside numbers"
    return None


def _is_date_like(text: str) -> bool:
    return text[0].isdigit() and bool(re.search("[-/:]", text))


def _evidence(shape: Shape, own: Shape, rest: Shape) -> int:
    """Points for a column that is no column of nodes: its values are foreign, or clash."""
    foreign, settled = own.foreign_to(rest), rest.settled
    points = 0
    if foreign >= 0.9 and settled <= 0.75 and rest.recurs:
        points += 1 + (shape.height >= 12)
    elif shape.height >= 20 and not shape.is_sorted and foreign >= max(0.3, 4 * settled):
        points += 1
    clashes = shape.repeats - rest.repeats
    if clashes > 10 * rest.repeats and (clashes > 1 or points):
        points += 1 + (clashes >= 12)
    return points


def _last_column(source: Source, shape: Shape) -> Doubt | None:
    if shape.widths.min() < 2:
        return None
    own, rest = shape.column(-1), shape.without(-1)
    formats: tuple[str, ...] = ("edges",) if shape.width == 3 else ("weighted",)
    if shape.width == 3 and (rest.repeats or rest.column(0).foreign_to(rest.column(1)) == 1):
        formats += _TABLES[::-1]
    if kind := _differ_in_kind(own, rest):
        return Doubt(Level.READ, f"the last column holds {kind}", formats)
    if not own.all_numbers or (shape.height < 3 and own.fractions < shape.height):
        return None
    is_decimal = all("." in text for text in own.texts) and not any("." in t for t in rest.texts)
    if (own.fractions and not rest.fractions) or (is_decimal and find_separator(source) == " "):
        return Doubt(Level.READ, "the last column holds decimals, as weights do", formats)
    if _ends_in_unix_times(shape):
        return Doubt(Level.READ, "the last column holds Unix times", formats)
    if not is_decimal and shape.holds_nodes(-1):
        return None
    points = _evidence(shape, own, rest) + is_decimal
    narrowest = min(len(rest.column(place).uses) for place in range(2))
    if shape.height >= 6 and len(own.uses) * (5 if shape.is_sorted else 2) <= narrowest:
        points += 1
    is_named = shape.width == 3 and _is_named_for_links(source)
    is_ordered = shape.height >= 6 and rest.ascends and not shape.ascends
    # networkx lists each link once, and mostly with the lower node first.
    lists_links = shape.width == 3 and rest.distinct_rows == shape.height >= 12
    points = points or int(is_ordered and lists_links)
    cause = "the last column looks like weights or times, and not like nodes"
    if not points and not (is_named and (is_ordered or shape.repeats > rest.repeats)):
        return None
    points += is_named + is_ordered + (own.rises and shape.height >= 6 and not shape.is_sorted)
    is_confined = (rest.numbers > own.numbers.max()).mean() > 1 / 3 and shape.height >= 10
    points += is_confined and shape.repeats > rest.repeats == 0
    # An edge list has each pair once, unless its last column is a time.
    points -= rest.distinct_rows < 0.9 * shape.height and not own.rises
    if points < 1 or (shape.height < 4 and not is_named):
        return None
    if not shape.repeats and not is_ordered and _completes_the_nodes(shape, own, rest):
        return Doubt(Level.WARN, cause, formats)
    if points > 1 and shape.width == 3:
        is_varied = lists_links and 2 * len(own.uses) > shape.height
        return Doubt(Level.READ, cause, formats, is_varied or (points > 2 and len(own.uses) > 1))
    is_dirty = shape.repeats * 50 < shape.height and points == 1
    is_weak = _may_be_export(shape) or shape.is_sorted or is_dirty or points == 1 != shape.width - 2
    return Doubt(Level.WARN if is_weak else Level.ASK, cause, formats)


def _completes_the_nodes(shape: Shape, own: Shape, rest: Shape) -> bool:
    """Whether a column's numbers close the gaps among the nodes, or are scattered as they are."""
    if len(own.uses) == 1 or own.foreign_to(rest) < 0.5 or own.numbers.max() < rest.numbers.min():
        return False
    return shape.coverage == 1 or (rest.coverage < 0.5 and shape.height < 12)


def _first_column(shape: Shape) -> Doubt | None:
    own, rest = shape.column(0), shape.without(0)
    is_distinct, is_constant = len(own.uses) == shape.height, len(own.uses) == 1
    is_index = own.counts_up and is_distinct
    formats = ("contacts",) if shape.width == 3 and not is_index and own.all_numbers else ("named",)
    if own.all_numbers and np.array_equal(own.numbers, shape.widths - 1) and shape.height > 2:
        is_clear = shape.repeats or (shape.width != 3 < shape.height and not _may_be_export(shape))
        cause = "each row starts with the number of its other cells, as the faces of a mesh do"
        return Doubt(Level.ASK if is_clear else Level.WARN, cause, ("named",), shape.width > 3)
    if not shape.width and shape.height > 5 and np.ptp(own.numbers - shape.widths) == 0:
        cause = "each row starts with its dimension, as the simplices of a filtration do"
        return Doubt(Level.ASK if len(own.uses) > 2 else Level.WARN, cause, ("named",))
    if kind := _differ_in_kind(own, rest):
        formats = ("contacts",) if shape.width == 3 and own.all_dates else formats
        is_clear = is_distinct or is_constant or own.all_numbers or own.all_dates
        return Doubt(
            Level.READ if is_clear else Level.ASK, f"the first column holds {kind}", formats
        )
    if shape.height < 3 or shape.holds_nodes(0):
        return None
    if own.fractions and not rest.fractions and own.rises:
        return Doubt(Level.READ, "the first column holds decimals that rise, as times do", formats)
    if is_constant:
        is_number = own.all_numbers and (shape.repeats > rest.repeats or not shape.ascends)
        if is_number or (shape.height >= 12 and not _may_be_export(shape)):
            return Doubt(Level.WARN, f"every row starts with {shown(own.texts[0])}", formats)
        return None
    if own.all_names and is_distinct and own.foreign_to(rest) == 1 and rest.recurs:
        numbered = all(t[-1].isdigit() for t in own.texts) and not any(
            t[-1].isdigit() for t in rest.texts
        )
        if numbered or shape.height >= 12:
            level = Level.ASK if numbered and not shape.width else Level.WARN
            return Doubt(level, "the first column may name the groups", ("named",))
    if not own.rises or not rest.all_numbers:
        return None
    is_clock = _ticks(own) and own.foreign_to(rest) >= 0.5
    points = _evidence(shape, own, rest) + is_clock
    if is_index and (shape.height < 4 or not points) and (shape.height >= 6 or shape.repeats):
        return Doubt(Level.WARN, "the first column counts the rows", (*formats, "neighbors"))
    if not points or (shape.height < 4 and not is_clock):
        return None
    # Any list of groups that is sorted has a first column that rises.
    reach = own.numbers.max() if shape.width else np.median(own.numbers)
    is_among_nodes = reach <= rest.numbers.max() and shape.repeats == rest.repeats
    is_among_nodes &= own.numbers.max() >= rest.numbers.min() or len(own.uses) < 4
    is_own_count = own.counts_up and len(own.uses) > 2 and own.foreign_to(rest) == 1
    if is_among_nodes and not (is_clock or is_index or (is_own_count and shape.width)):
        return None
    points += (shape.height >= 6 and rest.ascends and not shape.ascends) + (
        is_index and shape.height >= 6
    )
    cause = "the first column only rises, like row numbers or the times of a contact list"
    if points > 2:
        return Doubt(Level.READ, cause, formats, strong=True)
    is_amid = rest.numbers.min() - 1 <= own.numbers.max() <= 2 * rest.numbers.max()
    is_weak = not shape.repeats and (is_amid or (points == 1 and _may_be_export(shape)))
    is_weak &= not is_clock and not is_index and own.numbers.min() <= rest.numbers.max()
    return Doubt(
        Level.WARN if is_weak else Level.ASK, cause, formats, is_clock or (points > 1 and is_index)
    )


def _unlike_columns(shape: Shape) -> Doubt | None:
    if not 2 < shape.width <= 100 or shape.height < 3 or shape.all_numbers:
        return None
    columns = [shape.column(place) for place in range(shape.width)]
    middle = columns[1].texts
    if shape.width == 3 and len(middle) == 1 and not any(map(str.isalnum, middle[0])):
        cause = f"{shown(middle[0])} stands between the nodes of every row; remove it"
        return Doubt(Level.ASK, cause, ())
    if any(c.all_numbers for c in columns) and any(c.all_names for c in columns):
        cause = "columns of numbers stand beside columns of names; head two of them node and group"
        return Doubt(Level.ASK, cause, ("edges", "named", "weighted"))
    return None


def _pairs(shape: Shape, headings: list[str]) -> Doubt | None:
    """Two columns may be the ends of links, or nodes and their groups."""
    if shape.height < 3 or (len(headings) == 2 and _name_two_ends(headings)):
        return None
    first = shape.where(shape.cells.rows == shape.cells.rows[0])
    below = shape.where(shape.cells.rows > shape.cells.rows[0])
    is_words = not any(char.isdigit() for text in first.texts for char in text)
    unskipped = not headings and is_words and len(first.ids) == 2 and first.foreign_to(below) == 1
    body = below if unskipped else shape
    columns = body.column(0), body.column(1)
    if not len(columns[1].ids):
        return None
    apart = columns[0].foreign_to(columns[1]) == 1
    grouping = [c for c in (1, 0) if _is_grouping(columns[c])]
    likeliest = min(grouping, key=lambda c: np.ptp(columns[c].uses), default=1)
    formats = (_TABLES[likeliest], _TABLES[1 - likeliest])
    alike = [c for c in grouping if np.ptp(columns[c].uses) == 0]
    numbered = columns[1].counts_up and columns[1].uses.mean() >= 2 and not columns[0].rises
    is_headed = len(headings) == 2 or (unskipped and all(c.uses.max() > 1 for c in columns))
    is_table = apart or shape.repeats or any(columns[c].counts_up for c in alike)
    if is_headed and grouping and is_table:
        return Doubt(Level.ASK, "the headings do not say which column holds the groups", formats)
    if shape.repeats:
        cause = "some rows pair a node with itself, as in a table of node and group numbers"
        return Doubt(Level.ASK if alike or numbered else Level.WARN, cause, formats)
    is_regular = 1 in alike or (1 in grouping and not _may_be_export(shape))
    if numbered and is_regular and not shape.is_sorted:
        cause = "the second column counts up, as the numbers of groups do"
        return Doubt(Level.ASK if 1 in alike and shape.height >= 9 else Level.WARN, cause, formats)
    if _differ_in_kind(*columns) or (apart and grouping and body.height >= 5):
        is_full = any(columns[c].uses.min() > 1 for c in grouping)
        cause = "the two columns share no value"
        return Doubt(Level.WARN, cause, formats, is_full or shape.height >= 20)
    for place in range(2):
        if _numbers_groups(body, columns[place], columns[1 - place]):
            cause = f"column {place + 1} counts up, as the numbers of groups do"
            return Doubt(Level.WARN, cause, (_TABLES[place], _TABLES[1 - place]), strong=True)
    return None


def _numbers_groups(shape: Shape, own: Shape, other: Shape) -> bool:
    """Whether a column has each of 0, 1, 2, … several times, in a way that few graphs do."""
    if not _is_grouping(own) or own.coverage != 1 or own.numbers.min() not in (0, 1):
        return False
    if other.foreign_to(own) >= 0.8:
        return True
    is_orderly = np.ptp(own.uses) == 0 or ((own.rises or other.rises) and not shape.is_sorted)
    return bool(is_orderly and own.uses.min() > 1 and shape.reversed_share < 0.75)


def _is_grouping(column: Shape) -> bool:
    """Whether the values of a column would make several groups, mostly of more than two."""
    uses = column.uses
    return len(uses) > 1 and uses.mean() > 2 and (uses > 1).mean() >= 0.75


def _name_two_ends(headings: list[str]) -> bool:
    """Whether two headings are like u,v or node1,node2."""
    if all(len(text) == 1 for text in headings):
        return "".join(sorted(headings)).lower() not in ("01", "ev", "en", "gn", "gv", "hv")
    if {text.lower() for text in headings} in _OPPOSITES:
        return True
    first, second = map(heading_of, headings)
    if first and second:
        return first.stem == second.stem or 3 in (first.rank, second.rank)
    return len({re.sub(r"(?:[0-9]+|[ _.]?[a-z])$", "", text.lower()) for text in headings}) == 1
