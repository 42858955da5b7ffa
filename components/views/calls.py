"""One description of a plot, from which its card, its files and its script are all made."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import pandas as pd

from simplicial_dash import Result, plots
from simplicial_dash.plots import experiments_of

from ..server.memo import call_once
from ..state.state import State
from ..text.script import runs_code

Span = tuple[float, float]


class PlotSource(NamedTuple):
    """What a plot is of: its first arguments, and how a script makes and names them."""

    values: tuple[Any, ...]
    names: str
    setup: Callable[[], str]


def source_of_runs(runs: Sequence[Result]) -> PlotSource:
    """These results, as far as they have come."""
    return PlotSource(tuple(runs), "*results", lambda: runs_code(experiments_of(runs)))


@dataclass(frozen=True)
class Call:
    """A function of `simplicial_dash.plots` with its arguments.

    Any other function needs an `expression` that draws the same values in a script. `written`
    has the code for options that are no literals. `rings` and `limits` are what the
    visitor has added on screen: marks, and a zoom or locked axes.
    """

    function: Callable[..., Any]
    source: PlotSource
    options: Mapping[str, Any] = field(default_factory=dict)
    written: Mapping[str, str] = field(default_factory=dict)
    expression: str = ""
    rings: Sequence[Sequence[float]] = ()
    limits: tuple[Span, Span] | None = None

    def apply(self, function: Callable[..., Any]) -> Any:
        """Give the same arguments to another function, such as the plot's caption."""
        values = self.source.values
        is_immutable = isinstance(values[0], Result | tuple | pd.DataFrame)
        if is_immutable and self.function is not plots.drawing:
            return call_once(function, *values, **self.options)
        return function(*values, **self.options)

    def with_options(self, **options: Any) -> "Call":
        """The same call with more options."""
        return replace(self, options={**self.options, **options})

    def draw(self) -> Any:
        """The HoloViews object."""
        plot = self.apply(self.function)
        if self.rings:
            plot = plots.mark(plot, self.rings)
        if self.limits:
            plot = plot.opts(clone=True, backend="bokeh", xlim=self.limits[0], ylim=self.limits[1])
        return plot

    def code(self) -> str:
        """An expression that gives the same object after the source's setup."""
        options = (f"{key}={self.written.get(key) or repr(v)}" for key, v in self.options.items())
        code = f"plots.{self.function.__name__}({', '.join([self.source.names, *options])})"
        code = self.expression or code
        if self.rings:
            code = f"plots.mark({code}, {self.rings!r})"
        if self.limits:
            code += f".opts(xlim={self.limits[0]!r}, ylim={self.limits[1]!r})"
        return code


def caption_of(call: Callable[[State], Any], caption: Callable[..., str]) -> Callable[[State], str]:
    """A card's caption, from a function that takes the same arguments as its plot."""
    return lambda state: call(state).apply(caption)
