"""The first rows of a table, and which of them may be its header."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..source import Source
from ..text.headings import heading_of, role_of
from ..text.integers import are_numbers
from ..text.rows import Row, data_lines, numbered_lines
from ..text.table import Table


@dataclass(eq=False)
class Head:
    """A table under inspection. If `is_stated`, its header is `header`, which may be None."""

    table: Table
    is_stated: bool = False
    header: Row | None = None

    @property
    def source(self) -> Source:
        """The file, whose report takes each guess."""
        return self.table.source

    @property
    def rows(self) -> list[Row]:
        """The first rows, from a stated header on."""
        return [row for row in self.table.top if not self.header or row[0] >= self.header[0]]

    @property
    def width(self) -> int:
        """The number of cells in the longest of the first rows."""
        return max((len(row) for _, row in self.rows), default=0)

    @property
    def first_row(self) -> Row | None:
        """The header if it is stated, and else the first row."""
        return self.header if self.is_stated else next(iter(self.table.top), None)

    def word_rows(self) -> Iterator[Row]:
        """The first few rows, up to one that is surely data: bare numbers, or marked as text."""
        if self.is_stated:
            yield from filter(None, [self.header])
            return
        for line, cells in self.table.top[:10]:
            filled = [cell for cell in cells if cell]
            if are_numbers(filled) or any(cell[0] == "'" for cell in filled):
                return
            yield line, cells

    def possible_headers(self) -> Iterator[Row]:
        """The same, and then a comment that names every column, as NumPy's `savetxt` writes it."""
        yield from self.word_rows()
        if not self.is_stated and (comment := self.comment_row()):
            yield from [comment] if all(map(role_of, comment[1])) else []

    def comment_row(self) -> Row | None:
        """The words of the comment just above the first row, if there is one for each column."""
        first = next(data_lines(self.source, self.table.comment), (0, ""))[0]
        number, text = 0, ""
        for place, line in numbered_lines(self.source):
            if place >= first:
                break
            if not line.isspace():
                number, text = place, line
        words = [word for word in re.split(r"[\s,;|]+", text.lstrip("#%/ \t")) if word]
        fits = self.table.top and len(words) == len(self.table.top[0][1])
        return (number, words) if fits else None

    def is_unlike_rows_below(self, header: Row) -> bool:
        """True if rows follow a header, and the first of them repeat none of its headings."""
        below, headings = self.table.below(header[0]), set(filter(None, header[1]))
        return bool(below) and (self.is_stated or all(map(headings.isdisjoint, below)))

    def heads_other_names(self, header: Row) -> bool:
        """Return True if numbered headings such as v1 and v2 stand above names of another kind."""
        below = self.table.below(header[0])
        stems = {h.stem for h in map(heading_of, header[1]) if h and h.numbered}
        lower = (heading_of(cell) for row in below[:20] for cell in row[:20])
        fits = all(len(row) <= len(header[1]) for row in below)
        return (
            fits
            and self.is_unlike_rows_below(header)
            and not any(h and h.stem in stems for h in lower)
        )

    def follows_only_titles(self, header: Row) -> bool:
        """Return True if the rows above a header can all be titles."""
        line, headings = header
        above = (cells for number, cells in self.rows if number < line)
        return all(len(cells) != len(headings) or not all(cells[1:]) for cells in above)
