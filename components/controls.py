"""The widgets: the browser's own inputs, described by the settings and kept in step with them."""

from collections.abc import Mapping
from typing import Any

from .experiments import RUN_SETTINGS, why_unused
from .links import MAX_QUERY, write_link
from .markup import with_subscripts
from .settings import NAMES, Settings, to_text
from .state import State
from .sweeps import holds_mean
from .visit import Visit


def describe(state: State) -> dict[str, dict[str, Any]]:
    """What the templates need to lay out a widget for each setting."""
    widgets = {}
    for name in NAMES:
        parameter = Settings.param[name]
        bounds = getattr(parameter, "softbounds", None) or getattr(parameter, "bounds", None)
        if hasattr(parameter, "get_range"):
            choices = parameter.get_range()
        elif bounds and bounds[1] <= 5:
            choices = {str(i): str(i) for i in range(int(bounds[0]), int(bounds[1]) + 1)}
        else:
            choices = {}
        widgets[name] = {
            "name": name,
            "label": parameter.label,
            "value": to_text(getattr(state, name)),
            "help": parameter.doc,
            "bounds": bounds,
            "step": getattr(parameter, "step", None) or 1,
            "choices": choices,
        }
    return widgets


def connect_controls(visit: Visit) -> None:
    """Keep the widgets and the address bar true to the settings."""
    state = visit.state

    def paint() -> None:
        values = state.settings()
        link = write_link(values)
        visit.screen.send(
            settings={
                "values": {name: to_text(value) for name, value in values.items()},
                "unused": {
                    name: with_subscripts(why) for name, why in _unused(state, values).items()
                },
                "place": state.place,
                "dark": state.dark,
                "link": link if len(link) <= MAX_QUERY else None,
            }
        )

    visit.view(NAMES, paint)
    # A refused value changes no setting, but its widget must go back.
    visit.on_message.append(lambda: visit.screen.repaint(paint))


def _unused(state: State, values: Mapping[str, Any]) -> dict[str, str]:
    sweeping = state.place == "compare-sweep"
    if sweeping and holds_mean(values):
        values = {**values, "law": "fixed_mean"}
    reasons = {name: why_unused(name, values) for name in RUN_SETTINGS}
    if sweeping:
        reasons[state.sweep] = "The sweep sets it."
        reasons["law"] = "Holding ⟨k⟩ sets it." * holds_mean(values)
        reasons["hold_mean"] = "Only a sweep of γ can." * (state.sweep != "gamma")
    if state.place == "build-gallery":
        reasons["build_ensemble"] = "The gallery is the configuration model."
    elif state.build_ensemble == "canonical":
        reasons["build_n_f"] = "Only the configuration model matches stubs."
    if state.example:
        reasons["data_format"] = "It applies to uploaded files."
    return {name: why for name, why in reasons.items() if why}
