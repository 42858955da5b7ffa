"""A sweep of one parameter around the page's settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from simplicial_dash import Experiment
from simplicial_dash.complexes.provenance import LAWS
from simplicial_dash.experiments.sweeps import Summary

from .experiments import experiment_from, why_unused
from .limits import MAX_N, require_affordable

SYMBOLS = {"gamma": "γ", "n": "N", "d": "d", "n_f": "n_F"}
_VALUES: dict[str, tuple[float, ...]] = {
    "gamma": (2.1, 2.2, 2.3, 2.4, 2.5, 2.65, 2.8, 3.0, 3.25, 3.5, 3.75, 4.0),
    "n": tuple(n for n in (30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000) if n <= MAX_N),
    "d": (1, 2, 3, 4, 5),
    "n_f": (0, 1, 2, 5, 10, 20, 40, 70, 100, 200),
}


@dataclass(frozen=True)
class Sweep:
    """The swept field, its experiments, and the summaries of the first few."""

    name: str
    experiments: tuple[Experiment, ...]
    points: tuple[Summary, ...]

    @property
    def values(self) -> list[float]:
        """The swept values that have a summary."""
        return [getattr(each, self.name) for each in self.experiments[: len(self.points)]]

    def describe(self) -> str:
        """How far it has come, and from which laws."""
        laws = sorted({LAWS[law] for point in self.points for law in point.sampling_law.split("+")})
        return (
            f"{len(self.points)} of {len(self.experiments)} values of {SYMBOLS[self.name]}, "
            f"realizations at each: {self.experiments[0].realizations}. Law: {', or '.join(laws)}."
        )


def planned_sweep(values: Mapping[str, Any]) -> tuple[str, tuple[Experiment, ...]]:
    """The swept field and its experiments, or a ValueError that says why there are none."""
    name = values["sweep"]
    if holds_mean(values):
        values = {**values, "law": "fixed_mean"}
    if reason := why_unused(name, values):
        raise ValueError(f"a sweep of {SYMBOLS[name]} would change nothing. {reason}")
    experiments = tuple(experiment_from({**values, name: value}) for value in _VALUES[name])
    require_affordable(*experiments)
    return name, experiments


def holds_mean(values: Mapping[str, Any]) -> bool:
    """Whether the sweep holds ⟨k⟩ fixed."""
    return bool(values["hold_mean"] and values["sweep"] == "gamma")
