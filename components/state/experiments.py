"""From the page's settings to an Experiment, and back."""

from collections.abc import Mapping
from dataclasses import fields
from itertools import groupby
from typing import Any

from simplicial_dash import Experiment
from simplicial_dash.core import quoted
from simplicial_dash.experiments import LAW_PARAMETERS, law_uses, stored_settings
from simplicial_dash.formats import parse_degrees

from .limits import require_affordable

RUN_SETTINGS = tuple(field.name for field in fields(Experiment))
_UNUSED_BY_THE_LAW = {"mean": "This law sets it.", "degrees": "Choose the law “Typed list”."}


def why_unused(name: str, values: Mapping[str, Any]) -> str:
    """Why a setting of the run has no effect now, or "" if it has one."""
    law, canonical = values["law"], values["ensemble"] == "canonical"
    if name in ("n_f", "on_restart") and values["ensemble"] != "configuration":
        return "Only the configuration model matches stubs."
    if name == "probabilities" and not canonical:
        return "Only the canonical ensemble has them."
    if name in ("n", "gamma", "k_min", "k_max", "on_restart", "degree_seed") and law == "list":
        return "The typed list sets it."
    if name in LAW_PARAMETERS and not law_uses(law, name):
        return _UNUSED_BY_THE_LAW.get(name, "This law has none.")
    return ""


def experiment_from(values: Mapping[str, Any]) -> Experiment:
    """The run that the settings ask for, or a ValueError that names the cause."""
    used = {name: values[name] for name in RUN_SETTINGS if not why_unused(name, values)}
    if "degrees" in used:
        try:
            used["degrees"] = parse_degrees(used["degrees"])
        except ValueError as error:
            raise ValueError(f"degrees: {error}") from None
    elif used["n"] < used["d"] + 2:
        raise ValueError(f"d = {used['d']} needs N of at least {used['d'] + 2}, not {used['n']}")
    if "k_max" in used:
        used["k_max"] = _cap(used["k_max"])
    experiment = Experiment(**used)
    require_affordable(experiment)
    return experiment


def settings_of(experiment: Experiment) -> dict[str, Any]:
    """The settings that `experiment_from` turns into this experiment."""
    values = stored_settings(experiment)
    values["k_max"] = str(experiment.k_max or "none")
    values["degrees"] = degrees_text(experiment.degrees or ())
    return {name: value for name, value in values.items() if not why_unused(name, values)}


def degrees_text(degrees: tuple[int, ...]) -> str:
    """Degrees as one would type them, with 3x8 for a long run."""
    runs = ((degree, len(list(run))) for degree, run in groupby(degrees))
    return ", ".join(
        f"{k}x{count}" if count > 4 else ", ".join([str(k)] * count) for k, count in runs
    )


def _cap(text: str) -> int | str | None:
    word = text.strip().lower()
    if word in ("", "none"):
        return None
    if word in ("cutoff", "k_d", "kd"):
        return "cutoff"
    if word.replace(" ", "_") in ("link", "link_cutoff"):
        return "link_cutoff"
    if not word.isdecimal() or len(word) > 12:
        raise ValueError(
            f"k_max must be none, cutoff, link_cutoff or a whole number, not {quoted(text)}"
        )
    return int(word)
