"""The pieces of a chart: two axes, a frame, and the layers that are drawn in it.

>>> frame = Frame(axis("k", "degree k", [1, 9], log=True), axis("share", "P(k)", [0.1, 0.9]))
>>> plot = frame.chart([frame.dots([1, 9], [0.9, 0.1], Pen("canonical"), "nodes")])
"""

import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import holoviews as hv
import numpy as np
import param

from ..core.compiled import Array
from .style import Pen, Scale, framed, group_of

Numbers = Array | Sequence[float]
# Columns for the hover and the table. A key is a name, or a (name, label) pair.
Columns = Mapping[Any, Any]

# Dimensions that only place a mark. Tables leave them out.
_X_END, _Y_END, _TEXT = hv.Dimension("x_end"), hv.Dimension("y_end"), hv.Dimension("text")
ERROR, LOW, HIGH = ("error", "±"), ("low", "bin from"), ("high", "bin to")
_LINE = 44
_MARGIN, _LEAST_DECADES = 0.07, 0.65


class Axis(hv.Dimension):
    """A dimension that also knows its scale, and the settings that its data came from.

    HoloViews hands dimensions on through `+`, `*`, `.opts()` and slices, so `save` finds them.
    """

    scale = param.Parameter(Scale())
    settings = param.Parameter(())

    def __repr__(self) -> str:
        return f"Dimension({self.name!r}, label={self.label!r}, range={self.range!r})"


def axis(
    name: str,
    label: str,
    *values: Numbers,
    log: bool = False,
    whole: bool = False,
    limits: tuple[float, float] | None = None,
    ticks: Mapping[float, str] | None = None,
    hidden: bool = False,
    settings: Iterable[Any] = (),
) -> Axis:
    """An axis that shows all the `values`, unless `limits` are given.

    `whole` keeps ticks at whole numbers. `settings` are Experiments or plain dictionaries, for
    the metadata of a saved figure.
    """
    if limits is None:
        shown = np.concatenate([[], *values])
        limits = padded_range(shown, log)
        if whole and log and not ((shown > 0) & (shown < 1)).any():
            limits = max(limits[0], 0.7), limits[1]
    scale = Scale(log, whole, None if ticks is None else tuple(ticks.items()), hidden)
    # HoloViews takes no empty label.
    return Axis(
        name,
        label=label or (name if hidden else " "),
        range=limits,
        scale=scale,
        settings=tuple(settings),
    )


def padded_range(values: Array, log: bool) -> tuple[float, float]:
    """Limits that show all the values, with a margin. Those of a log axis are positive."""
    values = values[_visible(values, log)]
    if not len(values):
        return (1.0, 10.0) if log else (0.0, 1.0)
    low, high = float(values.min()), float(values.max())
    if log:
        low, high = math.log10(low), math.log10(high)
    least_span = _LEAST_DECADES if log else 0.2 * max(abs(low), abs(high)) or 1.0
    margin = max(_MARGIN * (high - low), (least_span - (high - low)) / 2)
    low, high = low - margin, high + margin
    return (10**low, 10**high) if log else (low, high)


def heights_to_show(y: Array, error: Array) -> Array:
    """The heights that an axis must show. A bar that nearly meets 0 does not stretch it."""
    return np.concatenate((y, y + error, np.where(error < np.abs(y) / 2, y - error, y)))


@dataclass(frozen=True)
class Frame:
    """Makes the layers of one chart. A layer with a label is in the legend."""

    x: Axis
    y: Axis

    def dots(
        self, x: Numbers, y: Numbers, pen: Pen, label: str = "", columns: Columns | None = None
    ) -> hv.Scatter:
        """Measured values. Those that have no place on the axes are left out."""
        x, y = np.asarray(x, float), np.asarray(y, float)
        shown = self._shown(x, y)
        more = {_dimension(key): np.asarray(each)[shown] for key, each in (columns or {}).items()}
        return layer(hv.Scatter, {self.x: x[shown]}, {self.y: y[shown], **more}, pen, label)

    def error_bars(self, x: Numbers, y: Numbers, error: Numbers, pen: Pen) -> hv.Segments:
        """Bars from y − error to y + error; none where the error is NaN."""
        x, y, error = np.asarray(x, float), np.asarray(y, float), np.asarray(error, float)
        shown = self._shown(x, y) & (error > 0)
        x, y, error = x[shown], y[shown], error[shown]
        pen = Pen(pen.role, shade=pen.shade)
        return self.segments(x, self._floored(y - error), x, y + error, pen)

    def segments(self, x: Array, y: Array, x_end: Array, y_end: Array, pen: Pen) -> hv.Segments:
        """Straight lines, which the table leaves out."""
        return layer(hv.Segments, {self.x: x, self.y: y, _X_END: x_end, _Y_END: y_end}, {}, pen)

    def line(self, x: Numbers, y: Numbers, pen: Pen, label: str = "", **facts: Any) -> hv.Curve:
        """A curve. An infinite coordinate stands for the edge of the chart.

        `facts` are constant columns for the table. A curve without a label is in the table only
        if one of them is `series`.
        """
        x, y = _to_edges(x, self.x), _to_edges(y, self.y)
        shown = self._shown(x, y)
        more = {_dimension(name): np.full(shown.sum(), each) for name, each in facts.items()}
        return layer(hv.Curve, {self.x: x[shown]}, {self.y: y[shown], **more}, pen, label)

    def horizontal_line(self, y: float, pen: Pen, label: str = "", **facts: Any) -> hv.Curve:
        """A line across the chart."""
        return self.line([-math.inf, math.inf], [y, y], pen, label, **facts)

    def vertical_line(self, x: float, pen: Pen, label: str = "") -> hv.Curve:
        """A line from the bottom of the chart to its top."""
        return self.line([x, x], [-math.inf, math.inf], pen, label)

    def band(self, x: Numbers, low: Numbers, high: Numbers, pen: Pen, label: str = "") -> hv.Area:
        """The area between two curves. The table calls them NAME_low and NAME_high."""
        x, low, high = np.asarray(x, float), np.asarray(low, float), np.asarray(high, float)
        shown = self._shown(x, high) & np.isfinite(low)
        x, low, high = x[shown], low[shown], high[shown]
        values = {self.y: self._floored(low), _Y_END: high}
        return layer(hv.Area, {self.x: x}, values, pen, label)

    def bars(
        self,
        left: Numbers,
        right: Numbers,
        bottom: Numbers,
        top: Numbers,
        pen: Pen,
        label: str = "",
        columns: Columns | None = None,
    ) -> hv.Rectangles:
        """Bars. Their corners are no quantities, so the table holds only their `columns`."""
        corners = {
            self.x: np.asarray(left, float),
            self.y: _to_edges(bottom, self.y),
            _X_END: np.asarray(right, float),
            _Y_END: np.asarray(top, float),
        }
        more = {_dimension(key): np.asarray(each) for key, each in (columns or {}).items()}
        return layer(hv.Rectangles, corners, more, pen, label)

    def text(self, x: Numbers, y: Numbers, texts: Sequence[str], pen: Pen) -> hv.Labels:
        """Words at points. An infinite coordinate stands for the edge of the chart."""
        places = {self.x: _to_edges(x, self.x), self.y: _to_edges(y, self.y)}
        return layer(hv.Labels, places, {_TEXT: np.array(texts, object)}, pen)

    def chart(self, layers: Iterable[hv.Element]) -> hv.Overlay:
        """The layers, the first at the bottom. It must be one of this frame's."""
        return framed(list(layers), self.x.scale, self.y.scale)

    def _shown(self, x: Array, y: Array) -> Array:
        return _visible(x, self.x.scale.log) & _visible(y, self.y.scale.log)

    def _floored(self, y: Array) -> Array:
        return np.where(y > 0, y, self.y.range[0]) if self.y.scale.log else y


def notice(words: str, settings: Iterable[Any] = ()) -> hv.Overlay:
    """A chart that has nothing to draw, and says why."""
    x = axis("x", "", limits=(0, 1), hidden=True, settings=settings)
    frame = Frame(x, axis("y", "", limits=(0, 1), hidden=True))
    return frame.chart(
        [frame.text([0.5], [0.5], [textwrap.fill(words, _LINE)], Pen(place="center"))]
    )


def layer(kind: type, keys: Columns, values: Columns, pen: Pen, label: str = "") -> Any:
    """An element from its key and value columns, each by its Dimension."""
    data = {dimension.name: column for dimension, column in (*keys.items(), *values.items())}
    group = group_of(kind, pen)
    return kind(data, list(keys), list(values), group=group, label=label, datatype=["dictionary"])


def is_geometry(dimension: hv.Dimension) -> bool:
    """Whether a dimension only places a mark."""
    return dimension.name in (_X_END.name, _Y_END.name, _TEXT.name, "place", "mark_size", "x", "y")


@cache
def _dimension(spec: str | tuple[str, str]) -> hv.Dimension:
    return hv.Dimension(spec)


def _visible(values: Array, log: bool) -> Array:
    return np.isfinite(values) & (values > 0) if log else np.isfinite(values)


def _to_edges(values: Numbers, along: Axis) -> Array:
    values = np.asarray(values, float)
    return np.where(np.isinf(values), np.where(values < 0, *along.range), values)
