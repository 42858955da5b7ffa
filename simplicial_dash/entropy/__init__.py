"""The entropy of the configuration model: counted, estimated or measured."""

from .breakdown import EntropyBreakdown, entropy_breakdown
from .counting import all_complexes, count_bipartite, count_complexes, few_complexes
from .measurement import Measurement, measure_gibbs

__all__ = [
    "EntropyBreakdown",
    "Measurement",
    "all_complexes",
    "count_bipartite",
    "count_complexes",
    "entropy_breakdown",
    "few_complexes",
    "measure_gibbs",
]
