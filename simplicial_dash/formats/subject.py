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
    """

    complex: AnyComplex
    cut_from: MixedComplex | None
    report: Report
    title: str


def choose_subject(groups: Groups, d: int | None = None, faces: bool = False) -> Subject:
    """The whole file; or its groups of d+1 nodes, with `faces` those inside larger groups too.

    A whole file whose facets have one size, single nodes aside, gives a pure complex.
    """
    if d is None and sum(size > 1 for size in groups.sizes) > 1:
        whole = _whole(groups)
        if faces:
            whole.report.note("No group was cut into faces, because no d was chosen.")
        return whole
    g, report = groups.select(d, faces)
    return Subject(g, g.cut_from, report, f"{groups.name}, d={g.d}")


def _whole(groups: Groups) -> Subject:
    g, report = groups.facets()
    d = int(g.sizes.max()) - 1
    if ((g.sizes == 1) | (g.sizes == d + 1)).all():
        return Subject(groups.select(d)[0], None, report, f"{groups.name}, d={d}")
    return Subject(g, None, report, f"{groups.name}, all group sizes")
