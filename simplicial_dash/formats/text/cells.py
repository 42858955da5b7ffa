"""All the cells of a delimited file, held as numbers that stand for their distinct texts."""

import re
from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ...core.compiled import Array
from ...core.progress import checkpoint
from ..messages import shown
from ..source import Source
from .numbering import number_spans
from .rows import split_line
from .scanning import CELL_END, find_cells, find_lines


@dataclass(frozen=True)
class Cells:
    """The cells that are not empty: cell i holds `texts[codes[i]]`, in `lines[rows[i]]`."""

    texts: list[str]
    codes: Array
    rows: Array
    columns: Array
    lines: Array

    @property
    def height(self) -> int:
        """The number of rows that have a cell."""
        return int(np.count_nonzero(np.bincount(self.rows)))

    @property
    def last_row_opening(self) -> int:
        """The code of the first cell of the last row."""
        return int(self.codes[np.searchsorted(self.rows, self.rows[-1])])

    def where(self, keep: Array) -> "Cells":
        """The cells that a mask picks."""
        return Cells(self.texts, self.codes[keep], self.rows[keep], self.columns[keep], self.lines)

    def below(self, line: int) -> "Cells":
        """The cells of the rows that start after a line."""
        return self.where(self.lines[self.rows] > line) if line else self

    def column(self, index: int) -> "Cells":
        """The cells of one column."""
        return self.where(self.columns == index)

    def strings(self) -> list[str]:
        """The text of every cell."""
        return [self.texts[code] for code in self.codes.tolist()]

    def places(self) -> tuple[Array, Array]:
        """For each cell, how many cells come before it in its row, and how many after."""
        widths = np.bincount(self.rows)
        before = np.arange(len(self.rows)) - (np.cumsum(widths) - widths)[self.rows]
        return before, widths[self.rows] - 1 - before

    def used(self) -> list[int]:
        """The codes that occur, in the order of their first appearance in the file."""
        return np.flatnonzero(np.bincount(self.codes)).tolist()

    def line_of(self, text: str) -> int:
        """The first line that holds a text."""
        codes = [code for code, other in enumerate(self.texts) if other == text]
        return int(self.lines[self.rows[np.isin(self.codes, codes).argmax()]])


def split_cells(source: Source, separator: str, comment: str | None = None) -> Cells:
    """Split a whole file. Each distinct text is kept once, so memory stays near the file's size."""
    checkpoint("reading lines")
    text, (lines, starts, ends) = _row_spans(source, separator, comment)
    most = len(lines) + sum(map(text.count, {ord(separator), ord("\t"), CELL_END}))
    data = np.frombuffer(text, np.uint8)
    spans, widths = find_cells(data, starts, ends, ord(separator), most)
    checkpoint("numbering nodes")
    codes, distinct = number_spans(data, spans)
    texts = list(map(str.strip, distinct.decode().split("\0")[:-1]))
    rows = np.repeat(np.arange(len(widths), dtype=np.int32), widths)
    firsts = np.cumsum(widths, dtype=np.int32) - widths
    columns = np.arange(len(codes), dtype=np.int32) - firsts[rows]
    everything = Cells(texts, codes, rows, columns, lines)
    if all(texts):
        return everything
    return everything.where(np.fromiter(map(bool, texts), bool)[everything.codes])


def _row_spans(source: Source, separator: str, comment: str | None) -> tuple[bytes, Array]:
    """A text, and the line number, start and end of each of its rows, as three arrays.

    Lines that are not plain are split here, and their cells are put behind the file's own text.
    """
    data = source.data
    most = data.count(b"\n") + data.count(b"\r") + 1
    starts, plain = find_lines(np.frombuffer(data, np.uint8), ord(separator), most)
    if comment:
        marks = [found.start() for found in re.finditer(re.escape(comment.encode()), data)]
        plain[np.searchsorted(starts, marks, side="right") - 1] = False
    last_taken, added, spans = 0, bytearray(), array("i")

    def lines_from(first: int) -> Iterator[tuple[int, str]]:
        nonlocal last_taken
        for last_taken in range(first, len(starts)):
            plain[last_taken - 1] = False
            yield last_taken, data[starts[last_taken - 1] : starts[last_taken]].decode()

    for done, number in enumerate((np.flatnonzero(~plain) + 1).tolist()):
        if not done % 2**14:
            checkpoint("reading lines", number / len(plain))
        if number > last_taken:
            rest = lines_from(number)
            for _, cells in split_line(source, *next(rest), rest, separator, comment):
                start = len(data) + len(added)
                added += b"".join([cell.encode() + bytes([CELL_END]) for cell in cells])
                spans.extend((number, start, len(data) + len(added)))
    kept = np.flatnonzero(plain)
    rows = np.hstack(
        ([kept + 1, starts[kept], starts[kept + 1]], np.asarray(spans).reshape(-1, 3).T)
    )
    return data + added if added else data, rows.take(np.argsort(rows[0], kind="stable"), axis=1)


def values_of(
    source: Source, cells: Cells, value_of: Callable[[str], int | None], fault: str
) -> Array:
    """The value of every cell. A text that has none is an error, which says that it is `fault`."""
    values = np.zeros(len(cells.texts), np.int64)
    for code in cells.used():
        if (value := value_of(text := cells.texts[code])) is None:
            raise source.error(f"{shown(text)} is {fault}", cells.line_of(text))
        values[code] = value
    return values[cells.codes]
