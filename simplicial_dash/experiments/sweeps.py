"""A grid of experiments, summed up in one row each."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import fields
from itertools import product
from math import nan, prod, sqrt
from typing import Any, NamedTuple

import numpy as np

from ..complexes.provenance import LAWS
from ..core.errors import GaveUpError, NotGraphicalError
from ..entropy import entropy_breakdown
from ..measures.correlations import assortativity, mean_clustering, mean_knn
from .experiment import Experiment
from .result import Result
from .running import run

MAX_POINTS = 100_000


class Summary(NamedTuple):
    """One run in a few numbers. NaN stands for what is undefined.

    Each measure is a mean over realizations, followed by its standard error. The entropies are
    in nats per node, for the degrees of the first realization. `gibbs_method` is "exact",
    "estimate", or "none" if they could not be found.
    """

    simplices: float
    simplices_se: float
    k_max_over_cutoff: float
    k_max_over_cutoff_se: float
    assortativity: float
    assortativity_se: float
    mean_knn: float
    mean_knn_se: float
    mean_clustering: float
    mean_clustering_se: float
    restarts: float
    restarts_se: float
    shannon_per_node: float
    omega_per_node: float
    gibbs_per_node: float
    gibbs_error_per_node: float
    gibbs_method: str
    sampling_law: str


PARAMETERS = tuple(field.name for field in fields(Experiment))
COLUMNS = (*PARAMETERS, *Summary._fields, "failure")


def summarize(result: Result) -> Summary:
    """The numbers that a sweep reports for one run."""
    per_realization = np.array(
        [
            (
                part.simplex_count,
                part.k_max / part.cutoff if part.cutoff else nan,
                assortativity(part.correlations),
                mean_knn(part.correlations),
                mean_clustering(part.correlations),
                part.provenance.restarts,
            )
            for part in result._realizations
        ]
    )
    means = [figure for values in per_realization.T for figure in _mean_and_error(values)]
    used = {record.law for record in result.provenance}
    row: list[Any] = [*means, *_entropies(result), "+".join(law for law in LAWS if law in used)]
    return Summary(*row)


def grid(values: Mapping[str, Sequence[Any]]) -> list[Experiment]:
    """An experiment for every combination of the values of its fields."""
    if (points := prod(map(len, values.values()))) > MAX_POINTS:
        raise ValueError(f"the grid has {points:,} points, and the limit is {MAX_POINTS:,}")
    combinations = (dict(zip(values, point, strict=True)) for point in product(*values.values()))
    return list(dict.fromkeys(Experiment(**combination) for combination in combinations))


def row_of(experiment: Experiment) -> list[str]:
    """Run one point, and give its cells under `COLUMNS`."""
    try:
        return [*parameter_cells(experiment), *map(_cell, summarize(run(experiment))), ""]
    except (GaveUpError, NotGraphicalError) as error:
        cause = " ".join(str(error).split())
        return [*parameter_cells(experiment), *[""] * len(Summary._fields), cause]


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    # The last digits of a fit depend on the machine's linear algebra.
    return "" if np.isnan(value) else f"{value:z.9g}"


def parameter_cells(experiment: Experiment) -> tuple[str, ...]:
    """The cells that say which point a row is."""
    values = {name: getattr(experiment, name) for name in PARAMETERS}
    if experiment.degrees is not None:
        digest = hashlib.sha256(np.array(experiment.degrees, "<i8").tobytes()).hexdigest()
        values["degrees"] = f"sha256:{digest[:16]}"
    return tuple("" if value is None else str(value) for value in values.values())


def _mean_and_error(values: np.ndarray) -> tuple[float, float]:
    defined = values[~np.isnan(values)]
    mean = float(defined.mean()) if len(defined) else nan
    return mean, float(defined.std(ddof=1)) / sqrt(len(defined)) if len(defined) > 1 else nan


def _entropies(result: Result) -> tuple[float, float, float, float, str]:
    try:
        found = entropy_breakdown(result.degrees, result.experiment.d)
    except (GaveUpError, NotGraphicalError):
        return nan, nan, nan, nan, "none"
    n = len(result.degrees)
    shannon, omega, gibbs, error = found.shannon, found.omega, found.gibbs, found.gibbs_error
    return shannon / n, omega / n, gibbs / n, error / n, found.gibbs_method
