"""Where to put the nodes of a small complex, so that its simplices can be told apart."""

from .layout import layout
from .neighborhood import neighborhood
from .scene import Scene, hubs_of, scene_of, simplex_noun, simplices_in_words
from .solids import pulled_apart

__all__ = [
    "Scene",
    "hubs_of",
    "layout",
    "neighborhood",
    "pulled_apart",
    "scene_of",
    "simplex_noun",
    "simplices_in_words",
]
