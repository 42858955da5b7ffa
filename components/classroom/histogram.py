"""How often each complex of a small sequence has been drawn."""

import math

import holoviews as hv
import numpy as np

from simplicial_dash.core import Array
from simplicial_dash.plots import Frame, Pen, axis, notice, number

from .census import Census


def draws_histogram(tally: Array) -> hv.Overlay:
    """A bar for each complex, with the uniform level. Its spread needs five draws of each."""
    if not tally.any():
        return notice("Draw some complexes to fill the histogram.")
    count, level = len(tally), float(tally.mean())
    spread = 2 * math.sqrt(level * (1 - 1 / count))
    frame = Frame(
        axis("complex", "complex", whole=True, limits=(0.3, count + 0.7)),
        axis("draws", "draws", whole=True, limits=(0, 1.08 * max(tally.max(), level + spread))),
    )
    places = np.arange(1, count + 1)
    columns = {"complex_value": places, "draws_value": tally}
    layers = [
        frame.bars(
            places - 0.35, places + 0.35, 0 * places, tally, Pen("configuration"), "draws", columns
        ),
        frame.level(level, Pen("ink"), "uniform"),
    ]
    if level >= 5 and count > 1:
        dotted = Pen("ink", dash="dotted")
        layers += [
            frame.level(level + spread, dotted, "± 2 s.d."),
            frame.level(level - spread, dotted),
        ]
    return frame.chart(layers)


def uniformity_caption(census: Census) -> str:
    """Whether the draws favor some complexes."""
    if len(census.tally) == 1:
        return "Every draw is the one complex."
    law = f"n_F = {census.n_f} {'can be biased' if census.n_f else 'is exactly uniform'}."
    if (test := census.uniformity()) is None:
        return f"{law} A χ² test needs {5 * len(census.tally):,} draws."
    chance = (
        "p < 0.001: not uniform"
        if test[1] < 0.001
        else f"p = {number(test[1], 2)}: no clear sign of bias"
    )
    return f"{law} χ²/df = {number(test[0])}, {chance}."


def bipartite_caption(census: Census) -> str:
    """How the bipartite model counts the same degrees."""
    count, simplices = census.complexes.shape[:2]
    labeled = count * math.factorial(simplices)
    story = (
        f"The bipartite model labels the groups, so it counts each complex "
        f"M! = {simplices}! times: {labeled:,}."
    )
    if census.bipartite is None:
        return f"{story} It also lets groups repeat, in too many ways to count here."
    extra = census.bipartite - labeled
    return f"{story} It also lets groups repeat: {extra:,} more, {census.bipartite:,} in all."
