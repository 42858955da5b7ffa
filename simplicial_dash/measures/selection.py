"""Which nodes are marked: a range of k or κ, the nodes of some faces, or a loop."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..complexes.mixed import AnyComplex
from ..core.checks import quoted
from ..core.compiled import Array
from .skeleton import skeleton

# The faces of the dimensions 1 to 4, which can be marked by their generalized degree.
FACE_KINDS = ("links", "triangles", "tetrahedra", "4-faces")
_RANGE = re.compile(
    rf"(k|kappa|κ|{'|'.join(FACE_KINDS)})[ :=]*(\d{{1,10}})(?: *[-–] *(\d{{1,10}}))?"
)
_NODES = re.compile(r"nodes?[ :=]*(\d{1,10}(?:[ ,]+\d{1,10}){0,299})")
_MOST_NAMED = 8


@dataclass(frozen=True)
class Selection:
    """`kind` is "k" or "kappa", with the two ends of a range; or "node" or "loop", with nodes.

    It may also be one of `FACE_KINDS`, with a range of generalized degrees. `faces` then holds
    what `faces_in` has found.
    """

    kind: str
    numbers: tuple[int, ...] = ()
    faces: Array | None = field(default=None, compare=False)

    def faces_in(self, g: AnyComplex) -> Array:
        """The faces that one of `FACE_KINDS` selects, as rows of nodes."""
        dimension, (low, high) = FACE_KINDS.index(self.kind) + 1, self.numbers
        if dimension > getattr(g, "d", dimension):
            return np.zeros((0, dimension + 1), np.int64)
        degrees = g.generalized_degrees(dimension)
        return g.faces(dimension)[(low <= degrees) & (degrees <= high)]

    def mask(self, nodes: Any) -> Array:
        """Whether each node is marked. `nodes` has each one's k and κ."""
        if self.kind in FACE_KINDS:
            return np.isin(np.arange(len(nodes.k)), () if self.faces is None else self.faces)
        if self.kind in ("node", "loop"):
            return np.isin(np.arange(len(nodes.k)), self.numbers)
        values = getattr(nodes, self.kind)
        return (values >= self.numbers[0]) & (values <= self.numbers[1])

    def among(self, pairs: Array) -> Array:
        """The rows (k, κ, nodes) of `degree_pairs` that a range of k or κ holds."""
        values = pairs[:, 0 if self.kind == "k" else 1]
        return pairs[(values >= self.numbers[0]) & (values <= self.numbers[1])]

    def describe(self, nodes: Any, names: Sequence[Hashable] | None) -> str:
        """The marked nodes in a few words, by their names if they have any."""
        marked, numbers = np.flatnonzero(self.mask(nodes)).tolist(), self.numbers
        if self.kind == "loop":
            found = f"A loop of {len(numbers)} links that no simplices fill: "
            return found + _named(numbers, names) if numbers else "No loop to mark"
        if self.kind != "node":
            symbol, (low, high) = "κ" if self.kind == "kappa" else "k", numbers
            span = f"{symbol} = {low}" if low == high else f"{low} ≤ {symbol} ≤ {high}"
            words = f"{len(marked):,} {'node' if len(marked) == 1 else 'nodes'}"
            if self.kind in FACE_KINDS:
                if self.faces is None:
                    return f"Looking for {self.kind} with {span}…"
                return f"{self.kind.capitalize()} with {span}: {len(self.faces):,}, on {words}"
            words += f" with {span}"
            return f"{words}: {_named(marked, names)}" if names and marked else words
        if len(marked) < len(set(numbers)):
            return f"No node {max(numbers)} here"
        if len(marked) > 1:
            return f"Nodes {_named(marked, names)}"
        k, kappa = nodes.k[marked[0]], nodes.kappa[marked[0]]
        return f"Node {_named(marked, names)}: k = {k}, κ = {kappa}"


def _named(nodes: Sequence[int], names: Sequence[Hashable] | None) -> str:
    first = (str(names[node] if names else node) for node in nodes[:_MOST_NAMED])
    return ", ".join(first) + (", …" if len(nodes) > _MOST_NAMED else "")


def parse_selection(text: str) -> Selection | None:
    """The selection that a text such as "k 3-9" stands for."""
    words = text.strip().lower()
    if not words:
        return None
    if words == "loop":
        return Selection("loop")
    if match := _RANGE.fullmatch(words):
        ends = sorted((int(match[2]), int(match[3] or match[2])))
        return Selection(match[1].replace("κ", "kappa"), tuple(ends))
    if match := _NODES.fullmatch(words):
        return Selection("node", tuple(map(int, re.findall(r"\d+", match[1]))))
    raise ValueError(
        f"select must be like “k 3-9”, “kappa 4”, “links 2”, “node 7” or “loop”, not {quoted(text)}"
    )


def selected_nodes(g: AnyComplex, select: str) -> Array:
    """Find the nodes that a selection marks, as the dashboard's `select` setting does.

    Parameters
    ----------
    g
        A pure or a mixed complex.
    select
        "k 3-9" or "kappa 4" for a range of generalized or skeleton degrees. "links 2", and
        likewise "triangles", for the nodes of the faces with such a generalized degree.
        "node 7, 9" for nodes by their numbers. "loop" for a short loop that no simplices fill.

    Returns
    -------
    numpy.ndarray
        The numbers of the nodes, ascending. Those of a loop come in its order.

    Examples
    --------
    >>> g = SimplicialComplex([(0, 1, 2), (1, 2, 3), (3, 4, 5)])
    >>> selected_nodes(g, "k 2").tolist(), selected_nodes(g, "links 2").tolist()
    ([1, 2, 3], [1, 2])
    """
    if not isinstance(g, AnyComplex):
        raise ValueError(f"g must be a SimplicialComplex or a MixedComplex, not {type(g).__name__}")
    if not isinstance(select, str):
        raise ValueError(f"select must be a text such as “k 3-9”, not {type(select).__name__}")
    selection = parse_selection(select)
    if selection is None:
        return np.zeros(0, np.int64)
    if selection.kind == "loop":
        from .homology import short_loop  # Sampling needs none of its kernels.

        return np.array(short_loop(g), np.int64)
    if selection.kind == "node" and max(selection.numbers) >= g.n:
        raise ValueError(f"there is no node {max(selection.numbers)} among {g.n} nodes")
    if selection.kind in FACE_KINDS:
        return np.unique(selection.faces_in(g))
    return np.flatnonzero(selection.mask(skeleton(g)))
