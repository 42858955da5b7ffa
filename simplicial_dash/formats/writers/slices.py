"""Long tables in slices, so that writing takes little memory and can be stopped."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from ...complexes.mixed import AnyComplex, MixedComplex
from ...core.compiled import Array
from ...core.progress import checkpoint
from ..limits import MAX_FACE_NODES

_ROWS = 2**15


def require_skeleton(g: AnyComplex) -> None:
    """Refuse a skeleton that would exhaust the memory, as that of one huge facet does."""
    if isinstance(g, MixedComplex) and (g.sizes * (g.sizes - 1)).sum() > MAX_FACE_NODES:
        raise ValueError(
            f"a skeleton is limited to {MAX_FACE_NODES // 2:,} pairs of nodes, and the facets of "
            f"up to {g.sizes.max():,} nodes have more; write HIF (.json) or a list of groups"
        )


def row_slices(rows: Array) -> Iterator[tuple[int, Array]]:
    """Each slice of `rows`, after the number of its first row."""
    for start in range(0, len(rows), _ROWS):
        checkpoint("writing", start / len(rows))
        yield start, rows[start : start + _ROWS]


def cell_slices(rows: Array, cells: Array) -> Iterator[tuple[int, list[list[Any]]]]:
    """The same, with `cells[node]` for each node."""
    return ((start, cells[part].tolist()) for start, part in row_slices(rows))


def facet_slices(g: AnyComplex, cells: Array) -> Iterator[tuple[int, list[list[Any]]]]:
    """The same for the simplices or facets of a complex."""
    if not isinstance(g, MixedComplex):
        yield from cell_slices(g.simplices, cells)
        return
    for start, part in row_slices(g.offsets[:-1]):
        bounds = g.offsets[start : start + len(part) + 1]
        members = cells[g.members[bounds[0] : bounds[-1]]].tolist()
        yield start, [members[begin:end] for begin, end in pairwise((bounds - bounds[0]).tolist())]
