"""The entropy of the configuration model: estimated, by the paper and better, or measured."""

from .breakdown import EntropyBreakdown, entropy_breakdown
from .formula_errors import Judgement, judge_formulas
from .measurement import Measurement, measure_gibbs

__all__ = [
    "EntropyBreakdown",
    "Judgement",
    "Measurement",
    "entropy_breakdown",
    "judge_formulas",
    "measure_gibbs",
]
