"""Writing a complex in any known format."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from ..complexes.mixed import AnyComplex, MixedComplex
from ..core.checks import one_of
from .source import PathLike
from .writers import graphml, hif, lists, losses
from .writers.atomic import write_atomically


@dataclass(frozen=True)
class Writer:
    """A format that can be written.

    `write` gives the file's text, piece by piece. `losses` tell what the format cannot hold of a
    complex, and `misreading` why other programs would get it wrong: each a sentence, or else "".
    """

    title: str
    suffix: str
    write: Callable[[AnyComplex, Mapping[str, Any]], Iterable[str]]
    other_suffixes: tuple[str, ...] = ()
    losses: tuple[Callable[[AnyComplex], str], ...] = ()
    misreading: Callable[[AnyComplex], str] = lambda g: ""

    def caveat(self, g: AnyComplex) -> str:
        """What this format loses or changes of a complex, or "" if it holds all of it."""
        checks = (self.misreading, *self.losses, losses.label_types)
        return " ".join(filter(None, (check(g) for check in checks)))


def _table(kind: str, separator: str) -> Writer:
    return Writer(
        f"List of simplices, {kind}",
        f".{kind.lower()}",
        partial(lists.write_simplices, separator=separator),
        losses=(losses.isolated_nodes, losses.apostrophes),
    )


WRITERS = {
    "hif": Writer("HIF", ".json", hif.write, (".hif",)),
    "groups": Writer(
        "List of simplices",
        ".txt",
        lists.write_simplices,
        losses=(losses.isolated_nodes,),
        misreading=lists.misreading,
    ),
    "csv": _table("CSV", ","),
    "tsv": _table("TSV", "\t"),
    "edges": Writer(
        "Skeleton, edge list",
        ".edges",
        lists.write_links,
        (".edgelist",),
        losses=(losses.higher_simplices, partial(losses.isolated_nodes, links_only=True)),
        misreading=lists.misreading,
    ),
    "graphml": Writer(
        "Skeleton, GraphML",
        ".graphml",
        graphml.write,
        losses=(losses.higher_simplices, losses.stand_in_ids),
    ),
}


def write_complex(
    g: AnyComplex,
    path: PathLike,
    *,
    format: str | None = None,
    metadata: Mapping[str, Any] | None = None,
    all_groups: bool = False,
) -> None:
    """Write a complex to a file. If that fails, an existing file stays whole.

    Parameters
    ----------
    g
        A `SimplicialComplex` or a `MixedComplex`.
    path
        Its suffix picks the format: .json or .hif for HIF; .txt, .csv or .tsv for a list of
        simplices; .edges, .edgelist or .graphml for the skeleton. A further .gz packs the file.
    format
        "hif", "groups", "csv", "tsv", "edges" or "graphml", to overrule the suffix.
    metadata
        What made the complex, such as parameters and a seed. Only HIF stores it.
    all_groups
        Whether to write the groups of a `MixedComplex` that lie inside others too, as a sample of
        `BySizeModel` needs. By default only its facets are written.

    Warns
    -----
    UserWarning
        If other programs cannot read the labels in this format, as with a space in an edge list.

    Notes
    -----
    Labels are stored as ints or as strings. HIF and GraphML keep isolated nodes. The other formats
    keep those of a `MixedComplex`, in a comment.

    Examples
    --------
    >>> write_complex(SimplicialComplex([(0, 1, 2), (1, 2, 3)]), "two.json")
    >>> read_complex("two.json")
    SimplicialComplex(d=2, n=4, M=2)
    """
    if not isinstance(g, AnyComplex):
        raise ValueError(
            f"g must be a SimplicialComplex or a MixedComplex, not a {type(g).__name__}"
        )
    writer, g = writer_for(path, format), listing_all_groups(g) if all_groups else g
    write_atomically(path, writer.write(g, metadata or {}))
    if misreading := writer.misreading(g):
        warnings.warn(f"{Path(path).name}: {misreading}", UserWarning, stacklevel=2)


def listing_all_groups(g: AnyComplex) -> AnyComplex:
    """Make a stand-in for a writer, which lists facets, so that it lists every group.

    Parameters
    ----------
    g
        Any complex.

    Returns
    -------
    SimplicialComplex or MixedComplex
        It has every group of `g` as a facet, so it is fit only for writing and counting.

    Examples
    --------
    >>> listing_all_groups(MixedComplex([(0, 1, 2), (0, 1)])).facets
    ((0, 1, 2), (0, 1))
    """
    if not isinstance(g, MixedComplex):
        return g
    return MixedComplex.from_indices(g.group_offsets, g.group_members, g.labels, are_facets=True)


def writer_for(path: PathLike, format: str | None = None) -> Writer:
    """The writer that `format` names, or else the one for the suffix of `path`."""
    if format is not None:
        return WRITERS[one_of("format", format, WRITERS)]
    suffix = Path(Path(path).name.lower().removesuffix(".gz")).suffix
    for writer in WRITERS.values():
        if suffix in (writer.suffix, *writer.other_suffixes):
            return writer
    suffixes = ", ".join(writer.suffix for writer in WRITERS.values())
    raise ValueError(f"{Path(path).name}: the suffix picks the format; use one of {suffixes}")
