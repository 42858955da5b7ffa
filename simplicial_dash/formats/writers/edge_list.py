"""The skeleton, one link per line. It reads back as a list of groups of two."""

from collections.abc import Iterator, Mapping
from typing import Any

from ...complexes.simplicial import SimplicialComplex
from ..text.labels import storable_labels
from .group_list import labeled_lines


def write(g: SimplicialComplex, metadata: Mapping[str, Any]) -> Iterator[str]:
    """The links, each once."""
    return labeled_lines(g.faces(1), storable_labels(g.labels), " ")
