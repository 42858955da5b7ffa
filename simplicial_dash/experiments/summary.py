"""One run in a few numbers: the row of a sweep."""

from math import nan, sqrt

import numpy as np

from ..complexes.provenance import LAWS
from ..core.compiled import Array
from ..core.errors import GaveUpError, NotGraphicalError
from ..prediction import PREDICTED_ENSEMBLES, giant_share
from .columns import BETTI, ENTROPY_COLUMNS
from .result import Result

SummaryValues = dict[str, float | str]


def means(result: Result) -> SummaryValues:
    """The mean and the standard error of all that each realization measured, and how it was made.

    NaN stands for what is undefined. `median_k_max_over_cutoff` is the typical ratio, since one
    huge hub can dominate the mean.
    """
    rows = [part.sampling | (part.statistics or {}) for part in result.realizations]
    if BETTI[0] in rows[0]:
        # A complex has no holes above its dimension.
        rows = [dict.fromkeys(BETTI, 0.0) | row for row in rows]
    cells: SummaryValues = {}
    for name in rows[0]:
        values = np.array([row[name] for row in rows], float)
        defined = values[~np.isnan(values)]
        # The unknown Betti numbers are those of the densest complexes, so the others would mislead.
        if name not in BETTI or len(defined) == len(values):
            cells[name], cells[f"{name}_se"] = _mean_and_error(defined)
        if name == "k_max_over_cutoff" and len(defined):
            cells["median_k_max_over_cutoff"] = float(np.median(defined))
    used = {record.law for record in result.provenance}
    cells["sampling_law"] = "+".join(law for law in LAWS if law in used)
    return cells | _cost_of_matching(result)


def entropies(result: Result) -> SummaryValues:
    """S, Ω and Σ in nats per node, for the degrees of the first realization."""
    if result.degrees.dtype.kind == "f":  # No complex has fractional degrees.
        return {"gibbs_method": "none"}
    try:
        found = result.entropy
    except (GaveUpError, NotGraphicalError):
        return {"gibbs_method": "none"}
    totals = found.shannon, found.omega, found.gibbs, found.gibbs_error
    values: list[float | str] = [total / len(result.degrees) for total in totals]
    return dict(zip(ENTROPY_COLUMNS, [*values, found.gibbs_method], strict=True))


def predicted_largest_component(result: Result) -> float:
    """The mean of `predict(...).largest_component` over the realizations' degrees."""
    e = result.experiment
    is_factorized = e.ensemble == "canonical" and e.probabilities == "factorized"
    if is_factorized or e.ensemble not in PREDICTED_ENSEMBLES:
        return nan
    fixed = e.ensemble == "configuration"
    shares = [giant_share(*part.asked_degrees, e.d, fixed) for part in result.realizations]
    return float(np.mean(shares))


def _cost_of_matching(result: Result) -> SummaryValues:
    """The share of the passes of stub matching that succeeded, and the moves for each of those."""
    successes = sum(record.method == "stubs" for record in result.provenance)
    passes = successes + sum(record.restarts for record in result.provenance)
    moves = sum(record.moves for record in result.provenance)
    return {
        "pass_success": successes / passes if passes else nan,
        "moves_per_complex": moves / successes if successes else nan,
    }


def _mean_and_error(values: Array) -> tuple[float, float]:
    mean = float(values.mean()) if len(values) else nan
    return mean, float(values.std(ddof=1)) / sqrt(len(values)) if len(values) > 1 else nan
