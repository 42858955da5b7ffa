"""The entropies of both ensembles, and the gap between them."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import log

import numpy as np

from ..canonical.classes import DegreeClasses
from ..canonical.exact import fit
from ..checks import dimension, whole_degrees
from ..errors import NotGraphicalError
from ..graphical import require_plausible
from .estimate import asymptotic_gibbs, covariance_omega, poisson_omega
from .recursion import count_by_links
from .sequences import simplified, tally_of


@dataclass(frozen=True)
class EntropyBreakdown:
    """Σ = S − Ω for one degree sequence, in nats.

    Attributes
    ----------
    shannon
        S, the entropy of the exact canonical ensemble.
    omega
        Ω, minus the log of the probability that the canonical ensemble hits the degrees.
    gibbs
        Σ, the log of the number of complexes with these degrees.
    gibbs_method
        "exact" if the complexes were counted, and else "estimate".
    gibbs_error
        0 if exact, and else an empirical bound on the error of Σ and Ω.
    omega_poisson, gibbs_asymptotic
        The paper's formulas for Ω and Σ, which hold for K_max ≪ K_d.
    """

    shannon: float
    omega: float
    gibbs: float
    gibbs_method: str
    gibbs_error: float
    omega_poisson: float
    gibbs_asymptotic: float


def entropy_breakdown(k: Iterable[int], d: int) -> EntropyBreakdown:
    """The entropies S, Ω and Σ of the generalized degrees `k`."""
    degrees, d = whole_degrees(k), dimension(d)
    require_plausible(degrees, d)
    classes = DegreeClasses.of(degrees, d)
    paper = poisson_omega(classes.degrees, classes.sizes), asymptotic_gibbs(classes)
    simple = simplified(tally_of(classes), d + 1)
    if simple is None:
        raise NotGraphicalError("no complex has these degrees")
    tally, width = simple
    if not tally:
        return EntropyBreakdown(0.0, 0.0, 0.0, "exact", 0.0, *paper)
    core = DegreeClasses.counted(*np.array(tally).T, width - 1)
    fitted = fit(core)
    shannon = fitted.entropy
    count = count_by_links(tally, width, 20_000) if core.sizes.sum() < 100 else None
    if count == 0:
        raise NotGraphicalError("no complex has these degrees")
    if count is not None:
        return EntropyBreakdown(shannon, shannon - log(count), log(count), "exact", 0.0, *paper)
    omega, error = covariance_omega(core, fitted)
    return EntropyBreakdown(shannon, omega, shannon - omega, "estimate", error, *paper)
