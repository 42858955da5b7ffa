"""The largest degree against the cutoffs, as N grows."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import holoviews as hv
import numpy as np

from ...core.compiled import Array
from ...degrees.laws import DegreeLaw
from ...experiments.result import Result
from ..layers import Frame, axis, notice
from ..series import experiments_of, of_the_first, series_of, theory_lines, wants_log
from ..style import Pen
from .cutoff_ratio import ratio_chart, uncapped_law


def cutoff(
    *results: Result,
    log: bool | None = None,
    relative: bool = False,
    styles: Sequence[int] | None = None,
) -> hv.Overlay:
    """K_max of each realization against N, with the cutoffs at the same ⟨k⟩.

    Each result has its K_d and the natural cutoff of its law. The first also has the link cutoff,
    which for d = 1 is K_d. The lines are for the median ⟨k⟩ of the realizations.

    Parameters
    ----------
    *results
        The runs to draw.
    log
        The axes are logarithmic unless this is False.
    relative
        Draw K_max/K_d instead, as the dashboard does, with the median over the realizations and
        the ratio that is typical of the law at other N and d.
    styles
        As in `degrees`.

    Returns
    -------
    holoviews.Overlay
        The first layers hold one point for each realization of each result.

    Examples
    --------
    >>> from simplicial_dash import Experiment, run
    >>> dots, *_ = cutoff(run(Experiment()), relative=True)
    >>> dots["k_max"].tolist(), dots["k_max_over_cutoff"].round(2).tolist()
    ([9], [0.53])
    """
    series = series_of(results, "this run" if relative else "K_max", styles)
    settings = experiments_of(results)
    log = wants_log(results, True if log is None else log)
    if not any(each.k_max.any() for each in results):
        return notice("There are no simplices: K_max = 0.", settings)
    counts = [each.experiment.n for each in results]
    sizes = np.geomspace(min(*counts, 10), max(*counts, 1e6) if log else 2 * max(counts), 30)
    if relative:
        return ratio_chart(series, sizes, log)

    lines = []
    for place, each in enumerate(series):
        e, alone = each.result.experiment, len(series) == 1
        role = "limit" if alone else each.pen.role
        structural = np.median(each.result.cutoff) * (sizes / e.n) ** (e.d / (e.d + 1))
        pen = Pen(role, dash="solid", size=1.0 if alone else 0.8)
        lines.append((structural, pen, "" if place else "K_d at this ⟨k⟩"))
        if place == 0 and e.d > 1:
            links = np.median(each.result.link_cutoff) * np.sqrt(sizes / e.n)
            lines.append((links, replace(pen, dash="dotted"), of_the_first(series, "link cutoff")))
    laws = [None if e.law in ("list", "fixed_mean") else uncapped_law(e) for e in settings]
    shapes = [law and (law.kind, law.k_min, law.gamma, law.mean, law.arguments) for law in laws]
    for result, pen, label, _ in theory_lines(series, shapes, Pen(), "natural cutoff"):
        rarity = _rarity(uncapped_law(result.experiment))
        lines.append((np.exp(np.interp(np.log(sizes), *rarity)), pen, label))

    heights = [each.k_max for each in results] + [line[0] for line in lines]
    frame = Frame(
        axis("n", "nodes N", sizes, log=log, whole=True, settings=settings),
        axis("k_max", "degree k", *heights, log=log),
    )
    dots = [
        frame.dots(
            np.full(len(each.result.realizations), each.result.experiment.n),
            each.result.k_max,
            replace(each.pen, size=1.15),
            each.label,
            {
                "realization": np.arange(len(each.result.realizations)),
                ("cutoff", "K_d"): each.result.cutoff,
                ("link_cutoff", "link cutoff"): each.result.link_cutoff,
            },
        )
        for each in series
    ]
    return frame.chart(dots + [frame.line(sizes, *line) for line in lines])


@lru_cache(maxsize=32)
def _rarity(law: DegreeLaw) -> tuple[Array, Array]:
    """ln N and ln k, where one node in N is expected to reach k."""
    k = np.unique(np.geomspace(1, 1e8, 2000).astype(np.int64))
    share = law.at_least(k)
    known = share > 1e-13
    return (-np.log(share[known]), np.log(k[known])) if known.any() else (np.zeros(1), np.zeros(1))
