"""Our own text exports whose first line settles how they are read."""

import re
from urllib.parse import unquote

from .. import export_markers
from ..groups import Groups
from ..source import Source
from ..text.labels import Label, groups_of_labels
from ..text.spreadsheet import label_of, plain_label
from ..text.table import Table

_MARK = re.compile(rf"\s*(?:{export_markers.QUOTED_LIST}|{export_markers.PLAIN_LIST})".encode())
# Each name is between apostrophes, and also in quotes if it is more than a word.
_LITERAL = r"""(?:'[\w.~:+\-\x80-\xff']*'|"'(?:[^"]|"")*'")"""
_LITERAL_ROW = re.compile(
    rf"(?:-?[0-9]+[ ,\t])*+{_LITERAL}(?:[ ,\t](?:-?[0-9]+|{_LITERAL}))*+\r?\n".encode()
    + rf"(?!{_LITERAL}[ ,\t]{_LITERAL})".encode()
)


def recognizes(source: Source) -> bool:
    """True if the file opens with one of our comments, or as the first release marked its lists."""
    return bool(_MARK.match(source.data) or _LITERAL_ROW.match(source.data, 0, 2**16))


def is_plain(source: Source) -> bool:
    """Return True if the labels stand bare between spaces."""
    return source.data.lstrip().startswith(export_markers.PLAIN_LIST.encode())


def stated_separator(source: Source) -> str | None:
    """The separator that the opening comment names, if the file still has it."""
    if is_plain(source):
        return " "
    opening = source.data[:999].lstrip()[:99]
    for separator, words in export_markers.SEPARATORS.items():
        # A spreadsheet may have saved the file with its own separator since.
        if words.encode() in opening and (separator == " " or separator.encode() in source.data):
            return separator
    return None


def read(table: Table) -> Groups:
    """Every row as a group, with no guess about headers or columns."""
    source = table.source
    isolated = _listed(source, export_markers.ISOLATED)
    if is_plain(source):
        return groups_of_labels(source, _plain_rows(source), isolated)
    cells = table.cells
    labels = [label_of(text) if text else "" for text in cells.texts]
    rows: list[list[Label]] = [[] for _ in cells.lines]
    for row, code in zip(cells.rows.tolist(), cells.codes.tolist(), strict=True):
        rows[row].append(labels[code])
    return groups_of_labels(source, rows, isolated)


def _plain_rows(source: Source) -> list[list[Label]]:
    rows = [line.split() for line in source.data.decode().splitlines() if "#" not in line]
    texts = set(_listed(source, export_markers.TEXT_LABELS))
    if export_markers.ALL in texts:
        return rows  # type: ignore[return-value]
    words = {word for row in rows for word in row}
    labels = {word: word if word in texts else plain_label(word) for word in words}
    return [[labels[word] for word in row] for row in rows]


def _listed(source: Source, opening: str) -> list[Label]:
    """The labels in a comment. Those that are text are percent-encoded, after an apostrophe."""
    line = re.search(rf"(?<![^\r\n]) *{opening}([^\r\n,;]*)".encode(), source.data)
    words = line[1].decode().split() if line else []
    return [unquote(word[1:]) if word[0] == "'" else plain_label(word) for word in words]
