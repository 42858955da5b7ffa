"""The largest degree over the structural cutoff, and where a larger N or another d takes it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import holoviews as hv
import numpy as np

from ...core.checks import MAX_STUBS
from ...core.compiled import Array
from ...degrees.laws import DegreeLaw
from ...experiments.experiment import MAX_D, Experiment, degree_law
from ...experiments.result import Result
from ..layers import Frame, axis, padded_range
from ..series import Series, experiments_of
from ..style import Pen

_FAINT = Pen(dash="solid", shade=0.5, size=0.6)
# The share of the chart's width that is kept free for the curves' names.
_NAMES_ROOM = 0.19


def ratios_of(result: Result) -> Array:
    """K_max/K_d of each realization; NaN where no degrees were asked for."""
    return result.k_max / np.where(result.cutoff > 0, result.cutoff, np.nan)


def typical_ratio(experiment: Experiment, d: int, sizes: Array) -> Array:
    """About the median K_max/K_d under the experiment's law, at these N and in dimension d.

    It is NaN for a list of degrees and for a fixed mean, which have no law for other N.
    """
    if experiment.law in ("list", "fixed_mean"):
        return np.full(len(sizes), np.nan)
    log_k, log_tail, means = _tail(uncapped_law(experiment))
    hub = np.interp(np.log(sizes / math.log(2)), -log_tail, log_k)
    # The hub sets the mean degree, which sets the room for the hub. Three rounds settle both.
    for _ in range(3):
        stubs = sizes * np.interp(hub, log_k, means)
        cutoff = np.exp((d * np.log(stubs) - math.lgamma(d + 1)) / (d + 1))
        caps = {None: np.inf, "cutoff": cutoff, "link_cutoff": np.sqrt(stubs / d)}
        room = np.minimum(stubs / d, sizes - 1 if d == 1 else np.inf)
        room = np.minimum(room, caps.get(experiment.k_max, experiment.k_max))  # type: ignore[arg-type]
        excluded = np.exp(np.interp(np.log(room + 0.5), log_k, log_tail))
        hub = np.interp(-np.log(excluded + math.log(2) / sizes), -log_tail, log_k)
    return np.exp(hub) / cutoff


def uncapped_law(experiment: Experiment) -> DegreeLaw:
    """The experiment's degree law, with no largest degree."""
    return replace(degree_law(experiment), k_max=MAX_STUBS)


def ratio_chart(series: Sequence[Series], sizes: Array, log: bool) -> hv.Overlay:
    """Each realization's ratio as a dot, over the typical ratio against N.

    Runs that share their curve also have those of the other dimensions.
    """
    first = series[0].result.experiment
    ratios = [ratios_of(each.result) for each in series]
    own = [
        typical_ratio(each.result.experiment, each.result.experiment.d, sizes) for each in series
    ]
    alone = all(np.array_equal(curve, own[0], equal_nan=True) for curve in own)
    # Only the neighboring dimensions, or the curves and their names would crowd each other.
    start = min(max(first.d - 1, 1), MAX_D - 2)
    others = [d for d in range(start, start + 3) if d != first.d and alone]
    curves = [typical_ratio(first, d, sizes) for d in others]

    low, high = padded_range(sizes, log)
    right = high * (high / low) ** _NAMES_ROOM if log else high + _NAMES_ROOM * (high - low)
    settings = experiments_of([each.result for each in series])
    frame = Frame(
        axis("n", "nodes N", limits=(low, right), log=log, whole=True, settings=settings),
        axis("k_max_over_cutoff", "K_max/K_d", *ratios, *own, *curves, [0.6, 1.6], log=log),
    )
    layers = [_dots(frame, each, found) for each, found in zip(series, ratios, strict=True)]
    beyond = Pen("limit", shade=0.45, size=0)
    layers.append(frame.band(frame.x.range, [1, 1], [frame.y.range[1]] * 2, beyond))
    layers.append(frame.horizontal_line(1, Pen("limit", dash="solid")))
    layers += [
        frame.line(sizes, curve, _FAINT, series=f"typical at d = {d}")
        for d, curve in zip(others, curves, strict=True)
    ]
    name = f"typical at d = {first.d}" if alone else "typical"
    for place, (each, curve) in enumerate(zip(series, own[:1] if alone else own, strict=False)):
        label = name if place == 0 and not np.isnan(curve).all() else ""
        pen = Pen("ink" if alone else each.pen.role, dash="solid", size=0.9)
        facts = {} if alone else {"series": f"typical, {each.label}"}
        layers.append(frame.line(sizes, curve, pen, label, **facts))
    if alone:
        layers += _names(frame, sizes[-1], [first.d, *others], [own[0], *curves])
    layers += [
        _median(frame, each, found, "" if place else "median")
        for place, (each, found) in enumerate(zip(series, ratios, strict=True))
    ]
    note = Pen("limit", place="below_right", size=0.92)
    layers.append(frame.text([-math.inf], [math.inf], ["too big to join at random: p > 1"], note))
    return frame.chart(layers)


def _dots(frame: Frame, each: Series, ratios: Array) -> hv.Scatter:
    result = each.result
    columns = {
        "realization": np.arange(len(ratios)),
        ("k_max", "K_max"): result.k_max,
        ("cutoff", "K_d"): result.cutoff,
    }
    places = np.full(len(ratios), result.experiment.n)
    return frame.dots(places, ratios, replace(each.pen, size=1.3), each.label, columns)


def _median(frame: Frame, each: Series, ratios: Array, label: str) -> hv.Curve:
    """A short bar across the dots, if there are several."""
    pen, known = Pen(each.pen.role, dash="solid", shade=-0.3, size=1.8), ratios[~np.isnan(ratios)]
    if len(known) < 2:
        return frame.line([], [], pen)
    n = each.result.experiment.n
    ends = [n / 1.8, n * 1.8] if frame.x.scale.log else [0.9 * n, 1.1 * n]
    return frame.line(ends, [float(np.median(known))] * 2, pen, label)


def _names(frame: Frame, x: float, dimensions: list[int], curves: list[Array]) -> list[hv.Labels]:
    """The dimension at the end of each curve, moved apart where the ends are close."""
    forward, back = (np.log, np.exp) if frame.y.scale.log else (np.asarray, np.asarray)
    ends = forward([curve[-1] for curve in curves])
    gap = 0.09 * np.ptp(forward(frame.y.range))
    # The first keeps its place, and the others give way to those that are nearer to it.
    for side in (1, -1):
        last = ends[0]
        for place in np.argsort(side * ends):
            if place and side * (ends[place] - ends[0]) >= 0:
                last = ends[place] = side * max(side * ends[place], side * last + gap)
    names = [f"d = {d}" for d in dimensions] if not np.isnan(ends).any() else []
    y, at = back(ends)[: len(names)], np.full(len(names), x)
    return [
        frame.text(at[:1], y[:1], names[:1], Pen("ink", place="right", size=0.92)),
        frame.text(at[1:], y[1:], names[1:], Pen(place="right", size=0.92)),
    ]


@lru_cache(maxsize=32)
def _tail(law: DegreeLaw) -> tuple[Array, Array, Array]:
    """ln k; the log of the share of nodes above k; and the mean of the degrees cut off at k."""
    k = np.unique(np.geomspace(1, 1e9, 2000).astype(np.int64))
    share = np.maximum(law.at_least(k), 1e-300)
    # A whole degree k stands for the values from k − ½ on, which makes the curves smooth.
    return np.log(k - 0.5), np.log(share), np.cumsum(share * np.diff(k, prepend=0))
