"""The entropy of the configuration model: estimated, by the paper and better, or measured."""

from .breakdown import EntropyBreakdown, entropy_breakdown
from .measurement import Measurement, measure_gibbs

__all__ = [
    "EntropyBreakdown",
    "Measurement",
    "entropy_breakdown",
    "measure_gibbs",
]
