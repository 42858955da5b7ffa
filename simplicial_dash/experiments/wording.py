"""An experiment's settings in words."""

from ..degrees.laws import CAPS
from .experiment import Experiment

_LAWS = {
    "power_law": "power law",
    "pareto": "Pareto",
    "fixed_mean": "fixed mean",
    "poisson": "Poisson",
    "list": "listed degrees",
}


def settings_in_words(experiment: Experiment) -> dict[str, str]:
    """Each setting that has an effect on this experiment, such as "γ = 2.3"."""
    e, cap = experiment, experiment.k_max
    words = {"ensemble": e.ensemble, "d": f"d = {e.d}", "n": f"N = {e.n:,}"}
    words["law"] = _LAWS.get(e.law, e.law)
    if e.law not in ("poisson", "list"):
        words |= {"gamma": f"γ = {e.gamma:.10g}", "k_min": f"k ≥ {e.k_min:,}"}
    if e.law in ("poisson", "fixed_mean"):
        words["mean"] = f"⟨k⟩ = {e.mean:.10g}"
    if e.law != "list":
        bound = CAPS[cap][0] if isinstance(cap, str) else f"{cap or 0:,}"
        words["k_max"] = "no cap" if cap is None else f"k ≤ {bound}"
    if e.ensemble == "configuration":
        words |= {"n_f": f"n_F = {e.n_f:,}", "on_restart": f"{e.on_restart} on restart"}
    if e.ensemble == "canonical":
        words["probabilities"] = f"{e.probabilities} p"
    words["realizations"] = f"{e.realizations:,} realization{'s' if e.realizations > 1 else ''}"
    words["seed"] = f"seed {e.seed}"
    if e.degree_seed is not None and e.law != "list":
        words["degree_seed"] = f"degrees of seed {e.degree_seed}"
    return words
