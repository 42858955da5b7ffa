"""What a drawing shows, as plain data for whoever paints it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from ..complexes.faces import list_faces
from ..complexes.mixed import AnyComplex, MixedComplex, as_mixed
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from .layout import layout
from .neighborhood import facets_along, facets_around, neighborhood

MAX_WHOLE_NODES = 300
_MAX_WHOLE_CELLS = 6000
_PART_NODES = 130
# A facet that must be cut keeps this many of its nodes at least.
_LEAST_SHARE = 8
_MOST_HUBS = 5
_NOUNS = {
    None: ("facet", "facets"),
    1: ("link", "links"),
    2: ("triangle", "triangles"),
    3: ("tetrahedron", "tetrahedra"),
}


@dataclass(frozen=True, eq=False)
class Scene:
    """`simplices` and `shared` number the nodes by their place in `nodes`.

    The rows of a mixed complex are its facets, padded with −1, and its points have no depth.
    """

    nodes: Array
    labels: list[str]
    k: Array
    points: Array
    simplices: Array
    # Links and triangles, as "a,b", whose generalized degree in the whole complex is above 1.
    # Of a mixed complex, only the links.
    shared: dict[str, int]
    caption: str
    # The node whose neighborhood this is, or None for a whole complex.
    center: int | None
    # A few words to write on a drawing that is only a part; empty for a whole complex.
    partial: str = ""
    # The places in `nodes` of the hubs that are held in place. The first is at the origin.
    hubs: tuple[int, ...] = ()


def simplices_in_words(count: int, d: int | None) -> str:
    """Such as "12 triangles". With no dimension, they are facets."""
    return f"{count:,} {simplex_noun(d, plural=count != 1)}"


def simplex_noun(d: int | None, plural: bool = False) -> str:
    """What the simplices of a dimension are called."""
    return _NOUNS.get(d, ("simplex", "simplices"))[plural]


def hubs_of(degrees: Array) -> list[int]:
    """The few nodes that stand out among these degrees, the largest first."""
    least = max(3, 2 * np.median(degrees), np.sort(degrees)[-_MOST_HUBS:][0])
    nodes = np.flatnonzero(degrees >= least)
    return list(nodes[np.argsort(-degrees[nodes], kind="stable")][:_MOST_HUBS].tolist())


def scene_of(
    g: AnyComplex,
    center: int | None = None,
    names: Sequence[object] | None = None,
    points: Array | None = None,
    through: Sequence[int] | Array | None = None,
    hubs: Sequence[int] = (),
) -> Scene:
    """The whole complex if it is small, else the neighborhood of `center` or the largest hub.

    `through` is a loop, as its nodes in order. A part then shows that loop and what touches it.
    `hubs`, from `hubs_of`, keep their places from one complex to the next.
    """
    k, names = g.generalized_degrees(), g.labels if names is None else names
    d, total = (None, len(g.sizes)) if isinstance(g, MixedComplex) else (g.d, len(g.simplices))
    if g.n <= MAX_WHOLE_NODES and k.sum() <= _MAX_WHOLE_CELLS:
        rows = _padded(g, np.arange(total)) if isinstance(g, MixedComplex) else g.simplices
        nodes, center, partial = np.arange(g.n), None, ""
        noun = "node" if g.n == 1 else "nodes"
        caption = f"The whole complex: {simplices_in_words(total, d)} on {g.n} {noun}."
    else:
        if through is not None and len(through):
            needed = np.asarray(through, np.int64)
            center, mixed = int(needed[0]), as_mixed(g)
            rows, cut = _cut(_padded(mixed, facets_along(mixed, needed, _PART_NODES)), needed)
            caption = (
                f"A loop of {len(needed):,} nodes, and {simplices_in_words(len(rows), d)} at it"
            )
        else:
            is_hub = center is None or not 0 <= center < g.n
            center = int(k.argmax()) if center is None or is_hub else center
            needed = np.array([center])
            rows, cut = _cut(_rows_around(g, center), needed)
            own = np.count_nonzero(rows == center)
            caption = (
                f"Around {'the largest hub, ' if is_hub else ''}node {names[center]}: "
                f"{own} of its {simplices_in_words(int(k[center]), d)}, "
                f"and {len(rows) - own} nearby"
            )
        caption += f".{cut}"
        nodes = np.union1d(rows[rows >= 0], needed)
        partial = (
            f"Only a part: {len(rows):,} of {simplices_in_words(total, d)}, "
            f"{len(nodes):,} of {g.n:,} nodes"
        )
    local = np.where(rows < 0, -1, np.searchsorted(nodes, rows)).astype(np.int32)
    if hubs and center is not None:
        hubs = [center]  # A part shows too little of the other hubs to arrange itself around them.
    held = [(int(np.searchsorted(nodes, hub)), hub) for hub in hubs if hub in nodes and k[hub]]
    return Scene(
        nodes=nodes,
        labels=[str(names[node]) for node in nodes.tolist()],
        k=k[nodes],
        points=layout(local, len(nodes), d is None, held) if points is None else points,
        simplices=local,
        shared=_shared_links(g, nodes) if isinstance(g, MixedComplex) else _shared_faces(g, nodes),
        caption=caption,
        center=center,
        partial=partial,
        hubs=tuple(place for place, _ in held),
    )


def _rows_around(g: AnyComplex, center: int) -> Array:
    if isinstance(g, SimplicialComplex):
        return neighborhood(g, center, _PART_NODES)
    return _padded(g, facets_around(g, center, _PART_NODES))


def _cut(rows: Array, needed: Array) -> tuple[Array, str]:
    """The rows with at most their share of the nodes, and a sentence if that drops any."""
    most = max(_PART_NODES // max(len(rows), 1), _LEAST_SHARE)
    if rows.shape[1] <= most or len(np.unique(rows)) <= MAX_WHOLE_NODES:
        return rows, ""
    spare = ~np.isin(rows, needed)
    kept = np.where(spare & (np.cumsum(spare, axis=1) > most), -1, rows)
    kept = np.take_along_axis(kept, np.argsort(kept < 0, axis=1, kind="stable"), axis=1)
    width = np.count_nonzero(kept >= 0, axis=1).max()
    return kept[:, :width], f" Facets of up to {rows.shape[1]:,} nodes are drawn in part."


def _padded(g: MixedComplex, facets: Array) -> Array:
    sizes = g.sizes[facets]
    places = np.arange(sizes.max(initial=1))
    cells = np.minimum(g.offsets[facets, None] + places, len(g.members) - 1)
    return np.where(places < sizes[:, None], g.members[cells], -1)


def _shared_links(g: MixedComplex, nodes: Array) -> dict[str, int]:
    drawn = np.isin(g.members, nodes)
    owner = np.repeat(np.arange(len(g.sizes)), g.sizes)[drawn]
    cells = owner, np.searchsorted(nodes, g.members[drawn])
    held = csr_array((np.ones(len(owner), np.int64), cells), (len(g.sizes), len(nodes)))
    together = np.triu((held.T @ held).toarray(), 1)
    return {f"{a},{b}": int(together[a, b]) for a, b in np.argwhere(together > 1).tolist()}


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
