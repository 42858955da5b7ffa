"""An experiment's settings in words."""

from ..degrees.laws import CAPS
from .degree_laws import DEGREE_LAWS, law_uses
from .experiment import Experiment

# A parameter of a law that has no entry here is written as "name = value".
_PARAMETER_WORDS = {"gamma": "γ = {:.10g}", "k_min": "k ≥ {:,}", "mean": "⟨k⟩ = {:.10g}"}


def settings_in_words(experiment: Experiment) -> dict[str, str]:
    """Each setting that has an effect on this experiment, such as "γ = 2.3"."""
    e, cap = experiment, experiment.k_max
    words = {"ensemble": e.ensemble, "d": f"d = {e.d}", "n": f"N = {e.n:,}"}
    words["law"] = DEGREE_LAWS[e.law].words
    for name in DEGREE_LAWS[e.law].parameters:
        if name not in ("k_max", "degrees"):
            words[name] = _PARAMETER_WORDS.get(name, name + " = {}").format(getattr(e, name))
    if law_uses(e.law, "k_max"):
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
