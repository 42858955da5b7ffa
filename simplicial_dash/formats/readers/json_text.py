"""Telling JSON from other text, and turning the tables that are stored as JSON into rows."""

import json
import re
from typing import Any

import msgspec

from ..source import Source, cached_in_source, plain_suffix
from ..text.headings import link_columns, role_of
from ..text.labels import Label
from .hif_schema import decode, require_shallow

_Rows = list[list[Label | float | bool | None]]

_LIST_OF_LISTS = re.compile(rb"\s*\[\s*\[")
_OBJECTS = re.compile(rb'\s*(?:\[\s*"?)?\{\s*\\?"[^"]*"\s*:')
_OBJECT_PER_LINE = re.compile(rb"\s*\{[^\r\n]*\}[ \t]*[\r\n]\s*\{")


def is_json(source: Source) -> bool:
    """True if the text or the name says JSON. A list of lists is left to the list of groups."""
    if _LIST_OF_LISTS.match(source.data):
        return False
    return bool(_OBJECTS.match(source.data)) or plain_suffix(source.path) in (".json", ".hif")


@cached_in_source
def content_of(source: Source) -> Any:
    """The decoded file. JSON Lines give a list."""
    require_shallow(source)
    if _OBJECT_PER_LINE.match(source.data):
        try:
            return msgspec.json.Decoder().decode_lines(source.data)
        except msgspec.DecodeError as error:
            raise source.error(f"this is not valid JSON Lines: {error}") from None
    return decode(source, Any)


@cached_in_source
def label_lists(source: Source) -> list[list[Label]] | None:
    """The rows, if the file is a JSON list of lists of ints and strings."""
    if not _LIST_OF_LISTS.match(source.data):
        return None
    try:
        return msgspec.json.decode(source.data, type=list[list[Label]])
    except msgspec.DecodeError:
        if source.data.count(b"[") > source.data.count(b"]") and b'"' not in source.data:
            raise source.error("a bracket is never closed, so the file may be cut short") from None
        return None


def plain_lists(source: Source) -> list[list[Any]] | None:
    """The rows of a list of lists, which may hold weights, and may stand under "edges"."""
    try:
        if _LIST_OF_LISTS.match(source.data):
            return label_lists(source) or msgspec.json.decode(source.data, type=_Rows)
        content = content_of(source) if is_json(source) else None
        links = content.get("edges", content.get("links")) if isinstance(content, dict) else None
        return msgspec.convert(links, _Rows)
    except msgspec.DecodeError:
        return None


def as_table(source: Source, any_lists: bool = False) -> Source:
    """The file as delimited rows if it is a table or a matrix in JSON, and else as it is."""
    rows = _table_in(content_of(source)) if is_json(source) else None
    if rows is None and (lists := plain_lists(source)):
        top = lists[:50]
        is_matrix = len(top) > 1 and len(top[0]) > 2 and all({0, 1}.issuperset(r) for r in top)
        is_inexact = not is_json(source) and label_lists(source) is None
        rows = lists if is_matrix or any_lists or is_inexact else None
    return source.with_rows([list(map(_cell, row)) for row in rows]) if rows else source


def name_of(node: Any) -> Any:
    """What stands for a node that is given as an object."""
    keys = ("id", "name", "label") if isinstance(node, dict) else ()
    name = next((node[key] for key in keys if key in node), node)
    return int(name) if isinstance(name, float) and name.is_integer() else name


def _table_in(content: Any) -> list[Any] | None:
    """The header and rows of records or columns, as pandas' `to_json` and `to_dict` give them."""
    if isinstance(content, list) and content and all(isinstance(r, dict) for r in content):
        keys = list(dict.fromkeys(key for record in content for key in record))
        if {"interaction", "hypergraph_type"} & set(keys) or len(keys) > 100:
            return None
        return _framed(keys, [[record.get(key) for key in keys] for record in content])
    if not isinstance(content, dict) or len(content) < 2:
        return None
    if content.keys() == {"schema", "data"}:
        return _table_in(content["data"])
    if {"columns", "data"} <= content.keys() and isinstance(content["data"], list):
        header, *rows = [content["columns"], *content["data"]]
        is_table = all(isinstance(row, list) for row in (header, *rows))
        return _framed(header, rows, content.get("index")) if is_table else None
    roles, columns, index = set(map(role_of, content)), list(content.values()), None
    if all(isinstance(column, dict) and column.keys() == columns[0].keys() for column in columns):
        # Numbered keys that outnumber the inner ones are the index, as orient="index" has it.
        if all(map(str.isdigit, content)) and len(content) > len(columns[0]):
            return _table_in(columns)
        index, columns = list(columns[0]), [[c[key] for key in columns[0]] for c in columns]
    elif not (
        {"node", "group"} <= roles or {"degree", "count"} <= roles or link_columns([*content])
    ):
        return None
    if not all(isinstance(column, list) and len(column) == len(columns[0]) for column in columns):
        return None
    # {"nodes": [...], "edges": [[...], ...]} is no table, even if the two lists are equally long.
    nested = (
        isinstance(cell, dict) or (role_of(key) != "node" and isinstance(cell, list))
        for key, column in zip(content, columns, strict=True)
        for cell in column[:1]
    )
    return None if any(nested) else _framed(list(content), list(zip(*columns, strict=True)), index)


def _framed(header: list[Any], rows: list[Any], index: Any = None) -> list[Any]:
    """The table as `to_csv` has it, where the index names the rows or marks 0,1,2 as a header."""
    if not isinstance(index, list) or len(index) != len(rows):
        index = range(len(rows))
    if all(str(name).isdigit() for name in index) and not all(str(h).isdigit() for h in header):
        return [header, *rows]
    return [["", *header], *([name, *row] for name, row in zip(index, rows, strict=True))]


def _cell(value: Any) -> Any:
    value = list(map(name_of, value)) if isinstance(value, list) else value
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict) else value
