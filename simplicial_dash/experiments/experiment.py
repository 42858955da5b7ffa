"""The description of a run."""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..core.checks import number_above, one_of, real_degrees, whole_degrees, whole_number
from ..core.compiled import Array
from ..degrees.laws import DegreeLaw, capped_law, checked_cap, draw_below_cap
from .degree_laws import DEGREE_LAWS, LAW_PARAMETERS, law_uses
from .ensembles import ENSEMBLES

MAX_D = 5
MAX_N = 100_000_000
MAX_N_F = 1_000_000
_ALWAYS_STORED = {"gamma", "k_min", "k_max", "mean", "degrees"}
RESTART_RULES = ("keep", "redraw")
PROBABILITIES = ("exact", "factorized")


@dataclass(frozen=True)
class Experiment:
    """A frozen, validated description of a run. Equal experiments give equal results.

    Parameters
    ----------
    d, n, gamma
        The dimension (1 to 5), the number of nodes (at least d+2) and the exponent: above 2, or
        above 1 if `k_max` caps the degrees.
    ensemble
        "configuration" or "canonical". With the same seed, both get the same degrees.
    n_f
        How many forbidden moves stub matching tolerates before it starts over. The default is
        the paper's 70, which is biased. `ConfigurationModel` defaults to the unbiased 0.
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
        The degrees of every realization. They set `law` to "list" and `n` to their number. In
        the canonical ensemble they may be fractional.
    probabilities
        "exact" or "factorized", for the canonical ensemble.
    degree_seed
        With None, each realization draws its own degrees. With a number s, every realization
        has the degrees of the first realization of `seed=s`, and so all are members of one
        ensemble. A list of degrees ignores it.

    Examples
    --------
    >>> result = run(Experiment(d=3, n=200, gamma=2.8, realizations=5))
    >>> result.complex.d, len(result.k_max)
    (3, 5)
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
    degrees: tuple[Any, ...] | None = None  # Ints, or floats if any is fractional.
    probabilities: str = "exact"
    degree_seed: int | None = None

    def __post_init__(self) -> None:
        d = whole_number("d", self.d, 1, MAX_D)
        checked: dict[str, Any] = {
            "d": d,
            "gamma": _checked_gamma(self.gamma, self.k_max),
            "k_max": checked_cap(self.k_max),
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
        if self.degrees is None and self.law != "list":
            checked["n"] = whole_number("n", self.n, d + 2, MAX_N)
        else:
            degrees = _checked_degrees(() if self.degrees is None else self.degrees, self.ensemble)
            if not degrees:
                raise ValueError("a list of degrees needs at least one degree")
            checked |= {"degrees": degrees, "law": "list", "n": len(degrees)}
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        if self.degrees is None:
            _ = self._degree_law  # Refuses a range of degrees that no complex can follow.

    @cached_property
    def _degree_law(self) -> DegreeLaw:
        entry = DEGREE_LAWS[self.law]
        names = [name for name in entry.parameters if name not in ("k_min", "k_max")]
        shape: dict[str, Any] = {name: getattr(self, name) for name in names}
        if entry.log_weights is not None:
            shape = {"log_weights": entry.log_weights, "arguments": tuple(shape.values())}
        k_min = self.k_min if law_uses(self.law, "k_min") else 0
        return capped_law(self.law, self.n, self.d, k_min, self.k_max, **shape)


def _checked_gamma(gamma: Any, k_max: Any) -> float:
    try:
        return number_above("gamma", gamma, 2 if k_max is None else 1)
    except ValueError as error:
        if k_max is None and isinstance(gamma, int | float) and 1 < gamma <= 2:
            raise ValueError(f'{error}, unless a cap such as k_max="cutoff" is set') from None
        raise


def _checked_degrees(degrees: Any, ensemble: str) -> tuple[float, ...]:
    """Ints if all are whole, so that equal degrees give equal files and links."""
    k = real_degrees(degrees) if ensemble == "canonical" else whole_degrees(degrees)
    whole = whole_degrees(np.floor(k))
    return tuple((whole if np.array_equal(whole, k) else k).tolist())


def checked_experiment(experiment: Any) -> Experiment:
    """`experiment`, if it is one."""
    if not isinstance(experiment, Experiment):
        raise ValueError(f"experiment must be an Experiment, not a {type(experiment).__name__}")
    return experiment


def degree_law(experiment: Experiment) -> DegreeLaw:
    """The law that the degrees are drawn from, for an experiment that does not list them."""
    return experiment._degree_law


def draw_degrees(experiment: Experiment, state: Array) -> Array:
    """The degrees of one realization. Under a cap, none exceeds the sequence's own cutoff."""
    if experiment.degrees is not None:
        return np.array(experiment.degrees, type(experiment.degrees[0]))
    return draw_below_cap(degree_law(experiment), experiment.k_max, state)


def stored_settings(experiment: Experiment) -> dict[str, Any]:
    """The fields for a file or a link. Later ones are left out unless they have an effect."""
    settings = asdict(experiment)
    if experiment.degree_seed is None:
        del settings["degree_seed"]
    for name in LAW_PARAMETERS - _ALWAYS_STORED:
        if not law_uses(experiment.law, name):
            del settings[name]
    return settings


def export_metadata(experiment: Experiment, realization: int) -> dict[str, Any]:
    """What an exported file records of where its complex came from."""
    return {"parameters": stored_settings(experiment), "realization": realization}
