"""The entropy as a waterfall: S, less Ω, leaves Σ."""

from collections.abc import Sequence
from dataclasses import replace

import holoviews as hv
import numpy as np

from ...core.errors import GaveUpError
from ...entropy import EntropyBreakdown
from ...entropy.measurement import Measurement
from ...experiments.result import Result
from ..formatting import in_common_units, number
from ..layers import ERROR, Columns, Frame, axis, notice
from ..series import Series, experiments_of, labels_of, series_of
from ..style import Pen

_FORMULAS = {"S − Ω_Poisson": "diamond", "Σ_paper": "square", "Σ_corrected": "triangle"}
_ABOVE, _BELOW = (Pen("ink", size=0.92, place=place) for place in ("above", "below"))
_BAR = 0.5
# The middle and the half width of the formulas' marks, and the place of a measured value.
_ROOM_FOR_ONE, _ROOM_FOR_SEVERAL = (3.1, 0.3, 4.2), (3.6, 0.85, 5.0)


def entropy(
    *results: Result,
    per_node: bool = False,
    measured: Measurement | None = None,
    formulas: bool = True,
    styles: Sequence[int] | None = None,
) -> hv.Overlay:
    """The canonical ensemble's entropy S, the configuration model's Σ, and the gap Ω between them.

    All three follow from the degrees of a result's first realization, whichever ensemble it was
    sampled from. So results with the same degrees share one set of bars.

    Parameters
    ----------
    *results
        The runs to draw.
    per_node
        Divide by N.
    measured
        What `measure_gibbs` found for the first result. It is drawn with its standard error.
    formulas
        Whether three closed forms for Σ are marked beside the bars.
    styles
        As in `degrees`.

    Returns
    -------
    holoviews.Overlay
        The first layers hold the bars.

    Examples
    --------
    >>> from simplicial_dash import Experiment, run
    >>> both = [run(Experiment(ensemble=name)) for name in ("configuration", "canonical")]
    >>> [bars["series"][0] for bars in entropy(*both).traverse(specs=[hv.Rectangles])]
    ['S', 'Ω', 'Σ']
    """
    series, settings = distinct_sequences(series_of(results, "", styles)), experiments_of(results)
    if not isinstance(per_node, bool | np.bool_):
        raise ValueError(f"per_node must be True or False, not {per_node!r}")
    if measured is not None and not isinstance(measured, Measurement):
        raise ValueError(f"measured must come from measure_gibbs, not {type(measured).__name__}")
    if not any(each.degrees.any() for each in results):
        return notice("There are no simplices: S = Ω = Σ = 0.", settings)
    found = [entropy_or_reason(each.result) for each in series]
    known = [(s, e) for s, e in zip(series, found, strict=True) if not isinstance(e, str)]
    if not known:
        return notice(str(found[0]), settings)
    units = [each.result.experiment.n if per_node else 1 for each, _ in known]
    top = 1.17 * max(e.shannon / unit for (_, e), unit in zip(known, units, strict=True)) or 1.0
    middle, half, last = _ROOM_FOR_ONE if len(series) == 1 else _ROOM_FOR_SEVERAL
    ticks = {0.0: "canonical S\nk on average", 1.0: "−Ω\ngap", 2.0: "configuration Σ\nk exact"}
    if formulas:
        ticks = {0.0: "S\ncanonical", 1.0: "−Ω\ngap", 2.0: "Σ\nconfiguration", middle: "formulas"}
    else:
        middle, half, last = 2.0, 0.3, 3.0
    if measured is not None:
        ticks[last] = "MC"
    right = middle + half + 0.3 if measured is None else last + 0.5
    name = "entropy_per_node" if per_node else "entropy"
    label = "entropy per node (nats)" if per_node else "entropy (nats)"
    frame = Frame(
        axis("place", "", limits=(-0.6, right), ticks=ticks, settings=settings),
        axis(name, label, limits=(0.0, top)),
    )
    if len(series) == 1:
        layers = _waterfall(frame, known[0][1], units[0], results[0].experiment.n)
    else:
        layers = _side_by_side(frame, known, units)
    if formulas:
        layers += _formulas(frame, known, units, middle, half)
    if measured is not None:
        unit = results[0].experiment.n if per_node else 1
        point = [last], [measured.value / unit]
        error, pen = [measured.error / unit], Pen("configuration", size=1.2)
        layers.append(frame.dots(*point, pen, "Monte Carlo", {ERROR: error}))
        layers.append(frame.error_bars(*point, error, pen))
    return frame.chart(layers)


def distinct_sequences(series: Sequence[Series]) -> list[Series]:
    """The first series with each sequence of degrees, named without its ensemble."""
    firsts: dict[object, Series] = {}
    for each in series:
        # A single run needs no copy of what may be millions of degrees.
        key = len(series) > 1 and (each.result.experiment.d, each.result.degrees.tobytes())
        firsts.setdefault(key, each)
    if len(firsts) == 1:
        return [replace(series[0], label="")]
    kept = list(firsts.values())
    labels = labels_of([replace(each.result.experiment, ensemble="configuration") for each in kept])
    return [replace(each, label=label) for each, label in zip(kept, labels, strict=True)]


def entropy_or_reason(result: Result) -> EntropyBreakdown | str:
    """The entropies, or a sentence on why there are none."""
    try:
        return result.entropy
    except (ValueError, GaveUpError) as error:
        return f"Σ is not available: {str(error).rstrip('.')}."


def _bars(
    frame: Frame,
    e: EntropyBreakdown,
    unit: int,
    which: list[int],
    side: tuple[float, float],
    pen: Pen,
    label: str = "",
) -> hv.Rectangles:
    """Some of the bars of S, −Ω and Σ, each from `side[0]` to `side[1]` around its place."""
    shannon, gibbs, error = e.shannon / unit, e.gibbs / unit, e.gibbs_error / unit
    bottom, top = np.array([[0, gibbs, 0], [shannon, shannon, gibbs]])[:, which]
    columns: Columns = {
        "series": np.array(["S", "Ω", "Σ"], object)[which],
        **({"run": np.array([label] * len(which), object)} if label else {}),
        (f"{frame.y.name}_value", "value"): top - bottom,
        ERROR: np.array([0, error, error])[which],
    }
    left, right = (np.add(which, each) for each in side)
    return frame.bars(left, right, bottom, top, pen, label, columns)


def _waterfall(frame: Frame, e: EntropyBreakdown, unit: int, n: int) -> list[hv.Element]:
    shannon, gibbs = e.shannon / unit, e.gibbs / unit
    about = "" if e.gibbs_method == "exact" else "≈"
    pens = Pen("canonical"), Pen("theory", shade=0.35), Pen("configuration")
    side = -_BAR / 2, _BAR / 2
    # The value of −Ω stands under its bar where there is room, so that it cannot run into S's.
    under = [1] if gibbs > frame.y.range[1] / 4 else []
    above = [place for place in range(3) if place not in under]
    values = in_common_units([shannon, gibbs - shannon, gibbs])
    words = [values[0], about + values[1], about + values[2]]
    if unit == 1 and under:
        words[1] += f"\n{number(e.omega / n, 2)} per node"
    tops = [shannon, shannon, gibbs]
    return [
        *(_bars(frame, e, unit, [place], side, pen) for place, pen in enumerate(pens)),
        frame.line([1 + side[0], np.inf], [gibbs, gibbs], Pen(dash="dotted")),
        frame.text(above, [tops[i] for i in above], [words[i] for i in above], _ABOVE),
        frame.text(under, [gibbs] * len(under), [words[i] for i in under], _BELOW),
    ]


def _side_by_side(
    frame: Frame, known: Sequence[tuple[Series, EntropyBreakdown]], units: Sequence[int]
) -> list[hv.Element]:
    sides = np.linspace(-0.42, 0.42, len(known) + 1)
    return [
        _bars(frame, e, unit, [0, 1, 2], (sides[i], sides[i + 1]), Pen(s.pen.role), s.label)
        for i, ((s, e), unit) in enumerate(zip(known, units, strict=True))
    ]


def _formulas(
    frame: Frame,
    known: Sequence[tuple[Series, EntropyBreakdown]],
    units: Sequence[int],
    middle: float,
    half: float,
) -> list[hv.Element]:
    """A mark for each closed form. An arrow at the edge points to one that is off the chart."""
    values = (
        np.array(
            [[e.shannon - e.omega_poisson, e.gibbs_asymptotic, e.gibbs_corrected] for _, e in known]
        )
        / np.array(units)[:, None]
    )
    places = middle + np.linspace(-half, half, values.size).reshape(values.shape)
    runs = {"run": np.array([each.label for each, _ in known], object)} if len(known) > 1 else {}
    pen = Pen(hollow=True, size=1.2 if len(known) == 1 else 0.9)
    layers = [
        frame.dots(places[:, i], values[:, i], replace(pen, marker=marker), name, runs)
        for i, (name, marker) in enumerate(_FORMULAS.items())
    ]
    if len(known) > 1:
        # Each result's marks stand on a line at its Σ.
        layers += [
            frame.line(
                at[[0, -1]] + [-0.13, 0.13], [e.gibbs / unit] * 2, Pen(each.pen.role, dash="solid")
            )
            for at, (each, e), unit in zip(places, known, units, strict=True)
        ]
    top = frame.y.range[1]
    off = (values < 0) | (values > top)
    arrows = np.where(values[off] > 0, "↑", "↓").tolist()
    return [
        *layers,
        frame.text(places[off], np.where(values[off] > 0, 0.9 * top, 0), arrows, Pen()),
    ]
