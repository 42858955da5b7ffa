"""A degree sequence that is small enough to show every stub."""

import numpy as np

from simplicial_dash import SimplicialComplex
from simplicial_dash.core import Array
from simplicial_dash.drawing import Scene, scene_of
from simplicial_dash.formats import parse_degrees

LETTERS = "ABCDEFGHIJKL"
MAX_STUBS = 48

# A title, the dimension and the degrees.
PRESETS = (
    ("Four triangles", 2, "3, 2, 2, 2, 2, 1"),
    ("A graph with hubs", 1, "4, 3, 3, 2, 2, 1, 1"),
    ("Rings", 1, "2, 2, 2, 2, 2, 2"),
    ("Fifteen complexes", 2, "2, 2, 2, 1, 1, 1"),
    ("Only one complex", 2, "6, 3, 3, 3, 3"),
    ("Three tetrahedra", 3, "3, 2, 2, 2, 1, 1, 1"),
)


def small_degrees(text: str) -> Array:
    """The typed degrees, if they are few and low enough."""
    k = parse_degrees(text)
    if len(k) > len(LETTERS) or not 0 < k.sum() <= MAX_STUBS:
        raise ValueError(
            f"this tab shows up to {len(LETTERS)} nodes and 1 to {MAX_STUBS} stubs, and these "
            f"degrees have {len(k):,} and {k.sum():,}; the Explore tab takes longer lists"
        )
    return k


def on_circle(n: int) -> Array:
    """n positions on the unit circle, clockwise from the top, at alternating depths."""
    angles = 2 * np.pi * np.arange(n) / n
    return np.column_stack((np.sin(angles), np.cos(angles), np.arange(n) % 2 - 0.5))


def circle_scene(simplices: Array, n: int) -> Scene:
    """A drawing whose nodes stay in place while simplices come and go."""
    return scene_of(SimplicialComplex(simplices, labels=LETTERS[:n]), points=on_circle(n))


def spelled(nodes: tuple[int, ...]) -> str:
    """Nodes by their letters: ABD."""
    return "".join(LETTERS[node] for node in nodes)
