"""A pure d-dimensional simplicial complex."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from ..core.checks import MAX_STUBS, brief, whole_number
from ..core.compiled import Array
from ..core.summaries import first_few, group_text, summary_html
from .base import Complex
from .inputs import iterable_of_groups, plain_labels, refuse_matrix
from .provenance import LAWS, Provenance


class SimplicialComplex(Complex):
    """M distinct simplices of d+1 distinct nodes each, on the nodes 0 to n−1.

    It has the same faces, matrices, equality and converters as a `MixedComplex`.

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
        names = None if labels is None else plain_labels(labels)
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

    @property
    def dimension(self) -> int:
        """d, under the name that a mixed complex has too."""
        return self.d

    def by_size(self) -> dict[int, Array]:
        """The simplices under their size d+1, if there are any."""
        return {self.d + 1: self._rows} if len(self._rows) else {}

    def _flat_facets(self) -> tuple[Array, Array]:
        return np.arange(0, self._rows.size + 1, self.d + 1), self._rows.reshape(-1)

    def _checked_delta(self, delta: int) -> int:
        return whole_number("delta", delta, 0, self.d)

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
    simplices = iterable_of_groups(simplices, "simplices")
    if not isinstance(simplices, np.ndarray):
        simplices = [tuple(row) if isinstance(row, Iterable) else (row,) for row in simplices]
        sizes = sorted(set(map(len, simplices)))
        if len(sizes) > 1:
            raise ValueError(
                f"all simplices must have the same size, not the sizes {brief(sizes)}; "
                "a MixedComplex takes any sizes"
            )
    rows = np.asarray(simplices)
    if rows.ndim != 2 or rows.shape[1] < 2:
        raise ValueError(
            "simplices must be rows of at least two nodes; "
            "for an empty complex, pass an array of shape (0, d+1)"
        )
    if rows.dtype.kind == "b":
        refuse_matrix(rows.tolist(), "simplices")
    if rows.dtype.kind not in "iuf":
        raise ValueError(
            "nodes must be numbers from 0; pass their names as labels, or call as_complex"
        )
    _refuse_row(rows, (rows < 0) | (rows >= MAX_STUBS) | (rows != np.floor(rows)), "a bad node")
    rows = np.sort(rows.astype(np.int32, order="C"), axis=1)
    _refuse_row(rows, rows[:, 1:] == rows[:, :-1], "a repeated node")
    ordered = rows[np.lexsort(rows.T)]
    repeated = (ordered[1:] == ordered[:-1]).all(axis=1)
    if repeated.any():
        raise ValueError(f"the simplex {brief(ordered[repeated.argmax()].tolist())} occurs twice")
    return rows


def _refuse_row(rows: Array, wrong: Array, fault: str) -> None:
    if wrong.any():
        refuse_matrix(rows.tolist(), "simplices")
        row = rows[wrong.any(axis=1).argmax()]
        raise ValueError(f"the simplex {brief(row.tolist())} has {fault}")
