"""What a drawing shows, as plain data for the script that projects and paints it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from simplicial_dash import SimplicialComplex
from simplicial_dash.complexes.faces import list_faces
from simplicial_dash.core.compiled import Array
from simplicial_dash.drawing import layout, neighborhood
from simplicial_dash.formats.messages import counted

MAX_WHOLE_NODES = 300
_MAX_WHOLE_CELLS = 6000
_PART_NODES = 130
_NOUNS = {1: ("link", ""), 2: ("triangle", ""), 3: ("tetrahedron", "tetrahedra")}


@dataclass(frozen=True, eq=False)
class Scene:
    """`simplices` and `shared` number the nodes by their place in `nodes`."""

    nodes: Array
    labels: list[str]
    k: Array
    points: Array
    simplices: Array
    # Links and triangles, as "a,b", whose generalized degree in the whole complex is above 1.
    shared: dict[str, int]
    caption: str
    # The node whose neighborhood this is, or None for a whole complex.
    center: int | None


def simplices_in_words(count: int, d: int) -> str:
    """Such as "12 triangles"."""
    return counted(count, *_NOUNS.get(d, ("simplex", "simplices")))


def scene_of(
    g: SimplicialComplex,
    center: int | None = None,
    names: Sequence[object] | None = None,
    points: Array | None = None,
) -> Scene:
    """The whole complex if it is small, else the neighborhood of `center` or the largest hub."""
    k, names = g.generalized_degrees(), g.labels if names is None else names
    if g.n <= MAX_WHOLE_NODES and g.simplices.size <= _MAX_WHOLE_CELLS:
        rows, nodes, center = g.simplices, np.arange(g.n), None
        caption = f"The whole complex: {simplices_in_words(len(rows), g.d)} on {g.n} nodes."
    else:
        is_hub = center is None or center >= g.n
        center = int(k.argmax()) if center is None or is_hub else center
        rows = neighborhood(g, center, _PART_NODES)
        nodes = np.union1d(rows, [center])
        own = np.count_nonzero(rows == center)
        caption = (
            f"Only the neighborhood of {'the largest hub, ' * is_hub}node {names[center]}: "
            f"{own} of its {simplices_in_words(int(k[center]), g.d)}, and {len(rows) - own} nearby."
        )
    local = np.searchsorted(nodes, rows).astype(np.int32)
    return Scene(
        nodes=nodes,
        labels=[str(names[node]) for node in nodes.tolist()],
        k=k[nodes],
        points=layout(local, len(nodes)) if points is None else points,
        simplices=local,
        shared=_shared_faces(g, nodes),
        caption=caption,
        center=center,
    )


def _shared_faces(g: SimplicialComplex, nodes: Array) -> dict[str, int]:
    place = np.full(g.n, -1, np.int32)
    place[nodes] = np.arange(len(nodes))
    touching = g.simplices[np.count_nonzero(place[g.simplices] >= 0, axis=1) > 1]
    shared: dict[str, int] = {}
    for delta in range(1, min(g.d, 3)):
        faces, degrees = list_faces(touching, g.n, delta)
        keep = (degrees > 1) & (place[faces] >= 0).all(axis=1)
        keys = (",".join(map(str, face)) for face in place[faces[keep]].tolist())
        shared.update(zip(keys, degrees[keep].tolist(), strict=True))
    return shared
