"""Delimited text as rows of cells: separators, quotes, brackets and comments."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from ...core.progress import checkpoint
from ..source import Source
from .spreadsheet import ERROR_VALUE

Row = tuple[int, list[str]]
_Lines = Iterator[tuple[int, str]]

# A line of hashtags is data, and so is one that starts with a spreadsheet's #N/A.
_HASHTAGS = r"#\w[^\s,;#]*(?:[\s,;]+#\w[^\s,;#]*)+[\s,;]*$"
_COMMENT = re.compile(
    rf"\s*(?:(?!{_HASHTAGS}|{ERROR_VALUE.pattern})#|%|//|```|\|[ :]*--[-:| ]*+\s*$|sep=.\s*$)"
)
# networkx ends each line of an edge list with the edge's attributes: {} or {'weight': 2}.
TRAILING_COMMENT = re.compile(r"\s(?:(?:#|//)\s.*|\{\}\s*$|\{'[^']*': .*)")
_SEPARATOR_LINE = re.compile(r"sep=.\s*$")
_QUOTED = re.compile(r'"[^"]*"?')
_QUOTED_OR_TAB = re.compile(rf"({_QUOTED.pattern})|\t")
_QUOTED_OR_COMMENT = re.compile(rf"({_QUOTED.pattern})|{TRAILING_COMMENT.pattern}")
_BRACKETED = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")


def split_line(
    source: Source, number: int, line: str, rest: _Lines, sep: str, comment: str | None = None
) -> list[Row]:
    """The rows that start on one line. An open quote goes on into the `rest` of the lines."""
    line = without_comment(line.lstrip("\ufeff"), comment)
    return [
        (number, _split_quoted(source, number, part, rest, sep))
        if '"' in part
        else (number, part.rstrip().split(None if sep == " " else sep))
        for part in (_groups_in(line) if line else ())
    ]


def split_rows(source: Source, sep: str, comment: str | None = None) -> Iterator[Row]:
    """The rows that are not empty, with stripped cells."""
    lines = numbered_lines(source)
    for number, line in lines:
        for _, cells in split_line(source, number, line, lines, sep, comment):
            if any(stripped := [cell.strip() for cell in cells]):
                yield number, stripped


def without_comment(line: str, mark: str | None) -> str:
    """The line up to its comment. `mark` starts one; None stands for the usual marks."""
    if mark is None:
        return "" if _COMMENT.match(line) else _QUOTED_OR_COMMENT.sub(r"\1", line)
    line = "" if _SEPARATOR_LINE.match(line) else line
    return re.sub(rf"({_QUOTED.pattern})|{re.escape(mark)}.*", r"\1", line) if mark else line


def data_lines(source: Source, comment: str | None = None) -> _Lines:
    """The stripped lines that are neither empty nor comments, with their numbers."""
    for number, line in numbered_lines(source):
        if not number % 2**16:
            checkpoint("reading lines")
        if comment is not None:
            line = without_comment(line, comment)
        elif _COMMENT.match(line):
            continue
        if line := line.strip():
            yield number, line


def numbered_lines(source: Source) -> _Lines:
    """Every line with its line end, numbered from 1."""
    return enumerate(io.TextIOWrapper(io.BytesIO(source.data), "utf-8", newline=""), 1)


def _groups_in(line: str) -> list[str]:
    """The insides of "[1, 2], [2, 3]", as Python and JSON print groups; else the line itself."""
    if line.lstrip()[:1] in "[](){}" and not _BRACKETED.sub("", line).strip("[](){},; \t\r\n"):
        return _BRACKETED.findall(line)
    return [line]


def _split_quoted(source: Source, number: int, line: str, rest: _Lines, mark: str) -> list[str]:
    def pieces() -> Iterator[str]:
        yield _QUOTED_OR_TAB.sub(lambda found: found[1] or " ", line) if mark != "\t" else line
        # The reader asks for more only while a quote is open.
        for _, following in islice(rest, 20):
            yield following
        raise source.error("a quotation mark is opened and not closed", number)

    try:
        return next(csv.reader(pieces(), delimiter=mark, skipinitialspace=True))
    except csv.Error as error:
        raise source.error(f"a quoted name cannot be read ({error})", number) from None
