"""What a plot declares, and the marks that its `draw` function returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass

from simplicial_dash.core.compiled import Array
from simplicial_dash.drawing.scene import Scene

from ..state import State

Numbers = Array | Sequence[float]

MARKERS = ("circle", "square", "triangle", "diamond", "inverted_triangle")
# Series of one ensemble differ in marker and shade, never in hue.
SHADES = (0.0, -0.6, 0.4, -0.3, 0.2)


@dataclass(frozen=True, eq=False)
class Mark:
    """A named series in a role's color. Names go in the legend, unless they start with _."""

    name: str
    x: Numbers
    y: Numbers
    role: str = "theory"
    _: KW_ONLY
    shade: float = 0.0
    # Whether the axes must make room for it.
    fit: bool = True


@dataclass(frozen=True, eq=False, kw_only=True)
class Dots(Mark):
    """Points, with error bars if `error` is given."""

    error: Numbers | None = None
    marker: str = "circle"
    size: float = 7
    hollow: bool = False
    joined: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Line(Mark):
    """A curve. An infinite coordinate stands for the edge of the plot."""

    dash: str = "dashed"


@dataclass(frozen=True, eq=False, kw_only=True)
class Band(Mark):
    """The area between `y` and `top`."""

    top: Numbers


@dataclass(frozen=True, eq=False, kw_only=True)
class Bars(Mark):
    """Bars from `bottom` to `y`."""

    bottom: float = 0.0
    width: float = 0.7


@dataclass(frozen=True, eq=False, kw_only=True)
class Label(Mark):
    """Its name as text at one point, moved by `offset` pixels to the right and up."""

    align: str = "center"
    offset: tuple[float, float] = (0, 9)


@dataclass(frozen=True)
class Axis:
    """`selects` is "k" or "kappa" if a drag along this axis marks nodes."""

    label: str
    log: bool = True
    selects: str = ""


@dataclass(frozen=True)
class Picture:
    """What a chart shows now. Ranges and ticks follow the marks unless they are given."""

    marks: Sequence[Mark]
    caption: str
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    x_ticks: Mapping[float, str] | None = None
    x_label: str | None = None
    y_label: str | None = None
    # Text in place of the plot, when there is nothing to draw.
    empty: str = ""


@dataclass(frozen=True, kw_only=True)
class Plot:
    """A card of the page. `watches` names the fields of the state that it depends on."""

    name: str
    title: str
    watches: tuple[str, ...]
    # Lines of TeX, and a sentence, shown on demand.
    formula: tuple[str, ...] = ()
    explanation: str = ""
    # A template with more controls for the card.
    tools: str = ""


@dataclass(frozen=True, kw_only=True)
class Chart(Plot):
    """A plot with axes. `draw` returns None while there is no result."""

    x: Axis
    y: Axis
    draw: Callable[[State], Picture | None]


@dataclass(frozen=True)
class Staging:
    """A scene with its color, its marked nodes, and the K_d above which nodes stand out."""

    scene: Scene
    role: str
    marked: Array | None = None
    cutoff: float | None = None
    labeled: bool = False
    # Whether the marked nodes are one face, whose simplices light up.
    face: bool = False
    apart: str = "off"


@dataclass(frozen=True, kw_only=True)
class Drawing(Plot):
    """A drawing of a complex. If it is `linked`, a click in it sets the selection."""

    stage: Callable[[State], Staging | None]
    linked: bool = False
