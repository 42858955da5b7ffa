"""From cells to numbered nodes and their labels, and from labels to what a file can store."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from numbers import Integral
from typing import Any

import numpy as np

from ...core.compiled import Array
from ..groups import Groups
from ..messages import shown
from ..source import Source
from .cells import Cells
from .integers import MISSING, NUMBER, whole_value
from .spreadsheet import ERROR_VALUE, label_of

Label = int | str

_INTEGER_LINES = re.compile(r"(?:(?:[1-9][0-9]{0,17}+|0)\n)*+")
_NAME_ATTRIBUTES = ("label", "name", "fullname", "full_name", "title")
_UNSPLIT_NUMBERS = re.compile(r"[0-9]+(?:[\s,;|]+[0-9]+)+")


def number_cells(
    source: Source, cells: Cells, fractions: bool = False
) -> tuple[Sequence[Label], Array]:
    """The distinct labels, and each cell's place among them, or −1 for a missing value.

    Labels that are all ints are sorted. Others keep the order of the file. Among numbers, a
    fraction is taken for a stray weight and refused, unless `fractions` makes it a name.
    """
    used = cells.used()
    texts = [cells.texts[code] for code in used]
    places = np.full(len(cells.texts), -1, np.int32)
    joined = "\n".join(texts) + "\n"
    if _INTEGER_LINES.fullmatch(joined) and joined.count("\n") == len(texts):
        values, places[used] = np.unique(np.fromstring(joined, np.int64, sep=" "), False, True)
        return values.tolist(), places[cells.codes]
    labels = _labels(source, cells, texts, fractions)
    distinct = [label for label in dict.fromkeys(labels) if label is not None]
    if all(isinstance(label, int) for label in distinct):
        distinct.sort()
    caution_lookalikes(source, distinct)
    place_of: dict[Label | None, int] = {label: place for place, label in enumerate(distinct)}
    places[used] = [place_of.get(label, -1) for label in labels]
    return distinct, places[cells.codes]


def groups_of_cells(source: Source, cells: Cells) -> Groups:
    """The groups that have the cells of one row as their members."""
    if not len(cells.codes):
        raise source.error(
            "there is no data, only comments, headings and empty lines. If those are data, give "
            'comment="" or header=False'
        )
    labels, nodes = number_cells(source, cells)
    present = nodes >= 0
    return Groups.from_incidences(
        source.name, labels, cells.rows[present], nodes[present], source.report
    )


def groups_of_labels(
    source: Source, rows: Sequence[Sequence[Label]], nodes: Iterable[Label] = ()
) -> Groups:
    """The groups that list their members' labels. `nodes` may add isolated ones."""
    labels: list[Any] = list(dict.fromkeys(chain(nodes, *rows)))
    if all(isinstance(label, int) for label in labels):
        labels.sort()
    place_of = {label: place for place, label in enumerate(labels)}
    members = np.fromiter(map(place_of.__getitem__, chain.from_iterable(rows)), np.int32)
    groups = np.repeat(np.arange(len(rows)), np.fromiter(map(len, rows), np.int64))
    return Groups.from_incidences(source.name, labels, groups, members, source.report)


def readable_names(attributes: Mapping[Any, object], labels: Sequence[Any]) -> list[str] | None:
    """What each node is called, if the attributes of any node hold a name."""
    name_of = {}
    for label, found in attributes.items():
        if isinstance(found, dict):
            lowered = {key.lower(): value for key, value in found.items()}
            names = (lowered.get(key) for key in _NAME_ATTRIBUTES)
            name_of[label] = next((n for n in names if isinstance(n, str) and n), None)
    return [name_of.get(label) or str(label) for label in labels] if any(name_of.values()) else None


def storable_labels(labels: Sequence[Hashable]) -> list[Label]:
    """Each label as an int or a str, which is all that files can tell apart."""
    if isinstance(labels, range):
        return list(labels)
    stored: list[Label] = [
        int(label) if isinstance(label, Integral) and not isinstance(label, bool) else str(label)
        for label in labels
    ]
    if len(set(stored)) < len(stored):
        raise ValueError("two labels read the same as text; use ints or strings as labels")
    return stored


def _labels(source: Source, cells: Cells, texts: list[str], fractions: bool) -> list[Label | None]:
    words = [text for text in texts if not NUMBER.fullmatch(text) and text not in MISSING]
    for word in words:
        if word[0] == "#" and ERROR_VALUE.fullmatch(word):
            raise source.error(f"{word} is a spreadsheet's error value", cells.line_of(word))
    if not words:
        return _numeric_labels(source, cells, texts, fractions)
    if len(words) < len(texts) and all(map(_UNSPLIT_NUMBERS.fullmatch, words)):
        cause = f"{shown(words[0])} uses another separator than the rest of the file"
        raise source.error(cause, cells.line_of(words[0]))
    any_opened = any(word[0] == "'" != word[-1] for word in words)
    doubts = {
        "though most nodes are numbers": words if len(words) * 4 <= len(texts) else [],
        "though it may mark a missing value": [text for text in texts if text in MISSING],
        "though it runs over several lines": [word for word in words if "\n" in word],
        "though it may list several": [word for word in words if ";" in word],
        "though only double quotes hold a name together": [
            word for word in words if word[-1] == "'" and any_opened
        ],
    }
    for doubt, suspects in doubts.items():
        if name := next((suspect for suspect in suspects if suspect[0] != "'"), None):
            line = cells.line_of(name)
            source.report.caution(f"Read {shown(name)} on line {line} as a name, {doubt}.")
    return list(map(label_of, texts))


def _numeric_labels(
    source: Source, cells: Cells, texts: list[str], fractions: bool
) -> list[Label | None]:
    """Labels where every cell is a number, so that 3.0 is 3 and NA is padding."""
    labels: list[Label | None] = []
    for text in texts:
        if text in MISSING:
            source.report.caution(f"Read {shown(text)} as an empty cell.")
            labels.append(None)
        elif text.lstrip("-").isdigit():
            labels.append(label_of(text))
        elif (value := whole_value(text)) is not None:
            labels.append(value)
        elif fractions:
            labels.append(text)
        else:
            raise source.error(
                f"{shown(text)} is not a whole number. If its column holds weights or times, "
                "leave it out with columns=; if it is a name, put an apostrophe before it",
                cells.line_of(text),
            )
    names = [text for text, label in zip(texts, labels, strict=True) if "." in str(label)]
    if 0 < len(names) * 4 <= len(texts):
        source.report.caution(
            f"Read {shown(names[0])} on line {cells.line_of(names[0])} as a name, "
            "though most entries are whole numbers."
        )
    return labels


def caution_lookalikes(source: Source, labels: Iterable[Hashable]) -> None:
    """Report the first two labels that may be one node spelled in two ways."""
    seen: dict[str, Hashable] = {}
    for label in labels:
        outline = unicodedata.normalize("NFKC", str(label)).casefold().rstrip(". ").lstrip("0 ")
        if (other := seen.setdefault(outline, label)) != label:
            source.report.caution(f"Kept {shown(other)} and {shown(label)} apart, though alike.")
            return
