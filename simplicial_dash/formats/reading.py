"""Reading a file of any known format."""

from ..complexes.simplicial import SimplicialComplex
from ..core.checks import one_of
from .groups import Groups
from .registry import READERS
from .source import PathLike, open_source, warn_of


def read_groups(path: PathLike, format: str | None = None) -> Groups:
    """All the groups of a file. `format` is a key of `READERS`, or None to detect it."""
    chosen = None if format is None else READERS[one_of("format", format, READERS)]
    source = open_source(path)
    reader = chosen or next(reader for reader in READERS.values() if reader.recognizes(source))
    return reader.read(source)


def read_complex(
    path: PathLike, d: int | None = None, faces: bool = False, *, format: str | None = None
) -> SimplicialComplex:
    """Read the groups of d+1 nodes in a file as a complex.

    Parameters
    ----------
    path
        HIF, a list of groups, either file of an nverts pair, or a node and group table. It may
        be gzipped.
    d
        The dimension. It can be left out if the groups have one size, single nodes aside.
    faces
        Whether every subset of d+1 nodes of a larger group counts too. In HIF of the network
        type "asc" it always does.
    format
        "hif", "groups", "nverts" or "table". By default the name and the contents decide. A
        table without a header must be asked for, because it looks like an edge list.

    Returns
    -------
    SimplicialComplex
        It has every node of the file, with its label, also those left in no simplex.

    Raises
    ------
    ValueError
        If the file is broken, ambiguous or beyond a limit, or has no group of that size.

    Warns
    -----
    UserWarning
        If repeated nodes or groups were merged, or something had to be guessed.
    """
    groups = read_groups(path, format)
    g, report = groups.select(d, faces)
    warn_of(report, groups.name)
    return g
