"""The degree laws that an experiment can name, with the parameters of each."""

from collections.abc import Callable
from typing import NamedTuple

from ..core.compiled import Array


class LawEntry(NamedTuple):
    """One choice of `Experiment.law`.

    Attributes
    ----------
    title, words
        Its name in a menu, and within a legend.
    parameters
        The fields of `Experiment` that it uses. A law without "k_min" starts at k = 0.
    log_weights
        Gives ln P(k), up to a constant, for an array of degrees. Its other arguments are the
        parameters in their order, without "k_min" and "k_max". The laws that have None here are
        drawn by formulas of their own, in degrees/laws.py.
    """

    title: str
    words: str
    parameters: tuple[str, ...]
    log_weights: Callable[..., Array] | None = None


DEGREE_LAWS = {
    "power_law": LawEntry("Power law", "power law", ("gamma", "k_min", "k_max")),
    "pareto": LawEntry("Floored Pareto", "Pareto", ("gamma", "k_min", "k_max")),
    "fixed_mean": LawEntry(
        "Power law, fixed ⟨k⟩", "fixed mean", ("gamma", "k_min", "mean", "k_max")
    ),
    "poisson": LawEntry("Poisson", "Poisson", ("mean", "k_max")),
    "list": LawEntry("Typed list", "listed degrees", ("degrees",)),
}
LAW_PARAMETERS = {name for entry in DEGREE_LAWS.values() for name in entry.parameters}


def law_uses(law: str, parameter: str) -> bool:
    """Return whether a field of `Experiment` has an effect under this law."""
    return parameter in DEGREE_LAWS[law].parameters
