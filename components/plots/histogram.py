"""How often stub matching has drawn each complex of the gallery."""

import math

import numpy as np

from ..state import State
from ..wording import number
from .chart import Axis, Bars, Chart, Line, Mark, Picture


def _draw(state: State) -> Picture | None:
    census = state.gallery
    if census is None:
        return None
    count, draws = len(census.tally), int(census.tally.sum())
    if not draws:
        return Picture([], "", empty="Draw some complexes to fill the histogram.")
    level = draws / count
    spread = 2 * math.sqrt(level * (1 - 1 / count))
    edges = [-math.inf, math.inf]
    marks: list[Mark] = [
        Bars("draws", np.arange(1, count + 1), census.tally, "configuration"),
        Line("uniform", edges, [level, level], "ink"),
    ]
    caption = f"n_F = {census.n_f} {'can be biased' if census.n_f else 'is exactly uniform'}. "
    if count == 1:
        caption = "Every draw is the one complex."
    elif (test := census.uniformity()) is None:
        caption += f"A χ² test needs {5 * count:,} draws."
    else:
        for name, side in (("± 2 s.d.", 1), ("_− 2 s.d.", -1)):
            marks.append(Line(name, edges, [level + side * spread] * 2, "ink", dash="dotted"))
        chance = "p < 0.001" if test[1] < 0.001 else f"p = {number(test[1], 2)}"
        verdict = "not uniform" if test[1] < 0.001 else "no clear sign of bias"
        caption += f"χ²/df = {number(test[0])}, {chance}: {verdict}."
    top = 1.08 * max(census.tally.max(), level + spread)
    step = next(step for step in (1, 5, 10, 50) if count <= 12 * step)
    ticks = {float(place): str(place) for place in range(step, count + 1, step)}
    return Picture(marks, caption, x_range=(0.3, count + 0.7), y_range=(0, top), x_ticks=ticks)


PLOT = Chart(
    name="histogram",
    title="Draws of each complex",
    watches=("gallery",),
    formula=(r"P(G)=\frac1{\mathcal N}=e^{-\Sigma}",),
    explanation="The configuration model gives every complex with these degrees the same chance.",
    x=Axis("complex", log=False),
    y=Axis("draws", log=False),
    draw=_draw,
)
