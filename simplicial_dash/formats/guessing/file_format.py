"""Deciding which format a file has, and how its lines are split."""

import re
from dataclasses import replace
from typing import Any

import msgspec

from ..catalog import FORMATS, MATRICES, TABLES, Reading
from ..options import Options
from ..readers import (
    filtration,
    graphml,
    hif,
    hmetis,
    json_groups,
    konect,
    matrix_market,
    mesh,
    nverts,
    own_exports,
    printed_edges,
)
from ..readers.json_text import as_table, is_json, label_lists, plain_lists
from ..source import Source, plain_suffix
from ..text.table import Table
from . import matrix_layout
from .head import Head
from .list_columns import better_separator
from .row_checks import SAMPLE_ROWS, doubt_about_rows
from .separator import SEPARATOR_NAMES, guess_separator
from .table_reading import table_reading
from .titles_and_headers import body_of, list_reading
from .unsupported import refuse_unsupported

_ADJACENCY_COMMENT = re.compile(rb"\s*#[^\r\n]*\s+# GMT [A-Z][a-z]{2} [A-Z][a-z]{2} ")


def _has_neighbor_lists(source: Source) -> bool:
    """True if the name says so, or the comment with which networkx opens an adjacency list."""
    return plain_suffix(source.path) == ".adjlist" or bool(_ADJACENCY_COMMENT.match(source.data))


# The formats that a file declares by its suffix or its opening, in the order of trying.
_DECLARED = {
    "hif": hif.recognizes,
    "json": is_json,
    "graphml": graphml.recognizes,
    "nverts": nverts.recognizes,
    "konect": konect.recognizes,
    "hmetis": hmetis.recognizes,
    "mesh": mesh.recognizes,
    "filtration": filtration.recognizes,
    "neighbors": _has_neighbor_lists,
}
_NO_TABLES = ("hif", "json", "graphml", "bipartite", "nverts", "mesh", "filtration")
_READ_AS_JSON = ("hif", "json", "neighbors", "bipartite")
# The options that say how to split a file. The others say what its table holds.
_SPLITTING = {"format", "sheet", "sep", "comment"}


def guess(source: Source, options: Options) -> tuple[Table, Reading]:
    """The file as a table, and its likeliest reading under the options.

    Each guess gives its reason in the source's report, and other plausible formats go to its
    `doubts`. A toss-up raises an `AmbiguousFileError`.
    """
    format, wants_table = options.implied_format, bool(options.stated.keys() - _SPLITTING)
    if format not in _READ_AS_JSON and (format or not hif.recognizes(source)):
        source = as_table(source, any_lists=wants_table or format not in (None, "groups"))
    if not wants_table and (notation := _own_notation(source, options)):
        return notation
    format = format or _declared_format(source, wants_table)
    if format in _NO_TABLES or is_json(source):
        if unused := sorted(options.stated.keys() - {"format", "sheet"}):
            kind = FORMATS[format or "json"].description
            raise source.error(f"this is no table but {kind}; leave out {unused[0]}=")
        if format in (*_NO_TABLES, "neighbors"):
            return Table(source), Reading(format, is_table=False)
    if format == "neighbors":
        refuse_unsupported(source)
    table = table_of(source, options)
    if format in ("konect", "hmetis"):
        return table, Reading(format, is_table=False)
    return table, table_reading(table, replace(options, format=options.format or format))


def table_of(source: Source, options: Options) -> Table:
    """The text split at the separator that is stated, or else at the likeliest."""
    if options.sep and not source.separator:
        return Table(source, options.sep, options.comment)
    sep = own_exports.stated_separator(source) if own_exports.recognizes(source) else None
    table = Table(source, sep or guess_separator(source, options.comment), options.comment)
    if options.implied_format in (None, "members") and not sep:
        table = better_separator(table)
    if not source.separator and not sep:
        source.report.note(f"Cells are separated by {SEPARATOR_NAMES[table.sep]}.")
    return table


def _own_notation(source: Source, options: Options) -> tuple[Table, Reading] | None:
    """The reading of a list or a matrix whose notation leaves no choice of columns."""
    format, table = options.format, Table(source)
    if format in (None, "groups") and own_exports.recognizes(source):
        sep = options.sep or own_exports.stated_separator(source) or guess_separator(source)
        return Table(source, sep), Reading("groups", is_table=False)
    if format in (None, "groups") and (lists := label_lists(source)) is not None:
        if format is None:
            _doubt_lists(source, lists, ({2}, {3}))
        return table, Reading("groups", is_table=False)
    if format in (None, *MATRICES) and matrix_market.recognizes(source):
        reading = Reading(format or "incidence", is_table=False)
        return table, reading if format else matrix_layout.with_kind(table, reading)
    if format in (None, "edges") and options.sep is None and printed_edges.recognizes(source):
        is_other = format is None and any(declares(source) for declares in _DECLARED.values())
        return None if is_other else (table, Reading("edges", is_table=False))
    return None


def _declared_format(source: Source, wants_table: bool) -> str | None:
    """The format that the file declares. Those that are known and not read are refused."""
    format = next((name for name, declares in _DECLARED.items() if declares(source)), None)
    if format == "json":
        json_groups.refuse_neighbor_lists(source)
        _doubt_lists(source, plain_lists(source) or [], ({3},))
    if format is None:
        refuse_unsupported(source)
        printed_edges.refuse_spaced_names(source)
        _warn_of_several_complexes(source)
    return None if wants_table and format in ("konect", "hmetis") else format


def _doubt_lists(source: Source, rows: list[list[Any]], widths: tuple[set[int], ...]) -> None:
    """JSON's pairs may be nodes and their groups, and its triples links with their weights."""
    if len(rows := rows[:SAMPLE_ROWS]) < 2 or set(map(len, rows)) not in widths:
        return
    head = Head(Table(source.copy().with_rows(rows), ","))
    doubt = doubt_about_rows(head, body_of(head, list_reading(head)))
    formats = [name for name in doubt.formats if name in ("edges", *TABLES)] if doubt else []
    if doubt and not doubt.only_warns and formats[:1] == ["edges"] and len(rows) > 5:
        raise source.ambiguity(doubt.cause, "edges", "json" if is_json(source) else "groups")
    if doubt and formats:
        source.add_doubt(f"Read each list as a group, though {doubt.cause}.", *formats)


def _warn_of_several_complexes(source: Source) -> None:
    if not re.match(rb"\s*\[\s*\[\s*\[", source.data):
        return
    try:
        count = len(msgspec.json.decode(source.data, type=list[list[list[int | str]]]))
    except msgspec.DecodeError:
        return
    if count > 1:
        source.add_doubt(
            f"Joined {count:,} lists of groups. If they are several complexes, save each as a "
            "file of its own."
        )
