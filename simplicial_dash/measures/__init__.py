"""What is measured on a complex."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .correlations import mean_clustering, mean_knn
from .selection import FACE_KINDS, Selection, parse_selection

if TYPE_CHECKING:
    from .homology import describe_betti, name_holes, short_loop

__all__ = [
    "FACE_KINDS",
    "Selection",
    "describe_betti",
    "mean_clustering",
    "mean_knn",
    "name_holes",
    "parse_selection",
    "short_loop",
]


def __getattr__(name: str) -> Any:
    """Import the names of `homology` on first use, since sampling needs none of its kernels."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(".homology", __name__), name)
