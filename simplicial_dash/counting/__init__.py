"""Exact counts and listing, which the sampler and the entropy both use."""
