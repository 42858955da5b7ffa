"""Configuration models for groups of any sizes: of the facets, and of each size by itself."""

from .by_size import BySizeModel
from .model import FacetModel

__all__ = ["BySizeModel", "FacetModel"]
