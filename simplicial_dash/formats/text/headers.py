"""What the name of a column says about its contents."""

import re
from collections.abc import Iterator

from ..source import Source
from .integers import NUMBER
from .rows import Row, first_rows, last_leading_comment

_ROLES = {
    "node": "nodes?|vertex|vertices|members?|person|people|author|actor|participant|character"
    "|student|user|gene|protein|species|item|source|target|from|to|v|x|col|column",
    "group": "group|edge|hyperedge|simplex|facet|set|clique|paper|publication|event|team"
    "|committee|meeting|scene|complex",
    "degree": "k|deg|degrees?|degree sequence|generali[sz]ed degrees?",
    "count": "count|frequency|freq",
    "other": "id|index|weight|time|timestamp|date|year|size|remarks?|notes?|comments?",
}
_HEADING = re.compile(
    "(?:"
    + "|".join(f"(?P<{role}>{words})" for role, words in _ROLES.items())
    + r")(?: ?(?:id|name|label|index|[0-9]+)| [a-z])?"
)


def role_of(heading: str) -> str | None:
    """The key of `_ROLES` for a heading such as "Node_ID" or "member 2", if it has one."""
    found = _HEADING.fullmatch(re.sub(r"[\s_.\-]+", " ", heading.lower()).strip())
    return found.lastgroup if found else None


def possible_headers(source: Source) -> Iterator[Row]:
    """The first few rows, up to one that is surely data: bare numbers, or marked as text."""
    for line, cells in first_rows(source, 10):
        filled = [cell for cell in cells if cell]
        if all(map(NUMBER.fullmatch, filled)) or any(cell[0] == "'" for cell in filled):
            return
        yield line, cells


def possible_table_headers(source: Source) -> Iterator[Row]:
    """The same, and then a comment that names every column, as NumPy's `savetxt` writes it."""
    yield from possible_headers(source)
    line, cells = last_leading_comment(source)
    if all(map(role_of, cells)) and any(len(row) == len(cells) for _, row in first_rows(source, 1)):
        yield line, cells
