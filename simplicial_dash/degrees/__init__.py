"""Degree laws, cutoffs, and whether a sequence has a complex."""
