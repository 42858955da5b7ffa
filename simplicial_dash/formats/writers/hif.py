"""HIF, the JSON exchange format for higher-order networks."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ...complexes.simplicial import SimplicialComplex
from ..text.labels import storable_labels
from .slices import row_slices

FORMAT_VERSION = 1
OUR_KEY = "simplicial-dash"


def write(g: SimplicialComplex, metadata: Mapping[str, Any]) -> Iterator[str]:
    """Every node and every simplex. The network type "asc" implies their faces."""
    record: dict[str, Any] = {"format_version": FORMAT_VERSION, "d": g.d}
    if g.provenance is not None:
        record["provenance"] = vars(g.provenance)
    try:
        header = json.dumps({**metadata, OUR_KEY: record}, allow_nan=False, default=_plain)
    except (TypeError, ValueError) as error:
        raise ValueError(f"the metadata cannot be written as JSON: {error}") from None
    ids = np.array([_json_id(label) for label in storable_labels(g.labels)], object)
    yield f'{{"network-type":"asc",\n"metadata":{header},\n"nodes":['
    yield from _items((f'{{"node":{node}}}' for node in part) for _, part in row_slices(ids))
    yield '\n],\n"incidences":['
    yield from _items(
        (
            ",".join([f'{{"edge":{edge},"node":{node}}}' for node in simplex])
            for edge, simplex in enumerate(ids[part].tolist(), start)
        )
        for start, part in row_slices(g.simplices)
    )
    yield "\n]}\n"


def _json_id(label: int | str) -> str:
    return str(label) if isinstance(label, int) else json.dumps(label)


def _items(slices: Iterable[Iterable[str]]) -> Iterator[str]:
    for index, lines in enumerate(slices):
        yield (",\n" if index else "\n") + ",\n".join(lines)


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    raise TypeError(f"it holds a {type(value).__name__}")
