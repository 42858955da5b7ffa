"""A plot as a Matplotlib figure of an exact width, as a journal wants it."""

import math
from itertools import cycle
from string import ascii_lowercase
from typing import Any

import holoviews as hv
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure

from .style import DRAWING_ASPECT, load_matplotlib, pen_of, scales_of, style_matplotlib_axes

# Widths in inches: one column and both columns of Physical Review, and the least for a panel.
COLUMN, PAGE, _LEAST_PANEL = 3.375, 7.0, 2.4
_MOST_IN_A_COLUMN = 3
_HEIGHT = 0.72
_POINTS, _LEGEND_POINTS = 8, 7
# A legend's mark, and the gap after it.
_KEY_POINTS = 2 * _LEGEND_POINTS
_LEGEND_STYLE = {
    "loc": "lower left",
    "bbox_to_anchor": (0, 1),
    "frameon": False,
    "fontsize": _LEGEND_POINTS,
    "borderpad": 0,
    "borderaxespad": 0.4,
    "columnspacing": 1.0,
    "labelspacing": 0.25,
    "handlelength": 1.6,
    "handletextpad": 0.4,
}
RC = {
    "axes.formatter.use_mathtext": True,
    "axes.formatter.useoffset": False,
    "font.size": _POINTS,
    "axes.linewidth": 0.6,
    # Text keeps the width that it was laid out with, at any resolution.
    "text.hinting": "no_hinting",
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "simplicial-dash",
}
# Options that mean the same in both back ends, and the Matplotlib names of some that do not.
_OF_THE_FRAME = {"logx", "logy", "xlim", "ylim", "xlabel", "ylabel", "xticks", "yticks"}
_OF_THE_FRAME |= {"title", "show_legend", "show_grid", "invert_xaxis", "invert_yaxis"}
_OF_A_LAYER = {"color": "color", "alpha": "alpha", "line_dash": "linestyle"}


def figure_of(plot: Any, width: float | None) -> Figure:
    """Draw the plot. A layout gets as many of its columns as fit. Call it with `RC` in force."""
    load_matplotlib()
    panels = list(plot) if isinstance(plot, hv.Layout) else [plot]
    width = width or (COLUMN if len(panels) <= _MOST_IN_A_COLUMN else PAGE)
    wanted = plot.shape[1] if isinstance(plot, hv.Layout) else 1
    columns = max(min(wanted, int(width / _LEAST_PANEL)), 1)
    columns = 2 if (len(panels), columns) == (4, 3) else columns
    rows = math.ceil(len(panels) / columns)
    # Not through pyplot, which may want a window and the main thread.
    figure = Figure((width, rows * (width / columns + 1)), layout="constrained")
    FigureCanvasAgg(figure)
    grid = figure.add_gridspec(rows, columns)
    every: list[Any] = [figure.add_subplot(grid[place]) for place in range(len(panels))]
    for axes, panel in zip(every, panels, strict=True):
        _draw(axes, _with_screen_options(panel))
    keys = [_legend_key(*each) for each in zip(every, panels, strict=True)]
    for axes, key, before in zip(every, keys, [None, *keys], strict=False):
        if key and key == before:
            axes.get_legend().remove()
        elif key:
            _set_legend(axes, room=width / columns - 0.6)
    figure.align_ylabels()
    _fit_height(figure, every, rows)
    if len(every) > 1:
        edges = [_left_edge(every[column::columns]) for column in range(min(columns, len(every)))]
        for axes, edge, letter in zip(every, cycle(edges), ascii_lowercase, strict=False):
            axes.annotate(f"({letter})", (edge, 1), xycoords=(figure.transFigure, axes), va="top")
    return figure


def _left_edge(column: list[Any]) -> float:
    """Where the panels of a column start, labels included, as a share of the figure's width."""
    boxes = (axes.get_tightbbox(bbox_extra_artists=[]) for axes in column)
    return min(box.x0 for box in boxes) / column[0].figure.bbox.width


def _with_screen_options(panel: Any) -> Any:
    """HoloViews keeps options by back end, so carry over those that were set for Bokeh."""

    def carried(part: Any, names: dict[str, str]) -> Any:
        seen, kept = (
            part.opts.get(backend=backend, defaults=False).kwargs
            for backend in ("bokeh", "matplotlib")
        )
        options = {new: seen[old] for old, new in names.items() if old in seen and new not in kept}
        return part.opts(clone=True, backend="matplotlib", **options) if options else part

    frame = {name: name for name in _OF_THE_FRAME}
    panel = panel.map(lambda each: carried(each, frame), hv.Element)
    for kind, names in (
        (hv.Curve | hv.HLine | hv.VLine, _OF_A_LAYER),
        (hv.Scatter | hv.Points, ("color", "alpha")),
    ):
        chosen = {name: _OF_A_LAYER[name] for name in names}
        panel = panel.map(lambda each, chosen=chosen: carried(each, chosen), list(kind.__args__))
    return carried(panel, frame) if isinstance(panel, hv.Overlay) else panel


def _draw(axes: Any, panel: Any) -> None:
    drawn = hv.renderer("matplotlib").get_plot(panel, fig=axes.figure, axis=axes)
    style_matplotlib_axes(drawn, panel)
    title = panel.opts.get(backend="matplotlib", defaults=False).kwargs.get("title")
    axes.set_title(axes.get_title() if title else "", fontsize=_POINTS)
    for text in axes.texts:
        text.set_in_layout(False)
    for marks in axes.collections:
        if isinstance(marks, PathCollection):
            marks.set_zorder(marks.get_zorder() + len(axes.get_children()))
    if all(scale.hidden for scale in scales_of(panel)):
        axes.set(aspect="equal", anchor="N")
        axes.set_axis_off()
        return
    axes.set_aspect("auto")
    axes.spines[:].set_visible(True)
    axes.tick_params(which="both", direction="in", top=True, right=True, width=0.5)
    axes.tick_params(labelsize=_POINTS - 0.5, length=3)
    axes.tick_params(which="minor", length=1.6)
    if scales_of(panel)[0].ticks:
        axes.tick_params(axis="x", top=False, labelsize=_POINTS - 1.5)


def _legend_key(axes: Any, panel: Any) -> object:
    """Equal for panels whose legends say the same. None without a legend."""
    if (legend := axes.get_legend()) is None or not legend.get_visible():
        return None
    layers = panel.traverse(lambda each: each, [hv.Element])
    # Only the library's own layers are known to look alike.
    looks = [(type(each), each.label, pen_of(each) or id(each)) for each in layers if each.label]
    return [each.get_text() for each in legend.get_texts()], looks


def _set_legend(axes: Any, room: float) -> None:
    """Above the axes, where it hides no data, in as many columns as fit in `room` inches."""
    old, pixels = axes.get_legend(), room * axes.figure.dpi
    for text in old.get_texts():
        text.set_fontsize(_LEGEND_POINTS)
        _wrap(text, pixels - _KEY_POINTS * axes.figure.dpi / 72)
    labels = [text.get_text() for text in old.get_texts()]
    for columns in range(len(labels), 0, -1):
        legend = axes.legend(old.legend_handles, labels, ncols=columns, **_LEGEND_STYLE)
        if legend.get_window_extent().width <= pixels:
            break


def _wrap(text: Any, pixels: float) -> None:
    """Break a label that is too wide after its commas."""
    if text.get_window_extent().width <= pixels:
        return
    done, *parts = text.get_text().split(", ")
    for part in parts:
        text.set_text(f"{done}, {part}")
        done += (", " if text.get_window_extent().width <= pixels else ",\n") + part
    text.set_text(done)


def _fit_height(figure: Figure, every: list[Any], rows: int) -> None:
    """Take away the height that the axes do not need."""
    hidden = not any(axes.axison for axes in every)
    engine: Any = figure.get_layout_engine()
    for _ in range(2):
        engine.execute(figure)
        width, height = figure.get_size_inches()
        box = every[-1].get_position(original=True)
        wanted = box.width * width * (1 / DRAWING_ASPECT if hidden else _HEIGHT)
        figure.set_size_inches(width, height + rows * (wanted - box.height * height))
    engine.execute(figure)
    # With an engine, saving would lay the figure out and draw it once more.
    figure.set_layout_engine(None)
