"""An observed complex over the 95% bands of its null models."""

import holoviews as hv
import numpy as np

from ...complexes.mixed import MixedComplex, as_mixed
from ...core.checks import one_of
from ...core.errors import GaveUpError
from ...experiments.experiment import MAX_D
from ...measures.distributions import tally
from ...null_models import CURVES, Analysis, Band
from ...prediction import predict_counted
from ..formatting import joined, with_details
from ..layers import HIGH, LOW, Frame, axis, notice
from ..style import Pen
from .correlations import KAPPA
from .predicted import ACCURATE_NODES, LEAST_NODES, Line, pooled_curve, pooled_links

_MODELS = {"facets": "facet model", "by_size": "model by size", "configuration": "configuration"}
# A band of one bin reaches this factor to each side, or it would be a line hidden by its point.
_LONE_BIN = 1.08


def analysis(a: Analysis, *, log: bool | None = None) -> hv.Layout:
    """Lay out the observed complex over the bands of its null models.

    Parameters
    ----------
    a
        An analysis, as `analyze` returns it.
    log
        True for log axes, and False for linear ones. By default each chart chooses.

    Returns
    -------
    holoviews.Layout
        knn(κ), C(κ) and, unless all groups are pairs, the generalized degrees of the links.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> len(analysis(analyze(ring, samples=19, seed=0)))
    3
    """
    charts = [null_knn(a, log=log), null_clustering(a, log=log)]
    if _can_share_links(a):
        charts.append(null_links(a, log=log))
    return hv.Layout(charts).cols(3)


def null_knn(a: Analysis, *, log: bool | None = None) -> hv.Overlay:
    """Plot the observed knn(κ) over the bands of the null models.

    Parameters
    ----------
    a
        An analysis, as `analyze` returns it.
    log
        False gives linear axes.

    Returns
    -------
    holoviews.Overlay
        The observed points, and the 95% band of each null model.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> observed, band = null_knn(analyze(ring, samples=19, seed=0))
    >>> observed["knn"].tolist()
    [4.0]
    """
    is_log = _checked(a, log) is not False
    if not len(a.observed("knn").x):
        return notice("There are no links, so knn is not defined.", _settings(a))
    return _chart(a, "knn", KAPPA, ("knn", "knn(κ)"), is_log, is_log)


def null_clustering(a: Analysis, *, log: bool | None = None) -> hv.Overlay:
    """Plot the observed C(κ) over the bands of the null models.

    Parameters
    ----------
    a
        An analysis, as `analyze` returns it.
    log
        False gives linear axes. Data often has C = 0, so the axis of C is linear unless this is
        True.

    Returns
    -------
    holoviews.Overlay
        The observed points, and the 95% band of each null model.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> observed, band = null_clustering(analyze(ring, samples=19, seed=0))
    >>> observed["clustering"].tolist()
    [0.5]
    """
    is_log = _checked(a, log) is not False
    if not len(a.observed("clustering").x):
        return notice("No node has two neighbors, so C is not defined.", _settings(a))
    if log and not a.observed("clustering").y.any():
        return notice("C = 0 at every κ: the skeleton has no triangle.", _settings(a))
    x, y = KAPPA, ("clustering", "C(κ)")
    return _chart(a, "clustering", x, y, is_log, bool(log))


def null_links(a: Analysis, *, log: bool | None = None) -> hv.Overlay:
    """Plot the share of links that lie in k groups, over the bands of the null models.

    Parameters
    ----------
    a
        An analysis, as `analyze` returns it.
    log
        False gives linear axes.

    Returns
    -------
    holoviews.Overlay
        The observed points, and the 95% band of each null model.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> observed, band = null_links(analyze(ring, samples=19, seed=0))
    >>> observed["share"].tolist()
    [0.5, 0.5]
    """
    is_log = _checked(a, log) is not False
    if not _can_share_links(a):
        return notice("No group has three nodes, so no link is shared.", _settings(a))
    groups = "facets" if isinstance(a.complex, MixedComplex) else "simplices"
    x, y = ("link_degree", f"{groups} at a link, k"), ("share", "P(k)")
    return _chart(a, "link_degrees", x, y, is_log, is_log)


def null_caption(a: Analysis, curve: str = "knn", log: bool | None = None) -> str:
    """What the bands of one of the `CURVES` are, and how many observed points leave the first."""
    _checked(a, log)
    seen, model = a.observed(one_of("curve", curve, CURVES)), a.models[0]
    if not len(seen.x) or (curve == "link_degrees" and not _can_share_links(a)):
        return ""
    band = a.band(curve, model)
    if not len(band.x):
        return "The band needs more samples."
    limits = dict(zip(band.x, zip(band.low, band.high, strict=True), strict=True))
    if curve == "link_degrees":
        limits = dict.fromkeys(seen.x, (0.0, 0.0)) | limits
    pairs = [(y, *limits[x]) for x, y in zip(seen.x, seen.y, strict=True) if x in limits]
    outside = sum(not low - 1e-9 <= y <= high + 1e-9 for y, low, high in pairs)
    count = a.sample_count(model)
    # The data is one more sample, so its rank is uniform. The band ends at these two ranks.
    first, last = -(-count // 40), -(-39 * count // 40)
    rarity = round((count + 1) / (count + 1 - (last - first)))
    chance = f"about one in {rarity}" if rarity > 1 else "most"
    finding = (
        f"{outside} of {len(pairs)} points {'lies' if outside == 1 else 'lie'} outside the band "
        f"of the random complexes. Chance puts up to {chance} there."
    )
    if not pairs:
        finding = "The random complexes seldom reach the degrees of these points."
    sentences = [f"The band holds 95% of {count:,} random complexes with the same {a.kept}."]
    if beyond := len(seen.x) - len(pairs):
        sentences.append(f"Points at degrees that the samples seldom reach: {beyond}.")
    if "canonical" in a.models and len(a.band(curve, "canonical").x):
        sentences.append("Dashed: the canonical ensemble, for comparison.")
    if curve == "clustering" and log and (zeros := int((seen.y == 0).sum())):
        sentences.append(f"Points at C = 0, not shown: {zeros}.")
    if _predicted(a, curve).x.size:
        sentences.append(
            "The solid curve is an approximate prediction for the configuration model, from the "
            f"degrees alone. It is rough below {ACCURATE_NODES:,} nodes."
        )
    return with_details(finding, joined(*sentences))


def _chart(
    a: Analysis, curve: str, x: tuple[str, str], y: tuple[str, str], log_x: bool, log_y: bool
) -> hv.Overlay:
    model, seen = a.models[0], a.observed(curve)
    styles = {model: (Pen(model), f"{_MODELS[model]}, 95%")}
    if "canonical" in a.models:
        styles["canonical"] = Pen("canonical", hollow=True), "canonical (comparison)"
    bands = {each: _widened(a.band(curve, each)) for each in styles}
    heights = (end for band in bands.values() for end in (band.low, band.high))
    places = (band.x for band in bands.values())
    frame = Frame(
        axis(*x, seen.x, *places, log=log_x, whole=True, settings=_settings(a)),
        axis(*y, seen.y, *heights, log=log_y),
    )
    members = "links" if curve == "link_degrees" else "nodes"
    columns = {LOW: seen.low, HIGH: seen.high, members: seen.members}
    layers = [frame.dots(seen.x, seen.y, Pen("ink"), "observed", columns)]
    for each, band in bands.items():
        # On a log axis, a band that is 0 in a bin dips to the edge, and does not bridge it.
        high = np.maximum(band.high, frame.y.range[0])
        layers.append(frame.band(band.x, band.low, high, *styles[each]))
    if model == "configuration":
        line = _predicted(a, curve)
        pen = Pen("ink", dash="solid", size=0.9)
        layers.append(frame.line(*line, pen, "predicted" if len(line.x) else ""))
    return frame.chart(layers)


def _predicted(a: Analysis, curve: str) -> Line:
    """The prediction for the configuration model, if that is the null model and it holds."""
    g = a.complex
    if a.models[0] != "configuration" or isinstance(g, MixedComplex):
        return Line()
    if g.n < LEAST_NODES or g.d > MAX_D:
        return Line()
    degrees = tally(g.generalized_degrees())
    try:
        found = predict_counted(*degrees, g.d, "configuration")
    except (ValueError, GaveUpError):
        return Line()
    if curve == "link_degrees":
        return pooled_links([found])
    return pooled_curve([found], [degrees], curve)


def _widened(band: Band) -> Band:
    if len(band.x) != 1:
        return band
    return Band(band.x * [1 / _LONE_BIN, _LONE_BIN], *np.repeat(band[1:], 2, axis=1))


def _settings(a: Analysis) -> list[dict[str, object]]:
    g = a.complex
    sizes = {"n": g.n, "d": getattr(g, "d", None), "faces": a.cut_from is not None}
    return [sizes | {"null_model": a.models[0], "samples": a.samples, "seed": a.seed}]


def _can_share_links(a: Analysis) -> bool:
    return bool(as_mixed(a.complex).sizes.max() > 2)


def _checked(a: Analysis, log: bool | None) -> bool | None:
    if not isinstance(a, Analysis):
        raise ValueError(f"a must be an analysis, as analyze(g) returns, not {type(a).__name__}")
    if log not in (None, True, False):
        raise ValueError(f"log must be True, False or None, not {log!r}")
    return None if log is None else bool(log)
