"""The protocol that pure and mixed complexes share."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from functools import cached_property
from importlib import import_module
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.checks import MAX_STUBS, whole_number
from ..core.compiled import Array
from .faces import faces_of_facets, require_listable
from .matrices import adjacency_matrix, boundary_matrix, from_columns

if TYPE_CHECKING:
    import networkx
    import pandas as pd
    from scipy.sparse import csr_array


class Complex(ABC):
    """What a `SimplicialComplex` and a `MixedComplex` both offer.

    Nodes are numbered from 0 to n−1, and `labels[i]` names node i. Facets, faces and matrices use
    the numbers. A complex never changes. Two complexes of either kind are equal if they have the
    same labeled nodes and the same facets, in any order.
    """

    @property
    @abstractmethod
    def n(self) -> int:
        """The number of nodes, isolated ones included."""

    @property
    @abstractmethod
    def labels(self) -> Sequence[Hashable]:
        """The name of each node."""

    @property
    @abstractmethod
    def dimension(self) -> int:
        """The highest dimension of a facet: its number of nodes, less one."""

    @abstractmethod
    def by_size(self) -> dict[int, Array]:
        """For each size that occurs, in ascending order, its facets as the rows of an array."""

    @abstractmethod
    def _flat_facets(self) -> tuple[Array, Array]:
        """Offsets and members: facet i is `members[offsets[i] : offsets[i + 1]]`."""

    def _checked_delta(self, delta: int) -> int:
        return whole_number("delta", delta, 0, MAX_STUBS)

    @cached_property
    def facets(self) -> tuple[tuple[int, ...], ...]:
        """One ascending row of node numbers per facet."""
        return as_tuples(*self._flat_facets())

    @property
    def groups(self) -> tuple[tuple[int, ...], ...]:
        """All distinct groups. In a pure complex none lies in another, so they are the facets."""
        return self.facets

    @property
    def sizes(self) -> Array:
        """The number of nodes of each facet."""
        return np.diff(self._flat_facets()[0])

    def faces(self, delta: int) -> Array:
        """List the faces of one dimension.

        Parameters
        ----------
        delta
            The dimension δ: 0 for all nodes, isolated ones too, 1 for links, 2 for triangles.
            A pure complex takes 0 to d. A mixed complex has no fixed d, and gives no rows
            beyond its largest facet.

        Returns
        -------
        ndarray
            One ascending row of δ+1 node numbers per face, in lexicographic order.

        Raises
        ------
        ValueError
            If there are too many faces to list. The message gives their number.

        Examples
        --------
        >>> MixedComplex([(0, 1, 2), (2, 3)]).faces(1).tolist()
        [[0, 1], [0, 2], [1, 2], [2, 3]]
        """
        delta = self._checked_delta(delta)
        if delta == 0:
            return np.arange(self.n, dtype=np.int32)[:, None]
        return self._faces_and_degrees(delta)[0]

    def generalized_degrees(self, delta: int = 0) -> Array:
        """Count the facets that hold each face of one dimension.

        Parameters
        ----------
        delta
            The dimension δ of the faces, as in `faces`.

        Returns
        -------
        ndarray
            One count for each row of `faces(delta)`. For δ=0 these are the degrees k.

        Examples
        --------
        >>> MixedComplex([(0, 1, 2), (2, 3)]).generalized_degrees().tolist()
        [1, 1, 2, 1]
        """
        delta = self._checked_delta(delta)
        if delta == 0:
            return np.bincount(self._flat_facets()[1], minlength=self.n)
        return self._faces_and_degrees(delta)[1]

    def _faces_and_degrees(self, delta: int) -> tuple[Array, Array]:
        return faces_of_facets(list(self.by_size().values()), self.n, delta)

    def boundary(self, j: int) -> "csr_array":
        """Build the signed boundary matrix B_j.

        Parameters
        ----------
        j
            The dimension of the columns. B_0 has no rows, and beyond the largest facet B_j has
            no columns, so the Hodge Laplacian B_jᵀB_j + B_{j+1}B_{j+1}ᵀ needs no special cases.

        Returns
        -------
        scipy.sparse.csr_array
            Its rows are `faces(j - 1)` and its columns `faces(j)`. Removing the i-th node of an
            ascending face has the sign (−1)^i.

        Examples
        --------
        >>> SimplicialComplex([(0, 1, 2)]).boundary(2).toarray().tolist()
        [[1.0], [-1.0], [1.0]]
        """
        j = whole_number("j", j, 0, MAX_STUBS)
        if j == 0 or j > self.dimension + 1:
            width = self.n if j == 0 else 0
            return from_columns(np.zeros(width + 1), np.empty(0), np.empty(0), height=0)
        lower_facets = self.by_size().get(j, np.empty((0, j), np.int32))
        return boundary_matrix(self._faces_and_degrees(j)[0], lower_facets, self.n)

    def incidence(self) -> "csr_array":
        """Build the incidence matrix.

        Returns
        -------
        scipy.sparse.csr_array
            A row for each node and a column for each of `facets`, with a one for each membership.

        Examples
        --------
        >>> MixedComplex([(0, 1), (1, 2)]).incidence().toarray().tolist()
        [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]
        """
        offsets, members = self._flat_facets()
        return from_columns(offsets, members, np.ones(len(members)), self.n)

    def adjacency(self) -> "csr_array":
        """Build the adjacency matrix of the skeleton.

        Returns
        -------
        scipy.sparse.csr_array
            n × n, with a one wherever two nodes share a facet, however many they share.

        Examples
        --------
        >>> SimplicialComplex([(0, 1, 2), (1, 2, 3)]).adjacency().sum(axis=1).tolist()
        [2.0, 3.0, 3.0, 2.0]
        """
        return adjacency_matrix(self.faces(1), self.n)

    def to_networkx(self) -> "networkx.Graph":
        """Convert the skeleton to networkx.

        Returns
        -------
        networkx.Graph
            Its nodes are the labels. Two are linked if they share a facet.

        Examples
        --------
        >>> list(MixedComplex([("a", "b", "c")]).to_networkx().edges)
        [('a', 'b'), ('a', 'c'), ('b', 'c')]
        """
        import networkx  # Slow to import, and few callers need it.

        labels = self.labels
        graph = networkx.Graph()
        graph.add_nodes_from(labels)
        graph.add_edges_from((labels[a], labels[b]) for a, b in self.faces(1).tolist())
        return graph

    def to_xgi(self) -> Any:
        """Convert to XGI, which must be installed.

        Returns
        -------
        xgi.Hypergraph
            Its nodes are the labels, and its edge i is `facets[i]`.

        Examples
        --------
        >>> MixedComplex([("a", "b", "c"), ("c", "d")]).to_xgi().num_edges
        2
        """
        labels = self.labels
        hypergraph = _optional("xgi").Hypergraph()
        hypergraph.add_nodes_from(labels)
        # A dict, because XGI guesses the layout of a list from its first edge.
        hypergraph.add_edges_from(
            {number: [labels[node] for node in facet] for number, facet in enumerate(self.facets)}
        )
        return hypergraph

    def to_gudhi(self) -> Any:
        """Convert to GUDHI, which must be installed.

        Returns
        -------
        gudhi.SimplexTree
            Every face, with the filtration value 0. GUDHI takes only integers, so the vertices
            are the node numbers. The tree's extra attribute `labels` names them for `as_complex`.

        Raises
        ------
        ValueError
            If there are too many faces to list.

        Examples
        --------
        >>> MixedComplex([("a", "b", "c"), ("c", "d")]).to_gudhi().num_simplices()
        9
        """
        tables = list(self.by_size().values())
        # A facet has the most faces in its middle dimension.
        require_listable(tables, self.dimension // 2)
        tree = _optional("gudhi").SimplexTree()
        # First and one by one, because `insert_batch` gives new vertices an infinite filtration.
        for node in range(self.n):
            tree.insert([node])
        for rows in tables:
            tree.insert_batch(rows.T, np.zeros(len(rows)))
        tree.labels = self.labels
        return tree

    def to_pandas(self) -> "pd.DataFrame":
        """Convert to a table with one row per membership.

        Returns
        -------
        pandas.DataFrame
            `group` is the number of a facet, and `node` the label of a member. Each isolated node
            has one row at the end, whose group is missing.

        Examples
        --------
        >>> MixedComplex([("a", "b")], nodes="abc").to_pandas()
           group node
        0      0    a
        1      0    b
        2   <NA>    c
        """
        import pandas as pd

        sizes, members = self.sizes, self._flat_facets()[1]
        nodes = np.append(members, np.flatnonzero(self.generalized_degrees() == 0))
        groups = pd.Series(np.repeat(np.arange(len(sizes)), sizes), dtype="Int64")
        # pandas would turn the integers among mixed numbers into floats.
        one_type = len(set(map(type, self.labels))) == 1
        labels = pd.Series(list(self.labels), dtype=None if one_type else object)
        return pd.DataFrame({"group": groups, "node": labels.take(nodes).reset_index(drop=True)})

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Complex):
            return NotImplemented
        ours, theirs = self.by_size(), other.by_size()
        if self.n != other.n or ours.keys() != theirs.keys():
            return False
        if self.labels != other.labels:
            number_of = {label: node for node, label in enumerate(self.labels)}
            numbers = np.array([number_of.get(label, -1) for label in other.labels], np.int32)
            if (numbers < 0).any():
                return False
            theirs = {size: np.sort(numbers[rows], axis=1) for size, rows in theirs.items()}
        return all(np.array_equal(_in_order(ours[size]), _in_order(theirs[size])) for size in ours)

    def __hash__(self) -> int:
        # Sums do not depend on the order of the nodes or of the facets.
        nodes = _scrambled(np.fromiter(map(hash, self.labels), np.int64, self.n).view(np.uint64))
        facets = [_scrambled(nodes[rows].sum(axis=1)).sum() for rows in self.by_size().values()]
        return hash((int(nodes.sum()), *map(int, facets)))


def as_tuples(offsets: Array, members: Array) -> tuple[tuple[int, ...], ...]:
    """The groups `members[offsets[i] : offsets[i + 1]]`, as tuples of ints."""
    nodes = members.tolist()
    return tuple(tuple(nodes[begin:end]) for begin, end in pairwise(offsets.tolist()))


def _in_order(rows: Array) -> Array:
    return rows[np.lexsort(rows.T)]


def _scrambled(codes: Array) -> Array:
    mixed = (codes + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    return mixed ^ (mixed >> np.uint64(32))


def _optional(package: str) -> Any:
    try:
        return import_module(package)
    except ModuleNotFoundError as error:
        if error.name != package:
            raise
        raise ImportError(f"to_{package}() needs {package}: pip install {package}") from None
