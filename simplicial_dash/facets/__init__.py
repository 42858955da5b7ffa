"""The facet model: the configuration model for groups of any sizes."""

from .model import FacetModel

__all__ = ["FacetModel"]
