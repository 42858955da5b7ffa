"""Random simplicial complexes with given generalized degrees.

After Courtney and Bianconi, Phys. Rev. E 93, 062311 (2016). The names in `__all__` are the
public API, with those of `simplicial_dash.plots`. Everything else, submodules included, is private.
"""

from .canonical import CanonicalEnsemble
from .complexes.mixed import MixedComplex
from .complexes.simplicial import SimplicialComplex
from .configuration import ConfigurationModel
from .core.errors import GaveUpError, NotGraphicalError
from .counting.exact import all_complexes, count_complexes
from .degrees.laws import link_cutoff, poisson_degrees, power_law_degrees, structural_cutoff
from .entropy import entropy_breakdown, measure_gibbs
from .experiments.experiment import Experiment
from .experiments.paper import paper_runs
from .experiments.result import Result
from .experiments.running import run
from .experiments.sweeps import sweep
from .facets import FacetModel
from .formats import AmbiguousFileError, read_complex, read_degrees, read_facets, write_complex
from .measures.correlations import correlations
from .measures.homology import betti_numbers
from .null_models import analyze

__all__ = [
    "AmbiguousFileError",
    "CanonicalEnsemble",
    "ConfigurationModel",
    "Experiment",
    "FacetModel",
    "GaveUpError",
    "MixedComplex",
    "NotGraphicalError",
    "Result",
    "SimplicialComplex",
    "all_complexes",
    "analyze",
    "betti_numbers",
    "correlations",
    "count_complexes",
    "entropy_breakdown",
    "link_cutoff",
    "measure_gibbs",
    "paper_runs",
    "poisson_degrees",
    "power_law_degrees",
    "read_complex",
    "read_degrees",
    "read_facets",
    "run",
    "structural_cutoff",
    "sweep",
    "write_complex",
]
