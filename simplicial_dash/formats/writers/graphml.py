"""The skeleton as GraphML, streamed, since a tree of a million links takes gigabytes."""

import re
from collections.abc import Iterator, Mapping
from typing import Any
from xml.sax.saxutils import escape

import numpy as np

from ...complexes.mixed import AnyComplex
from ...complexes.simplicial import SimplicialComplex
from ...core.compiled import Array
from ..messages import shown
from ..text.labels import storable_labels
from ..text.spreadsheet import plain_label
from .slices import require_skeleton, row_slices

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_OPENING = """\
<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="k" for="node" attr.name="generalized_degree" attr.type="long"/>
<key id="m" for="edge" attr.name="generalized_degree" attr.type="long"/>
"""
_TEXT_KEY = '<key id="text" for="node" attr.name="label_is_text" attr.type="boolean"/>\n'
_RETURN = {"\r": "&#13;"}
_IS_TEXT = '<data key="text">true</data>'
# Latin, Greek, Cyrillic and Chinese names, in the characters that every edition of XML allows.
_NAME_TOKEN = re.compile("[-.:_0-9A-Za-zÀ-ÖØ-öø-ıĴ-ľŁ-ňŊ-žΑ-ΡΣ-ώА-я一-龥]+")


def write(g: AnyComplex, metadata: Mapping[str, Any]) -> Iterator[str]:
    """Every node and link, with its generalized degree."""
    labels = storable_labels(g.labels)
    names = list(map(str, labels))
    # Plain numbers need no checks, which would hold the GIL for half a second at a million nodes.
    are_numbers = isinstance(g.labels, range)
    if not are_numbers and (illegal := next(filter(_NOT_XML.search, names), None)):
        raise ValueError(f"XML cannot store the control character in the label {shown(illegal)}")
    require_skeleton(g)
    ids = names if are_numbers or has_own_ids(names) else list(map("n{}".format, range(g.n)))
    texts = () if are_numbers else (label for label in labels if isinstance(label, str))
    digits = {label for label in texts if plain_label(label) != label}
    yield _OPENING + _TEXT_KEY * bool(digits) + '<graph edgedefault="undirected">\n'
    for start, degrees in row_slices(g.generalized_degrees()):
        yield "".join(
            f'<node id="{ids[node]}"><data key="label">{escape(names[node], _RETURN)}</data>'
            f'{_IS_TEXT * (labels[node] in digits)}<data key="k">{k}</data></node>\n'
            for node, k in enumerate(degrees.tolist(), start)
        )
    for _, links in row_slices(_links_with_degrees(g)):
        yield "".join(
            f'<edge source="{ids[a]}" target="{ids[b]}"><data key="m">{k}</data></edge>\n'
            for a, b, k in links.tolist()
        )
    yield "</graph>\n</graphml>\n"


def has_own_ids(names: list[str]) -> bool:
    """An id must be a name token, and the labels 2 and "2" cannot share one."""
    return len(set(names)) == len(names) and all(map(_NAME_TOKEN.fullmatch, names))


def _links_with_degrees(g: AnyComplex) -> Array:
    """For each link, its two nodes and the number of simplices or facets that hold it."""
    if isinstance(g, SimplicialComplex):
        return np.column_stack((g.faces(1), g.generalized_degrees(1)))
    import scipy.sparse  # Slow to import, and few callers need it.

    ones, shape = np.ones(len(g.members), np.int32), (len(g.sizes), g.n)
    incidence = scipy.sparse.csr_array((ones, g.members, g.offsets), shape, copy=True)
    shared = scipy.sparse.triu(incidence.T @ incidence, 1, "csr").sorted_indices().tocoo()
    return np.column_stack((shared.row, shared.col, shared.data))
