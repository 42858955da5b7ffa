"""The fit of the canonical ensemble's multipliers, which sampling, counting and entropy use."""
