"""Degree laws, cutoffs, and whether a sequence has a complex."""

from .graphical import require_plausible

__all__ = ["require_plausible"]
