"""The configuration model: complexes with exactly the given generalized degrees."""

from .model import ConfigurationModel, require_graphical
from .nearest_graphical import graphical_alternatives
from .stubs import MATCHED, REPEATED_NODE
from .trace import Matching, Move, many_matchings

__all__ = [
    "MATCHED",
    "REPEATED_NODE",
    "ConfigurationModel",
    "Matching",
    "Move",
    "graphical_alternatives",
    "many_matchings",
    "require_graphical",
]
