"""Random simplicial complexes with given generalized degrees.

After Courtney and Bianconi, Phys. Rev. E 93, 062311 (2016). The names in `__all__` are the
public API; everything else, submodules included, is private.
"""

from .canonical import CanonicalEnsemble
from .complex import SimplicialComplex
from .configuration import ConfigurationModel
from .degrees import poisson_degrees, power_law_degrees, structural_cutoff
from .entropy import all_complexes, count_complexes, entropy_breakdown, measure_gibbs
from .errors import GaveUpError, NotGraphicalError
from .experiment import Experiment
from .formats import read_complex, read_degrees, write_complex
from .measures.correlations import correlations
from .result import Result
from .running import run

__all__ = [
    "CanonicalEnsemble",
    "ConfigurationModel",
    "Experiment",
    "GaveUpError",
    "NotGraphicalError",
    "Result",
    "SimplicialComplex",
    "all_complexes",
    "correlations",
    "count_complexes",
    "entropy_breakdown",
    "measure_gibbs",
    "poisson_degrees",
    "power_law_degrees",
    "read_complex",
    "read_degrees",
    "run",
    "structural_cutoff",
    "write_complex",
]
