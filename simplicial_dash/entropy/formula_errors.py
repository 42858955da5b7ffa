"""How far the closed forms for Σ are from its best known value, in numbers and in words."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil

from ..core.checks import dimension, whole_degrees
from ..multipliers.classes import DegreeClasses
from .breakdown import EntropyBreakdown
from .formulas import paper_excess
from .measurement import Measurement

# A formula holds if it is this close to a Σ that has no error, in nats.
_TOLERANCE = 0.5
# Agreement with a Σ that is less certain than this says little.
_VAGUE = 5.0
_STANDARD_ERRORS = 3


@dataclass(frozen=True)
class Formula:
    """One closed form for Σ.

    Attributes
    ----------
    miss
        Its value less the best known Σ.
    holds
        Whether the miss is within 0.5 nats or the error of that Σ. None if it is, but that error
        is too large to tell.
    """

    name: str
    value: float
    miss: float
    holds: bool | None


@dataclass(frozen=True)
class FormulaErrors:
    """The closed forms for Σ against its best known value.

    Attributes
    ----------
    formulas
        S − Ω_Poisson, Σ_paper and Σ_corrected.
    verdict, cause
        Plain text for a caption: how far off each one is, and why Σ_paper is. `cause` may be empty.
    """

    formulas: tuple[Formula, ...]
    verdict: str
    cause: str


def compare_formulas(
    entropy: EntropyBreakdown, k: Iterable[int], d: int, measured: Measurement | None = None
) -> FormulaErrors:
    """Judge the closed forms in `entropy_breakdown(k, d)` by their actual error.

    The yardstick is `entropy.gibbs`, or `measured` where three of its standard errors are less
    than `entropy.gibbs_error`.

    Examples
    --------
    >>> from simplicial_dash import entropy_breakdown
    >>> compare_formulas(entropy_breakdown([3] * 9, 2), [3] * 9, 2).verdict
    'S − Ω_Poisson is 2.0 too low, Σ_paper is 3.2 too high, and Σ_corrected is right within 0.5.'
    """
    best, margin = entropy.gibbs, entropy.gibbs_error
    if measured is not None and _STANDARD_ERRORS * measured.error < margin:
        best, margin = measured.value, _STANDARD_ERRORS * measured.error
    values = {
        "S − Ω_Poisson": entropy.shannon - entropy.omega_poisson,
        "Σ_paper": entropy.gibbs_asymptotic,
        "Σ_corrected": entropy.gibbs_corrected,
    }
    agrees, reach = (None if margin > _VAGUE else True), max(margin, _TOLERANCE)
    poisson, paper, corrected = (
        Formula(name, value, value - best, agrees if abs(value - best) <= reach else False)
        for name, value in values.items()
    )
    first, second, third = (_clause(formula, margin) for formula in (poisson, paper, corrected))
    cause = _cause(paper, corrected, DegreeClasses.of(whole_degrees(k), dimension(d)))
    return FormulaErrors((poisson, paper, corrected), f"{first}, {second}, and {third}.", cause)


def _clause(formula: Formula, margin: float) -> str:
    if formula.holds is False:
        size = f"{'about ' if margin else ''}{_nats(abs(formula.miss))}"
        return f"{formula.name} is {size} too {'high' if formula.miss > 0 else 'low'}"
    if formula.holds is None:
        return f"{formula.name} cannot be judged within ±{_bound(margin)}"
    if not margin:
        return f"{formula.name} is right within {_TOLERANCE}"
    return f"{formula.name} agrees within ±{_bound(max(margin, _TOLERANCE))}"


def _cause(paper: Formula, corrected: Formula, classes: DegreeClasses) -> str:
    if not len(classes):
        return ""
    stirling, nodes, simplices = (_nats(part, "+") for part in paper_excess(classes))
    cause = (
        f"Σ_paper differs from Σ_corrected by {stirling} from Stirling’s formula for M!, {nodes} "
        f"from matchings that repeat a node, and {simplices} from those that repeat a simplex."
    )
    if corrected.holds is False:
        cause += " Σ_corrected takes such repeats to be rare and independent, which fails here."
        if paper.holds:
            cause += " The errors of Σ_paper happen to cancel."
    return cause


def _bound(margin: float) -> str:
    """Rounded up, so that what lies within it still does."""
    return _nats(ceil(margin) if margin >= 100 else ceil(margin * 10) / 10)


def _nats(value: float, sign: str = "") -> str:
    digits = ".2g" if abs(value) >= 1e9 else ",.0f" if abs(value) >= 100 else ".1f"
    return f"{value:{sign}z{digits}}".replace("-", "−")
