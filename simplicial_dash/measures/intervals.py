"""Error bars that hold the ensemble's value.

The nodes of one complex share its hubs, so their spread says little: only whole realizations are
independent. And where rare hubs carry the mean, a run that has met none of them is both too low
and too sure of itself, which no formula for the spread can see. docs/plots.md gives the coverage.
"""

from collections.abc import Sequence

import numpy as np

from ..core.compiled import Array

LEAST_REALIZATIONS = 10
# Of Student's t. The means are skewed, so a bar holds less than this.
LEVEL = 0.99
_HUBS, _STANDARD_ERRORS = 10, 3
_ROUNDING = 1e-9


def half_widths(counts: Array, totals: Array) -> Array:
    """Half the bar of each column's pooled mean, by the jackknife. A row is a realization.

    It is NaN where too few realizations have nodes in the column, and where all of them agree.
    """
    widths, units = np.full(counts.shape[1], np.nan), np.count_nonzero(counts, axis=0)
    enough = units >= LEAST_REALIZATIONS
    if enough.any():
        # Imported here, or it would add half to the time of `import simplicial_dash`.
        from scipy.special import stdtrit

        counts, totals, units = counts[:, enough], totals[:, enough], units[enough]
        mean = totals.sum(axis=0) / counts.sum(axis=0)
        shifts = (totals - mean * counts) / (counts.sum(axis=0) - counts)
        error = np.sqrt((shifts**2).sum(axis=0) * (units - 1) / units)
        error[error <= _ROUNDING * mean] = np.nan
        widths[enough] = stdtrit(units - 1, (1 + LEVEL) / 2) * error
    return widths


def has_met_its_hubs(tallies: Sequence[tuple[Array, Array]], gamma: float, ceiling: float) -> bool:
    """Whether realizations of a power law have the hubs that it promises, as far as Σk² can tell.

    Each tally is one realization's degrees and their numbers of nodes.

    The law's exponent predicts Σk² of the ten largest degrees from the eleventh. They may fall
    short of that by three standard errors of Σk². A degree counts up to `ceiling`.
    """
    from scipy.special import exprel

    degrees, counts = map(np.concatenate, zip(*tallies, strict=True))
    degrees = np.minimum(degrees, float(ceiling))
    owner = np.repeat(np.arange(len(tallies)), [len(each) for each, _ in tallies])
    order = np.argsort(-degrees, kind="stable")[: _HUBS + 1]
    *hubs, base = np.repeat(degrees[order], np.minimum(counts[order], _HUBS + 1))[: _HUBS + 1]
    if not 0 < base < ceiling:
        return True
    # The mean of min(k, ceiling)² over a Pareto law that starts at `base`.
    span = np.log(ceiling / base)
    expected = base**2 * (1 + 2 * span * exprel((3 - gamma) * span))
    shortfall = len(hubs) * expected - np.square(hubs).sum()
    moments = np.bincount(owner, degrees**2 * counts)
    return bool(shortfall <= _STANDARD_ERRORS * moments.std(ddof=1) * np.sqrt(len(moments)))
