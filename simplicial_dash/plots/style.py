"""How plots look: one palette, and HoloViews options for both back ends.

A layer's group names its pen. The options of a group are registered when it is first used, so a
new layer costs no `.opts()`, and the defaults of other people's elements stay as they are.
"""

import sys
import threading
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

import holoviews as hv

from .bokeh_hooks import nudge_text, style_bokeh_figure

# Each role's color on a light and on a dark page, after Okabe and Ito's for color-blind readers.
ROLES = {
    "configuration": ("#0b6bb5", "#56b4e9"),  # The configuration model, and its entropy Σ.
    "canonical": ("#00855f", "#34c79a"),  # The canonical ensemble, and its entropy S.
    "facets": ("#0b6bb5", "#56b4e9"),  # The configuration model of mixed sizes.
    "by_size": ("#0b6bb5", "#56b4e9"),  # The configuration model for each size by itself.
    "limit": ("#c44e00", "#ff8a4c"),  # The cutoffs, and forbidden moves.
    "marked": ("#f2b600", "#ffd84d"),  # Selected nodes.
    "pinned": ("#a8478b", "#e59bcb"),
    "ink": ("#1b2430", "#e9edf3"),  # Text, and a visitor's own data.
    "theory": ("#586374", "#a5afbf"),  # Laws and formulas.
    "grid": ("#e7eaef", "#2b3340"),
    "paper": ("#ffffff", "#1a202a"),
    # Further series. They differ in lightness too, so they stay apart in grey.
    "second": ("#e69f00", "#ffdf8a"),
    "third": ("#3a1650", "#9a62c9"),
    "fourth": ("#d4679f", "#e07aa8"),
    "fifth": ("#8fd0f5", "#ffffff"),
    "sixth": ("#7d3000", "#b0501a"),
    "seventh": ("#e6e68a", "#b5d96b"),
}
_SERIES = ("second", "third", "fourth", "fifth", "sixth", "seventh")
# Bokeh's name of each marker; Matplotlib's; and the size that makes it look as large as a circle.
_MARKERS = {
    "circle": ("o", 1.0),
    "square": ("s", 0.92),
    "triangle": ("^", 1.2),
    "diamond": ("d", 1.3),
    "inverted_triangle": ("v", 1.2),
    "plus": ("P", 1.2),
    "star": ("*", 1.5),
}
MARKERS = tuple(_MARKERS)
MAX_SERIES = 2 * len(MARKERS)
_DASHES = {"solid": (), "dashed": (6, 4), "dotted": (2, 4), "dashdot": (8, 3, 2, 3)}
# Where text lies from its point, as steps to the right and up.
_OFFSETS = {
    "above": (0, 1),
    "below": (0, -1),
    "center": (0, 0),
    "right": (1, 0),
    "above_left": (-1, 1),
    "below_left": (-1, -1),
    "below_right": (1, -1),
}
_ALIGNMENTS = {-1: "right", 0: "center", 1: "left"}
DRAWING_ASPECT = 1.5
# Charts side by side keep their own ranges.
_OWN_RANGES = {"axiswise": True}
_TEXT_PIXELS, _TEXT_POINTS = 12, 7.5
# After `.opts()`, HoloViews fills in what Matplotlib's options lack from the current back end's.
_NOT_FROM_BOKEH = {
    "fontsize": {},
    "gridstyle": {},
    "show_frame": True,
    "legend_position": "inner",
    "legend_cols": 1,
}


@dataclass(frozen=True)
class Look:
    """Colors and sizes for one screen."""

    dark: bool = False
    projector: bool = False

    @property
    def scale(self) -> float:
        """How much larger text and marks are than on a laptop."""
        return 1.4 if self.projector else 1.0

    def color(self, role: str, shade: float = 0.0) -> str:
        """A role's color. Shades run from −1, the page's ink, to 1, its paper."""
        base = ROLES.get(role, ROLES["ink"])[self.dark]
        other = ROLES["paper" if shade > 0 else "ink"][self.dark]
        channels = zip(bytes.fromhex(base[1:]), bytes.fromhex(other[1:]), strict=True)
        return "#" + bytes(round(a + (b - a) * abs(shade)) for a, b in channels).hex()


@dataclass(frozen=True)
class Pen:
    """How a layer is drawn. Each kind of element reads the fields that concern it."""

    role: str = "theory"
    marker: str = "circle"
    hollow: bool = False
    dash: str = "dashed"
    shade: float = 0.0
    # Of marks, against their usual size.
    size: float = 1.0
    # Where text lies from its point: a key of _OFFSETS.
    place: str = "above"
    # Whether dots are the nodes of a drawing, with the columns "node", "k" and "mark_size".
    sized: bool = False
    # Whether dots are rings around other dots.
    ring: bool = False


@dataclass(frozen=True)
class Scale:
    """What an axis looks like, whatever its data. `ticks` are fixed (place, text) pairs."""

    log: bool = False
    whole: bool = False
    ticks: tuple[tuple[float, str], ...] | None = None
    hidden: bool = False


def series_pen(index: int, role: str = "configuration") -> Pen:
    """The pen of one of several series. The first has the color of `role`."""
    turn, place = divmod(index, len(MARKERS))
    return Pen((role, *_SERIES)[place], MARKERS[place], hollow=turn % 2 == 1)


def group_of(kind: type, pen: Pen) -> str:
    """The group that draws an element of this kind with this pen."""
    if (kind, pen) not in _groups:
        unusual = (
            f.name if value is True else f"{f.name}{value}" if f.type is float else str(value)
            for f in fields(pen)[1:]
            if (value := getattr(pen, f.name)) != f.default
        )
        name = "_".join(["Pen", pen.role, *unusual]).replace("-", "m").replace(".", "p")
        with _lock:
            _pens[name] = pen
            for backend in _backends:
                _register(backend, kind, name, _layer_options(backend, kind, pen, Look()))
            _groups[kind, pen] = name
    return _groups[kind, pen]


def pen_of(layer: hv.Element) -> Pen | None:
    """The pen of a layer; None for an element that was made elsewhere."""
    return _pens.get(layer.group)


def framed(layers: list[hv.Element], x: Scale, y: Scale) -> hv.Overlay:
    """The layers as one chart with these axes."""
    key = type(layers[0]), x, y
    if key not in _carriers:
        with _lock:
            group = _frames.setdefault((x, y), f"Chart_{len(_frames)}")
            carrier = layers[0].clone([], link=False).opts(title="", backend="bokeh")
            for backend in _backends:
                _register_frame(backend, carrier, group, x, y)
            _carriers[key] = carrier
    # `*` makes a new overlay, which inherits only options that are set on a layer itself.
    layers[0].id = _carriers[key].id
    return hv.Overlay(layers, group=_frames[x, y])


def scales_of(plot: hv.Overlay) -> tuple[Scale, Scale]:
    """The scales of a chart's x and y axes."""
    for layer in plot.traverse(specs=[hv.Element]):
        scales = [getattr(each, "scale", None) for each in layer.dimensions()[:2]]
        if len(scales) == 2 and scales[0] and scales[1]:
            return scales[0], scales[1]
    return Scale(), Scale()


def restyled(plot: hv.Overlay, look: Look) -> hv.Overlay:
    """A copy of a chart, with the Bokeh options for a dark screen or a projector."""

    def repainted(layer: hv.Element) -> hv.Element:
        if (pen := pen_of(layer)) is None:
            return layer
        style = _layer_options("bokeh", type(layer), pen, look)["style"]
        return layer.opts(clone=True, backend="bokeh", **style)

    options = _frame_options("bokeh", *scales_of(plot), look)
    changed = {name: options[name] for name in ("hooks", "bgcolor", "fontsize", "gridstyle")}
    layers = plot if look == Look() else plot.map(repainted, hv.Element)
    return layers.opts(clone=True, backend="bokeh", **changed)


def load_matplotlib() -> None:
    """Make the Matplotlib back end ready, and leave the current back end as it is."""
    hv.renderer("matplotlib")
    _adopt("matplotlib")


def style_matplotlib_axes(drawn: Any, chart: Any) -> None:
    """Give the axes of a chart that Matplotlib has drawn their ticks and mathematics."""
    from .matplotlib_axes import style_axes

    labels = chart.traverse(lambda layer: layer.label if pen_of(layer) else "", [hv.Element])
    x, y = scales_of(chart)
    style_axes(drawn.handles["axis"], x.whole, y.whole, labels)


def _load_bokeh() -> None:
    """In a notebook, plots show with no `hv.extension()`. One that was loaded before stays."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if hasattr(shell, "kernel") and not hv.Store.loaded_backends():
        hv.extension("bokeh", logo=False)
    hv.renderer("bokeh")


def _start_positive(drawn: Any, _: Any) -> None:
    """Matplotlib refuses a log scale under an empty first layer, unless the limits are positive."""
    drawn.handles["axis"].set(xlim=(1, 10), ylim=(1, 10))


def _hook_on_overlay(drawn: Any, chart: Any) -> None:
    if isinstance(chart, hv.Overlay):
        style_matplotlib_axes(drawn, chart)


def _layer_options(backend: str, kind: type, pen: Pen, look: Look) -> dict[str, dict[str, Any]]:
    style = _bokeh_style(kind, pen, look) if backend == "bokeh" else _matplotlib_style(kind, pen)
    plot: dict[str, Any] = {"show_legend": kind not in (hv.Labels, hv.Segments)}
    if backend == "bokeh" and kind in (hv.Scatter, hv.Points, hv.Rectangles) and not pen.ring:
        plot["tools"] = ["hover"]
        if pen.sized:
            plot["hover_tooltips"] = [("node", "@node"), ("k", "@k")]
    if kind is hv.Labels:
        plot["hooks"] = [partial(nudge_text, *_offset(pen))] if backend == "bokeh" else []
    return {"style": style, "plot": plot, "norm": _OWN_RANGES}


def _bokeh_style(kind: type, pen: Pen, look: Look) -> dict[str, Any]:
    color, scale = look.color(pen.role, pen.shade), look.scale * pen.size
    edge = look.color(pen.role, pen.shade if pen.hollow else min(pen.shade, 0) - 0.3)
    if pen.ring:
        return {"color": color, "fill_alpha": 0.3, "line_width": 2, "size": 17 * look.scale}
    if kind in (hv.Scatter, hv.Points):
        return {
            "color": look.color("paper") if pen.hollow else color,
            "line_color": look.color("paper") if pen.sized else edge,
            "line_width": (1.6 if pen.hollow else 0.6) * look.scale,
            "marker": pen.marker,
            "size": 7 * scale * _MARKERS[pen.marker][1] * _growth(pen),
        }
    dashes = [round(length * look.scale) for length in _DASHES[pen.dash]]
    if kind in (hv.Curve, hv.Path):
        return {"color": color, "line_width": 1.7 * scale, "line_dash": dashes or "solid"}
    if kind is hv.Segments:
        return {"color": color, "line_width": 1.3 * scale, "alpha": 0.5}
    if kind is hv.Labels:
        right, up = _offset(pen)
        return {
            "text_color": color,
            "text_font_size": f"{_TEXT_PIXELS * scale:.0f}px",
            "text_align": _ALIGNMENTS[right],
            "text_baseline": {1: "bottom", 0: "middle", -1: "top"}[up],
        }
    if pen.hollow:
        outline = {"line_width": 1.7 * scale, "line_dash": dashes or "solid"}
        return {"color": color, "fill_alpha": 0, "line_color": color, **outline}
    opacity = {hv.Area: 0.2, hv.Polygons: 0.45}.get(kind, 0.85)
    return {"color": color, "fill_alpha": opacity, "line_color": edge, "line_width": 0.8 * scale}


def _matplotlib_style(kind: type, pen: Pen) -> dict[str, Any]:
    look = Look()
    color = look.color(pen.role, pen.shade)
    edge = look.color(pen.role, pen.shade if pen.hollow else min(pen.shade, 0) - 0.3)
    if pen.ring:
        return {"facecolors": color + "4d", "edgecolors": color, "linewidth": 1.0, "s": 90}
    if kind in (hv.Scatter, hv.Points):
        marker, size = _MARKERS[pen.marker]
        return {
            "color": look.color("paper") if pen.hollow else color,
            "edgecolors": look.color("paper") if pen.sized else edge,
            "linewidth": 0.8 if pen.hollow else 0.3,
            "marker": marker,
            "s": (4 * pen.size * (1.0 if marker == "d" else size) * _growth(pen)) ** 2,
        }
    if kind in (hv.Curve, hv.Path):
        dashes = tuple(0.7 * length for length in _DASHES[pen.dash])
        return {"color": color, "linewidth": pen.size, "linestyle": (0, dashes) if dashes else "-"}
    if kind is hv.Segments:
        return {"color": color, "linewidth": 0.7 * pen.size}
    if kind is hv.Labels:
        right, up = _offset(pen)
        return {
            "color": color,
            "size": _TEXT_POINTS * pen.size,
            "horizontalalignment": _ALIGNMENTS[right],
            "verticalalignment": {1: "bottom", 0: "center", -1: "top"}[up],
        }
    if pen.hollow:
        return {"facecolor": "none", "edgecolor": color, "linestyle": "--", "linewidth": 0.9}
    opacity = {hv.Area: "33", hv.Polygons: "73"}.get(kind, "")
    return {"facecolor": color + opacity, "edgecolor": edge, "linewidth": 0.4 * pen.size}


def _growth(pen: Pen) -> Any:
    return hv.dim("mark_size") if pen.sized else 1


def _offset(pen: Pen) -> tuple[int, int]:
    return _OFFSETS[pen.place]


def _frame_options(backend: str, x: Scale, y: Scale, look: Look) -> dict[str, Any]:
    options: dict[str, Any] = {"logx": x.log, "logy": y.log, "title": ""}
    for name, scale in (("x", x), ("y", y)):
        if scale.ticks is not None:
            options[f"{name}ticks"] = list(scale.ticks)
        if scale.hidden:
            options[f"{name}axis"] = None
    bare = x.hidden and y.hidden
    if backend == "matplotlib":
        aspect = DRAWING_ASPECT if bare else 4 / 3
        own = {"aspect": aspect, "show_grid": False, "hooks": [_hook_on_overlay]}
        return options | _NOT_FROM_BOKEH | own | {"initial_hooks": [_start_positive]}
    colors = {role: look.color(role) for role in ("ink", "theory", "paper")}
    small, large = (f"{pixels * look.scale:.0f}px" for pixels in (_TEXT_PIXELS, _TEXT_PIXELS + 1))
    return options | {
        "width": 450,
        "height": 300 if bare else 390,
        "show_grid": not bare,
        "show_frame": False,
        "shared_axes": False,
        "bgcolor": look.color("paper"),
        "gridstyle": {"grid_line_color": look.color("grid")},
        "fontsize": {"ticks": small, "labels": large, "legend": small},
        "legend_position": "top",
        "legend_cols": 3,
        "hooks": [partial(style_bokeh_figure, x.whole, y.whole, colors)],
    }


def _register(backend: str, kind: type, group: str, options: dict[str, dict[str, Any]]) -> None:
    hv.Store.options(backend=backend)[kind.__name__, group] = _by_group(options)


def _by_group(options: dict[str, dict[str, Any]]) -> dict[str, hv.Options]:
    return {name: hv.Options(name, **values) for name, values in options.items()}


def _register_frame(backend: str, carrier: hv.Element, group: str, x: Scale, y: Scale) -> None:
    options = _frame_options(backend, x, y, Look())
    _register(backend, hv.Overlay, group, {"plot": options, "norm": _OWN_RANGES})
    # Layers share the carrier's id, so its tree is replaced in place.
    tree = hv.core.options.OptionTree(groups=["plot", "style", "norm", "output"], backend=backend)
    tree[type(carrier).__name__] = _by_group({"plot": options, "norm": _OWN_RANGES})
    hv.Store.custom_options(backend=backend)[carrier.id] = tree


def _adopt(backend: str) -> None:
    """Give a back end that has just been loaded every style that is in use."""
    with _lock:
        if backend in _backends or backend not in hv.Store.renderers:
            return
        _backends.append(backend)
        for (kind, pen), group in _groups.items():
            _register(backend, kind, group, _layer_options(backend, kind, pen, Look()))
        for (_, x, y), carrier in _carriers.items():
            _register_frame(backend, carrier, _frames[x, y], x, y)


_lock = threading.RLock()
_backends: list[str] = []
_pens: dict[str, Pen] = {}
_groups: dict[tuple[type, Pen], str] = {}
_frames: dict[tuple[Scale, Scale], str] = {}
_carriers: dict[tuple[type, Scale, Scale], hv.Element] = {}

_load_bokeh()
_adopt("bokeh")
_adopt("matplotlib")
hv.extension.register_backend_callback("matplotlib", partial(_adopt, "matplotlib"))
