"""Writing a complex in any known format."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..complexes.simplicial import SimplicialComplex
from ..core.checks import one_of
from .registry import WRITERS, Writer
from .source import PathLike, plain_suffix
from .writers.atomic import write_atomically


def write_complex(
    g: SimplicialComplex,
    path: PathLike,
    *,
    format: str | None = None,
    metadata: Mapping[str, Any] | None = None,
) -> None:
    """Write a complex to a file. If that fails, an existing file stays whole.

    Parameters
    ----------
    g
        The complex.
    path
        Its suffix picks the format: .json or .hif for HIF; .txt, .csv or .tsv for a list of
        simplices; .edges, .edgelist or .graphml for the skeleton. A further .gz packs the file.
    format
        "hif", "groups", "csv", "tsv", "edges" or "graphml", to overrule the suffix.
    metadata
        What made the complex, such as parameters and a seed. Only HIF stores it.

    Notes
    -----
    Labels are stored as ints or as strings. Only HIF and GraphML keep isolated nodes.
    """
    write_atomically(path, writer_for(path, format).write(g, metadata or {}))


def writer_for(path: PathLike, format: str | None = None) -> Writer:
    """The writer that `format` names, or else the one for the suffix of `path`."""
    if format is not None:
        return WRITERS[one_of("format", format, WRITERS)]
    for writer in WRITERS.values():
        if plain_suffix(Path(path)) in (writer.suffix, *writer.other_suffixes):
            return writer
    suffixes = ", ".join(writer.suffix for writer in WRITERS.values())
    raise ValueError(f"{Path(path).name}: the suffix picks the format; use one of {suffixes}")
