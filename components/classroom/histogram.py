"""How often each complex of a small sequence has been drawn."""

import math

import holoviews as hv
import numpy as np

from simplicial_dash.core import Array
from simplicial_dash.plots import Frame, Pen, axis, notice, number, with_details

from .census import Census

# The draws count as biased if fair ones would be as uneven less often than this.
THRESHOLD = 0.01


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
        frame.horizontal_line(level, Pen("ink"), "uniform"),
    ]
    if level >= 5 and count > 1:
        dotted = Pen("ink", dash="dotted")
        layers += [
            frame.horizontal_line(level + spread, dotted, "± 2 s.d."),
            frame.horizontal_line(level - spread, dotted),
        ]
    return frame.chart(layers)


def uniformity_caption(census: Census) -> str:
    """Whether the draws favor some complexes."""
    if len(census.tally) == 1:
        return "Every draw is the one complex."
    if census.n_f:
        law = f"With n_F = {census.n_f}, stub matching can favor some complexes."
    else:
        law = "With n_F = 0, every complex is exactly as likely as any other."
    if (test := census.uniformity()) is None:
        return f"{law} A test of that needs {5 * len(census.tally):,} draws."
    ratio, p = test
    # Rounded down, so that a p just below the threshold does not read as equal to it.
    value = "p < 0.001" if p < 0.001 else f"p = {math.floor(1000 * p) / 1000:g}"
    if p >= THRESHOLD:
        finding = f"These draws show no bias: {value}, and the threshold is {THRESHOLD}."
    elif census.n_f:
        finding = f"Some complexes are favored: {value}, below the threshold of {THRESHOLD}."
    else:
        finding = (
            f"A fluke: {value} is below the threshold of {THRESHOLD}, but n_F = 0 has no bias."
        )
    method = (
        "p is how often fair draws give bars at least this uneven, by a χ² test. "
        f"Here χ²/df = {number(ratio)}. A small bias shows only after many draws."
    )
    return with_details(finding, law, method)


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
