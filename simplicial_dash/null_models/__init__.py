"""An observed complex against the null models that have its degrees."""

from .analysis import Analysis, Band, Observed
from .jobs import advance, analyze, stages
from .measuring import CURVES
from .notes import summary_sentences
from .significance import Comparison
from .table import COLUMNS, Row

__all__ = [
    "COLUMNS",
    "CURVES",
    "Analysis",
    "Band",
    "Comparison",
    "Observed",
    "Row",
    "advance",
    "analyze",
    "stages",
    "summary_sentences",
]
