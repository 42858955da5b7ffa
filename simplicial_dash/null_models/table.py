"""Comparisons in words and rounded figures, the same on the page and in a terminal."""

from decimal import ROUND_UP, Context
from math import isnan
from typing import NamedTuple

from .significance import Comparison

COLUMNS = ("Statistic", "Null model", "Observed", "Null mean", "Null sd", "z", "p")


class ComparisonText(NamedTuple):
    """A `Comparison` as rounded text, as `Analysis.rows` returns it.

    Attributes
    ----------
    statistic, model, observed, mean, sd, z, p
        The cells under `COLUMNS`. A dash is undefined or unknown.
    departs, comparison
        As in `Comparison`.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> result = analyze(ring, samples=19, seed=0)
    >>> result.rows()[0].cells[1:3]
    ('facets', '0.5')
    """

    statistic: str
    model: str
    observed: str
    mean: str
    sd: str
    z: str
    p: str
    departs: bool
    comparison: bool

    @property
    def cells(self) -> tuple[str, ...]:
        """The text alone."""
        return self.statistic, self.model, self.observed, self.mean, self.sd, self.z, self.p


def as_text(c: Comparison, title: str) -> ComparisonText:
    """One comparison as text. `title` names its statistic."""
    return ComparisonText(
        title,
        c.model,
        format_number(c.observed),
        format_number(c.mean),
        format_number(c.sd),
        "–" if isnan(c.z) else f"{c.z:+z.1f}",
        p_text(c.p, c.samples).removeprefix("= "),
        c.departs,
        c.comparison,
    )


def p_text(p: float, samples: int) -> str:
    """What follows "p": "= 0.31", or "≤ 0.005" for the least that so many samples can give."""
    if isnan(p):
        return "–"
    if round(p * (samples + 1)) > 1:
        return f"= {p:.3g}"
    return f"≤ {Context(prec=2, rounding=ROUND_UP).divide(1, samples + 1).normalize():f}"


def format_number(value: float) -> str:
    """Four digits, or all those before the point."""
    if isnan(value):
        return "–"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:z.4g}"
