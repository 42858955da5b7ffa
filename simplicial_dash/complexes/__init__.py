"""Complexes, their faces, and the table of rows that the samplers share."""
