"""Finding the header and the columns that a user has named."""

from dataclasses import replace

from ..catalog import Reading
from ..messages import counted, shown
from ..options import Column, Options
from ..text.rows import Row
from ..text.table import TOP_ROWS, Table
from .head import Head

_LISTED_COLUMNS = 30


def head_of(table: Table, options: Options) -> Head:
    """The table with its header, if that is stated or follows from a column's name."""
    names = {column for column in _stated_columns(options) if isinstance(column, str)}
    if options.header is False:
        if names:
            raise table.source.error("with header=False, give each column by its position from 0")
        return Head(table, is_stated=True)
    if options.header is not None:
        number = 0 if options.header is True else options.header
        if number >= len(table.top):
            most = f"be below {TOP_ROWS}" if len(table.top) == TOP_ROWS else "be a row's number"
            cause = f"header must {most}, counted from 0 among {counted(len(table.top), 'row')}"
            raise table.source.error(f"{cause}, not {number}")
        return Head(table, True, table.top[number])
    if not names:
        return Head(table)
    rows = [*table.top[:30], *filter(None, [Head(table).comment_row()])]
    if not rows:
        raise table.source.error("there is no data, only comments and empty lines")
    # Without any of the names, the first of the widest rows is shown in the error.
    return Head(table, True, max(rows, key=lambda row: (len(names & set(row[1])), len(row[1]) > 1)))


def with_stated_columns(head: Head, reading: Reading, options: Options) -> Reading:
    """The reading with every column that the options name."""

    def position(column: Column) -> int:
        return _position(head, reading, column)

    for name in ("node", "members", "weight"):
        if (column := getattr(options, name)) is not None:
            reading = replace(reading, **{name: position(column)})  # type: ignore[arg-type]
    for name in ("group", "columns"):
        if (columns := getattr(options, name)) is not None:
            reading = replace(reading, **{name: tuple(map(position, columns))})  # type: ignore[arg-type]
    positions = list(map(position, _stated_columns(options)))
    if twice := [each for each in positions if positions.count(each) > 1]:
        raise head.source.error(f"the column {reading.column_name(twice[0])} is given twice")
    return reading


def below_header(head: Head, format: str, header: Row | None) -> Reading:
    """A reading that has only its format and its header so far."""
    if header is None:
        return Reading(format)
    return Reading(format, header_line=header[0], headings=head.table.headings(header))


def listed_columns(headings: tuple[str, ...] | list[str]) -> str:
    """The headings for a message."""
    names = [shown(text) for text in headings[:_LISTED_COLUMNS] if text]
    return ", ".join([*names, "…"] if len(headings) > _LISTED_COLUMNS else names)


def _stated_columns(options: Options) -> list[Column]:
    columns: list[Column] = []
    for value in (options.node, options.group, options.members, options.columns, options.weight):
        if value is not None:
            columns += [value] if isinstance(value, str | int) else value
    return columns


def _position(head: Head, reading: Reading, column: Column) -> int:
    headings = reading.headings
    if isinstance(column, str):
        found = [place for place, text in enumerate(headings) if text == column.strip()]
        if len(found) == 1:
            return found[0]
        if found:
            cause = f"{len(found)} columns are headed {shown(column)}; give one of {found} instead"
            raise head.source.error(cause)
    elif column < max(len(headings), head.table.width):
        return column
    known = f"the columns are {listed_columns(headings)}, at" if headings else "the columns have"
    raise head.source.error(
        f"there is no column {shown(column)}; {known} the positions 0 to {max(head.width - 1, 0)}"
    )
