"""The entropies of both ensembles, and the gap between them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, partial
from math import log, nan

from ..core.checks import dimension, whole_degrees
from ..core.errors import NotGraphicalError
from ..counting.exact import quick_count
from ..counting.normal import Estimate, normal_omega, poisson_omega
from ..counting.sequences import classes_of, degree_counts, simplified
from ..degrees.graphical import require_plausible
from ..multipliers.classes import DegreeClasses
from ..multipliers.exact import Fit, fit
from .bethe import bethe_omega, least_error
from .conditioning import conditioned_omega
from .formulas import asymptotic_gibbs, corrected_gibbs

# Up to this bound, the normal law needs no help.
_GOOD_ENOUGH = 1.4
_WORTH_GAINING = 0.5
_NO_COMPLEX = "no complex has these degrees: every matching of the stubs has a forbidden simplex"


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
        The paper's formulas for Ω and Σ. Even for K_max ≪ K_d they are some nats off.
    gibbs_corrected
        The paper's count without its two shortcuts, which is right up to the link cutoff.
    """

    shannon: float
    omega: float
    gibbs: float
    gibbs_method: str
    gibbs_error: float
    omega_poisson: float
    gibbs_asymptotic: float
    gibbs_corrected: float = nan


def entropy_breakdown(k: Iterable[int], d: int) -> EntropyBreakdown:
    """The entropies S, Ω and Σ of the generalized degrees `k`.

    Σ is exact where a count takes about 20 ms, as it does for every N ≤ 6. Otherwise it is an
    estimate that keeps the covariance of the degrees, and holds beyond the structural cutoff.
    Where hubs meet most nodes, or nodes are nearly full, it also takes the exact law of degrees.

    Parameters
    ----------
    k
        The generalized degree of each node: the number of simplices that hold it.
    d
        The dimension. Each simplex has d+1 nodes.

    Returns
    -------
    EntropyBreakdown
        In nats: `shannon` is S of the canonical ensemble, `gibbs` is Σ of the configuration
        model, and `omega` is their difference. `gibbs_method` and `gibbs_error` say how well Σ
        is known.

    Raises
    ------
    NotGraphicalError
        If a quick test, the fit or the count shows that no complex has these degrees. For d ≥ 2,
        an estimate does not prove that there is one.

    See Also
    --------
    measure_gibbs : Σ by Monte Carlo, for when `gibbs_error` is large.

    Examples
    --------
    >>> small = entropy_breakdown([3] * 9, d=2)
    >>> round(small.gibbs, 3), small.gibbs_method
    (17.175, 'exact')
    >>> large = entropy_breakdown([3] * 900, d=2)
    >>> round(large.gibbs), large.gibbs_method, round(large.gibbs_error)
    (10184, 'estimate', 1)
    """
    degrees, d = whole_degrees(k), dimension(d)
    require_plausible(degrees, d)
    classes = DegreeClasses.of(degrees, d)
    shannon, gibbs, error = _entropies(classes)
    return EntropyBreakdown(
        shannon=shannon,
        omega=shannon - gibbs,
        gibbs=gibbs,
        gibbs_method="estimate" if error else "exact",
        gibbs_error=error,
        omega_poisson=poisson_omega(classes.degrees, classes.sizes),
        gibbs_asymptotic=asymptotic_gibbs(classes),
        gibbs_corrected=corrected_gibbs(classes),
    )


def _entropies(classes: DegreeClasses) -> tuple[float, float, float]:
    """S, Σ and the error of Σ."""
    simple = simplified(degree_counts(classes), classes.width)
    if simple is None:
        raise NotGraphicalError(_NO_COMPLEX)
    if not simple[0]:
        return 0.0, 0.0, 0.0
    core = classes_of(*simple)
    try:
        fitted = fit(core)
    except NotGraphicalError:
        # The fit's own reason speaks of the simplified degrees.
        raise NotGraphicalError(_NO_COMPLEX) from None
    normal = cache(partial(normal_omega, core, fitted))
    shannon, count = fitted.entropy, quick_count(core, fitted, lambda *_: normal())
    if count == 0:
        raise NotGraphicalError(_NO_COMPLEX)
    if count is not None:
        return max(shannon, log(count)), log(count), 0.0
    omega, error, _ = _estimate(core, fitted, normal())
    return shannon, min(max(shannon - omega, 0.0), shannon), float(error)


def _estimate(classes: DegreeClasses, fitted: Fit, normal: Estimate) -> Estimate:
    """The estimate with the least bound. A slower one runs only where it can gain much."""
    best = normal
    if best.error > _GOOD_ENOUGH and not best.on_boundary:
        best = _better(best, conditioned_omega(classes, fitted))
    if best.error > least_error(classes.width) + _WORTH_GAINING:
        best = _better(best, bethe_omega(classes, fitted, best.on_boundary))
    return best


def _better(known: Estimate, other: Estimate | None) -> Estimate:
    return other if other is not None and other.error < known.error else known
