"""The entropy of the configuration model: counted, estimated or measured."""

from .breakdown import EntropyBreakdown, entropy_breakdown

__all__ = ["EntropyBreakdown", "entropy_breakdown"]
