"""The columns of a run's table and of a sweep's, built-in and a user's."""

from collections.abc import Iterable
from dataclasses import fields

from ..statistics import Statistic, Statistics, statistics_for, user_statistics
from .experiment import MAX_D, Experiment

PARAMETERS = tuple(field.name for field in fields(Experiment))
# What a run's table says of how a realization was sampled, beside the statistics of its complex.
SAMPLING_COLUMNS = ("k_max", "cutoff", "k_max_over_cutoff", "restarts")
ENTROPY_COLUMNS = (
    "shannon_per_node",
    "omega_per_node",
    "gibbs_per_node",
    "gibbs_error_per_node",
    "gibbs_method",
)
BETTI = tuple(f"betti_{j}" for j in range(MAX_D + 1))


def with_errors(names: Iterable[str]) -> tuple[str, ...]:
    """Each name, followed by that of its standard error."""
    return tuple(column for name in names for column in (name, f"{name}_se"))


# A new column goes at the end, so that every column keeps its place and older files resume.
_PLACED = (
    *PARAMETERS[: PARAMETERS.index("probabilities") + 1],
    *with_errors(("simplices", "k_max_over_cutoff", "assortativity")),
    *with_errors(("mean_knn", "mean_clustering", "restarts")),
    *ENTROPY_COLUMNS,
    "sampling_law",
    "failure",
    *with_errors(BETTI),
    "degree_seed",
    "median_k_max_over_cutoff",
    "pass_success",
    "moves_per_complex",
    *with_errors(["largest_component"]),
    "predicted_largest_component",
)
COLUMNS = tuple(dict.fromkeys((*_PLACED, *PARAMETERS, *with_errors(statistics_for("sweep")))))


def sweep_columns(statistics: Statistics | None = None) -> tuple[str, ...]:
    """`COLUMNS`, and then each of a user's statistics with its standard error.

    Raises ValueError if the statistics are no dict of functions, or one's name is taken.
    """
    taken = {*COLUMNS, *SAMPLING_COLUMNS, "realization"}
    names = list(user_statistics(statistics))
    for name in names:
        if clash := taken.intersection(with_errors([name])):
            raise ValueError(
                f"there is a column {min(clash)} already; rename the statistic {name!r}"
            )
        taken.update(with_errors([name]))
    return (*COLUMNS, *with_errors(names))


def run_entries(statistics: Statistics | None = None) -> list[Statistic]:
    """The entries of the registry that a run's table holds."""
    sweep_columns(statistics)  # A name that works in a run must work in a sweep too.
    return list(statistics_for("run", statistics).values())
