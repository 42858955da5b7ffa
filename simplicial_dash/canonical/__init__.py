"""The canonical ensemble: its fit, its entropy and its sampler."""

from .ensemble import CanonicalEnsemble

__all__ = ["CanonicalEnsemble"]
