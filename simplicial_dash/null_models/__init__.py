"""An observed complex against the null models that have its degrees."""

from .analysis import VERDICT_MODELS, Analysis, Band, Observed, Sample
from .jobs import advance, analyze, stages
from .measuring import CURVES
from .notes import summary_sentences
from .significance import Comparison
from .table import COLUMNS, ComparisonText

__all__ = [
    "COLUMNS",
    "CURVES",
    "VERDICT_MODELS",
    "Analysis",
    "Band",
    "Comparison",
    "ComparisonText",
    "Observed",
    "Sample",
    "advance",
    "analyze",
    "stages",
    "summary_sentences",
]
