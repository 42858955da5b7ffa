"""Random simplicial complexes with given generalized degrees.

After Courtney and Bianconi, Phys. Rev. E 93, 062311 (2016). The names in `__all__` are the
public API, with those of `simplicial_dash.plots`. Everything else, submodules included, is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .canonical import CanonicalEnsemble
from .complexes import MixedComplex, SimplicialComplex, as_complex
from .configuration import ConfigurationModel
from .core.errors import GaveUpError, NotGraphicalError, StatisticError
from .core.progress import checkpoint, watching
from .counting.exact import all_complexes, count_complexes
from .degrees.laws import link_cutoff, poisson_degrees, power_law_degrees, structural_cutoff
from .experiments import Experiment, Result, paper_runs, run, samples, stream, sweep
from .measures.correlations import correlations
from .measures.selection import selected_nodes
from .prediction import predict
from .statistics import load_statistics

if TYPE_CHECKING:
    from .entropy import entropy_breakdown, measure_gibbs
    from .facets import BySizeModel, FacetModel
    from .formats import AmbiguousFileError, read_complex, read_degrees, read_facets, write_complex
    from .measures.homology import betti_numbers
    from .null_models import analyze

# Sampling needs none of these, so each is imported on first use.
_HOMES = {
    "BySizeModel": ".facets",
    "FacetModel": ".facets",
    "entropy_breakdown": ".entropy",
    "measure_gibbs": ".entropy",
    "analyze": ".null_models",
    "betti_numbers": ".measures.homology",
    **dict.fromkeys(
        ("AmbiguousFileError", "read_complex", "read_degrees", "read_facets", "write_complex"),
        ".formats",
    ),
}

__version__ = "0.2.0"

__all__ = [
    "AmbiguousFileError",
    "BySizeModel",
    "CanonicalEnsemble",
    "ConfigurationModel",
    "Experiment",
    "FacetModel",
    "GaveUpError",
    "MixedComplex",
    "NotGraphicalError",
    "Result",
    "SimplicialComplex",
    "StatisticError",
    "all_complexes",
    "analyze",
    "as_complex",
    "betti_numbers",
    "checkpoint",
    "correlations",
    "count_complexes",
    "entropy_breakdown",
    "link_cutoff",
    "load_statistics",
    "measure_gibbs",
    "paper_runs",
    "poisson_degrees",
    "power_law_degrees",
    "predict",
    "read_complex",
    "read_degrees",
    "read_facets",
    "run",
    "samples",
    "selected_nodes",
    "stream",
    "structural_cutoff",
    "sweep",
    "watching",
    "write_complex",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = getattr(import_module(_HOMES[name], __name__), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *_HOMES})
