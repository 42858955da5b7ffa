"""From a file's groups to the complex that is analyzed and drawn."""

from typing import NamedTuple

from ..complexes.mixed import AnyComplex, MixedComplex
from .groups import Groups
from .messages import Report


class Subject(NamedTuple):
    """What was chosen from a file.

    Attributes
    ----------
    complex
        What is measured and drawn.
    cut_from
        The file's facets, if `complex` is made of their faces. The null model shuffles these.
    report
        What was kept, merged and left out.
    title
        The file's name and the choice.
    whole
        All the groups of the file, unless `complex` is just those.

    Examples
    --------
    >>> from simplicial_dash.formats import EXAMPLES
    >>> groups = EXAMPLES["karate-club"].groups()
    >>> choose_subject(groups, d=2).title
    "Zachary's karate club, d=2"
    """

    complex: AnyComplex
    cut_from: MixedComplex | None
    report: Report
    title: str
    whole: MixedComplex | None = None


def choose_subject(
    groups: Groups, d: int | None = None, faces: bool = False, all_groups: bool = False
) -> Subject:
    """Choose the complex to analyze from a file's groups.

    Parameters
    ----------
    groups
        What `read_groups` returned.
    d
        Keep the groups of d+1 nodes. By default the whole file is kept, which gives a pure
        complex if its facets have one size, single nodes aside.
    faces
        With `d`, whether the subsets of larger groups count too.
    all_groups
        Keep a whole file mixed, with the groups inside others, for the null model by size.

    Returns
    -------
    Subject
        The complex, and what was left out.

    Examples
    --------
    >>> from simplicial_dash.formats import EXAMPLES
    >>> groups = EXAMPLES["karate-club"].groups()
    >>> choose_subject(groups, d=2).complex
    SimplicialComplex(d=2, n=34, M=45)
    """
    if d is None and (all_groups or sum(size > 1 for size in groups.sizes) > 1):
        subject = _whole(groups, all_groups)
        if faces:
            subject.report.note("No group was cut into faces, because no d was chosen.")
        return subject
    g, report = groups.select(d, faces)
    whole = g.cut_from or (groups.facets()[0] if len(groups.sizes) > 1 else None)
    return Subject(g, g.cut_from, report, f"{groups.name}, d={g.d}", whole)


def _whole(groups: Groups, all_groups: bool) -> Subject:
    g, report = groups.facets(all_groups)
    d = g.dimension
    if not all_groups and ((g.sizes == 1) | (g.sizes == d + 1)).all():
        return Subject(groups.select(d)[0], None, report, f"{groups.name}, d={d}", g)
    return Subject(g, None, report, f"{groups.name}, all group sizes", g)
