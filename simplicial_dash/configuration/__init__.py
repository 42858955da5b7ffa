"""The configuration model: complexes with exactly the given generalized degrees."""

from .model import ConfigurationModel, require_graphical
from .nearest_graphical import remedies
from .stubs import MATCHED, REPEATED_NODE
from .trace import Matching, Move, many_matchings

__all__ = [
    "MATCHED",
    "REPEATED_NODE",
    "ConfigurationModel",
    "Matching",
    "Move",
    "many_matchings",
    "remedies",
    "require_graphical",
]
