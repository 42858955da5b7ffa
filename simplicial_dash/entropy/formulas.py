"""Σ in closed form: the paper's count of complexes, and the count with what that leaves out."""

from math import exp, lgamma, log
from typing import NamedTuple

from ..multipliers.classes import DegreeClasses


class PaperExcess(NamedTuple):
    """The paper's Σ less the corrected one, by cause.

    Attributes
    ----------
    stirling
        The paper's T!^(1/(d+1)) has only Stirling's leading terms of M!·(d+1)^M.
    repeated_nodes
        It keeps the matchings that put a node twice in one simplex.
    repeated_simplices
        It expects too many repeated simplices, from ⟨k²⟩ in place of ⟨k(k−1)⟩. This is negative.
    """

    stirling: float
    repeated_nodes: float
    repeated_simplices: float


def log_matchings(classes: DegreeClasses) -> float:
    """The ways to group the stubs into simplices, over the number of them that make one complex."""
    stubs = float(classes.stubs.sum())
    rows = stubs / classes.width
    pairs = zip(classes.degrees.tolist(), classes.sizes.tolist(), strict=True)
    orders = sum(n * lgamma(k + 1) for k, n in pairs)
    return float(lgamma(stubs + 1) - lgamma(rows + 1) - rows * lgamma(classes.width + 1) - orders)


def corrected_gibbs(classes: DegreeClasses) -> float:
    """The matchings, times the chance that a Poisson number of defects is 0."""
    nu = _other_stubs(classes)
    return log_matchings(classes) - (classes.width - 1) * nu / 2 - _repeated_simplices(classes, nu)


def asymptotic_gibbs(classes: DegreeClasses) -> float:
    """The paper's Σ."""
    return corrected_gibbs(classes) + sum(paper_excess(classes))


def paper_excess(classes: DegreeClasses) -> PaperExcess:
    """What the paper's Σ has more than the corrected one."""
    stubs, width, nu = float(classes.stubs.sum()), classes.width, _other_stubs(classes)
    rows = stubs / width
    return PaperExcess(
        lgamma(rows + 1) + rows * log(width) - lgamma(stubs + 1) / width,
        (width - 1) * nu / 2,
        _repeated_simplices(classes, nu) - _repeated_simplices(classes, nu + 1),
    )


def _other_stubs(classes: DegreeClasses) -> float:
    """ν = Σ k(k−1)/T: how many more stubs the node of a random stub has."""
    return float((classes.stubs * (classes.degrees - 1)).sum() / max(classes.stubs.sum(), 1))


def _repeated_simplices(classes: DegreeClasses, nu: float) -> float:
    """The expected pairs of equal simplices in a random matching, for large T."""
    d, stubs = classes.width - 1, float(classes.stubs.sum())
    if not (stubs and nu):
        return 0.0
    return exp(lgamma(d + 1) + (d + 1) * log(nu) - (d - 1) * log(stubs)) / (2 * (d + 1))
