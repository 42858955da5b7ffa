"""Doubts about rows of three or more cells: a first or last column may hold no nodes."""

import numpy as np

from ..messages import shown
from ..readings import TABLES
from ..source import plain_suffix
from .evidence import EDGE_SUFFIXES, Doubt, Level, differ_in_kind, ticks
from .head import Head
from .remarks import unlike
from .shape import Shape

_Formats = tuple[str, ...]


def doubt_about_columns(head: Head, shape: Shape) -> Doubt | None:
    """Weights or times after the nodes, or times, numbers or names before them."""
    if shape.width == 5 and _has_classes(shape):
        return Doubt(Level.READ, "the first column rises, as times do", ("contacts",))
    last = _last_column(head, shape)
    if last is None or last.level == Level.WARN:
        return _first_column(shape) or last or _unlike_columns(shape)
    inner = shape.without(-1)
    if inner.widths.max() > 2:
        if shape.width == 4 and (before := _last_column(head, inner)) and before.level:
            return last._replace(formats=("edges", "weighted"))
        if (first := _first_column(inner)) and first.level:
            cause = "neither the first nor the last column looks like nodes"
            return Doubt(Level.ASK, cause, ("contacts", "weighted", "named"))
    return last


def may_be_weighted_links(head: Head, shape: Shape) -> bool:
    """Whether triples are as good as links with weights. A few rows seldom prove either."""
    if shape.width != 3 or not shape.all_numbers:
        return False
    ends = shape.without(-1)
    if ends.repeats or ends.distinct_rows < shape.height:
        return False
    if shape.repeats:
        return shape.repeats * 50 >= shape.height
    if shape.height >= 12 and ends.ascends == shape.ascends and shape.holds_nodes(-1):
        return False
    if _is_named_for_links(head):
        return True
    if shape.height < 2 or (shape.coverage == 1 and (shape.is_sorted or _is_surface(shape))):
        return False
    # Where the ends leave gaps, a larger number may as well be a node.
    if not ends.ascends and ends.coverage < 0.7 and shape.numbers.max() > ends.numbers.max():
        return False
    # What may be an export needs better odds than what cannot be one.
    needed = 0.5 if shape.may_be_export and shape.is_acyclic else 0
    return _log_odds_of_weights(shape) > needed


def _is_surface(shape: Shape) -> bool:
    """Whether the triples hang together as those of a mesh do, at most two on a link."""
    links = np.sort(shape.ids.reshape(-1, 3))[:, [0, 1, 0, 2, 1, 2]].reshape(-1, 2)
    uses = np.unique(links, axis=0, return_counts=True)[1]
    is_glued = uses.max() == 2 and (uses == 2).sum() >= max(shape.height - 1, 3)
    return bool(is_glued) and not shape.without(-1).ascends


def _log_odds_of_weights(shape: Shape) -> float:
    """How much better random links with weights explain the rows than random triangles do."""
    weights, ends = shape.column(-1).numbers, shape.without(-1)
    n, n_ends = max(np.ptp(shape.numbers) + 1, 3), max(np.ptp(ends.numbers) + 1, 2)
    per_row = np.log([n, n - 1, n - 2]).sum() - np.log([n_ends, n_ends - 1]).sum()
    per_row -= np.log(np.ptp(np.append(weights, 1)) + 1)
    per_row += np.log(2) * ends.is_sorted - np.log(6) * shape.is_sorted
    # Weights are seldom zero, and seldom span the range of many nodes by chance.
    return float(shape.height * per_row - 2 * (0 in weights) - np.log(max(n / 15, 1)))


def _is_named_for_links(head: Head) -> bool:
    return plain_suffix(head.source.path) in EDGE_SUFFIXES


def _has_classes(shape: Shape) -> bool:
    """Whether the rows are those of SocioPatterns that end in the classes of the two people."""
    numbers, classes = shape.where(shape.places[0] < 3), shape.where(shape.places[0] >= 3)
    never_falls = not (np.diff(numbers.column(0).numbers) < 0).any()
    return numbers.all_numbers and classes.all_names and never_falls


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


def _last_column(head: Head, shape: Shape) -> Doubt | None:
    if shape.widths.min() < 2:
        return None
    own, rest = shape.column(-1), shape.without(-1)
    formats: _Formats = ("edges",) if shape.width == 3 else ("weighted",)
    if shape.width == 3 and (rest.repeats or rest.column(0).foreign_to(rest.column(1)) == 1):
        formats += TABLES[::-1]
    if kind := differ_in_kind(own, rest):
        return Doubt(Level.READ, f"the last column holds {kind}", formats)
    if not own.all_numbers or (shape.height < 3 and own.fractions < shape.height):
        return None
    is_decimal = all("." in text for text in own.texts) and not any("." in t for t in rest.texts)
    if (own.fractions and not rest.fractions) or (is_decimal and head.table.sep == " "):
        return Doubt(Level.READ, "the last column holds decimals, as weights do", formats)
    if shape.ends_in_unix_times:
        return Doubt(Level.READ, "the last column holds Unix times", formats)
    if not is_decimal and shape.holds_nodes(-1):
        return None
    return _whole_weights(head, shape, formats, int(is_decimal))


def _whole_weights(head: Head, shape: Shape, formats: _Formats, points: int) -> Doubt | None:
    """Whole numbers in the last column are weights if enough signs, or `points`, say so."""
    own, rest = shape.column(-1), shape.without(-1)
    points += _evidence(shape, own, rest)
    narrowest = min(len(rest.column(place).uses) for place in range(2))
    if shape.height >= 6 and len(own.uses) * (5 if shape.is_sorted else 2) <= narrowest:
        points += 1
    is_named = shape.width == 3 and _is_named_for_links(head)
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
    is_weak = shape.may_be_export or shape.is_sorted or is_dirty or points == 1 != shape.width - 2
    return Doubt(Level.WARN if is_weak else Level.ASK, cause, formats)


def _completes_the_nodes(shape: Shape, own: Shape, rest: Shape) -> bool:
    """Whether a column's numbers close the gaps among the nodes, or are scattered as they are."""
    if own.foreign_to(rest) < 0.5 or own.numbers.max() < max(rest.numbers.min(), 2):
        return False
    return shape.coverage == 1 or (rest.coverage < 0.5 and shape.height < 12)


def _first_column(shape: Shape) -> Doubt | None:
    own, rest = shape.column(0), shape.without(0)
    is_distinct, is_constant = len(own.uses) == shape.height, len(own.uses) == 1
    may_be_time = shape.width == 3 and own.all_numbers and not (own.counts_up and is_distinct)
    formats = ("contacts",) if may_be_time else ("named",)
    if doubt := _leading_sizes(shape, own):
        return doubt
    if kind := differ_in_kind(own, rest):
        formats = ("contacts",) if shape.width == 3 and own.all_dates else formats
        is_clear = is_distinct or is_constant or own.all_numbers or own.all_dates
        cause = f"the first column holds {kind}"
        return Doubt(Level.READ if is_clear else Level.ASK, cause, formats)
    if shape.height < 3 or shape.holds_nodes(0):
        return None
    if own.fractions and not rest.fractions and own.rises:
        return Doubt(Level.READ, "the first column holds decimals that rise, as times do", formats)
    if is_constant:
        return _leading_constant(shape, own, rest, formats)
    if own.all_names:
        return _leading_names(shape, own, rest) if is_distinct else None
    return _leading_times(shape, own, rest, formats) if own.rises and rest.all_numbers else None


def _leading_sizes(shape: Shape, own: Shape) -> Doubt | None:
    if own.all_numbers and np.array_equal(own.numbers, shape.widths - 1) and shape.height > 2:
        is_plain = shape.width == 3 or shape.height < 4 or shape.is_sorted or shape.may_be_export
        is_clear = bool(shape.repeats) or not is_plain
        cause = "each row starts with the number of its other cells, as the faces of a mesh do"
        return Doubt(Level.ASK if is_clear else Level.WARN, cause, ("named",), shape.width > 3)
    if not shape.width and shape.height > 5 and np.ptp(own.numbers - shape.widths) == 0:
        cause = "each row starts with its dimension, as the simplices of a filtration do"
        return Doubt(Level.ASK if len(own.uses) > 2 else Level.WARN, cause, ("named",))
    return None


def _leading_constant(shape: Shape, own: Shape, rest: Shape, formats: _Formats) -> Doubt | None:
    is_number = own.all_numbers and (shape.repeats > rest.repeats or not shape.ascends)
    is_hub = shape.may_be_export and rest.numbers.min() < own.numbers[0] < rest.numbers.max()
    if (is_number and not is_hub) or (shape.height >= 12 and not shape.may_be_export):
        return Doubt(Level.WARN, f"every row starts with {shown(own.texts[0])}", formats)
    return None


def _leading_names(shape: Shape, own: Shape, rest: Shape) -> Doubt | None:
    numbered = all(text[-1].isdigit() for text in own.texts)
    numbered &= not any(text[-1].isdigit() for text in rest.texts)
    if own.foreign_to(rest) < 1 or not rest.recurs or not (numbered or shape.height >= 12):
        return None
    level = Level.ASK if numbered and not shape.width else Level.WARN
    return Doubt(level, "the first column may name the groups", ("named",))


def _leading_times(shape: Shape, own: Shape, rest: Shape, formats: _Formats) -> Doubt | None:
    """A first column that rises may be times or row numbers."""
    is_index = own.counts_up and len(own.uses) == shape.height
    is_clock = ticks(own) and own.foreign_to(rest) >= 0.5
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
    points += (shape.height >= 6) * ((rest.ascends and not shape.ascends) + is_index)
    cause = "the first column only rises, like row numbers or the times of a contact list"
    if points > 2:
        return Doubt(Level.READ, cause, formats, strong=True)
    is_amid = rest.numbers.min() - 1 <= own.numbers.max() <= 2 * rest.numbers.max()
    is_weak = not shape.repeats and (is_amid or (points == 1 and shape.may_be_export))
    is_weak &= not is_clock and not is_index and own.numbers.min() <= rest.numbers.max()
    is_strong = is_clock or (points > 1 and is_index)
    return Doubt(Level.WARN if is_weak else Level.ASK, cause, formats, is_strong)


def _unlike_columns(shape: Shape) -> Doubt | None:
    if not 2 < shape.width <= 100 or shape.height < 3 or shape.all_numbers:
        return None
    columns = [shape.column(place) for place in range(shape.width)]
    first, middle, last = columns[0], columns[1].texts, columns[-1]
    between = f"{shown(middle[0])} stands between the nodes"
    is_sign = middle[0][0] != "'" and not any(map(str.isalnum, middle[0]))  # Not an export's label.
    if shape.width == 3 and len(middle) == 1 and is_sign:
        return Doubt(Level.ASK, between, ())
    if any(c.all_numbers for c in columns) and any(c.all_names for c in columns):
        cause = "columns of numbers stand beside columns of names"
        return Doubt(Level.ASK, cause, ("edges", "named", "weighted"))
    if shape.width == 3 and len(middle) < shape.height and _has_own_style(shape, 1):
        return Doubt(Level.WARN, between, ())
    if _has_own_style(shape, 0):
        return Doubt(Level.WARN, f"{shown(first.texts[0])} is unlike the nodes", ("named",))
    # Where the other names stand in any order, a node would hardly keep to the last column.
    if last.foreign_to(rest := shape.without(-1)) == 1 and not rest.is_acyclic:
        return Doubt(Level.WARN, "the last column shares no name with the others", ("weighted",))
    return None


def _has_own_style(shape: Shape, place: int) -> bool:
    own, rest = shape.column(place).cells.used(), np.unique(shape.without(place).cells.codes)
    return unlike(shape.cells.texts, own, rest) == own
