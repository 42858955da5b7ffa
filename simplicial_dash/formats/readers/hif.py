"""HIF, the JSON exchange format for higher-order networks."""

import re
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Any

import msgspec
import numpy as np

from ...core.compiled import Array
from ...core.progress import checkpoint
from ..export_markers import FORMAT_VERSION, OUR_KEY
from ..groups import Groups
from ..messages import shown
from ..source import Source
from ..text.labels import caution_lookalikes, readable_names
from ..text.numbering import number_spans
from .hif_schema import Document, Id, Incidence, decode, decode_in_batches, require_shallow
from .json_text import is_json

_HIF_KEY = re.compile(rb'"(?:incidences|network-type|simplicial-dash)"\s*:')


def recognizes(source: Source) -> bool:
    """Return True if the file is JSON with a key of HIF."""
    return is_json(source) and bool(_HIF_KEY.search(source.data))


def read(source: Source) -> Groups:
    """The edges of a HIF file as groups. Weights and directions play no part."""
    checkpoint("reading JSON")
    require_shallow(source)
    try:
        document: Document[Any] = decode_in_batches(source)
        return _groups(source, document, document.incidences)
    except (msgspec.DecodeError, UnicodeError):
        # A later version may well break the schema, and its number is the better message.
        _our_metadata(source, decode(source, dict[str, Any]).get("metadata"))
        document = decode(source, Document[list[Incidence]])
        return _groups(source, document, [document.incidences])


def _groups(source: Source, document: Document[Any], batches: Iterable[list[Incidence]]) -> Groups:
    ours = _our_metadata(source, document.metadata)
    node_ids, edge_ids = [_id_lines(document.nodes, "node")], []
    for batch in batches:
        node_ids.append(_id_lines(batch, "node"))
        edge_ids.append(_id_lines(batch, "edge"))
    edge_ids.append(_id_lines(document.edges, "edge"))
    labels, nodes = _number(source, "node", b"".join(node_ids))
    nodes = nodes[len(document.nodes) :]
    edges = _number(source, "edge", b"".join(edge_ids))[1][: len(nodes)]
    if document.network_type == "directed":
        source.report.caution("Ignored the directions of the edges.")
    if not ours and str in set(map(type, labels)):
        caution_lookalikes(source, labels)
    groups = Groups.from_incidences(source.name, labels, edges, nodes, source.report)
    groups.readable_names = readable_names({n.node: n.attrs for n in document.nodes}, labels)
    groups.faces_implied = document.network_type == "asc"
    stated_d = ours.get("d")
    groups.stated_d = stated_d if type(stated_d) is int and 0 < stated_d < 2**20 else None
    return groups


def _our_metadata(source: Source, metadata: Any) -> dict[str, Any]:
    ours = metadata.get(OUR_KEY) if isinstance(metadata, dict) else None
    if not isinstance(ours, dict):
        return {}
    version = ours.get("format_version", FORMAT_VERSION)
    if version not in range(1, FORMAT_VERSION + 1):
        raise source.error(
            f"the file has format version {shown(version)}, and this simplicial-dash reads "
            f"up to version {FORMAT_VERSION}; upgrade simplicial-dash"
        ) from None
    return ours


def _id_lines(records: Sequence[object], field: str) -> bytes:
    """One field of the records as lines of JSON, which take far less room than objects."""
    return msgspec.json.Encoder().encode_lines(map(attrgetter(field), records))


def _number(source: Source, field: str, lines: bytes) -> tuple[list[Any], Array]:
    """The distinct identifiers by first appearance, and the place of each line among them."""
    checkpoint(f"numbering {field}s")
    data = np.frombuffer(lines, np.uint8)
    ends = np.flatnonzero(data == ord("\n")).astype(np.int32)
    places, texts = number_spans(data, np.column_stack((np.insert(ends + 1, 0, 0)[:-1], ends)))
    distinct = msgspec.json.Decoder().decode_lines(texts.replace(b"\0", b"\n"))
    if set(map(type, distinct)) <= {int, str}:
        return distinct, places
    place_of: dict[Id, int] = {}
    for value in distinct:
        if value is None or (isinstance(value, float) and not value.is_integer()):
            cause = f"`{field}` is {value or 'not finite'}, not a string or an integer"
            raise source.error(f"this is not valid HIF: {cause}")
        place_of.setdefault(int(value) if isinstance(value, float) else value, len(place_of))
    return list(place_of), np.array([place_of[value] for value in distinct], np.int32)[places]
