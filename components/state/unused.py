"""Which settings have no effect where the visitor is, and why."""

from collections.abc import Mapping
from typing import Any

from .experiments import RUN_SETTINGS, why_unused
from .sweeps import holds_mean


def unused_settings(values: Mapping[str, Any], place: str) -> dict[str, str]:
    """The reason for each."""
    is_held = place == "compare-sweep" and holds_mean(values)
    run = {**values, "law": "fixed_mean"} if is_held else values
    reasons = {name: why_unused(name, run) for name in RUN_SETTINGS}
    if place == "compare-sweep":
        reasons[values["sweep"]] = "The sweep sets it."
        reasons["law"] = "Holding ⟨k⟩ sets it." if is_held else ""
        reasons["hold_mean"] = "" if values["sweep"] == "gamma" else "Only a sweep of γ can."
    if place == "compare-map":
        for name in (values["map_x"], values["map_y"], "realizations"):
            reasons[name] = "The map sets it."
    if place == "build-gallery":
        reasons["build_ensemble"] = "The gallery is the configuration model."
    elif values["build_ensemble"] == "canonical":
        reasons["build_n_f"] = "Only the configuration model matches stubs."
    if values["groups"] == "all":
        reasons["data_d"] = reasons["faces"] = "Choose “One size” first."
    if values["example"]:
        reasons["data_format"] = "It applies to uploaded files."
    return {name: why for name, why in reasons.items() if why}
