"""Σ by thermodynamic integration, with no use of the canonical ensemble.

Let H be the defects of an arrangement of the stubs, and weight arrangements by e^(−βH). At β=0
they are easy to count, at β=∞ only the complexes remain, and the log of the total weight falls
by ∫⟨H⟩dβ in between.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from math import lgamma

import numpy as np

from ..configuration import ConfigurationModel
from ..core.checks import dimension, whole_degrees
from ..core.compiled import Array
from ..core.errors import GaveUpError
from ..core.progress import checkpoint
from ..core.randomness import Seed, generator, random_state
from ..counting.sequences import degree_counts, simplified
from ..degrees.graphical import require_plausible
from ..multipliers.classes import DegreeClasses
from .annealing import Arrangement, arrange, metropolis_steps
from .formulas import log_matchings

_TEMPERATURES = 32
# The quadrature runs in u = e^(−β/3), which reaches the cold where hubs shed their last defects.
_STRETCH = 3
_BATCHES = 4
_STEPS_PER_STUB, _MIN_STEPS = 4, 30_000
_SLICE = 250_000
# A value with a larger error, both in nats and as a share of it, is no measurement.
_MOST_ERROR, _MOST_SHARE = 5.0, 0.05


@dataclass(frozen=True)
class Measurement:
    """A Monte Carlo value of Σ and its standard error, in nats."""

    value: float
    error: float


def measure_gibbs(k: Iterable[int], d: int, seed: Seed = None) -> Measurement:
    """Σ, the log of the number of complexes with the generalized degrees `k`, by Monte Carlo.

    It is independent of `entropy_breakdown` and its formulas. It proposes about 1,300 swaps per
    stub, which takes seconds at N=10⁴ and many minutes at N=10⁶.

    Parameters
    ----------
    k
        The generalized degree of each node: the number of simplices that hold it.
    d
        The dimension. Each simplex has d+1 nodes.
    seed
        An integer or a `numpy.random.Generator`. With None, each call gives another result.

    Returns
    -------
    Measurement
        Its `value` and its `error`, both in nats.

    Raises
    ------
    NotGraphicalError
        If there is no complex to start from.
    GaveUpError
        If none is found, or if the error exceeds both 5 nats and 5% of Σ, as it does where many
        nodes are nearly full.

    Notes
    -----
    One chain heats a complex and another cools a random matching. A chain that lags behind
    its temperature errs upwards in the first case and downwards in the second, so the error
    includes half the gap between the two, besides the noise.

    Examples
    --------
    >>> measured = measure_gibbs([3] * 9, d=2, seed=1)
    >>> round(measured.value, 1), measured.error < 0.02
    (17.2, True)
    """
    degrees, d, rng = whole_degrees(k), dimension(d), generator(seed)
    require_plausible(degrees, d)
    degrees, d = _without_forced(degrees, d)
    if not degrees.any():
        return Measurement(0.0, 0.0)
    roots, weights = np.polynomial.legendre.leggauss(_TEMPERATURES)
    u = (roots + 1) / 2
    betas, weights = -_STRETCH * np.log(u), _STRETCH * weights / (2 * u)

    state = random_state(rng)
    rows = ConfigurationModel(degrees, d).sample(rng).simplices.copy()
    matching = rng.permutation(rows.reshape(-1)).reshape(rows.shape)
    heating = _anneal(arrange(rows), betas, state, progress_before=0.0)
    cooling = _anneal(arrange(matching), betas[::-1], state, progress_before=0.5)[::-1]

    terms = weights[:, None] * np.array([heating, cooling])
    integrals = terms.mean(axis=2).sum(axis=1)
    noise = np.sqrt(terms.var(axis=2, ddof=1).sum() / _BATCHES) / 2
    value = log_matchings(DegreeClasses.of(degrees, d)) - integrals.mean()
    error = np.hypot(noise, np.ptp(integrals) / 2) + 1e-13 * lgamma(rows.size + 1)
    if error > max(_MOST_ERROR, _MOST_SHARE * value):
        raise GaveUpError(
            f"Monte Carlo cannot measure this Σ: heating and cooling end {np.ptp(integrals):,.0f} "
            "nats apart, because the degrees leave swaps too little room; use the estimate"
        )
    return Measurement(max(float(value), 0.0), float(error))


def _without_forced(degrees: Array, d: int) -> tuple[Array, int]:
    """Degrees with as many complexes, and none of the full nodes that would freeze the chains."""
    tally = degree_counts(DegreeClasses.of(degrees, d))
    simple = simplified(tally, d + 1)
    if simple is None or simple == (tally, d + 1):
        return degrees, d
    values, sizes = np.array(simple[0], np.int64).reshape(-1, 2).T
    return np.repeat(values, sizes), simple[1] - 1


def _anneal(books: Arrangement, betas: Array, state: Array, progress_before: float) -> Array:
    """The mean of H in each batch at each β, after one batch to settle."""
    steps = max(_STEPS_PER_STUB * books.rows.size, _MIN_STEPS)
    totals = np.zeros((len(betas), 1 + _BATCHES))
    for index, (point, batch) in enumerate(np.ndindex(totals.shape)):
        for done in range(0, steps, _SLICE):
            checkpoint("measuring Σ", progress_before + (index + done / steps) / totals.size / 2)
            totals[point, batch] += metropolis_steps(
                books, float(betas[point]), min(_SLICE, steps - done), state
            )
    return totals[:, 1:] / steps
