"""What the columns of a sweep are called in a plot, and how each is scaled."""

from dataclasses import fields
from typing import Any, NamedTuple

from ...experiments.experiment import MAX_D, Experiment


class Quantity(NamedTuple):
    """A measure. A map's colors diverge from its `center`, if it has one.

    A count may be 0 or span decades, so its axis is linear and its colors are logarithmic.
    """

    title: str
    label: str
    log: bool = False
    center: float | None = None
    is_count: bool = False


RATIO, MEDIAN_RATIO = "k_max_over_cutoff", "median_k_max_over_cutoff"
RATIOS = RATIO, MEDIAN_RATIO
GIANT, PREDICTED_GIANT = "largest_component", "predicted_largest_component"
# What only the configuration model has.
MATCHING = "restarts", "pass_success", "moves_per_complex"
ENTROPIES = {"shannon_per_node": "S", "gibbs_per_node": "Σ", "omega_per_node": "Ω"}
HOLES = ("pieces", "loops", "cavities", *(f"{j}-dimensional holes" for j in range(3, MAX_D + 1)))
BETTI = {f"betti_{j}": f"{word} β{'₀₁₂₃₄₅'[j]}" for j, word in enumerate(HOLES)}

QUANTITIES = {
    MEDIAN_RATIO: Quantity("Largest hub over the cutoff", "median K_max/K_d", log=True, center=1),
    RATIO: Quantity("The same, as a mean", "mean K_max/K_d", log=True, center=1),
    "assortativity": Quantity("Assortativity", "assortativity r", center=0),
    "mean_clustering": Quantity("Mean clustering", "mean clustering C"),
    "mean_knn": Quantity("Neighbors’ mean degree", "mean knn", log=True),
    "restarts": Quantity("Restarts", "restarts per complex", is_count=True),
    "pass_success": Quantity("Passes that succeed", "share of passes"),
    "moves_per_complex": Quantity("Cost of a complex", "moves per complex", log=True),
    GIANT: Quantity("Giant component", "share of nodes in it"),
    "simplices": Quantity("Simplices", "simplices M", log=True),
    **{
        name: Quantity(f"{symbol} per node", f"{symbol}/N (nats)")
        for name, symbol in ENTROPIES.items()
    },
    **{
        name: Quantity(label[0].upper() + label[1:], label, is_count=True)
        for name, label in BETTI.items()
    },
}
# Charts of several columns.
FAMILIES = {
    "entropy": Quantity("Entropy per node", "entropy per node (nats)"),
    "betti": Quantity("Pieces and holes", "Betti number"),
}

# In the order in which they are preferred as the x axis: the symbol, and the axis' label.
PARAMETER_NAMES = {
    "gamma": ("γ", "exponent γ"),
    "mean": ("⟨k⟩", "mean degree ⟨k⟩"),
    "n": ("N", "nodes N"),
    "n_f": ("n_F", "tolerance n_F"),
    "k_min": ("smallest k", "smallest degree"),
    "k_max": ("cap", "cap on the degrees"),
    "d": ("d", "dimension d"),
    "realizations": ("realizations", "realizations"),
    "seed": ("seed", "seed"),
    "degree_seed": ("degrees of seed", "seed of the degrees"),
    "ensemble": ("", "ensemble"),
    "law": ("", "degree law"),
    "on_restart": ("", "degrees at a restart"),
    "probabilities": ("", "probabilities"),
    "degrees": ("", "degrees"),
}
# Any other field of an experiment goes by its own name.
PARAMETER_NAMES |= {
    field.name: (field.name, field.name)
    for field in fields(Experiment)
    if field.name not in PARAMETER_NAMES
}
REAL_PARAMETERS = {field.name for field in fields(Experiment) if isinstance(field.default, float)}


def quantity_of(column: str) -> Quantity:
    """A column's names and scale. One that somebody added goes by its own name."""
    return FAMILIES.get(column) or QUANTITIES.get(column) or Quantity(column, column)


def value_text(value: Any) -> str:
    """A parameter's value. An empty cell, as for no cap, is "none"."""
    if isinstance(value, str):
        return value.replace("_", " ")
    if value is None or value != value:
        return "none"
    return f"{int(value):,}" if value == int(value) else str(float(value))


def setting_text(name: str, value: Any) -> str:
    """A parameter with its value, such as "γ = 2.3"."""
    symbol = PARAMETER_NAMES[name][0]
    return f"{symbol} = {value_text(value)}" if symbol else value_text(value)
