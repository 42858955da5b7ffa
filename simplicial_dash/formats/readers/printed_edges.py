"""The edge lists of networkx that plain splitting would misread: tuples, and spaces in names."""

import re
from itertools import islice

from ..groups import Groups
from ..messages import shown
from ..source import Source
from ..text.labels import groups_of_labels
from ..text.rows import data_lines
from ..text.spreadsheet import label_of

_ATTRIBUTES = r"\{(?:'.*)?\}"
_TUPLES = re.compile(rf"(\([^()]*\))[ \t](\([^()]*\))(?:[ \t](?:{_ATTRIBUTES}|[-+.0-9eE]+))?")
_DELIMITED = re.compile(rf"([^,;|{{]+)([,;|])([^,;|{{]+)\2{_ATTRIBUTES}")
_WITH_ATTRIBUTES = re.compile(rf"([^{{\t,;|\"]*) {_ATTRIBUTES}")


def recognizes(source: Source) -> bool:
    """True if the first lines are pairs of tuples, or have a comma before their attributes."""
    lines = [line for _, line in islice(data_lines(source), 20)]
    return bool(lines) and all(map(_ends, lines))


def read(source: Source) -> Groups:
    """The links. A tuple becomes the label that spells it."""
    rows = []
    for number, line in data_lines(source):
        if not (ends := _ends(line)):
            raise source.error("this line is not an edge; the file may be cut short", number)
        rows.append(list(map(label_of, ends)))
    return groups_of_labels(source, rows)


def refuse_spaced_names(source: Source) -> None:
    """A line that ends in attributes is one edge, so more than two words cannot be split."""
    for number, line in islice(data_lines(source), 5000):
        if not (edge := _WITH_ATTRIBUTES.fullmatch(line)):
            return
        if len(edge[1].split()) > 2:
            raise source.error(
                f"this is a networkx edge list with spaces in its names, so {shown(edge[1])} "
                'cannot be split in two; write it with delimiter="\\t", or as GraphML',
                number,
            )


def _ends(line: str) -> list[str]:
    if edge := _TUPLES.fullmatch(line):
        return [edge[1], edge[2]]
    edge = _DELIMITED.fullmatch(line)
    ends = [edge[1].strip(), edge[3].strip()] if edge else []
    return ends if all(ends) else []
