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
    """

    complex: AnyComplex
    cut_from: MixedComplex | None
    report: Report
    title: str
    whole: MixedComplex | None = None


def choose_subject(
    groups: Groups, d: int | None = None, faces: bool = False, all_groups: bool = False
) -> Subject:
    """The whole file; or its groups of d+1 nodes, with `faces` those inside larger groups too.

    A whole file whose facets have one size, single nodes aside, gives a pure complex. With
    `all_groups`, for the null model by size, it stays mixed and keeps the groups inside others.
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
