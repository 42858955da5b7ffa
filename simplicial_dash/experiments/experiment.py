"""The description of a run."""

from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..core.checks import number_above, one_of, whole_degrees, whole_number
from ..core.compiled import Array
from ..core.progress import checkpoint
from ..degrees.laws import DegreeLaw, LawGaveUpError, cutoff_of, link_cutoff_of
from .ensembles import ENSEMBLES

MAX_D = 5
MAX_N = 100_000_000
MAX_N_F = 1_000_000
DEGREE_LAWS = ("power_law", "pareto", "fixed_mean", "poisson", "list")
RESTART_RULES = ("keep", "redraw")
PROBABILITIES = ("exact", "factorized")
# The words that `k_max` takes: each cutoff's name, and its value for T stubs in dimension d.
CAPS = {"cutoff": ("K_d", cutoff_of), "link_cutoff": ("the link cutoff", link_cutoff_of)}
_MAX_ABOVE_CAP = 1000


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
        Each realization has its own child of the seed.
    law
        "power_law" is P(k) ∝ k^−γ, "pareto" a floored Pareto variable, "fixed_mean" the same
        scaled to ⟨k⟩ = `mean`, "poisson" a Poisson law of that mean, and "list" is `degrees`.
    k_min, k_max
        The range of the degrees. `k_max` is None, a number, "cutoff" for K_d, or "link_cutoff"
        for √(T/d). The Poisson law ignores `k_min`, and a list ignores both.
    mean
        ⟨k⟩, for "fixed_mean" and "poisson".
    degrees
        The degrees of every realization. They set `law` to "list" and `n` to their number.
    probabilities
        "exact" or "factorized", for the canonical ensemble.
    degree_seed
        With None, each realization draws its own degrees. With a number s, every realization
        has the degrees of the first realization of `seed=s`, and so all are members of one
        ensemble. A list of degrees ignores it.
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
    degree_seed: int | None = None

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
        if self.degree_seed is not None:
            checked["degree_seed"] = whole_number("degree_seed", self.degree_seed, 0)
        if isinstance(self.k_max, str):
            if self.k_max not in CAPS:
                raise ValueError(
                    f'k_max must be a whole number, "cutoff" or "link_cutoff", not {self.k_max!r}'
                )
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
        if not isinstance(self.k_max, str):
            return self._law_up_to(self.k_max)
        name, cutoff = CAPS[self.k_max]
        if self.law == "fixed_mean":
            cap = int(cutoff(self.n * self.mean, self.d))
            if cap < self.mean:
                raise ValueError(
                    f"mean must be at most {cap:,}, the cap that {name} sets here, not "
                    f"{self.mean:g}; lower the mean, or raise N"
                )
            return self._law_up_to(cap)
        # The cap lowers ⟨k⟩ and with it the cutoff, so look for the cap that equals its own.
        law = self._law_up_to(None)
        while True:
            mean = law.at_least(np.arange(1, min(law.k_max, 1_000_000) + 1)).sum()
            cap = max(int(cutoff(self.n * mean, self.d)), law.k_min, 1)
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


def draw_degrees(experiment: Experiment, state: Array) -> Array:
    """The degrees of one realization. Under a cap, none exceeds the sequence's own cutoff."""
    if experiment.degrees is not None:
        return np.array(experiment.degrees, np.int64)
    if not isinstance(experiment.k_max, str):
        return degree_law(experiment).draw(state)
    name, cutoff = CAPS[experiment.k_max]
    for _ in range(_MAX_ABOVE_CAP):
        k = degree_law(experiment).draw(state)
        if k.max() <= cutoff(int(k.sum()), experiment.d):
            return k
        checkpoint(f"drawing degrees below {name}")
    raise LawGaveUpError(
        f"this law almost never stays below {name}; lower k_min or the mean, or raise N"
    )


def stored_settings(experiment: Experiment) -> dict[str, Any]:
    """The fields for a file or a link. `degree_seed` is left out unless it is set."""
    settings = asdict(experiment)
    if experiment.degree_seed is None:
        del settings["degree_seed"]
    return settings


def export_metadata(experiment: Experiment, realization: int) -> dict[str, Any]:
    """What an exported file records of where its complex came from."""
    return {"parameters": stored_settings(experiment), "realization": realization}
