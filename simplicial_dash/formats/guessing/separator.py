"""Guessing what separates the cells."""

import re
from itertools import islice

from ..source import Source
from ..text.rows import TRAILING_COMMENT, data_lines

SEPARATOR_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}

_STATED_SEPARATOR = re.compile(rb"sep=([\t;,| ])[\r\n]")
_NUMBERS_AND_BLANKS = re.compile(r"[0-9][0-9.eE+\-]*(?:\s+[0-9][0-9.eE+\-]*)+")


def guess_separator(source: Source, comment: str | None = None) -> str:
    """The separator that a `sep=` line states, or else the one that most early lines use."""
    if source.separator:
        return source.separator
    if stated := _STATED_SEPARATOR.match(source.data):
        return stated[1].decode()
    lines = _early_lines(source, comment)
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
        marked = (n for n, line in data_lines(source, comment) if best in line)
        raise source.error(
            f"this line has {SEPARATOR_NAMES[best]}, but most have only spaces. Say which "
            f"separate the nodes, with sep=' ' or sep={best!r}",
            next(marked, None),
        )
    return best


def _early_lines(source: Source, comment: str | None) -> list[str]:
    """The first lines without their quoted text, comments and padding."""
    text = "\n".join(line for _, line in islice(data_lines(source, comment), 5000))
    text = re.sub(r'(?<![^\s,;|\[({])"(?:[^"]|"")*+"', "x", text[: 2**20])
    lines = (TRAILING_COMMENT.sub("", line).strip("\t;,| ") for line in text.splitlines())
    return [re.sub(r"([,;|])\t+|\t(?=[,;|])", r"\1", line) for line in lines if line]
