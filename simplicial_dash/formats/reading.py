"""Reading a file of any known format: open it, guess what the options leave open, and apply."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from ..complexes.mixed import MixedComplex
from ..complexes.simplicial import SimplicialComplex
from .alternatives import best_sheet, read_with_alternatives
from .catalog import DEGREE_READINGS, AmbiguousFileError
from .degrees import Degrees, best_degrees, degrees_of
from .frames import is_frame, source_of_frame
from .groups import Groups
from .guessing.file_format import guess
from .options import Column, Options
from .readers.registry import apply
from .source import PathLike, Source, open_sources, warn_of

if TYPE_CHECKING:
    import pandas


def read_groups(
    path: "PathLike | pandas.DataFrame", format: str | None = None, **options: Any
) -> Groups:
    r"""Read all the groups of a file as they stand, with a report on what was assumed.

    Parameters
    ----------
    path, format, **options
        As for `read_facets`.

    Returns
    -------
    Groups
        Its `facets` and `select` give a complex. Guesses go to its `report`, and give no
        warning.

    Examples
    --------
    >>> import pathlib
    >>> _ = pathlib.Path("teams.txt").write_text("Ann Bo Cy\nCy Dee\n")
    >>> read_groups("teams.txt").sizes
    {2: 1, 3: 1}
    """
    stated = Options(format, **options)
    if is_frame(path):
        source, stated = source_of_frame(path, stated)
        return groups_of(source, stated)
    return _best_groups(open_sources(path, stated.sheet), stated)


def _best_groups(sheets: list[Source], options: Options) -> Groups:
    return best_sheet(sheets, partial(groups_of, options=options), _drawbacks)


def groups_of(source: Source, options: Options) -> Groups:
    """The groups of one file or sheet."""

    def read(source: Source, format: str | None) -> Groups:
        return apply(*guess(source, replace(options, format=format)))

    def attempt(source: Source, format: str) -> None:
        if format in DEGREE_READINGS:
            degrees_of(source, format)
        elif max(read(source, format).sizes, default=0) < 2 and format != "groups":
            raise source.error("no group has two or more nodes")

    return read_with_alternatives(source, read, options.format, attempt)


def _drawbacks(groups: Groups) -> tuple[bool, ...]:
    """What speaks against a sheet that gives these groups, the gravest first."""
    return max(groups.sizes, default=0) < 2, bool(groups.other_readings), groups.format == "groups"


def read_file(path: PathLike, format: str | None = None, **options: Any) -> Groups | Degrees:
    r"""Read a file that may hold groups or degrees.

    Parameters
    ----------
    path, **options
        As for `read_facets`, but no DataFrame.
    format
        A key of `READINGS`. By default the contents decide.

    Returns
    -------
    Groups or Degrees
        What the file holds, with a report.

    Examples
    --------
    >>> import pathlib
    >>> _ = pathlib.Path("k.csv").write_text("degree,count\n2,3\n")
    >>> read_file("k.csv").values.tolist()
    [2, 2, 2]
    """
    stated = Options(None if format in DEGREE_READINGS else format, **options)
    return contents_of(open_sources(path, stated.sheet), format, stated)


def contents_of(sheets: list[Source], format: str | None, options: Options) -> Groups | Degrees:
    """The groups of the likeliest sheet, or its degrees if it looks like those."""
    if format not in DEGREE_READINGS:
        try:
            return _best_groups([sheet.copy() for sheet in sheets], options)
        except AmbiguousFileError as error:
            if not error.suggests_degrees:
                raise
    return best_degrees(sheets, format)


def read_facets(
    path: "PathLike | pandas.DataFrame",
    *,
    format: str | None = None,
    node: Column | None = None,
    group: Column | Sequence[Column] | None = None,
    members: Column | None = None,
    list_sep: str | None = None,
    columns: Sequence[Column] | None = None,
    weight: Column | None = None,
    header: bool | int | None = None,
    sep: str | None = None,
    comment: str | None = None,
    sheet: str | int | None = None,
    skipfooter: int | None = None,
    fill_down: bool | None = None,
) -> MixedComplex:
    """Read all the groups of a file or a DataFrame, whatever their sizes, as a complex.

    An option that is given is obeyed, and the others are guessed. A column is given by its
    heading, or by its position from 0.

    Parameters
    ----------
    path
        A DataFrame; or a list of groups, a table, a matrix, an edge list, HIF or another of the
        forms in docs/formats.md. A file may be packed, in an archive, or an Excel workbook.
    format
        Such as "groups", "table", "edges", "incidence" or "hif".
    node, group
        The columns of a table with one row per membership. Several may name a group together.
    members, list_sep
        The column of a table with all the members of a group in one cell, and the mark between
        them. "[]" stands for printed lists, and "Surname, I." for "Abel, A., Brandt, B.".
    columns
        The columns of a table with one row per group, and a member in each of these columns.
    weight
        A column of numbers. Rows whose weight is 0 are absent.
    header
        True for the first row, False for none, or the number of a row from 0. Rows above it are
        skipped, and comments and empty lines do not count.
    sep
        The character between cells. " " stands for any run of spaces and tabs.
    comment
        The mark that starts a comment, or "" for none.
    sheet
        The title or the position of a workbook's sheet.
    skipfooter
        How many rows to leave out at the end.
    fill_down
        Whether an empty cell under `group` means the group above it, as merged cells do.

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

    Examples
    --------
    >>> import pandas
    >>> papers = pandas.DataFrame({"Titel": ["A", "A", "B", "B"], "Autor": list("xyyz")})
    >>> read_facets(papers, node="Autor", group="Titel").facets
    ((0, 1), (1, 2))
    """
    groups = read_groups(
        path,
        format,
        node=node,
        group=group,
        members=members,
        list_sep=list_sep,
        columns=columns,
        weight=weight,
        header=header,
        sep=sep,
        comment=comment,
        sheet=sheet,
        skipfooter=skipfooter,
        fill_down=fill_down,
    )
    g, report = groups.facets()
    warn_of(report, groups.name)
    return g


def read_complex(
    path: "PathLike | pandas.DataFrame", d: int | None = None, faces: bool = False, **options: Any
) -> SimplicialComplex:
    r"""Read the groups of d+1 nodes in a file or a DataFrame as a complex.

    Parameters
    ----------
    path
        As for `read_facets`.
    d
        The dimension. It can be left out if the groups have one size, single nodes aside.
    faces
        Whether every subset of d+1 nodes of a larger group counts too. In HIF of the network
        type "asc" it always does.
    **options
        The keywords of `read_facets`, such as `format`, `node` and `group`, or `header`.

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

    Examples
    --------
    >>> import pathlib
    >>> _ = pathlib.Path("teams.txt").write_text("Ann Bo Cy\nCy Dee\n")
    >>> read_complex("teams.txt", d=1, faces=True)
    SimplicialComplex(d=1, n=4, M=4)
    """
    groups = read_groups(path, **options)
    g, report = groups.select(d, faces)
    warn_of(report, groups.name)
    return g
