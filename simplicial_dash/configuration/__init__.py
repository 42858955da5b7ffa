"""The configuration model: complexes with exactly the given generalized degrees."""

from .model import ConfigurationModel

__all__ = ["ConfigurationModel"]
