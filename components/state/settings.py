"""Every setting of the page. Their names and defaults are the format of shared links."""

import math
from typing import Any

import param

from simplicial_dash.core import quoted
from simplicial_dash.experiments import DEGREE_LAWS, ENSEMBLES
from simplicial_dash.formats import READINGS
from simplicial_dash.plots import MEDIAN_RATIO, QUANTITIES

from . import limits
from .statistics import STATISTICS

_ENSEMBLE_CHOICES = {name.capitalize(): name for name in ENSEMBLES}
_FORMAT_CHOICES = {"Detect": "auto"} | {each.label: key for key, each in READINGS.items()}
_AXES = {"γ": "gamma", "N": "n", "d": "d", "nꜰ": "n_f", "⟨k⟩": "mean"}
_MAP_COLORS = {each.title: key for key, each in QUANTITIES.items() if key not in STATISTICS}
_MAP_COLORS |= {name: name for name in STATISTICS}
_MAX_SEED = 2**53 - 1


def _range_of_values() -> tuple[param.String, ...]:
    """Each is a number, or empty for the usual one."""
    return tuple(param.String("", label=label) for label in ("From", "To", "Steps"))


class Settings(param.Parameterized):
    """What a visitor has chosen. A choice maps its label to its value."""

    # The run: the fields of an Experiment.
    d = param.Integer(2, bounds=(1, 5), label="Dimension d")
    n = param.Integer(60, bounds=(3, limits.MAX_N), label="Nodes N")
    gamma = param.Number(2.5, bounds=(2.05, 4), step=0.05, label="Exponent γ")
    ensemble = param.Selector(default="configuration", objects=_ENSEMBLE_CHOICES, label="Ensemble")
    n_f = param.Integer(70, bounds=(0, 10_000), softbounds=(0, 200), label="Tolerance n_F")
    realizations = param.Integer(1, bounds=(1, limits.MAX_REALIZATIONS), label="Realizations")
    seed = param.Integer(0, bounds=(0, _MAX_SEED), label="Seed")
    law = param.Selector(
        objects={entry.title: name for name, entry in DEGREE_LAWS.items()}, label="Degree law"
    )
    degrees = param.String("3, 2, 2, 2, 2, 1", label="Degrees")
    mean = param.Number(3.0, bounds=(0.1, 1000), label="Mean ⟨k⟩")
    k_min = param.Integer(1, bounds=(1, 1000), label="Least k_min")
    k_max = param.String("none", label="Cap on k: none, cutoff, link_cutoff or a number")
    probabilities = param.Selector(
        objects={"Exact": "exact", "Factorized": "factorized"}, label="Probabilities p"
    )
    on_restart = param.Selector(
        objects={"Keep degrees": "keep", "Redraw": "redraw"}, label="At a restart"
    )
    degree_seed = param.Integer(None, bounds=(0, _MAX_SEED), label="Keep these degrees")

    # The view.
    tab = param.Selector(
        objects={
            "Explore": "explore",
            "Build it": "build",
            "Compare": "compare",
            "Your data": "data",
        },
        label="Views",
    )
    theme = param.Selector(objects=["auto", "light", "dark"])
    projector = param.Boolean(False)
    lesson = param.String("")
    step = param.Integer(0, bounds=(0, 100), doc="Which of the lesson's links was followed last.")
    show = param.String("", doc="The names of the plots that are enlarged, with commas.")
    select = param.String("", label="Mark: k 3-9, kappa 4, links 2, node 7")
    log = param.String("", doc="The names of the plots whose axes are logarithmic, with commas.")
    linear = param.String("", doc="Likewise, of those whose axes are linear.")
    lock = param.Boolean(False, label="Lock the axes of all charts")
    apart = param.Selector(objects=["auto", "off", "on"], doc="Only “on” pulls simplices apart.")
    per_node = param.Boolean(False, label="Entropy per node")
    formulas = param.Boolean(False, label="Show the closed formulas for Σ")
    pin = param.String("", doc="The pinned runs, as query strings with | between them.")

    # Build it.
    build = param.Selector(objects={"Steps": "steps", "Gallery": "gallery"}, label="Show")
    build_degrees = param.String("3, 2, 2, 2, 2, 1", label="Degrees k")
    build_d = param.Integer(2, bounds=(1, 3), label="Dimension d")
    build_ensemble = param.Selector(
        objects={"Configuration": "configuration", "Canonical": "canonical"}, label="Ensemble"
    )
    build_n_f = param.Integer(2, bounds=(0, 200), softbounds=(0, 70), label="Tolerance n_F")
    build_seed = param.Integer(0, bounds=(0, _MAX_SEED), label="Seed")
    moves = param.String("", doc="The moves so far: a count of random ones, or stubs by hand.")
    draws = param.Integer(0, bounds=(0, 200_000), doc="Samples in the gallery's histogram.")

    # Compare.
    compare = param.Selector(
        objects={"Figure": "figure", "Pinned": "pinned", "Sweep": "sweep", "Map": "map"},
        label="Show",
    )
    figure = param.Boolean(False, doc="Whether the paper's figure is drawn.")
    figure_restart = param.Selector(
        objects={"Redraw": "redraw", "Keep degrees": "keep"}, label="At a restart"
    )
    sweep = param.Selector(objects=_AXES, label="Sweep")
    sweep_from, sweep_to, sweep_steps = _range_of_values()
    map_x = param.Selector(objects=_AXES, label="Across")
    map_x_from, map_x_to, map_x_steps = _range_of_values()
    map_y = param.Selector(default="n", objects=_AXES, label="Up")
    map_y_from, map_y_to, map_y_steps = _range_of_values()
    map_color = param.Selector(default=MEDIAN_RATIO, objects=_MAP_COLORS, label="Color")
    map_realizations = param.Integer(10, bounds=(1, 1000), label="Runs per cell")
    hold_mean = param.Boolean(False, label="Hold ⟨k⟩ fixed")

    # Your data.
    example = param.String("", label="Example", doc="The key of a bundled example.")
    uploaded = param.Boolean(False, doc="Whether a file is in use. It does not travel itself.")
    data_format = param.Selector(objects=_FORMAT_CHOICES, label="Format")
    groups = param.Selector(objects={"All sizes": "all", "One size": "one"}, label="Groups")
    data_select = param.String("", label="Mark: k 3-9, node Ann")
    data_d = param.Integer(2, bounds=(1, 5), label="Dimension d")
    faces = param.Boolean(True, label="Count the faces of larger groups")
    null_model = param.Selector(objects={"Usual": "auto", "By size": "by_size"}, label="Null model")
    null_samples = param.Integer(199, bounds=(19, 1999), label="Null samples")
    null_seed = param.Integer(0, bounds=(0, _MAX_SEED), label="Seed")


NAMES = tuple(name for name in Settings.param if name != "name")
# How the page looks on one screen, which a lesson or Reset leaves alone.
LOOK_SETTINGS = ("theme", "projector")
DEFAULTS = {name: Settings.param[name].default for name in NAMES}


def parse(name: str, text: str) -> Any:
    """The value that `text` stands for, or a ValueError that names the setting."""
    if name not in NAMES:
        raise ValueError(f"there is no setting named {quoted(name)}")
    parameter = Settings.param[name]
    if isinstance(parameter, param.String):
        return text
    if isinstance(parameter, param.Boolean):
        if text.lower() not in ("0", "1", "false", "true"):
            raise ValueError(f"{name} must be 0 or 1, not {quoted(text)}")
        return text.lower() in ("1", "true")
    if isinstance(parameter, param.Selector):
        if text not in parameter.objects:
            choices = ", ".join(parameter.objects)
            raise ValueError(f"{name} must be one of {choices}, not {quoted(text)}")
        return text
    if parameter.default is None and text.strip().lower() in ("", "none"):
        return None
    low, high = parameter.bounds
    whole = isinstance(parameter, param.Integer)
    number = read_number(text, whole)
    if not low <= number <= high or (whole and not number.is_integer()):
        kind = "a whole number" if whole else "a number"
        limit = " on this server" if name in ("n", "realizations") else ""
        raise ValueError(
            f"{name} must be {kind} from {low:,} to {high:,}{limit}, not {quoted(text)}"
        )
    return int(number) if whole else number


def to_text(value: Any) -> str:
    """The inverse of `parse`."""
    if value is None:
        return "none"
    if isinstance(value, bool):
        return str(int(value))
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def read_number(text: str, whole: bool) -> float:
    """NaN for no number. People write 10,000 for a count, and 2,5 for an exponent."""
    head, *groups = text.strip().replace(" ", ",").split(",")
    if not whole:
        text = ".".join((head, *groups))
    elif all(len(group) == 3 for group in groups):
        text = "".join((head, *groups))
    try:
        return float(text)
    except ValueError:
        return math.nan
