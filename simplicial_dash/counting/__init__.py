"""Exact counts and listing, which the sampler and the entropy both use."""

from .exact import count_bipartite

__all__ = ["count_bipartite"]
