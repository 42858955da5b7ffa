"""Random simplicial complexes with given generalized degrees.

After Courtney and Bianconi, Phys. Rev. E 93, 062311 (2016). The names in `__all__` are the
public API; everything else, submodules included, is private.
"""

from .canonical import CanonicalEnsemble
from .complexes.simplicial import SimplicialComplex
from .configuration import ConfigurationModel
from .core.errors import GaveUpError, NotGraphicalError
from .counting.exact import all_complexes, count_complexes
from .degrees.laws import poisson_degrees, power_law_degrees, structural_cutoff
from .entropy import entropy_breakdown, measure_gibbs
from .experiments.experiment import Experiment
from .experiments.result import Result
from .experiments.running import run
from .formats import read_complex, read_degrees, write_complex
from .measures.correlations import correlations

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
