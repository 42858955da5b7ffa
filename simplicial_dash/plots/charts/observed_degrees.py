"""The distribution of an observed complex's own degrees, which its null models keep."""

import holoviews as hv
import numpy as np

from ...complexes.mixed import MixedComplex
from ...measures.binning import CENTERS, EDGES, bin_histogram, density
from ...null_models import Analysis
from ..layers import HIGH, LOW, Frame, axis
from ..style import Pen


def observed_degrees(a: Analysis, *, log: bool | None = None) -> hv.Overlay:
    """P(k), the share of the observed nodes that lie in k groups.

    Parameters
    ----------
    a
        An analysis, as `analyze` returns it.
    log
        False gives linear axes. The bins are logarithmic either way.

    Returns
    -------
    holoviews.Overlay
        One dot for each bin of k that holds a node.

    Examples
    --------
    >>> g = MixedComplex([(0, 1, 2), (2, 3), (2, 4)])
    >>> [dots] = observed_degrees(analyze(g, samples=19, seed=0))
    >>> dots["probability"].tolist()
    [0.8, 0.2]
    """
    if not isinstance(a, Analysis):
        raise ValueError(f"a must be an analysis, as analyze(g) returns, not {type(a).__name__}")
    k, is_log = a.degrees, log is not False
    counts = bin_histogram(np.bincount(k))
    bins = np.flatnonzero(counts)
    x, y = CENTERS[bins], density(counts, len(k))[bins]
    frame = Frame(
        axis("k", "generalized degree k", x, log=is_log, whole=True, settings=[{"n": len(k)}]),
        axis("probability", "P(k)", y, [0.0], log=is_log),
    )
    columns = {LOW: EDGES[bins], HIGH: EDGES[bins + 1] - 1, "nodes": counts[bins].astype(np.int64)}
    return frame.chart([frame.dots(x, y, Pen("ink"), "observed", columns)])


def observed_degrees_caption(a: Analysis) -> str:
    """What `observed_degrees` shows, in words."""
    k = a.degrees
    groups = "facets" if isinstance(a.complex, MixedComplex) else "simplices"
    groups = "groups" if a.models[0] == "by_size" and groups == "facets" else groups
    sentences = [f"A node lies in {k.mean():.3g} {groups} on average, and at most in {k.max():,}."]
    if a.cut_from is None:
        sentences.append("The null model keeps every k.")
    if isolated := int((k == 0).sum()):
        sentences.append(f"Nodes with k = 0, not shown: {isolated:,}.")
    return " ".join(sentences)
