"""A pandas DataFrame as a table like any other."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..complexes.inputs import is_instance
from .options import Column, Options
from .source import Source
from .text.integers import MISSING, NUMBER
from .text.spreadsheet import label_of


def is_frame(thing: object) -> bool:
    """Return True if it is a DataFrame, without importing pandas."""
    return is_instance(thing, "pandas", "DataFrame")


def source_of_frame(frame: Any, options: Options) -> tuple[Source, Options]:
    """The frame as text below its header, and the options that read it so.

    An index that has a name or holds names stands before the columns. Positions do not count it.
    """
    source = Source(Path("DataFrame"), b"")
    for name in ("sep", "comment", "sheet"):
        if name in options.stated:
            raise source.error(f"{name}= is for files; a DataFrame has its columns already")
    if options.header is not None and options.header is not True and options.header != 0:
        raise source.error("the header of a DataFrame is the names of its columns")
    if frame.empty:
        raise source.error("there is no data")
    index = frame.index
    is_numbering = index.nlevels == 1 and index.name is None and index.dtype.kind in "iu"
    levels = [] if is_numbering and index.is_unique else range(index.nlevels)
    columns = [index.get_level_values(level) for level in levels]
    columns += [frame.iloc[:, place] for place in range(frame.shape[1])]
    header = [_heading(name) for name in (*index.names[: len(levels)], *frame.columns)]
    rows = zip(*map(_cells, columns), strict=True)

    def position(column: Column) -> Column:
        if isinstance(column, str):
            return column
        is_name = column in frame.columns and frame.columns.is_unique
        return len(levels) + (frame.columns.get_loc(column) if is_name else column)

    moved: dict[str, Any] = {}
    for name, value in options.stated.items():
        if name in ("node", "members", "weight"):
            moved[name] = position(value)
        elif name in ("group", "columns"):
            moved[name] = list(map(position, value))
    return source.with_rows([header, *rows]), replace(options, header=0, **moved)


def _heading(name: Any) -> str:
    return "" if name is None else str(name)


def _cells(column: Any) -> list[Any]:
    values = column.tolist()
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "iub":
        return values
    is_missing = np.asarray(column.isna()).tolist()
    return [
        "" if absent else _cell(value) for value, absent in zip(values, is_missing, strict=True)
    ]


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    if isinstance(value, list | tuple | set | frozenset | np.ndarray):
        items = sorted(value, key=repr) if isinstance(value, set | frozenset) else value
        plain = [item.item() if isinstance(item, np.generic) else item for item in items]
        return json.dumps(plain, ensure_ascii=False, default=str)
    if not isinstance(value, str) or not (text := value.strip()):
        return value
    # Between apostrophes, text that spells a number or a missing value stays text.
    is_misread = label_of(text) != text or text in MISSING or NUMBER.fullmatch(text)
    return f"'{text}'" if is_misread else text
