"""The entropy of the configuration model: estimated, by the paper and better, or measured."""

from .breakdown import EntropyBreakdown, entropy_breakdown
from .formula_errors import FormulaErrors, compare_formulas
from .measurement import Measurement, measure_gibbs

__all__ = [
    "EntropyBreakdown",
    "FormulaErrors",
    "Measurement",
    "compare_formulas",
    "entropy_breakdown",
    "measure_gibbs",
]
