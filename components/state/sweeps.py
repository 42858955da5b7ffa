"""A sweep of one parameter, or a map of two, around the page's settings."""

import math
from collections.abc import Mapping
from itertools import product
from typing import Any

import param

from simplicial_dash import Experiment
from simplicial_dash.core import quoted
from simplicial_dash.experiments import axis_values
from simplicial_dash.plots import PARAMETER_NAMES

from .experiments import experiment_from, why_unused
from .limits import MAX_N, require_affordable
from .settings import Settings, read_number

PARTS = ("from", "to", "steps")
_MOST_STEPS = 40
_USUAL: dict[str, tuple[float, ...]] = {
    "gamma": (2.1, 2.2, 2.3, 2.4, 2.5, 2.65, 2.8, 3.0, 3.25, 3.5, 3.75, 4.0),
    "n": tuple(n for n in (30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000) if n <= MAX_N),
    "d": (1, 2, 3, 4, 5),
    "n_f": (0, 1, 2, 5, 10, 20, 40, 70, 100, 200),
    "mean": (1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24),
}
_ON_A_MAP = {"gamma": (2.1, 3.2, 12), "n": (30, min(10_000, MAX_N), 12)}


def usual_range(axis: str, name: str) -> tuple[float, float, int]:
    """From, to and steps of a parameter on the axis "sweep", "map_x" or "map_y"."""
    usual = _USUAL[name][0], _USUAL[name][-1], len(_USUAL[name])
    return usual if axis == "sweep" else _ON_A_MAP.get(name, usual)


def planned_experiments(values: Mapping[str, Any], *axes: str) -> list[Experiment]:
    """The experiments along these axes, or a ValueError that says why there are none."""
    names = [values[axis] for axis in axes]
    if len(set(names)) < len(names):
        raise ValueError("a map needs two different parameters")
    if len(axes) > 1:
        values = {**values, "realizations": values["map_realizations"]}
    elif holds_mean(values):
        values = {**values, "law": "fixed_mean"}
    for name in names:
        if reason := why_unused(name, values):
            raise ValueError(
                f"a sweep of {PARAMETER_NAMES[name][0]} would change nothing. {reason}"
            )
    points = product(*(_values_along(axis, values) for axis in axes))
    experiments = [experiment_from({**values, **dict(zip(names, p, strict=True))}) for p in points]
    require_affordable(*experiments)
    return experiments


def holds_mean(values: Mapping[str, Any]) -> bool:
    """Whether the sweep holds ⟨k⟩ fixed."""
    return bool(values["hold_mean"] and values["sweep"] == "gamma")


def _values_along(axis: str, values: Mapping[str, Any]) -> list[float]:
    name, texts = values[axis], [values[f"{axis}_{part}"].strip() for part in PARTS]
    if axis == "sweep" and not any(texts):
        return list(_USUAL[name])
    # Explore must be able to open each point.
    limits = (*[Settings.param[name].bounds] * 2, (2, _MOST_STEPS))
    numbers = []
    for part, text, usual, (low, high) in zip(
        PARTS, texts, usual_range(axis, name), limits, strict=True
    ):
        whole = part == "steps" or isinstance(Settings.param[name], param.Integer)
        numbers.append(read_number(text, whole) if text else usual)
        if math.isnan(numbers[-1]) or not low <= numbers[-1] <= high:
            words = f"“{part.capitalize()}” of {PARAMETER_NAMES[name][0]}"
            raise ValueError(f"{words} must be from {low:,} to {high:,}, not {quoted(text)}")
    return axis_values(name, *numbers)  # type: ignore[arg-type]
