"""Deciding which format a file has."""

from dataclasses import replace
from typing import Any

from .groups import Groups
from .messages import Report, shown
from .readers import hif, json_groups, marked, matrix_market, printed_edges
from .readers.foreign import refuse_foreign
from .readers.json_text import as_table, is_json, label_lists, plain_lists
from .readers.tables import degree_header, group_list, matrix
from .readers.tables.doubts import SAMPLE_ROWS, doubt_about
from .readers.tables.evidence import TABLES, Level
from .registry import READERS
from .source import Source
from .text.preamble import caution_possible_title
from .text.rows import top_rows

_READ_AS_JSON = ("hif", "json", "neighbors", "bipartite")


def detect(source: Source, format: str | None = None) -> Groups:
    """The groups of a file, read as `format` or else as what it seems to be."""
    if format not in _READ_AS_JSON and (format or not hif.recognizes(source)):
        source = as_table(source, any_lists=format not in (None, "groups"))
    format = format or _format_of(source)
    groups = READERS[format].read(source)
    groups.format, groups.other_readings = format, source.other_readings
    return groups


def _format_of(source: Source) -> str:
    """The key of `READERS` for a file. A guess is reported, and a toss-up is an error."""
    if marked.recognizes(source):
        return "groups"
    if (lists := label_lists(source)) is not None:
        _doubt_lists(source, lists, ({2}, {3}))
        return "groups"
    if matrix_market.recognizes(source):
        return matrix.format_of(source)
    for name, reader in READERS.items():
        if reader.declares_itself(source):
            if name == "json":
                json_groups.refuse_neighbor_lists(source)
                _doubt_lists(source, plain_lists(source) or [], ({3},))
            return name
    refuse_foreign(source)
    if printed_edges.recognizes(source):
        return "edges"
    printed_edges.refuse_spaced_names(source)
    for name, reader in READERS.items():
        if reader.fits_the_header(source):
            return name
    if degree_header.has_degree_header(source):
        raise source.ambiguity("by its header, it looks like degrees", "degrees", "groups")
    if matrix.recognizes(source):
        return matrix.format_of(source)
    _refuse_brackets(source)
    if group_list.has_group_columns(source):
        raise source.ambiguity("the headings name groups", "columns", "headed")
    return _by_shape(source)


def _by_shape(source: Source) -> str:
    doubt = doubt_about(source)
    if doubt is None or doubt.level == Level.WARN:
        caution_possible_title(source)
    if doubt is None:
        return "groups"
    if doubt.level and not doubt.formats:
        raise source.error(doubt.cause)
    if doubt.level == Level.ASK:
        raise source.ambiguity(doubt.cause, *dict.fromkeys((*doubt.formats, "groups")))
    if doubt.level == Level.WARN:
        source.offer(f"Read each row as a group, though {doubt.cause}.", *doubt.formats)
        return "groups"
    taken, *others = doubt.formats
    source.offer(f"Took no nodes from one column, since {doubt.cause}.", *others, "groups")
    return taken


def _doubt_lists(source: Source, rows: list[list[Any]], widths: tuple[set[int], ...]) -> None:
    """JSON's pairs may be nodes and their groups, and its triples links with their weights."""
    if len(rows := rows[:SAMPLE_ROWS]) < 2 or set(map(len, rows)) not in widths:
        return
    doubt = doubt_about(replace(source, report=Report()).with_rows(rows))
    formats = [name for name in doubt.formats if name in ("edges", *TABLES)] if doubt else []
    if doubt and doubt.level and formats[:1] == ["edges"] and len(rows) > 5:
        raise source.ambiguity(doubt.cause, "edges", "json" if is_json(source) else "groups")
    if doubt and formats:
        source.offer(f"Read each list as a group, though {doubt.cause}.", *formats)


def _refuse_brackets(source: Source) -> None:
    """Brackets that open in one name and close in another belong to some other notation."""
    rows, start = top_rows(source), source.data[: 2**20].replace(b'""', b'"')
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
        raise source.error(
            f"{shown(cell)} has half a pair of brackets, so this is cut short or no list of "
            'groups. Quote cells with lists; for names, use format="groups" or --format groups',
            line,
        )
