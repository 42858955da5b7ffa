"""HIF, the JSON exchange format for higher-order networks."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ...complexes.mixed import AnyComplex
from ...complexes.simplicial import SimplicialComplex
from ..export_markers import FORMAT_VERSION, OUR_KEY
from ..text.labels import storable_labels
from .slices import facet_slices, row_slices


def write(g: AnyComplex, metadata: Mapping[str, Any]) -> Iterator[str]:
    """Every node and every simplex or facet."""
    record: dict[str, Any] = {"format_version": FORMAT_VERSION}
    # The type "asc" implies all faces, and XGI then lists them: 33 million for a facet of 25 nodes.
    network_type = "undirected"
    if isinstance(g, SimplicialComplex):
        network_type, record["d"] = "asc", g.d
        if g.provenance is not None:
            record["provenance"] = vars(g.provenance)
    try:
        header = json.dumps({**metadata, OUR_KEY: record}, allow_nan=False, default=_plain)
    except (TypeError, ValueError) as error:
        raise ValueError(f"the metadata cannot be written as JSON: {error}") from None
    labels = storable_labels(g.labels)
    ids = np.array([str(v) if isinstance(v, int) else json.dumps(v) for v in labels], object)
    yield f'{{"network-type":"{network_type}",\n"metadata":{header},\n"nodes":['
    yield from _items((f'{{"node":{node}}}' for node in part) for _, part in row_slices(ids))
    yield '\n],\n"incidences":['
    yield from _items(
        (
            ",".join([f'{{"edge":{edge},"node":{node}}}' for node in simplex])
            for edge, simplex in enumerate(part, start)
        )
        for start, part in facet_slices(g, ids)
    )
    yield '\n],\n"edges":[]}\n'  # The standard can do without this list, but HypergraphX cannot.


def _items(slices: Iterable[Iterable[str]]) -> Iterator[str]:
    for index, lines in enumerate(slices):
        yield (",\n" if index else "\n") + ",\n".join(lines)


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    raise TypeError(f"it holds a {type(value).__name__}")
