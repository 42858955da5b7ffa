"""Reading a file of any known format."""

from functools import partial

from ..complexes.mixed import MixedComplex
from ..complexes.simplicial import SimplicialComplex
from ..core.checks import one_of
from .detection import detect
from .groups import Groups
from .readers.tables.degrees import Degrees, read_degree_file
from .readings import DEGREE_READINGS, AmbiguousFileError
from .registry import READERS
from .source import PathLike, best_of, open_sources, warn_of


def read_groups(path: PathLike, format: str | None = None) -> Groups:
    """All the groups of a file. `format` is a key of `READERS`, or None to detect it."""
    if format is not None:
        one_of("format", format, READERS)
    return best_of(open_sources(path), partial(detect, format=format), _drawbacks)


def _drawbacks(groups: Groups) -> tuple[bool, ...]:
    return max(groups.sizes, default=0) < 2, bool(groups.other_readings), groups.format == "groups"


def read_file(path: PathLike, format: str | None = None) -> Groups | Degrees:
    """The groups or the degrees of a file. `format` is a key of `READINGS`, or None to detect."""
    if format in DEGREE_READINGS:
        return read_degree_file(path, format)
    try:
        return read_groups(path, format)
    except AmbiguousFileError as error:
        if error.readings[0].format != "degrees":
            raise
    return read_degree_file(path)


def read_facets(path: PathLike, *, format: str | None = None) -> MixedComplex:
    """Read all the groups of a file, whatever their sizes, as a complex.

    Parameters
    ----------
    path, format
        As for `read_complex`.

    Returns
    -------
    MixedComplex
        It has every node of the file, with its label. Its facets are the groups that lie in no
        other, in the order of the file.

    Raises
    ------
    ValueError
        If the file is broken, ambiguous or beyond a limit, or has no groups.

    Warns
    -----
    UserWarning
        If groups lay inside others or were repeated, or something had to be guessed.
    """
    groups = read_groups(path, format)
    g, report = groups.facets()
    warn_of(report, groups.name)
    return g


def read_complex(
    path: PathLike, d: int | None = None, faces: bool = False, *, format: str | None = None
) -> SimplicialComplex:
    """Read the groups of d+1 nodes in a file as a complex.

    Parameters
    ----------
    path
        A list of groups, a node and group table, a matrix, an edge list, HIF or another of the
        forms in docs/formats.md. It may be packed, in an archive, or an Excel workbook.
    d
        The dimension. It can be left out if the groups have one size, single nodes aside.
    faces
        Whether every subset of d+1 nodes of a larger group counts too. In HIF of the network
        type "asc" it always does.
    format
        Such as "groups", "table", "edges", "incidence" or "hif". By default the name and the
        contents decide. If they allow several formats, the error or a warning names them.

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
