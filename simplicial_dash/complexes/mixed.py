"""A simplicial complex whose facets have any sizes."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ..core.checks import MAX_STUBS, brief
from ..core.compiled import Array
from ..core.summaries import first_few, group_text, summary_html
from .base import Complex, as_tuples
from .inputs import (
    incidence_columns,
    is_instance,
    is_padding,
    occurring_labels,
    plain_labels,
    refuse_matrix,
    rows_of_labels,
    without_padding,
)
from .maximal import FACET, INSIDE, REPEAT, classify_groups
from .simplicial import SimplicialComplex


class MixedComplex(Complex):
    """A complex of groups of any sizes. Its facets are the groups that lie in no other.

    It has the same faces, matrices, equality and converters as a `SimplicialComplex`.

    Parameters
    ----------
    groups
        Each group holds the labels of its nodes, which may be any hashable values. A node that
        repeats within a group counts once, and None and NaN are padding unless `nodes` lists
        them. For a matrix use `from_incidence`, and for other libraries' objects `as_complex`.
    nodes
        The labels of all nodes in order, isolated ones included. By default, those that occur:
        ascending if they are all integers, and else as they first appear.

    Attributes
    ----------
    offsets, members
        Read-only arrays. Facet i is `members[offsets[i] : offsets[i + 1]]`, ascending.
    group_offsets, group_members
        The same for `groups`: all distinct groups, including those inside others.
    nested, repeated
        How many distinct groups lie inside a larger one, and how many groups were dropped for
        repeating an earlier one.

    Examples
    --------
    >>> g = MixedComplex([("a", "b", "c"), ("c", "d"), ("b", "a")])
    >>> g.facets, g.labels, g.nested
    (((0, 1, 2), (2, 3)), ('a', 'b', 'c', 'd'), 1)
    """

    offsets: Array
    members: Array
    group_offsets: Array
    group_members: Array
    nested: int
    repeated: int

    def __init__(
        self, groups: Iterable[Iterable[Hashable]], nodes: Iterable[Hashable] | None = None
    ) -> None:
        rows = rows_of_labels(groups)
        try:
            refuse_matrix(rows, "groups")
            named = () if nodes is None else plain_labels(nodes)
            if not any(map(is_padding, named)):
                rows = without_padding(rows)
            labels = occurring_labels(rows) if nodes is None else named
            index = {label: node for node, label in enumerate(labels)}
            members = np.array([index[label] for row in rows for label in row], np.int64)
        except KeyError as error:
            missing = brief(error.args[0])
            raise ValueError(f"a group holds {missing}, which is not in nodes") from None
        except TypeError as error:
            raise ValueError(f"a node's label must be hashable ({error})") from None
        _require_distinct(labels)
        self._reduce(np.cumsum([0, *map(len, rows)]), members, labels)

    @classmethod
    def from_incidence(cls, matrix: Any, nodes: Iterable[Hashable] | None = None) -> "MixedComplex":
        """Make the complex of an incidence matrix.

        Parameters
        ----------
        matrix
            A row for each node and a column for each group: a dense array, a SciPy sparse array
            or a DataFrame. Every entry other than 0 and NaN is a membership.
        nodes
            The label of each row. By default, the index of a DataFrame, or else the row numbers.

        Returns
        -------
        MixedComplex

        Examples
        --------
        >>> MixedComplex.from_incidence([[1, 0], [1, 0], [1, 1], [0, 1]]).facets
        ((0, 1, 2), (2, 3))
        """
        offsets, members, n = incidence_columns(matrix)
        if nodes is None and is_instance(matrix, "pandas", "DataFrame"):
            nodes = matrix.index
        labels = range(n) if nodes is None else plain_labels(nodes)
        if len(labels) != n:
            raise ValueError(f"the matrix has {n:,} rows, but there are {len(labels):,} nodes")
        _require_distinct(labels)
        return cls.from_indices(offsets, members, labels)

    @classmethod
    def from_indices(
        cls, offsets: Array, members: Array, labels: Sequence[Hashable], *, are_facets: bool = False
    ) -> "MixedComplex":
        """The complex whose group i is the nodes numbered `members[offsets[i] : offsets[i + 1]]`.

        `labels` names every node; `range(n)` will do. With `are_facets` the caller vouches that
        each group is ascending and lies in no other, and gives up the arrays.
        """
        self = cls.__new__(cls)
        if isinstance(labels, np.ndarray):
            labels = plain_labels(labels)
        if are_facets:
            facets = _frozen(offsets, members)
            self._set(facets, facets, labels, 0)
        else:
            self._reduce(np.asarray(offsets), np.asarray(members), labels)
        return self

    @classmethod
    def from_simplicial(cls, g: SimplicialComplex) -> "MixedComplex":
        """The same complex, with the simplices of `g` as its facets."""
        offsets = np.arange(len(g.simplices) + 1) * (g.d + 1)
        return cls.from_indices(offsets, g.simplices.reshape(-1), g.labels, are_facets=True)

    def _reduce(self, offsets: Array, members: Array, labels: Sequence[Hashable]) -> None:
        sizes = np.diff(offsets)
        if not len(offsets) or offsets[0] != 0 or offsets[-1] != len(members) or (sizes < 0).any():
            raise ValueError(f"the offsets must rise from 0 to the {len(members)} members")
        if len(members) > MAX_STUBS:
            raise ValueError(f"the groups may hold {MAX_STUBS:,} members, not {len(members):,}")
        if len(members) and (
            members.dtype.kind not in "iu" or members.min() < 0 or members.max() >= len(labels)
        ):
            raise ValueError(f"the members must be node numbers from 0 to {len(labels) - 1}")
        pairs = np.sort(np.repeat(np.arange(len(sizes)), sizes) << 32 | members.astype(np.int64))
        pairs = pairs[np.diff(pairs, prepend=-1) != 0]
        members, sizes = pairs.astype(np.int32), np.bincount(pairs >> 32)
        sizes = sizes[sizes > 0]
        kinds = classify_groups(np.append(0, np.cumsum(sizes)), members, len(labels))

        def select(kept: Array) -> tuple[Array, Array]:
            return _frozen(np.append(0, np.cumsum(sizes[kept])), members[np.repeat(kept, sizes)])

        facets = select(kinds == FACET)
        groups = select(kinds != REPEAT) if (kinds == INSIDE).any() else facets
        self._set(facets, groups, labels, int(np.count_nonzero(kinds == REPEAT)))

    def _set(
        self,
        facets: tuple[Array, Array],
        groups: tuple[Array, Array],
        labels: Sequence[Hashable],
        repeated: int,
    ) -> None:
        self.offsets, self.members = facets
        self.group_offsets, self.group_members = groups
        self._labels, self.repeated = labels, repeated
        self.nested = len(self.group_offsets) - len(self.offsets)

    def _flat_facets(self) -> tuple[Array, Array]:
        return self.offsets, self.members

    @cached_property
    def groups(self) -> tuple[tuple[int, ...], ...]:
        """One ascending row of node numbers per distinct group, including those inside others.

        Examples
        --------
        >>> MixedComplex([(0, 1), (0, 1, 2), (1, 0)]).groups
        ((0, 1), (0, 1, 2))
        """
        return as_tuples(self.group_offsets, self.group_members)

    @property
    def labels(self) -> Sequence[Hashable]:
        """The name of each node."""
        return self._labels

    @property
    def n(self) -> int:
        """The number of nodes, isolated ones included."""
        return len(self._labels)

    @property
    def dimension(self) -> int:
        """The highest dimension of a facet: its number of nodes, less one."""
        return int(self.sizes.max(initial=1)) - 1

    def by_size(self) -> dict[int, Array]:
        """For each size that occurs, in ascending order, its facets as the rows of an array."""
        return _by_size(self.offsets, self.members)

    def groups_by_size(self) -> dict[int, Array]:
        """Like `by_size`, for all distinct groups."""
        return _by_size(self.group_offsets, self.group_members)

    def links(self) -> Array:
        """The pairs of nodes that share a facet: ascending rows, in lexicographic order."""
        return self.faces(1)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        for array in (self.offsets, self.members, self.group_offsets, self.group_members):
            array.flags.writeable = False  # Pickling forgets the flag.

    def __repr__(self) -> str:
        sizes = self.sizes
        span = f", sizes {sizes.min()} to {sizes.max()}" if len(sizes) else ""
        return f"MixedComplex(n={self.n}, facets={len(sizes)}{span})"

    def _repr_html_(self) -> str:
        labels, sizes = self.labels, self.sizes
        groups = (
            group_text((labels[node] for node in self.members[begin:end]), end - begin)
            for begin, end in pairwise(self.offsets)
        )
        facts = {"Nodes N": f"{self.n:,}", "Facets M": f"{len(sizes):,}"}
        if len(sizes):
            facts["Facet sizes"] = f"{sizes.min():,} to {sizes.max():,}"
        facts["Facets"] = first_few(groups, len(sizes), shown=3)
        if self.nested or self.repeated:
            facts["Groups left out"] = f"{self.nested:,} inside another, {self.repeated:,} repeated"
        return summary_html("MixedComplex", facts)


AnyComplex = SimplicialComplex | MixedComplex


def as_mixed(g: AnyComplex) -> MixedComplex:
    """`g` itself if it is mixed, and else the mixed complex of its simplices."""
    if isinstance(g, SimplicialComplex):
        return MixedComplex.from_simplicial(g)
    if not isinstance(g, MixedComplex):
        raise ValueError(
            f"g must be a SimplicialComplex or a MixedComplex, not a {type(g).__name__}; "
            "read_facets(path) and as_complex(groups) make one"
        )
    return g


def pure_dimension(g: AnyComplex) -> int:
    """The dimension d of a complex whose facets all have d+1 nodes."""
    if isinstance(g, SimplicialComplex):
        return g.d
    sizes = np.unique(as_mixed(g).sizes).tolist()
    if len(sizes) != 1 or sizes == [1]:
        raise ValueError(
            f"this model needs facets of one size, of two nodes or more, not the sizes "
            f"{brief(sizes)}; FacetModel(g) takes any sizes"
        )
    return sizes[0] - 1


def _frozen(offsets: Array, members: Array) -> tuple[Array, Array]:
    offsets = np.ascontiguousarray(offsets, np.int64)
    members = np.ascontiguousarray(members, np.int32)
    offsets.flags.writeable = members.flags.writeable = False
    return offsets, members


def _by_size(offsets: Array, members: Array) -> dict[int, Array]:
    sizes = np.diff(offsets)
    return {
        size: members[offsets[:-1][sizes == size, None] + np.arange(size)]
        for size in np.unique(sizes).tolist()
    }


def _require_distinct(labels: Sequence[Hashable]) -> None:
    if (distinct := len(set(labels))) < len(labels):
        raise ValueError(f"of the {len(labels)} nodes, only {distinct} are distinct")
