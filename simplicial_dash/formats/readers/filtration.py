"""A filtration as GUDHI or Dionysus prints it: each simplex, and the value at which it enters."""

import re
from itertools import islice

from ..groups import Groups
from ..source import Source
from ..text.labels import groups_of_labels
from ..text.rows import data_lines

_SIMPLEX = re.compile(
    r"[\[(<] ?([0-9]{1,18}(?:[, ]++[0-9]{1,18})*+),? ?[\])>]"
    r"(?: ?(?:,|->|:)[ \t]*+|[ \t]++)[-+]?(?:inf|[0-9][0-9.eE+-]*+)"
)
_OPENING = re.compile(r"[\[(]{0,2}" + _SIMPLEX.pattern)  # Within a list, within a pair.
_BETWEEN = "[]() ,\t"


def recognizes(source: Source) -> bool:
    """True if the first lines hold nothing but simplices in brackets, each before a number."""
    lines = [line[: 2**10] for _, line in islice(data_lines(source), 2)]
    return bool(lines) and all(map(_OPENING.match, lines))


def read(source: Source) -> Groups:
    """The complex at the end of the filtration."""
    rows: list[list[int]] = []
    for number, line in data_lines(source):
        if _SIMPLEX.sub("", line).strip(_BETWEEN) or line.count("(") != line.count(")"):
            cause = "this is not a simplex and its value; the filtration may be cut short"
            raise source.error(cause, number)
        rows += [list(map(int, re.split("[, ]+", found))) for found in _SIMPLEX.findall(line)]
    source.report.note("Ignored the filtration's values.")
    groups = groups_of_labels(source, rows)
    groups.faces_implied = True
    return groups
