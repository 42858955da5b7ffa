"""A pure d-dimensional simplicial complex."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.checks import MAX_STUBS, whole_number
from ..core.compiled import Array
from ..core.summaries import first_few, group_text, summary_html
from .faces import list_faces
from .provenance import LAWS, Provenance

if TYPE_CHECKING:
    import networkx


class SimplicialComplex:
    """M distinct simplices of d+1 distinct nodes each, on the nodes 0 to n−1.

    Parameters
    ----------
    simplices
        One row of node numbers per simplex. An empty complex needs an array of shape (0, d+1).
    n
        The number of nodes, isolated ones included. By default, the number of labels, or else
        the highest node plus one.
    labels
        One distinct name per node. By default, the node numbers.

    Examples
    --------
    >>> g = SimplicialComplex([(0, 1, 2), (3, 2, 1)], n=5)
    >>> g.generalized_degrees().tolist()
    [1, 2, 2, 1, 0]
    """

    # The MixedComplex whose faces the simplices are, if a file was read so. `analyze` shuffles it.
    cut_from: Any = None

    def __init__(
        self,
        simplices: Iterable[Iterable[int]],
        n: int | None = None,
        labels: Iterable[Hashable] | None = None,
    ) -> None:
        rows = _checked_rows(simplices)
        names = None if labels is None else tuple(labels)
        needed = int(rows.max(initial=-1)) + 1
        if n is None:
            n = needed if names is None else len(names)
        n = whole_number("n", n, 0, MAX_STUBS)
        if n < needed:
            raise ValueError(f"node {needed - 1} lies outside a complex of {n} nodes")
        if names is not None and (len(names) != n or len(set(names)) != n):
            raise ValueError(
                f"{n} nodes need {n} distinct labels; "
                f"there are {len(names)}, of which {len(set(names))} are distinct"
            )
        self._set(rows, n, names, None)

    def _set(
        self, rows: Array, n: int, labels: Sequence[Hashable] | None, record: Provenance | None
    ) -> None:
        rows.flags.writeable = False
        self._rows, self._n, self._labels, self._provenance = rows, n, labels, record

    @property
    def simplices(self) -> Array:
        """A read-only M × (d+1) array of node numbers, each row ascending."""
        return self._rows

    @property
    def n(self) -> int:
        """The number of nodes, isolated ones included."""
        return self._n

    @property
    def d(self) -> int:
        """The dimension of the simplices."""
        return self._rows.shape[1] - 1

    @property
    def labels(self) -> Sequence[Hashable]:
        """The name of each node."""
        return range(self._n) if self._labels is None else self._labels

    @property
    def provenance(self) -> Provenance | None:
        """How a sampler made this complex, or None if none did."""
        return self._provenance

    def faces(self, delta: int) -> Array:
        """The δ-faces of the simplices, one ascending row each, in lexicographic order.

        For δ=0 that is every node, isolated ones too.
        """
        delta = whole_number("delta", delta, 0, self.d)
        if delta == 0:
            return np.arange(self._n, dtype=np.int32)[:, None]
        return list_faces(self._rows, self._n, delta)[0]

    def generalized_degrees(self, delta: int = 0) -> Array:
        """k_{d,δ}: the number of simplices that hold each row of `faces(delta)`."""
        delta = whole_number("delta", delta, 0, self.d)
        if delta == 0:
            return np.bincount(self._rows.reshape(-1), minlength=self._n)
        return list_faces(self._rows, self._n, delta)[1]

    def to_networkx(self) -> "networkx.Graph":
        """The skeleton, on the labels: two nodes are linked if they share a simplex."""
        import networkx  # Slow to import, and few callers need it.

        labels = self.labels
        graph = networkx.Graph()
        graph.add_nodes_from(labels)
        graph.add_edges_from((labels[a], labels[b]) for a, b in self.faces(1).tolist())
        return graph

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._rows.flags.writeable = False  # Pickling forgets the flag.

    def __repr__(self) -> str:
        return f"SimplicialComplex(d={self.d}, n={self._n}, M={len(self._rows)})"

    def _repr_html_(self) -> str:
        labels, count = self.labels, len(self._rows)
        groups = (group_text((labels[node] for node in row), len(row)) for row in self._rows)
        facts = {"Dimension d": self.d, "Nodes N": f"{self._n:,}", "Simplices M": f"{count:,}"}
        if self._n:
            facts["Mean degree ⟨k⟩"] = f"{self._rows.size / self._n:,.2f}"
        facts["Simplices"] = first_few(groups, count, shown=3)
        if self._provenance is not None:
            facts["Sampled by"] = f"{self._provenance.method}, {LAWS[self._provenance.law]}"
        return summary_html("SimplicialComplex", facts)


def trusted_complex(
    rows: Array,
    n: int,
    provenance: Provenance | None = None,
    labels: Sequence[Hashable] | None = None,
) -> SimplicialComplex:
    """Take over distinct, ascending, C-contiguous int32 rows without checking them."""
    g = SimplicialComplex.__new__(SimplicialComplex)
    g._set(rows, n, labels, provenance)
    return g


def _checked_rows(simplices: Any) -> Array:
    if not isinstance(simplices, np.ndarray):
        simplices = [tuple(row) if isinstance(row, Iterable) else (row,) for row in simplices]
        sizes = sorted(set(map(len, simplices)))
        if len(sizes) > 1:
            raise ValueError(f"all simplices must have the same size, not the sizes {sizes}")
    rows = np.asarray(simplices)
    if rows.ndim != 2 or rows.shape[1] < 2:
        raise ValueError(
            "simplices must be rows of at least two nodes; "
            "for an empty complex, pass an array of shape (0, d+1)"
        )
    if rows.dtype.kind not in "iuf":
        raise ValueError("nodes must be numbers from 0; pass their names as labels")
    _refuse_row(rows, (rows < 0) | (rows >= MAX_STUBS) | (rows != np.floor(rows)), "a bad node")
    rows = np.sort(rows.astype(np.int32, order="C"), axis=1)
    _refuse_row(rows, rows[:, 1:] == rows[:, :-1], "a repeated node")
    ordered = rows[np.lexsort(rows.T)]
    repeated = (ordered[1:] == ordered[:-1]).all(axis=1)
    if repeated.any():
        raise ValueError(f"the simplex {ordered[repeated.argmax()].tolist()} occurs twice")
    return rows


def _refuse_row(rows: Array, wrong: Array, fault: str) -> None:
    if wrong.any():
        raise ValueError(f"the simplex {rows[wrong.any(axis=1).argmax()].tolist()} has {fault}")
