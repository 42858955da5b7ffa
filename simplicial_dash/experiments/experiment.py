"""The description of a run."""

from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..core.checks import number_above, one_of, whole_degrees, whole_number
from ..degrees.laws import DegreeLaw, cutoff_of
from .ensembles import ENSEMBLES

MAX_D = 5
MAX_N = 100_000_000
MAX_N_F = 1_000_000
DEGREE_LAWS = ("power_law", "pareto", "fixed_mean", "poisson", "list")
RESTART_RULES = ("keep", "redraw")
PROBABILITIES = ("exact", "factorized")


@dataclass(frozen=True)
class Experiment:
    """A frozen, validated description of a run. Equal experiments give equal results.

    Parameters
    ----------
    d, n, gamma
        The dimension (1 to 5), the number of nodes (at least d+2) and the exponent (above 2).
    ensemble
        "configuration" or "canonical". With the same seed, both get the same degrees.
    n_f
        How many forbidden moves stub matching tolerates before it starts over.
    on_restart
        "keep" holds the degrees and falls back on swaps. "redraw" draws new degrees, as the
        authors' program does, and so passes over sequences with large hubs.
    realizations, seed
        Each realization draws its own degrees, from its own child of the seed.
    law
        "power_law" is P(k) ∝ k^−γ, "pareto" a floored Pareto variable, "fixed_mean" the same
        scaled to ⟨k⟩ = `mean`, "poisson" a Poisson law of that mean, and "list" is `degrees`.
    k_min, k_max
        The range of the degrees. `k_max` is None, a number, or "cutoff" for K_d. The Poisson
        law ignores `k_min`, and a list ignores both.
    mean
        ⟨k⟩, for "fixed_mean" and "poisson".
    degrees
        The degrees of every realization. They set `law` to "list" and `n` to their number.
    probabilities
        "exact" or "factorized", for the canonical ensemble.
    """

    d: int = 2
    n: int = 60
    gamma: float = 2.5
    ensemble: str = "configuration"
    n_f: int = 70
    on_restart: str = "keep"
    realizations: int = 1
    seed: int = 0
    law: str = "power_law"
    k_min: int = 1
    k_max: int | str | None = None
    mean: float = 3.0
    degrees: tuple[int, ...] | None = None
    probabilities: str = "exact"

    def __post_init__(self) -> None:
        d = whole_number("d", self.d, 1, MAX_D)
        checked: dict[str, Any] = {
            "d": d,
            "gamma": number_above("gamma", self.gamma, 2),
            "ensemble": one_of("ensemble", self.ensemble, ENSEMBLES),
            "n_f": whole_number("n_f", self.n_f, 0, MAX_N_F),
            "on_restart": one_of("on_restart", self.on_restart, RESTART_RULES),
            "realizations": whole_number("realizations", self.realizations, 1),
            "seed": whole_number("seed", self.seed, 0),
            "law": one_of("law", self.law, DEGREE_LAWS),
            "k_min": whole_number("k_min", self.k_min, 1),
            "mean": number_above("mean", self.mean, 0),
            "probabilities": one_of("probabilities", self.probabilities, PROBABILITIES),
        }
        if isinstance(self.k_max, str):
            if self.k_max != "cutoff":
                raise ValueError(f'k_max must be a whole number or "cutoff", not {self.k_max!r}')
        elif self.k_max is not None:
            checked["k_max"] = whole_number("k_max", self.k_max, 1)
        if self.degrees is None and self.law != "list":
            checked["n"] = whole_number("n", self.n, d + 2, MAX_N)
        else:
            degrees = tuple(whole_degrees(() if self.degrees is None else self.degrees).tolist())
            if not degrees:
                raise ValueError("a list of degrees needs at least one degree")
            checked |= {"degrees": degrees, "law": "list", "n": len(degrees)}
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        if self.degrees is None:
            _ = self._degree_law  # Refuses a range of degrees that no complex can follow.

    @cached_property
    def _degree_law(self) -> DegreeLaw:
        if self.k_max != "cutoff":
            return self._law_up_to(self.k_max)
        if self.law == "fixed_mean":
            return self._law_up_to(int(cutoff_of(self.n * self.mean, self.d)))
        # The cap lowers ⟨k⟩ and with it K_d, so look for the cap that equals its own K_d.
        law = self._law_up_to(None)
        while True:
            mean = law.at_least(np.arange(1, min(law.k_max, 1_000_000) + 1)).sum()
            cap = max(int(cutoff_of(self.n * mean, self.d)), law.k_min, 1)
            if cap >= law.k_max:
                return self._law_up_to(cap)
            law = replace(law, k_max=cap)

    def _law_up_to(self, k_max: Any) -> DegreeLaw:
        shape = {"gamma": self.gamma}
        if self.law in ("fixed_mean", "poisson"):
            shape["mean"] = self.mean
        k_min = 0 if self.law == "poisson" else self.k_min
        return DegreeLaw.checked(self.law, self.n, self.d, k_min, k_max, **shape)


def degree_law(experiment: Experiment) -> DegreeLaw:
    """The law that the degrees are drawn from, for an experiment that does not list them."""
    return experiment._degree_law


def export_metadata(experiment: Experiment, realization: int) -> dict[str, Any]:
    """What an exported file records of where its complex came from."""
    return {"parameters": asdict(experiment), "realization": realization}
