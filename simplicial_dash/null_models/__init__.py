"""An observed complex against the null models that have its generalized degrees."""

from .analysis import Analysis, Band, Comparison, Failure, Prepared, Sample
from .jobs import advance, draw, find_entropy, prepare
from .measuring import CURVES, STATISTICS
from .samplers import MODELS
from .table import COLUMNS, summary_sentences, table_cells

__all__ = [
    "COLUMNS",
    "CURVES",
    "MODELS",
    "STATISTICS",
    "Analysis",
    "Band",
    "Comparison",
    "Failure",
    "Prepared",
    "Sample",
    "advance",
    "draw",
    "find_entropy",
    "prepare",
    "summary_sentences",
    "table_cells",
]
