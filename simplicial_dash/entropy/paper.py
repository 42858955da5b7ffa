"""The paper's estimate of Σ, which holds for K_max ≪ K_d."""

from math import exp, lgamma, log

from ..multipliers.classes import DegreeClasses


def asymptotic_gibbs(classes: DegreeClasses) -> float:
    """The paper's Σ, for K_max ≪ K_d."""
    if not len(classes):
        return 0.0
    d, stubs = classes.width - 1, float(classes.stubs.sum())
    moment_ratio = float((classes.stubs * classes.degrees).sum()) / stubs
    repeats = exp(lgamma(d + 1) - (d - 1) * log(stubs) + (d + 1) * log(moment_ratio))
    orders = sum(n * lgamma(k + 1) for k, n in zip(classes.degrees, classes.sizes, strict=True))
    return float((d * lgamma(stubs + 1) - stubs * lgamma(d + 1) - repeats / 2) / (d + 1) - orders)
