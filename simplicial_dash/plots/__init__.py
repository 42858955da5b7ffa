"""Results as HoloViews objects, for the page, a notebook and a paper."""

from .paper import paper_figure
from .sweeps.curves import sweep
from .sweeps.maps import sweep_map

__all__ = ["paper_figure", "sweep", "sweep_map"]
