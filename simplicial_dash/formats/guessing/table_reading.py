"""The reading of a table: what the options state, and a guess for all that they leave open."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..catalog import LISTS, MATRICES, TABLES, Reading
from ..messages import shown
from ..options import Options
from ..source import plain_suffix
from ..text.headings import OUTRIGHT, USUAL, heading_of, link_columns
from ..text.table import Table
from . import list_columns, matrix_layout, named_columns, totals_and_weights
from .degree_columns import has_degree_header
from .doubt import Doubt, Level
from .edge_headers import headed_contacts, headed_links
from .head import Head
from .remarks import remarks_among
from .row_checks import doubt_about_rows
from .table_headers import headed_table, refuse_long_rows, two_columns
from .titles_and_headers import below_unknown_header, body_of, list_reading, warn_of_possible_title

# The formats that a header can tell, in the order in which they are tried.
_BY_HEADER: dict[str, Callable[[Head], Reading | None]] = {
    "members": list_columns.detect_lists,
    "table": headed_table,
    "edges": headed_links,
    "contacts": headed_contacts,
}


def table_reading(table: Table, options: Options) -> Reading:
    """Every choice for a table. The options that are stated are never overruled."""
    head, format = named_columns.head_of(table, options), options.implied_format
    has_columns = any(
        getattr(options, n) is not None for n in ("node", "group", "members", "columns")
    )
    if format in MATRICES:
        reading = matrix_layout.stated_matrix(head, options)
    elif format and has_columns:
        reading = _with_stated_columns(head, format, options)
    else:
        reading = _of_format(head, format, options) if format else _of_any_format(head, options)
        reading = _with_totals_and_weights(head, reading, options)
    if options.skipfooter is not None:
        reading = replace(reading, skipfooter=int(options.skipfooter))
    if options.fill_down is not None:
        reading = replace(reading, fill_down=bool(options.fill_down))
    if reading.weight is None and reading.format in (*LISTS, *TABLES) and not has_columns:
        totals_and_weights.warn_of_zeros(head, reading)
    if options.list_sep is None:
        list_columns.warn_of_rare_mark(head, reading)
    if options.comment is None:
        totals_and_weights.warn_of_hashtags(head)
    return reading


def _with_stated_columns(head: Head, format: str, options: Options) -> Reading:
    """Only a header that is not stated is guessed, and the mark within lists."""
    reading = named_columns.below_header(head, format, head.header)
    if not head.is_stated:
        reading = guessed_header(head, format)
    reading = named_columns.with_stated_columns(head, reading, options)
    if format in TABLES or options.node is not None or options.group is not None:
        reading = _with_both_columns(head, reading)
    if format == "members":
        reading = list_columns.with_mark(head, reading, options.list_sep)
    if reading.headings and format not in LISTS:
        refuse_long_rows(head, reading)
    if options.skipfooter is None and (line := totals_and_weights.line_of_total(head.table.cells)):
        head.source.report.caution(f"Kept line {line}; if it is a total, give skipfooter=1.")
    return reading


def guessed_header(head: Head, format: str) -> Reading:
    """A reading that has only its format and its likeliest header so far."""
    quiet = Head(Table(head.source.copy(), head.table.sep, head.table.comment))
    quiet.table.cells = head.table.cells
    found = headed_table(quiet) or headed_links(quiet) or list_columns.detect_lists(quiet)
    if not found:
        found = replace(list_reading(quiet), columns=None, has_prefixes=False)
        found = below_unknown_header(quiet, found, by_names=format in TABLES)
    if found.header_line:
        skipped = f"Took line {found.header_line} for a header; header=False keeps it."
        head.source.report.caution(skipped)
    elif format in LISTS:
        warn_of_possible_title(head, body_of(head, Reading("groups")))
    return Reading(format, header_line=found.header_line, headings=found.headings)


def _with_both_columns(head: Head, reading: Reading) -> Reading:
    """A table of two columns needs only one of them named."""
    if reading.node is not None and reading.group:
        return reading
    width = max(map(len, head.table.below(reading.header_line)), default=0)
    others = [c for c in range(width) if c not in (reading.node, reading.weight, *reading.group)]
    if len(others) != 1:
        columns = named_columns.listed_columns(reading.headings) or f"0 to {width - 1}"
        raise head.source.error(f"give both node= and group=; the columns are {columns}")
    if reading.node is None:
        return replace(reading, node=others[0])
    return replace(reading, group=(others[0],))


def _of_format(head: Head, format: str, options: Options) -> Reading:
    """The reading for a format whose columns are not stated."""
    if format == "members":
        return list_columns.with_mark(head, list_columns.any_lists(head), options.list_sep)
    if format == "table-reversed" and (found := headed_table(head)):
        group, node = sorted((found.node or 0, *found.group))
        return replace(found, format=format, node=node, group=(group,))
    if format in _BY_HEADER and (found := _BY_HEADER[format](head)):
        return found
    if format == "columns":
        reading = named_columns.below_header(head, format, head.first_row)
        has_index = reading.headings[:1] == ("",)
        return replace(reading, columns=tuple(range(1, head.table.width))) if has_index else reading
    if format not in (*LISTS, *TABLES):
        return named_columns.below_header(head, format, head.header)
    return _as_format(head, _list_without_weights(head, options), format)


def _of_any_format(head: Head, options: Options) -> Reading:
    """The reading that the header or else the shape of the rows suggests. A toss-up is an error."""
    source = head.source
    _refuse_bare_header(head)
    if reading := _matrix_market_without_banner(head):
        return reading
    for by_header in _BY_HEADER.values():
        if reading := by_header(head):
            return reading
    if has_degree_header(head):
        raise source.ambiguity("by its header, it looks like degrees", "degrees", "groups")
    if options.weight is None and (reading := matrix_layout.detect_matrix(head, options)):
        return reading
    _refuse_brackets(head)
    if _has_group_columns(head):
        raise source.ambiguity("the headings name groups", "columns", "headed")
    return _by_row_contents(head, _list_without_weights(head, options))


def _by_row_contents(head: Head, reading: Reading) -> Reading:
    source, body = head.source, body_of(head, reading)
    doubt = doubt_about_rows(head, body)
    if doubt is None or doubt.only_warns:
        warn_of_possible_title(head, body)
    if doubt is None:
        return reading
    if doubt.level == Level.ASK:
        formats = (*doubt.formats, "groups") if doubt.formats else ()
        raise source.ambiguity(doubt.cause, *formats, advice=_on_naming_columns(head, doubt))
    if doubt.only_warns:
        source.add_doubt(f"Read each row as a group, though {doubt.cause}.", *doubt.formats)
        return reading
    taken, *others = doubt.formats
    source.add_doubt(f"Took no nodes from one column, since {doubt.cause}.", *others, "groups")
    return _as_format(head, reading, taken)


def _on_naming_columns(head: Head, doubt: Doubt) -> str:
    if not doubt.formats:
        return "Leave it out with columns=[0, 2]."
    if doubt.formats[0] not in (*TABLES, "members", "edges", "contacts"):
        return ""
    first = next(head.word_rows(), (0, []))[1]
    listed = (
        f" Its first row is {named_columns.listed_columns(first[:12])}." if len(first) > 2 else ""
    )
    return f"Or name its columns, with node= and group=, with members=, or with columns=.{listed}"


def _list_without_weights(head: Head, options: Options) -> Reading:
    reading = list_reading(head)
    if options.weight is None:
        return reading
    reading = named_columns.with_stated_columns(head, reading, options)
    columns = reading.columns or range(head.table.width)
    return replace(reading, columns=tuple(c for c in columns if c != reading.weight))


def _as_format(head: Head, reading: Reading, format: str) -> Reading:
    """A reading as a list of groups, turned into one of the formats that need no header."""
    reading = replace(reading, format=format)
    if format in TABLES:
        return two_columns(head, below_unknown_header(head, reading))
    if format == "edges":
        return below_unknown_header(head, reading)
    if format == "headed" and not reading.header_line and not head.is_stated and head.rows:
        return replace(reading, header_line=head.rows[0][0], headings=tuple(head.rows[0][1]))
    if format == "weighted" and reading.weight is not None:
        return replace(reading, format="groups")  # The stated weights are set aside already.
    if format == "weighted":
        cells = body_of(head, reading).cells
        remarks = np.unique(cells.codes[remarks_among(cells)])
        return replace(reading, remarks=frozenset(cells.texts[code] for code in remarks))
    return reading


def _with_totals_and_weights(head: Head, reading: Reading, options: Options) -> Reading:
    """The reading with the weights, the total and the merged cells that it seems to have."""
    is_table = reading.format in (*TABLES, "members")
    if not is_table and reading.format not in LISTS:
        return reading
    if options.weight is None:
        reading = totals_and_weights.with_weights(head, reading)
    else:
        reading = named_columns.with_stated_columns(head, reading, options)
    is_headed_graph = reading.format in ("edges", "contacts") and reading.headings
    if options.skipfooter is None and (is_table or is_headed_graph):
        reading = totals_and_weights.without_total(head, reading)
    if options.fill_down is None and reading.format in TABLES:
        reading = totals_and_weights.with_merged_cells(head, reading)
    return reading


def _refuse_bare_header(head: Head) -> None:
    if head.is_stated or len(head.rows) != 1:
        return
    row = head.rows[0][1]
    known = [heading_of(text) for text in row if text]
    is_plain = any(h and h.rank == OUTRIGHT and not h.numbered for h in known)
    has_both_roles = {h.role for h in known if h} >= {"node", "group"}
    names_lists = any(h and h.role == "node" and h.plural and h.rank == USUAL for h in known)
    is_known = all(known) and (is_plain or has_both_roles or link_columns(row))
    if len(known) > 1 and (is_known or (names_lists and head.table.sep != " ")):
        raise head.source.error(
            "the table has no rows below its header, so there is no data. If that line is a "
            "group, give header=False"
        )


def _matrix_market_without_banner(head: Head) -> Reading | None:
    """A file named .mtx whose first row gives the two sides and the number of the other rows."""
    if head.is_stated or plain_suffix(head.source.path) != ".mtx" or not head.rows:
        return None
    (line, sizes), count = head.rows[0], head.table.cells.height - 1
    if len(sizes) != 3 or not all(map(str.isdigit, sizes)) or sizes[2] != str(count):
        return None
    head.source.report.caution(
        f"Took line {line} for the sizes of a Matrix Market file without its banner."
    )
    if sizes[0] == sizes[1]:
        return Reading("edges", header_line=line)
    return Reading("table", header_line=line, node=0, group=(1,))


def _has_group_columns(head: Head) -> bool:
    """Return True if three or more columns are headed like "Team A, Team B, Team C"."""
    header = head.first_row
    found = [heading_of(text) for text in header[1] if text] if header else []
    are_groups = len(found) > 2 and all(h and h.role == "group" and h.numbered for h in found)
    return bool(are_groups and header and head.heads_other_names(header))


def _refuse_brackets(head: Head) -> None:
    """Brackets that open in one name and close in another belong to some other notation."""
    rows, start = head.rows, head.source.data[: 2**20].replace(b'""', b'"')
    broken = [
        (line, cell)
        for line, row in rows
        for cell in row[:20] + row[20:][-1:]
        if sum(map(cell.count, "[{(")) != sum(map(cell.count, "]})"))
        and f'"{cell}"'.encode() not in start
        and f"'{cell}".encode() not in start
    ]
    is_last = bool(broken) and broken[-1][0] == rows[-1][0] and broken[-1][1][0] in "[{("
    if is_last or 4 * len(dict(broken)) >= max(len(rows), 1):
        line, cell = broken[-1 if is_last else 0]
        raise head.source.error(
            f"{shown(cell)} has half a pair of brackets, so this is cut short or no list of "
            'groups. Quote cells with lists; for names, use format="groups" or --format groups',
            line,
        )
