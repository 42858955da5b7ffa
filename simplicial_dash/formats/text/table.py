"""Any text, sheet or DataFrame as one ragged table of cells."""

from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ..source import Source
from .cells import Cells, split_cells
from .rows import Row, split_rows

TOP_ROWS = 200


@dataclass(eq=False)
class Table:
    """A file, and how its lines are split. `comment` is None for the usual marks."""

    source: Source
    sep: str = " "
    comment: str | None = None

    @cached_property
    def top(self) -> list[Row]:
        """The first rows that are not empty, without their empty cells at the end."""
        rows = list(islice(split_rows(self.source, self.sep, self.comment), TOP_ROWS))
        for _, cells in rows:
            while not cells[-1]:
                cells.pop()
        return rows

    @cached_property
    def cells(self) -> Cells:
        """All the cells that are not empty."""
        return split_cells(self.source, self.sep, self.comment)

    @property
    def width(self) -> int:
        """The number of columns, up to the last that holds anything."""
        return int(self.cells.columns.max(initial=0)) + 1

    def below(self, line: int) -> list[list[str]]:
        """The first rows after a line."""
        return [cells for number, cells in self.top if number > line]

    def column(self, line: int, index: int) -> list[str]:
        """The cells of one column that are not empty, in the first rows after a line."""
        return [row[index] for row in self.below(line) if len(row) > index and row[index]]

    def headings(self, header: Row) -> tuple[str, ...]:
        """A heading for each column. R's write.table puts none above its row numbers."""
        line, texts = header
        rows = self.below(line)
        lacks_one = {len(row) for row in rows} == {len(texts) + 1}
        if lacks_one and counts_from_zero(["0", *(row[0] for row in rows)]):
            return ("", *texts)
        return tuple(texts)


def counts_from_zero(texts: list[str]) -> bool:
    """Return True if the texts are 0, 1, 2, …, as pandas numbers its rows and columns."""
    return texts == list(map(str, range(len(texts))))
