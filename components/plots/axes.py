"""Ranges and ticks. A log axis goes blank if a limit is not positive, so none is left to Bokeh."""

import math

import numpy as np

from simplicial_dash.core.compiled import Array

from ..wording import compact, power_of_ten


def visible(values: Array, log: bool) -> Array:
    """Whether each value has a place on the axis."""
    return np.isfinite(values) & ((values > 0) | (not log))


def padded_range(values: Array, log: bool) -> tuple[float, float]:
    """Limits that show all the values, with a margin."""
    values = values[visible(values, log)]
    if not len(values):
        return (1.0, 10.0) if log else (0.0, 1.0)
    low, high = (np.log10 if log else np.asarray)([values.min(), values.max()]).tolist()
    least_span = 0.65 if log else 0.2 * max(abs(low), abs(high)) or 1.0
    margin = max(0.07 * (high - low), (least_span - (high - low)) / 2)
    low, high = low - margin, high + margin
    return (10**low, 10**high) if log else (low, high)


def ticks(low: float, high: float, log: bool) -> tuple[dict[float, str], list[float]]:
    """A few labeled ticks, and the minor ones."""
    if not log:
        rough = (high - low) / 6
        unit = 10.0 ** math.floor(math.log10(rough))
        step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
        places = range(math.ceil(low / step), math.floor(high / step) + 1)
        write = compact if step >= 5000 else _plain
        return {round(place * step, 12): write(place * step) for place in places}, []
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)

    def within(factors: range | tuple[int, ...]) -> list[float]:
        values = (float(f"{factor}e{decade}") for decade in decades for factor in factors)
        return [value for value in values if low <= value <= high]

    span = math.log10(high / low)
    major = within((1, 2, 3, 5) if span < 1 else (1, 2, 5) if span < 2.1 else (1,))
    if span >= 2.1 and not 0.01 <= major[0] <= major[-1] <= 1000:
        thinned = major[:: -math.ceil(len(major) / 6)]
        labels = {value: power_of_ten(round(math.log10(value))) for value in thinned}
    else:
        labels = {value: _plain(value) for value in major}
    return labels, within(range(1, 10) if span < 6 else (1,))


def _plain(value: float) -> str:
    return f"{value:,.8f}".rstrip("0").rstrip(".").replace("-", "−")
