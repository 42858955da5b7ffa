"""A file's first rows beside its reading, for a user who may want to correct it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from .catalog import DEGREE_READINGS, LISTS, MATRICES, AmbiguousFileError, Reading
from .degrees import Degrees
from .groups import Groups
from .guessing.file_format import guess, table_of
from .guessing.named_columns import below_header, head_of
from .guessing.table_reading import guessed_header
from .options import Column, Options
from .readers.json_text import as_table, is_json
from .reading import contents_of, groups_of
from .source import PathLike, Source, open_sources
from .text.table import Table

ROLES = ("node", "group", "members", "weight", "ignored")

_SHOWN_ROWS = 6
# Up to this size, a file is read again to check the options that spell out its guess.
_CHECKED_BYTES = 2**18


@dataclass(eq=False)
class Preview:
    r"""How a file was read, or why it was not.

    Attributes
    ----------
    name, sheet, sheets
        The file's name; and in a workbook, the sheet that is shown, and all of them.
    found, error
        The groups or the degrees; or else the error.
    reading
        The reading that was taken. After an error, the likeliest one.
    rows, header, sep
        The first rows, the number of the last that is no data, and what separates their cells.
        A file that is no table has no rows.
    roles
        One of `ROLES` for each column.
    options
        Keywords of `read_facets` that read the file the same way.

    Examples
    --------
    >>> import pathlib
    >>> _ = pathlib.Path("papers.csv").write_text("paper,author\np,Ann\np,Bo\n")
    >>> preview_file("papers.csv").options_for(["node", "group"])
    {'node': 'paper', 'group': 'author', 'header': True}
    """

    name: str
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    found: Groups | Degrees | None = None
    error: ValueError | None = None
    reading: Reading | None = None
    rows: list[list[str]] = field(default_factory=list)
    header: int | None = None
    sep: str | None = None
    roles: tuple[str, ...] = ()
    options: dict[str, Any] = field(default_factory=dict)

    @property
    def is_sure(self) -> bool:
        """Whether the file was read with no doubt and no guess worth a warning."""
        if isinstance(self.found, Groups) and max(self.found.sizes, default=0) < 2:
            return False
        return self.found is not None and not self.found.report.cautions

    @property
    def data_rows(self) -> list[list[str]]:
        """The first few rows below the header."""
        return self.rows[0 if self.header is None else self.header + 1 :][:_SHOWN_ROWS]

    @property
    def call(self) -> str:
        """The Python call that reads the file the same way."""
        function = "read_degrees" if isinstance(self.found, Degrees) else "read_facets"
        arguments = [repr(self.name), *(f"{key}={value!r}" for key, value in self.options.items())]
        return f"simplicial_dash.{function}({', '.join(arguments)})"

    def with_header(self, header: int | None) -> "Preview":
        """The same columns below another header, for `options_for`."""
        headings = () if header is None else tuple(self.rows[header])
        reading = replace(self.reading or Reading("groups"), headings=headings)
        return replace(self, header=header, reading=reading)

    def options_for(self, roles: Sequence[str]) -> dict[str, Any]:
        """The options that give the columns these roles, below the same header."""
        reading = self.reading or Reading("groups")
        chosen = {role: [c for c, each in enumerate(roles) if each == role] for role in ROLES}
        if reading.format in MATRICES and not chosen["members"] and not chosen["weight"]:
            entries = sorted({*chosen["node"], *chosen["group"]} - {reading.node})
            options: dict[str, Any] = {"format": reading.format, "columns": entries}
        else:
            options = _options_of_roles(chosen)
        if "node" in options and reading.fill_down:
            options["fill_down"] = True
        if reading.list_sep and options.get("members", -1) == reading.members:
            options["list_sep"] = reading.list_sep
        named = {
            key: _by_heading(reading, value) if key in _COLUMN_OPTIONS else value
            for key, value in options.items()
        }
        header = False if self.header is None else self.header or True
        footer = {"skipfooter": reading.skipfooter} if reading.skipfooter else {}
        return named | {"header": header} | footer


_COLUMN_OPTIONS = ("node", "group", "members", "columns", "weight")


def preview_file(path: PathLike, format: str | None = None, **options: Any) -> Preview:
    r"""Read a file as `read_file` does, and keep what a user needs to correct the reading.

    Parameters
    ----------
    path, format, **options
        As for `read_file`.

    Returns
    -------
    Preview
        Only a file that cannot be opened raises a ValueError. Any later error is kept here.

    Examples
    --------
    >>> import pathlib
    >>> _ = pathlib.Path("papers.csv").write_text("paper,author\np,Ann\np,Bo\n")
    >>> preview = preview_file("papers.csv")
    >>> preview.roles, preview.is_sure
    (('group', 'node'), True)
    """
    stated = Options(None if format in DEGREE_READINGS else format, **options)
    sources = open_sources(path, stated.sheet)
    preview = Preview(Path(path).name, options=stated.stated)
    try:
        preview.found = contents_of(sources, format, stated)
    except ValueError as error:
        preview.error = error.with_traceback(None)  # Its frames would keep the whole file.
    told = preview.found.name if preview.found else str(preview.error)
    source = next((each for each in sources if told.startswith(each.name)), sources[0])
    preview.sheet, preview.sheets = source.sheet, source.sheets
    if isinstance(preview.found, Degrees):
        preview.reading = Reading(preview.found.format)
        preview.options = {"format": preview.found.format}
    else:
        _add_table(preview, source, stated)
    if len(source.sheets) > 1:
        preview.options["sheet"] = source.sheet
    return preview


def _add_table(preview: Preview, source: Source, options: Options) -> None:
    found = preview.found if isinstance(preview.found, Groups) else None
    reading = found.reading if found else _likeliest(source, options, preview.error)
    preview.reading = reading
    if reading and not reading.is_table:
        return
    with suppress(ValueError):  # Then there are no cells to show, and the error says why.
        text = as_table(source.copy(), any_lists=True)
        if is_json(text):
            return
        table = table_of(text, options)
        shown = reading or _header_only(table, options)
        above = [line for line, _ in table.top if line <= shown.header_line]
        preview.rows = [row for _, row in table.top[: len(above) + 2 * _SHOWN_ROWS]]
        preview.header = len(above) - 1 if above else None
        preview.sep = None if text.separator else table.sep
        width = found.width if found else table.width
        preview.roles = _roles(reading, max(width, len(shown.headings)))
        preview.reading = shown
        if found and len(source.data) <= _CHECKED_BYTES and not options.implied_format:
            _spell_out(preview, source, found)


def _likeliest(source: Source, options: Options, error: ValueError | None) -> Reading | None:
    """The reading that failed, or the likeliest of a toss-up."""
    if isinstance(error, AmbiguousFileError) and error.suspected:
        options = replace(options, format=error.suspected[0].format)
    try:
        return guess(source.copy(), options)[1]
    except ValueError:
        return None


def _header_only(table: Table, options: Options) -> Reading:
    head = head_of(table, Options(header=options.header))
    if head.is_stated:
        return below_header(head, "groups", head.header)
    return guessed_header(head, "groups")


def _roles(reading: Reading | None, width: int) -> tuple[str, ...]:
    roles = ["ignored"] * width
    if reading is None:
        return tuple(roles)
    chosen = sorted(reading.columns or set(range(width)) - {reading.node, reading.weight})
    if reading.format in MATRICES:
        taken = dict.fromkeys(chosen, "group" if reading.format == "incidence" else "node")
        if reading.node is not None:
            taken[reading.node] = "group" if reading.format == "incidence-transposed" else "node"
    elif reading.format in (*LISTS, "neighbors", "columns"):
        places = {
            "edges": slice(2),
            "contacts": slice(1, 3),
            "named": slice(1, None),
            "weighted": slice(-1),
        }
        taken = dict.fromkeys(chosen[places.get(reading.format, slice(None))], "node")
    else:
        taken = dict.fromkeys(reading.group, "group")
        singles = ((reading.node, "node"), (reading.members, "members"))
        taken |= {column: role for column, role in singles if column is not None}
    if reading.weight is not None:
        taken[reading.weight] = "weight"
    return tuple(taken.get(column, "ignored") for column in range(width))


def _options_of_roles(chosen: dict[str, list[int]]) -> dict[str, Any]:
    nodes, groups, lists, weights = (chosen[role] for role in ROLES[:4])
    for role in ("members", "weight"):
        if len(chosen[role]) > 1:
            raise ValueError(f"only one column can have the role “{role}”")
    weight = {"weight": weights[0]} if weights else {}
    # Where a row is a whole group, a column that names it adds nothing.
    if lists:
        return {"members": lists[0]} | weight
    if len(nodes) > 1:
        return {"columns": nodes} | weight
    if nodes and groups:
        return {"node": nodes[0], "group": groups if len(groups) > 1 else groups[0]} | weight
    raise ValueError(
        "choose a “node” column and a “group” column, or several “node” columns, or a “members” "
        "column that lists a whole group in each cell"
    )


def _by_heading(reading: Reading, columns: int | list[int]) -> Column | list[Column]:
    """Columns by their headings, where those tell them apart."""

    def name(column: int) -> Column:
        heading = reading.headings[column] if column < len(reading.headings) else ""
        return heading if heading and reading.headings.count(heading) == 1 else column

    return list(map(name, columns)) if isinstance(columns, list) else name(columns)


def _spell_out(preview: Preview, source: Source, found: Groups) -> None:
    """State the guessed columns in the options, if that gives the very same groups."""
    if set(preview.roles) == {"node"} and preview.header is None:
        return
    with suppress(ValueError):
        options = preview.options | preview.options_for(preview.roles)
        again = groups_of(source.copy(), Options(**options))
        is_same = list(again.labels) == list(found.labels) and again.sizes == found.sizes
        if is_same and all(np.array_equal(again.by_size[s], found.by_size[s]) for s in found.sizes):
            preview.options = options
