"""Results as HoloViews objects, for the page, a notebook and a paper.

The names in `__all__` are public. Each plot is a pure function, and `save` writes any of them.
"""

from .charts.analysis import analysis, null_clustering, null_knn, null_links
from .charts.correlations import clustering, knn
from .charts.cutoff import cutoff
from .charts.degrees import degrees
from .charts.drawing import drawing
from .charts.entropy import entropy
from .charts.overview import overview
from .paper import paper_figure
from .saving import save
from .sweeps.curves import sweep
from .sweeps.maps import sweep_map

__all__ = [
    "analysis",
    "clustering",
    "cutoff",
    "degrees",
    "drawing",
    "entropy",
    "knn",
    "null_clustering",
    "null_knn",
    "null_links",
    "overview",
    "paper_figure",
    "save",
    "sweep",
    "sweep_map",
]
