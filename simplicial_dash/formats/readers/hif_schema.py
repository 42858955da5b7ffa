"""The Hypergraph Interchange Format's schema, and decoding JSON against it."""

import json
import re
from collections.abc import Iterator
from typing import Any, Generic, Literal, TypeVar

import msgspec
import numpy as np

from ...core.compiled import Array, kernel
from ...core.progress import checkpoint
from ..limits import MAX_JSON_DEPTH
from ..source import Source

# JSON Schema counts 2.0 as an integer; the reader refuses other floats.
Id = int | str | float

_Incidences = TypeVar("_Incidences")
_BETWEEN_RECORDS = re.compile(rb"\}\s*(,)\s*\{")
_BATCH_BYTES = 2**18


class _Record(msgspec.Struct, forbid_unknown_fields=True, gc=False):
    pass


class Incidence(_Record):
    edge: Id
    node: Id
    weight: float | msgspec.UnsetType = msgspec.UNSET
    direction: Literal["head", "tail"] | msgspec.UnsetType = msgspec.UNSET
    attrs: dict[str, Any] | msgspec.UnsetType = msgspec.UNSET


class Node(_Record):
    node: Id
    weight: float | msgspec.UnsetType = msgspec.UNSET
    attrs: dict[str, Any] | msgspec.UnsetType = msgspec.UNSET


class Edge(_Record):
    edge: Id
    weight: float | msgspec.UnsetType = msgspec.UNSET
    attrs: dict[str, Any] | msgspec.UnsetType = msgspec.UNSET


class Document(_Record, Generic[_Incidences], rename={"network_type": "network-type"}):
    incidences: _Incidences
    network_type: Literal["undirected", "directed", "asc"] = "undirected"
    metadata: dict[str, Any] = msgspec.field(default_factory=dict)
    nodes: list[Node] = msgspec.field(default_factory=list)
    edges: list[Edge] = msgspec.field(default_factory=list)


def require_shallow(source: Source) -> None:
    """Refuse nesting that would overflow the stack of a decoder."""
    too_deep = _offset_beyond_depth(np.frombuffer(source.data, np.uint8), MAX_JSON_DEPTH)
    if too_deep >= 0:
        cause = f"the JSON is nested deeper than the limit of {MAX_JSON_DEPTH} levels"
        raise source.error(cause, source.line_at(too_deep))


def decode_in_batches(source: Source) -> Document[Iterator[list[Incidence]]]:
    """The file with lazy incidences, since all their records at once take eight times its size.

    Any fault raises a ValueError that is of no use to a reader; `decode` has the last word.
    """
    document: Any = msgspec.json.decode(source.data, type=Document[msgspec.Raw])
    document.incidences = _batches(memoryview(document.incidences))
    return document


def _batches(text: memoryview) -> Iterator[list[Incidence]]:
    # A cut inside a string or an inner list leaves the batch unbalanced, so it cannot pass.
    start, opening = 0, b""
    while cut := _BETWEEN_RECORDS.search(text, start + _BATCH_BYTES):
        checkpoint("reading JSON", start / len(text))
        yield msgspec.json.decode(opening + text[start : cut.start(1)] + b"]", type=list[Incidence])
        start, opening = cut.end(1), b"["
    yield msgspec.json.decode(opening + text[start:], type=list[Incidence])


def decode(source: Source, kind: Any) -> Any:
    """The file as a value of that type. An error names the line or the field."""
    try:
        try:
            return msgspec.json.decode(source.data, type=kind)
        except msgspec.DecodeError as error:
            if isinstance(error, msgspec.ValidationError):
                raise
        # Python's own parser takes the NaN that Python's writers leave, and counts lines.
        content = json.loads(source.data)
        json.dumps(content, ensure_ascii=False).encode()  # Fails on half of a surrogate pair.
        return msgspec.convert(content, kind)
    except msgspec.ValidationError as error:
        cause = re.sub(r"\s", " ", str(error).replace("$.", "").replace(" | float", ""))
        cause = cause if len(cause) < 200 else f"{cause[:120]}…{cause[-60:]}"
        raise source.error(f"this is not valid HIF: {cause}") from None
    except json.JSONDecodeError as error:
        cause = f"this is not valid JSON: {error.msg} (column {error.colno})"
        raise source.error(cause, error.lineno) from None
    except ValueError:
        raise source.error("a number is too long, or a text is not valid Unicode") from None


@kernel
def _offset_beyond_depth(data: Array, limit: int) -> int:
    depth, in_string, escaped = 0, False, False
    for offset in range(len(data)):
        byte = data[offset]
        if in_string:
            in_string = escaped or byte != ord('"')
            escaped = not escaped and byte == ord("\\")
        elif byte == ord('"'):
            in_string = True
        elif byte == ord("[") or byte == ord("{"):
            depth += 1
            if depth > limit:
                return offset
        elif byte == ord("]") or byte == ord("}"):
            depth -= 1
    return -1
