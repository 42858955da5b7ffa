"""All the cells of a delimited file, held as numbers that stand for their distinct texts."""

from array import array
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from ..compiled import Array
from ..progress import checkpoint
from .rows import SEPARATOR_NAMES, find_separator, split_rows
from .source import Source


@dataclass(frozen=True)
class Cells:
    """The cells that are not empty: cell i holds `texts[codes[i]]`, in `lines[rows[i]]`."""

    texts: list[str]
    codes: Array
    rows: Array
    columns: Array
    lines: Array

    def where(self, keep: Array) -> "Cells":
        """The cells that a mask picks."""
        return replace(
            self, codes=self.codes[keep], rows=self.rows[keep], columns=self.columns[keep]
        )

    def below(self, line: int) -> "Cells":
        """The cells of the rows that start after a line."""
        return self.where(self.lines[self.rows] > line)

    def used(self) -> list[int]:
        """The codes that occur, in the order of their first appearance in the file."""
        return np.flatnonzero(np.bincount(self.codes)).tolist()

    def line_of(self, text: str) -> int:
        """The first line that holds a text."""
        codes = [code for code, other in enumerate(self.texts) if other == text]
        return int(self.lines[self.rows[np.isin(self.codes, codes).argmax()]])


def read_cells(source: Source) -> Cells:
    """Split a whole file. Each distinct text is kept once, so memory stays near the file's size."""
    separator = find_separator(source)
    code_of: defaultdict[str, int] = defaultdict(count().__next__)
    codes, widths, lines = array("i"), array("i"), array("i")
    for line, cells in split_rows(source, separator):
        if not line % 2**16:
            checkpoint("reading lines")
        if cells:
            codes.extend(map(code_of.__getitem__, cells))
            widths.append(len(cells))
            lines.append(line)
    source.report.note(f"Cells are separated by {SEPARATOR_NAMES[separator]}.")
    texts = list(map(str.strip, code_of))
    rows = np.repeat(np.arange(len(widths), dtype=np.int32), widths)
    starts = np.cumsum(widths, dtype=np.int32) - np.asarray(widths)
    columns = np.arange(len(codes), dtype=np.int32) - starts[rows]
    everything = Cells(texts, np.asarray(codes), rows, columns, np.asarray(lines))
    if all(texts):
        return everything
    return everything.where(np.fromiter(map(bool, texts), bool)[everything.codes])


def without_total(source: Source, cells: Cells) -> Cells:
    """A table's cells, without the row of totals that a spreadsheet may put last."""
    if not len(cells.rows):
        return cells
    last = cells.rows == cells.rows[-1]
    first_code = cells.codes[last][0]
    if cells.texts[first_code].lower() != "total" or (cells.codes == first_code).sum() > 1:
        return cells
    source.report.caution(f"Skipped the total on line {cells.lines[cells.rows[-1]]}.")
    return cells.where(~last)
