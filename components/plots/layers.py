"""From a picture's marks to the columns of a figure's layers, and to a table."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from simplicial_dash.core.compiled import Array

from ..theme import Look
from ..wording import number
from .axes import padded_range, visible
from .chart import Band, Bars, Chart, Dots, Label, Line, Mark, Picture
from .figures import COLUMNS

_DASHES = {"dashed": (6, 4), "dotted": (2, 4)}


class Layers:
    """`columns[layer][column]` for one picture, with the ranges that show it."""

    def __init__(self, chart: Chart, picture: Picture, look: Look) -> None:
        self._chart, self._look = chart, look
        fitted = [mark for mark in picture.marks if mark.fit]
        xs = np.concatenate([[], *(mark.x for mark in fitted)])
        ys = np.concatenate([[], *(values for mark in fitted for values in _heights(mark))])
        self.x_range = picture.x_range or padded_range(xs, chart.x.log)
        self.y_range = picture.y_range or padded_range(ys, chart.y.log)
        self.columns: dict[str, dict[str, list[Any]]] = {
            layer: {column: [] for column in columns} for layer, columns in COLUMNS.items()
        }
        painters: dict[type, Any] = {
            Dots: self._dots,
            Line: self._line,
            Band: self._band,
            Bars: self._bars,
            Label: self._label,
        }
        for mark in picture.marks:
            x, y = np.asarray(mark.x, float), np.asarray(mark.y, float)
            painters[type(mark)](mark, x, y, look.color(mark.role, mark.shade))

    def _dots(self, mark: Dots, x: Array, y: Array, color: str) -> None:
        shown = visible(x, self._chart.x.log) & visible(y, self._chart.y.log)
        errors = np.zeros(len(x)) if mark.error is None else np.nan_to_num(mark.error)
        x, y, errors = x[shown], y[shown], errors[shown]
        if mark.joined:
            self._stroke(mark, x, y, color, 1.5, 0.6)
        if errors.any():
            # One path for all the bars, with gaps between them.
            gaps, lows = np.full(len(x), np.nan), np.maximum(y - errors, self.y_range[0])
            bars_x, bars_y = (
                np.column_stack((x, x, gaps)),
                np.column_stack((lows, y + errors, gaps)),
            )
            self._stroke(mark, bars_x.ravel(), bars_y.ravel(), color, 1.3, 0.8)
        name, scale = mark.name.lstrip("_"), self._look.scale
        is_halo = mark.role == "marked"
        for at, value, error in zip(x.tolist(), y.tolist(), errors.tolist(), strict=True):
            spread = f" ± {number(error, 2)}" if error > 1e-9 else ""
            self._add(
                "dots",
                name,
                at,
                value,
                f"{name}: {number(value, 4)}{spread} at {at:,.6g}",
                self._look.color("paper") if mark.hollow else color,
                color,
                (1.6 if mark.hollow else 0 if is_halo else 0.6) * scale,
                mark.size * scale,
                mark.marker,
            )

    def _line(self, mark: Line, x: Array, y: Array, color: str) -> None:
        x, y = _to_edges(x, self.x_range), _to_edges(y, self.y_range)
        shown = visible(x, self._chart.x.log) & visible(y, self._chart.y.log)
        self._stroke(mark, x[shown], y[shown], color, 1.7, 1.0, mark.dash)

    def _band(self, mark: Band, x: Array, y: Array, color: str) -> None:
        top = np.asarray(mark.top, float)
        shown = np.isfinite(y) & visible(top, self._chart.y.log)
        x, y, top = x[shown], np.maximum(y[shown], self.y_range[0]), top[shown]
        if len(x) == 1:
            x, y, top = x * [0.97, 1.03], y.repeat(2), top.repeat(2)
        outline = np.concatenate((x, x[::-1])), np.concatenate((y, top[::-1]))
        self._add("areas", mark.name, *outline, color, 0.2, color, 0.8 * self._look.scale)

    def _bars(self, mark: Bars, x: Array, y: Array, color: str) -> None:
        gaps, bottom = np.full(len(x), np.nan), np.full(len(x), mark.bottom)
        left, right = x - mark.width / 2, x + mark.width / 2
        xs = np.column_stack((left, left, right, right, gaps)).ravel()[:-1]
        ys = np.column_stack((bottom, y, y, bottom, gaps)).ravel()[:-1]
        self._add("areas", mark.name.lstrip("_"), xs, ys, color, 0.85, color, 0.5)

    def _label(self, mark: Label, x: Array, y: Array, color: str) -> None:
        right, up = (self._look.scale * pixels for pixels in mark.offset)
        at = float(_to_edges(x, self.x_range)[0]), float(_to_edges(y, self.y_range)[0])
        self._add("labels", *at, mark.name, color, mark.align, right, -up)

    def _stroke(
        self, mark: Mark, x: Array, y: Array, color: str, width: float, alpha: float, dash: str = ""
    ) -> None:
        scale = self._look.scale
        pattern = [round(length * scale) for length in _DASHES.get(dash, ())]
        self._add("lines", mark.name, x, y, color, width * scale, alpha, pattern)

    def _add(self, layer: str, *row: Any) -> None:
        for column, value in zip(self.columns[layer].values(), row, strict=True):
            column.append(value)


def legend(marks: Sequence[Mark], look: Look) -> list[dict[str, Any]]:
    """The name, color and symbol of each series."""
    entries = {}
    for mark in marks:
        if not mark.name.startswith("_") and not isinstance(mark, Label):
            entries[mark.name] = {
                "name": mark.name,
                "color": look.color(mark.role, mark.shade),
                "symbol": getattr(mark, "marker", getattr(mark, "dash", "area")),
                "hollow": getattr(mark, "hollow", False),
            }
    return list(entries.values())


def table(marks: Sequence[Mark]) -> dict[str, list[Any]]:
    """Every plotted value, one row each. A band or a bar runs from `low` to `high`."""
    columns: dict[str, list[Any]] = {
        name: [] for name in ("series", "x", "y", "error", "low", "high")
    }
    for mark in marks:
        if isinstance(mark, Label):
            continue
        values: dict[str, Any] = {"x": mark.x, "y": mark.y, "error": getattr(mark, "error", None)}
        if isinstance(mark, Band):
            values |= {"y": None, "low": mark.y, "high": mark.top}
        elif isinstance(mark, Bars):
            values |= {"y": np.subtract(mark.y, mark.bottom), "low": mark.bottom, "high": mark.y}
        columns["series"] += [mark.name.lstrip("_")] * len(mark.x)
        for name in list(columns)[1:]:
            cells = np.broadcast_to(np.asarray(values.get(name), float), len(mark.x)).tolist()
            columns[name] += [cell if np.isfinite(cell) else "" for cell in cells]
    return columns


def _heights(mark: Mark) -> Iterator[Any]:
    yield mark.y
    if isinstance(mark, Band):
        yield mark.top
    elif isinstance(mark, Bars):
        yield [mark.bottom]
    elif isinstance(mark, Dots) and mark.error is not None:
        yield np.add(mark.y, mark.error)
        # On a log axis, a bar that nearly reaches 0 must not stretch the range.
        yield np.where(
            np.less(mark.error, np.abs(mark.y) / 2), np.subtract(mark.y, mark.error), mark.y
        )


def _to_edges(values: Array, edges: tuple[float, float]) -> Array:
    return np.nan_to_num(values, nan=np.nan, neginf=edges[0], posinf=edges[1])
