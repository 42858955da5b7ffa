"""A list of groups that is spelled as a JSON list of lists, which may break its lines anywhere."""

import re
from itertools import chain

import msgspec
import numpy as np

from ..groups import Groups
from ..source import Source
from ..text.labels import Label, caution_lookalikes

OPENING = re.compile(rb"\s*\[\s*\[")


def read(source: Source) -> Groups | None:
    """The groups, or None unless the file is such a list of ints and strings."""
    if not OPENING.match(source.data):
        return None
    try:
        rows = msgspec.json.decode(source.data, type=list[list[Label]])
    except msgspec.DecodeError:
        return None
    labels = list(dict.fromkeys(chain.from_iterable(rows)))
    if all(isinstance(label, int) for label in labels):
        labels.sort()
    else:
        caution_lookalikes(source, labels)
    place_of = {label: place for place, label in enumerate(labels)}
    nodes = np.fromiter(map(place_of.__getitem__, chain.from_iterable(rows)), np.int32)
    groups = np.repeat(np.arange(len(rows)), list(map(len, rows)))
    return Groups.from_incidences(source.path.name, labels, groups, nodes, source.report)
