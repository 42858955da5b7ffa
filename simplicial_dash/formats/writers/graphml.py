"""The skeleton as GraphML, streamed, since a tree of a million links takes gigabytes."""

import re
from collections.abc import Iterator, Mapping
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from ...complexes.simplicial import SimplicialComplex
from ..messages import shown
from ..text.labels import storable_labels
from .slices import row_slices

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_OPENING = """\
<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="k" for="node" attr.name="generalized_degree" attr.type="long"/>
<key id="m" for="edge" attr.name="generalized_degree" attr.type="long"/>
<graph edgedefault="undirected">
"""


def write(g: SimplicialComplex, metadata: Mapping[str, Any]) -> Iterator[str]:
    """Every node and link, with its generalized degree."""
    names = [str(label) for label in storable_labels(g.labels)]
    if illegal := next(filter(_NOT_XML.search, names), None):
        raise ValueError(f"XML cannot store the control character in the label {shown(illegal)}")
    # The labels 2 and "2" cannot both be XML identifiers.
    ids = list(map(quoteattr, names if len(set(names)) == g.n else map("n{}".format, range(g.n))))
    yield _OPENING
    for start, degrees in row_slices(g.generalized_degrees()):
        yield "".join(
            f'<node id={ids[node]}><data key="label">{_text(names[node])}</data>'
            f'<data key="k">{k}</data></node>\n'
            for node, k in enumerate(degrees.tolist(), start)
        )
    for _, links in row_slices(np.column_stack((g.faces(1), g.generalized_degrees(1)))):
        yield "".join(
            f'<edge source={ids[a]} target={ids[b]}><data key="m">{k}</data></edge>\n'
            for a, b, k in links.tolist()
        )
    yield "</graph>\n</graphml>\n"


def _text(name: str) -> str:
    return escape(name, {"\r": "&#13;"})
