"""Whole numbers in free text, with any of the usual separators between them."""

import re
from collections.abc import Iterable
from decimal import Decimal

import numpy as np

from ...core.compiled import Array
from ..limits import MAX_DEGREES
from ..messages import shown
from ..source import Source

NUMBER = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
MISSING = frozenset(
    {"NA", "N/A", "n/a", "NaN", "nan", "inf", "Inf", "NULL", "null", "None", "<NA>", "-"}
)

_LINE_END = re.compile(r"\r\n?|\n")
_DIGITS = 18
_SEPARATORS = str.maketrans(dict.fromkeys(",;|[](){}\"'\t，；、\ufeff", " "))
_COMMENT = re.compile(r"(?:#(?![A-Z/0]{3,}[!?]|N/A)|//|^ *%|^ *```|^sep=).*")
_THOUSANDS = re.compile(r'(?<![^\r\n])[ "]{0,9}[0-9]{1,3}(?:,[0-9]{3})+[ "]*(?![^\r\n])')
# R prints the place of each line's first entry: [1] 3 2 2
_R_POSITION = re.compile(r"(?m)^ *\[[0-9]+\] +(?=[0-9])")
_TIMES = re.compile(r"(?<=[0-9]) {0,9}[x×X] {0,9}(?=[0-9])")


def are_numbers(texts: Iterable[str]) -> bool:
    """Return True if every text is a number."""
    return all(map(NUMBER.fullmatch, texts))


def whole_value(text: str) -> int | None:
    """The value of "3", "3.0" or "3e0", or None if `text` is no whole number that fits 64 bits."""
    if len(text) > 50 or not NUMBER.fullmatch(text):
        return None
    value = Decimal(text)
    return int(value) if abs(value) < 10**_DIGITS and value == int(value) else None


def _words_of(line: str) -> list[str]:
    """The entries of one line, without its separators, brackets and comment."""
    return _TIMES.sub("×", _COMMENT.sub("", line.translate(_SEPARATORS))).split()


def parse_integers(text: str, most: int, first_line: int | None = None) -> Array:
    """Every number in `text`, each from 0 to `most`. "3×8" stands for eight times 3."""
    if text.lstrip().startswith("[1] "):
        text = _R_POSITION.sub("", text)
    plain = _plain_integers(text.translate(_SEPARATORS))
    if plain is not None and plain.max() <= most:
        return plain
    lines = _LINE_END.split(text.rstrip())
    values, repeats, repeated = [], [], 0
    for line_number, line in enumerate(lines, first_line or 1):
        for word in _words_of(line):
            try:
                value, times = _entry(word, most)
                repeated += times if times > 1 else 0
                if repeated > MAX_DEGREES:
                    raise ValueError(f"makes more than {MAX_DEGREES:,} entries")
            except ValueError as error:
                place = f"line {line_number}: " if first_line or len(lines) > 1 else ""
                raise ValueError(f"{place}{shown(word)} {error}") from None
            values.append(value)
            repeats.append(times)
    return np.repeat(np.array(values, np.int64), np.array(repeats, np.int64))


def file_integers(source: Source, most: int, below: int = 0) -> Array:
    """Every number in a file after the line `below`, and after any title and header."""
    *top, rest = _LINE_END.split(source.data.decode(), maxsplit=10 + below)
    top, first_line = top[below:], 1 + below
    while top and _is_heading(top[0]):
        first_line += 1
        if _words_of(heading := top.pop(0)):
            source.report.caution(f"Skipped {shown(heading)} as a title or a header.")
    text = "\n".join([*top, rest])
    try:
        _refuse_thousands(text, first_line)
        return parse_integers(text, most, first_line)
    except ValueError as error:
        raise ValueError(f"{source.name}, {error}") from None


def _refuse_thousands(text: str, first_line: int) -> None:
    """In a column of single numbers, 1,200 may be one number or two."""
    if "," in text and "," not in _THOUSANDS.sub("", text):
        for number, line in enumerate(lines := _LINE_END.split(text.rstrip()), first_line):
            if "," in line and len(lines) > 1:
                raise ValueError(
                    f"line {number}: {shown(line.strip())} may be one number or several; "
                    "remove the comma, or put a space after it"
                )


def _is_heading(line: str) -> bool:
    """Return True if a line is empty, or starts with a word and has more words than numbers."""
    words = _words_of(line)
    numbers = sum(word[0].isdigit() for word in words)
    return not words or (
        words[0][0].isalpha() and 2 * numbers < len(words) and words[0] not in MISSING
    )


def _entry(word: str, most: int) -> tuple[int, int]:
    number, cross, count = word.partition("×")
    value, times = whole_value(number), whole_value(count) if cross else 1
    if value is None or times is None or times < 0 or not 0 <= value <= most:
        raise ValueError(f"is not a whole number from 0 to {most:,}")
    if re.fullmatch(r"0[0-9]{2}", number):
        raise ValueError("looks like the end of a number such as 1,000; write that as 1000")
    return value, times


def _plain_integers(text: str) -> Array | None:
    """The numbers at C speed, or None unless the text is bare digits and white space."""
    data = text.encode(errors="replace")
    if data.translate(None, b"0123456789 \r\n") or not data.strip():
        return None
    values = np.fromstring(data, np.int64, sep=" ")
    # Leading zeros and overflow both leave more digits in the text than the values need.
    needed = np.searchsorted(10 ** np.arange(1, _DIGITS), values, side="right").sum() + len(values)
    return values if needed == len(data.translate(None, b" \r\n")) else None
