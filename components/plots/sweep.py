"""One measure against the swept parameter."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from simplicial_dash.core.compiled import Array

from ..state import State
from ..sweeps import Sweep
from ..wording import number, power_of_ten
from .axes import padded_range
from .chart import Axis, Chart, Dots, Line, Mark, Picture

_AXIS_LABELS = {"gamma": "exponent γ", "n": "nodes N", "d": "dimension d", "n_f": "tolerance nF"}


def _column(sweep: Sweep, name: str) -> Array:
    return np.array([getattr(point, name) for point in sweep.points])


def _places(sweep: Sweep, values: list[float]) -> Array:
    """One linear axis serves every sweep, so N is placed by its logarithm."""
    return np.log10(values) if sweep.name == "n" else np.array(values, float)


def _measure(name: str, sweep: Sweep, x: Array) -> tuple[list[Mark], str]:
    first = sweep.experiments[0]
    if name == "restarts" and first.ensemble != "configuration":
        return [], "Only stub matching restarts."
    values, errors = _column(sweep, name), _column(sweep, f"{name}_se")
    marks: list[Mark] = [Dots(f"_{name}", x, values, first.ensemble, error=errors, joined=True)]
    if name == "k_max_over_cutoff":
        marks.append(Line("K_max = K_d", [-math.inf, math.inf], [1, 1], "limit", dash="solid"))
    caption = (
        "Mean and s.e. over realizations." if first.realizations > 1 else "One realization each."
    )
    if name == "restarts":
        caption += " Stub matching stops at its budget, so high counts are a floor."
    return marks, caption


def _entropies(sweep: Sweep, x: Array) -> tuple[list[Mark], str]:
    bounds = _column(sweep, "gibbs_error_per_node")
    marks: list[Mark] = [
        Dots("S", x, _column(sweep, "shannon_per_node"), "canonical", marker="square", joined=True),
        Dots("Σ", x, _column(sweep, "gibbs_per_node"), "configuration", error=bounds, joined=True),
        Dots("Ω", x, _column(sweep, "omega_per_node"), marker="triangle", joined=True),
    ]
    worst = float(np.nan_to_num(bounds).max())
    trust = f"Σ and Ω are estimates, to within {number(worst, 1)}" if worst else "Σ is exact"
    omega = _column(sweep, "omega_per_node")
    gap = f"Ω/N lies between {number(omega.min())} and {number(omega.max())}"
    return marks, f"{gap}. For each point’s first sequence; {trust}."


def _draw(series: Callable[[Sweep, Array], tuple[list[Mark], str]], state: State) -> Picture | None:
    sweep = state.sweep_points
    if sweep is None:
        return None
    planned = [getattr(each, sweep.name) for each in sweep.experiments]
    places = _places(sweep, planned)
    marks, caption = series(sweep, places[: len(sweep.points)])
    if not marks:
        return Picture([], "", empty=caption)
    ticks = None
    if sweep.name in ("n", "d"):
        labeled = zip(places.tolist(), planned, strict=True)
        ticks = {
            at: power_of_ten(int(at)) if sweep.name == "n" else str(value)
            for at, value in labeled
            if at.is_integer()
        }
    return Picture(
        marks,
        caption,
        x_range=padded_range(places, log=False),
        x_ticks=ticks,
        x_label=_AXIS_LABELS[sweep.name],
    )


def _chart(name: str, title: str, y: Axis, series: Callable[..., tuple[list[Mark], str]]) -> Chart:
    return Chart(
        name=f"sweep-{name}",
        title=title,
        watches=("sweep_points",),
        x=Axis("", log=False),
        y=y,
        draw=partial(_draw, series),
    )


PLOTS = (
    _chart("entropy", "Entropy per node", Axis("nats per node", log=False), _entropies),
    _chart("cutoff", "K_max/K_d", Axis("ratio"), partial(_measure, "k_max_over_cutoff")),
    _chart("assortativity", "Assortativity", Axis("r", False), partial(_measure, "assortativity")),
    _chart("clustering", "Mean clustering", Axis("C", False), partial(_measure, "mean_clustering")),
    _chart("restarts", "Restarts", Axis("per complex", False), partial(_measure, "restarts")),
)
