"""Complexes, their faces and matrices, and the table of rows that the samplers share."""

from .convert import as_complex
from .mixed import AnyComplex, MixedComplex, as_mixed
from .provenance import LAWS, Provenance
from .simplicial import SimplicialComplex

__all__ = [
    "LAWS",
    "AnyComplex",
    "MixedComplex",
    "Provenance",
    "SimplicialComplex",
    "as_complex",
    "as_mixed",
]
