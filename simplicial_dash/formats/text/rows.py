"""Delimited text as rows of cells: separators, quotes, brackets and comments."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from ...core.progress import checkpoint
from ..source import Source, once
from .spreadsheet import ERROR_VALUE

SEPARATOR_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}

Row = tuple[int, list[str]]
_Lines = Iterator[tuple[int, str]]

# A line of hashtags is data, and so is one that starts with a spreadsheet's #N/A.
_HASHTAGS = r"#\w+(?:[\s,;]+#\w+)+[\s,;]*$"
_COMMENT = re.compile(
    rf"\s*(?:(?!{_HASHTAGS}|{ERROR_VALUE.pattern})#|%|//|```|\|[ :]*--[-:| ]*+\s*$|sep=.\s*$)"
)
# networkx ends each line of an edge list with the edge's attributes: {} or {'weight': 2}.
_TRAILING_COMMENT = re.compile(r"\s(?:(?:#|//)\s.*|\{\}\s*$|\{'[^']*': .*)")
_STATED_SEPARATOR = re.compile(rb"sep=([\t;,| ])[\r\n]")
_QUOTED = re.compile(r'"[^"]*"?')
_QUOTED_OR_TAB = re.compile(rf"({_QUOTED.pattern})|\t")
_QUOTED_OR_COMMENT = re.compile(rf"({_QUOTED.pattern})|{_TRAILING_COMMENT.pattern}")
_BRACKETED = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_NUMBERS_AND_BLANKS = re.compile(r"[0-9][0-9.eE+\-]*(?:\s+[0-9][0-9.eE+\-]*)+")


@once
def find_separator(source: Source) -> str:
    """The separator that a `sep=` line states, or else the one that most early lines use."""
    if source.separator:
        return source.separator
    if stated := _STATED_SEPARATOR.match(source.data):
        return stated[1].decode()
    lines = _early_lines(source)
    votes = {mark: sum(mark in line for line in lines) for mark in "\t;,|"}
    best = max(votes, key=votes.__getitem__)
    spaced = [line for line in lines if " " in line and best not in line]
    numeric = sum(bool(_NUMBERS_AND_BLANKS.fullmatch(line)) for line in spaced)
    only_in_title = votes[best] == 1 and best in lines[0] and len(spaced) >= 3
    # Between bare numbers a space cannot be part of a name, so tabs and spaces may mix.
    mixed = best == "\t" and any(
        " " in line and _NUMBERS_AND_BLANKS.fullmatch(line) for line in lines
    )
    if votes[best] <= numeric or only_in_title or mixed:
        return " "
    if 4 * votes[best] <= len(spaced):
        marked = (n for n, line in _numbered_lines(source) if best in line and _has_data(line))
        raise source.error(
            f"this line has {SEPARATOR_NAMES[best]}, but most have only spaces. If spaces separate "
            f"the nodes, quote the name with the {best!r}; if not, start the file with sep={best}",
            next(marked, None),
        )
    return best


def split_line(source: Source, number: int, line: str, rest: _Lines, separator: str) -> list[Row]:
    """The rows that start on one line. An open quote goes on into the `rest` of the lines."""
    if _COMMENT.match(line := line.lstrip("\ufeff")):
        return []
    mark = None if separator == " " else separator
    parts = _groups_in(_QUOTED_OR_COMMENT.sub(r"\1", line))
    return [
        (number, _split_quoted(source, number, part, rest, separator))
        if '"' in part
        else (number, part.rstrip().split(mark))
        for part in parts
    ]


def first_rows(source: Source, count: int) -> list[Row]:
    """The first rows that are not empty, with stripped cells."""
    lines, separator = _numbered_lines(source), find_separator(source)
    rows = (row for n, line in lines for row in split_line(source, n, line, lines, separator))
    stripped = ((number, [cell.strip() for cell in cells]) for number, cells in rows)
    return list(islice((row for row in stripped if any(row[1])), count))


@once
def top_rows(source: Source) -> list[Row]:
    """Enough rows to tell a table's form, without their empty cells at the end."""
    rows = first_rows(source, 200)
    for _, cells in rows:
        while not cells[-1]:
            cells.pop()
    return rows


def data_lines(source: Source) -> _Lines:
    """The stripped lines that are neither empty nor comments, with their numbers."""
    for number, line in _numbered_lines(source):
        if not number % 2**16:
            checkpoint("reading lines")
        if _has_data(line):
            yield number, line.strip()


def last_leading_comment(source: Source) -> Row:
    """The cells of the comment just above the first row, without its mark."""
    number, text = 0, ""
    for place, line in _numbered_lines(source):
        if _has_data(line):
            break
        if not line.isspace():
            number, text = place, line
    return number, [cell for cell in re.split(r"[\s,;|]+", text.lstrip("#%/ \t")) if cell]


def _numbered_lines(source: Source) -> _Lines:
    return enumerate(io.TextIOWrapper(io.BytesIO(source.data), "utf-8", newline=""), 1)


def _early_lines(source: Source) -> list[str]:
    """The first lines without their quoted text, comments and padding."""
    text = "".join(islice((line for _, line in _numbered_lines(source) if _has_data(line)), 5000))
    text = re.sub(r'(?<![^\s,;|\[({])"(?:[^"]|"")*+"', "x", text[: 2**20])
    lines = (_TRAILING_COMMENT.sub("", line).strip("\t;,| ") for line in text.splitlines())
    return [re.sub(r"([,;|])\t+|\t(?=[,;|])", r"\1", line) for line in lines if line]


def _has_data(line: str) -> bool:
    return not line.isspace() and not _COMMENT.match(line)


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
