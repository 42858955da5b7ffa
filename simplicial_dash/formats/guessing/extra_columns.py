"""Doubts about rows of three or more cells: a first or last column may hold no nodes."""

import numpy as np

from ..catalog import TABLES
from ..messages import shown
from ..source import plain_suffix
from .cell_stats import CellStats
from .doubt import EDGE_SUFFIXES, Doubt, Level, differing_kind, looks_like_clock
from .head import Head
from .remarks import codes_unlike_nodes

_Formats = tuple[str, ...]


def doubt_about_columns(head: Head, stats: CellStats) -> Doubt | None:
    """Weights or times after the nodes, or times, numbers or names before them."""
    if stats.width == 5 and _has_classes(stats):
        return Doubt(Level.READ, "the first column rises, as times do", ("contacts",))
    last = _last_column(head, stats)
    if last is None or last.only_warns:
        return _first_column(stats) or last or _unlike_columns(stats)
    inner = stats.without(-1)
    if inner.widths.max() > 2:
        if stats.width == 4 and (before := _last_column(head, inner)) and not before.only_warns:
            return last._replace(formats=("edges", "weighted"))
        if (first := _first_column(inner)) and not first.only_warns:
            cause = "neither the first nor the last column looks like nodes"
            return Doubt(Level.ASK, cause, ("contacts", "weighted", "named"))
    return last


def may_be_weighted_links(head: Head, stats: CellStats) -> bool:
    """Return True if rows of three numbers may as well be links with weights as triangles."""
    if stats.width != 3 or not stats.all_numbers:
        return False
    ends = stats.without(-1)
    if ends.repeats or ends.distinct_rows < stats.height:
        return False
    if stats.repeats:
        return stats.repeats * 50 >= stats.height
    if stats.height >= 12 and ends.ascends == stats.ascends and stats.holds_nodes(-1):
        return False
    if _is_named_for_links(head):
        return True
    if stats.height < 2 or (stats.coverage == 1 and (stats.is_sorted or _is_surface(stats))):
        return False
    # Where the ends leave gaps, a larger number may as well be a node.
    if not ends.ascends and ends.coverage < 0.7 and stats.numbers.max() > ends.numbers.max():
        return False
    # What may be an export needs better odds than what cannot be one.
    needed = 0.5 if stats.may_be_export and stats.is_acyclic else 0
    return _log_odds_of_weights(stats) > needed


def _is_surface(stats: CellStats) -> bool:
    """Return True if the triples hang together as those of a mesh do, at most two on a link."""
    links = np.sort(stats.ids.reshape(-1, 3))[:, [0, 1, 0, 2, 1, 2]].reshape(-1, 2)
    counts = np.unique(links, axis=0, return_counts=True)[1]
    is_glued = counts.max() == 2 and (counts == 2).sum() >= max(stats.height - 1, 3)
    return bool(is_glued) and not stats.without(-1).ascends


def _log_odds_of_weights(stats: CellStats) -> float:
    """How much better random links with weights explain the rows than random triangles do."""
    weights, ends = stats.column(-1).numbers, stats.without(-1)
    n, n_ends = max(np.ptp(stats.numbers) + 1, 3), max(np.ptp(ends.numbers) + 1, 2)
    per_row = np.log([n, n - 1, n - 2]).sum() - np.log([n_ends, n_ends - 1]).sum()
    per_row -= np.log(np.ptp(np.append(weights, 1)) + 1)
    per_row += (np.log(2) if ends.is_sorted else 0) - (np.log(6) if stats.is_sorted else 0)
    # Weights are seldom zero, and seldom span the range of many nodes by chance.
    return float(stats.height * per_row - (2 if 0 in weights else 0) - np.log(max(n / 15, 1)))


def _is_named_for_links(head: Head) -> bool:
    return plain_suffix(head.source.path) in EDGE_SUFFIXES


def _has_classes(stats: CellStats) -> bool:
    """True if the rows are those of SocioPatterns that end in the classes of the two people."""
    numbers, classes = stats.where(stats.places[0] < 3), stats.where(stats.places[0] >= 3)
    never_falls = not (np.diff(numbers.column(0).numbers) < 0).any()
    return numbers.all_numbers and classes.all_names and never_falls


def _points_against_nodes(stats: CellStats, own: CellStats, rest: CellStats) -> int:
    """Points for a column that is no column of nodes: its values are foreign, or clash."""
    foreign, fixed_share = own.share_absent_from(rest), rest.fixed_share
    points = 0
    if foreign >= 0.9 and fixed_share <= 0.75 and rest.mostly_recurs:
        points += 2 if stats.height >= 12 else 1
    elif stats.height >= 20 and not stats.is_sorted and foreign >= max(0.3, 4 * fixed_share):
        points += 1
    clashes = stats.repeats - rest.repeats
    if clashes > 10 * rest.repeats and (clashes > 1 or points):
        points += 2 if clashes >= 12 else 1
    return points


def _last_column(head: Head, stats: CellStats) -> Doubt | None:
    if stats.widths.min() < 2:
        return None
    own, rest = stats.column(-1), stats.without(-1)
    formats: _Formats = ("edges",) if stats.width == 3 else ("weighted",)
    if stats.width == 3 and (rest.repeats or rest.column(0).share_absent_from(rest.column(1)) == 1):
        formats += TABLES[::-1]
    if kind := differing_kind(own, rest):
        return Doubt(Level.READ, f"the last column holds {kind}", formats)
    if not own.all_numbers or (stats.height < 3 and own.fractions < stats.height):
        return None
    is_decimal = all("." in text for text in own.texts) and not any("." in t for t in rest.texts)
    if (own.fractions and not rest.fractions) or (is_decimal and head.table.sep == " "):
        return Doubt(Level.READ, "the last column holds decimals, as weights do", formats)
    if stats.ends_in_unix_times:
        return Doubt(Level.READ, "the last column holds Unix times", formats)
    if not is_decimal and stats.holds_nodes(-1):
        return None
    return _whole_weights(head, stats, formats, is_decimal)


def _whole_weights(
    head: Head, stats: CellStats, formats: _Formats, is_decimal: bool
) -> Doubt | None:
    """Whole numbers in the last column are weights if enough signs say so."""
    own, rest = stats.column(-1), stats.without(-1)
    is_named = stats.width == 3 and _is_named_for_links(head)
    is_ordered = stats.height >= 6 and rest.ascends and not stats.ascends
    # networkx lists each link once, and mostly with the lower node first.
    lists_links = stats.width == 3 and stats.height >= 12 and rest.distinct_rows == stats.height
    points = _points_against_nodes(stats, own, rest) + sum([is_decimal, _has_few_values(stats)])
    if not points and is_ordered and lists_links:
        points = 1
    if not points and not (is_named and (is_ordered or stats.repeats > rest.repeats)):
        return None
    points += sum([is_named, is_ordered]) + _further_points(stats, own, rest)
    if points < 1 or (stats.height < 4 and not is_named):
        return None
    cause = "the last column looks like weights or times, and not like nodes"
    if not stats.repeats and not is_ordered and _fills_node_numbers(stats, own, rest):
        return Doubt(Level.WARN, cause, formats)
    if points > 1 and stats.width == 3:
        is_varied = lists_links and 2 * len(own.counts) > stats.height
        return Doubt(Level.READ, cause, formats, is_varied or (points > 2 and len(own.counts) > 1))
    is_slight = points == 1 and (stats.width != 3 or stats.repeats * 50 < stats.height)
    is_weak = stats.may_be_export or stats.is_sorted or is_slight
    return Doubt(Level.WARN if is_weak else Level.ASK, cause, formats)


def _has_few_values(stats: CellStats) -> bool:
    """Return True if the last column has far fewer distinct values than each of the first two."""
    rest, factor = stats.without(-1), 5 if stats.is_sorted else 2
    narrowest = min(len(rest.column(place).counts) for place in range(2))
    return stats.height >= 6 and factor * len(stats.column(-1).counts) <= narrowest


def _further_points(stats: CellStats, own: CellStats, rest: CellStats) -> int:
    """Signs of weights or times that count only beside another sign."""
    points = 0
    if own.rises and stats.height >= 6 and not stats.is_sorted:
        points += 1
    are_small = stats.height >= 10 and (rest.numbers > own.numbers.max()).mean() > 1 / 3
    if are_small and stats.repeats and not rest.repeats:
        points += 1
    # An edge list has each pair once, unless its last column is a time.
    if rest.distinct_rows < 0.9 * stats.height and not own.rises:
        points -= 1
    return points


def _fills_node_numbers(stats: CellStats, own: CellStats, rest: CellStats) -> bool:
    """True if a column's numbers close the gaps among the nodes, or are scattered as they are."""
    if own.share_absent_from(rest) < 0.5 or own.numbers.max() < max(rest.numbers.min(), 2):
        return False
    return stats.coverage == 1 or (rest.coverage < 0.5 and stats.height < 12)


def _first_column(stats: CellStats) -> Doubt | None:
    own, rest = stats.column(0), stats.without(0)
    is_distinct, is_constant = len(own.counts) == stats.height, len(own.counts) == 1
    may_be_time = stats.width == 3 and own.all_numbers and not (own.counts_up and is_distinct)
    formats = ("contacts",) if may_be_time else ("named",)
    if doubt := _leading_sizes(stats, own):
        return doubt
    if kind := differing_kind(own, rest):
        formats = ("contacts",) if stats.width == 3 and own.all_dates else formats
        is_clear = is_distinct or is_constant or own.all_numbers or own.all_dates
        cause = f"the first column holds {kind}"
        return Doubt(Level.READ if is_clear else Level.ASK, cause, formats)
    if stats.height < 3 or stats.holds_nodes(0):
        return None
    if own.fractions and not rest.fractions and own.rises:
        return Doubt(Level.READ, "the first column holds decimals that rise, as times do", formats)
    if is_constant:
        return _leading_constant(stats, own, rest, formats)
    if own.all_names:
        return _leading_names(stats, own, rest) if is_distinct else None
    return _leading_times(stats, own, rest, formats) if own.rises and rest.all_numbers else None


def _leading_sizes(stats: CellStats, own: CellStats) -> Doubt | None:
    if own.all_numbers and np.array_equal(own.numbers, stats.widths - 1) and stats.height > 2:
        is_plain = stats.width == 3 or stats.height < 4 or stats.is_sorted or stats.may_be_export
        is_clear = bool(stats.repeats) or not is_plain
        cause = "each row starts with the number of its other cells, as the faces of a mesh do"
        return Doubt(Level.ASK if is_clear else Level.WARN, cause, ("named",), stats.width > 3)
    if not stats.width and stats.height > 5 and np.ptp(own.numbers - stats.widths) == 0:
        cause = "each row starts with its dimension, as the simplices of a filtration do"
        return Doubt(Level.ASK if len(own.counts) > 2 else Level.WARN, cause, ("named",))
    return None


def _leading_constant(
    stats: CellStats, own: CellStats, rest: CellStats, formats: _Formats
) -> Doubt | None:
    is_number = own.all_numbers and (stats.repeats > rest.repeats or not stats.ascends)
    is_hub = stats.may_be_export and rest.numbers.min() < own.numbers[0] < rest.numbers.max()
    if (is_number and not is_hub) or (stats.height >= 12 and not stats.may_be_export):
        return Doubt(Level.WARN, f"every row starts with {shown(own.texts[0])}", formats)
    return None


def _leading_names(stats: CellStats, own: CellStats, rest: CellStats) -> Doubt | None:
    numbered = all(text[-1].isdigit() for text in own.texts) and not any(
        text[-1].isdigit() for text in rest.texts
    )
    stands_apart = own.share_absent_from(rest) == 1 and rest.mostly_recurs
    if not stands_apart or not (numbered or stats.height >= 12):
        return None
    level = Level.ASK if numbered and not stats.width else Level.WARN
    return Doubt(level, "the first column may name the groups", ("named",))


def _leading_times(
    stats: CellStats, own: CellStats, rest: CellStats, formats: _Formats
) -> Doubt | None:
    """A first column that rises may be times or row numbers."""
    is_index = own.counts_up and len(own.counts) == stats.height
    is_clock = looks_like_clock(own) and own.share_absent_from(rest) >= 0.5
    points = _points_against_nodes(stats, own, rest) + (1 if is_clock else 0)
    if is_index and (stats.height < 4 or not points) and (stats.height >= 6 or stats.repeats):
        return Doubt(Level.WARN, "the first column counts the rows", (*formats, "neighbors"))
    if not points or (stats.height < 4 and not is_clock):
        return None
    if not (is_clock or is_index) and _may_be_sorted_nodes(stats, own, rest):
        return None
    if stats.height >= 6:
        points += sum([rest.ascends and not stats.ascends, is_index])
    cause = "the first column only rises, like row numbers or the times of a contact list"
    if points > 2:
        return Doubt(Level.READ, cause, formats, strong=True)
    if is_clock or is_index:
        return Doubt(Level.ASK, cause, formats, strong=is_clock or points > 1)
    is_amid = rest.numbers.min() - 1 <= own.numbers.max() <= 2 * rest.numbers.max()
    may_be_nodes = not stats.repeats and own.numbers.min() <= rest.numbers.max()
    is_weak = may_be_nodes and (is_amid or (points == 1 and stats.may_be_export))
    return Doubt(Level.WARN if is_weak else Level.ASK, cause, formats)


def _may_be_sorted_nodes(stats: CellStats, own: CellStats, rest: CellStats) -> bool:
    """Any list of groups that is sorted has a first column that rises, among the other nodes."""
    is_own_count = own.counts_up and len(own.counts) > 2 and own.share_absent_from(rest) == 1
    if (is_own_count and stats.width) or stats.repeats != rest.repeats:
        return False
    reach = own.numbers.max() if stats.width else np.median(own.numbers)
    overlaps = own.numbers.max() >= rest.numbers.min() or len(own.counts) < 4
    return bool(overlaps and reach <= rest.numbers.max())


def _unlike_columns(stats: CellStats) -> Doubt | None:
    if not 2 < stats.width <= 100 or stats.height < 3 or stats.all_numbers:
        return None
    columns = [stats.column(place) for place in range(stats.width)]
    first, middle, last = columns[0], columns[1].texts, columns[-1]
    between = f"{shown(middle[0])} stands between the nodes"
    is_sign = middle[0][0] != "'" and not any(map(str.isalnum, middle[0]))  # Not an export's label.
    if stats.width == 3 and len(middle) == 1 and is_sign:
        return Doubt(Level.ASK, between, ())
    if any(c.all_numbers for c in columns) and any(c.all_names for c in columns):
        cause = "columns of numbers stand beside columns of names"
        return Doubt(Level.ASK, cause, ("edges", "named", "weighted"))
    if stats.width == 3 and len(middle) < stats.height and _has_own_style(stats, 1):
        return Doubt(Level.WARN, between, ())
    if _has_own_style(stats, 0):
        return Doubt(Level.WARN, f"{shown(first.texts[0])} is unlike the nodes", ("named",))
    # Where the other names stand in any order, a node would hardly keep to the last column.
    if last.share_absent_from(rest := stats.without(-1)) == 1 and not rest.is_acyclic:
        return Doubt(Level.WARN, "the last column shares no name with the others", ("weighted",))
    return None


def _has_own_style(stats: CellStats, place: int) -> bool:
    own, rest = stats.column(place).cells.used(), np.unique(stats.without(place).cells.codes)
    return codes_unlike_nodes(stats.cells.texts, own, rest) == own
