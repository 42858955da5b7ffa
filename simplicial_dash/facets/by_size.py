"""Random complexes in which every node keeps its number of groups of each size."""

from collections.abc import Mapping

import numpy as np

from ..complexes.mixed import AnyComplex, MixedComplex, as_mixed
from ..core.compiled import Array
from ..core.randomness import Seed, random_state
from .chain import walk
from .model import walk_length


class BySizeModel:
    """The configuration model, applied to the groups of each size by themselves.

    It is uniform over the sets of distinct groups in which every node has as many groups of each
    size as in `g`. Unlike `FacetModel` it keeps the groups that lie inside others, so it can tell
    whether groups nest more than by chance.

    Parameters
    ----------
    g
        A `MixedComplex`, of which all the `groups` count, or a `SimplicialComplex`.

    Attributes
    ----------
    steps
        For each size that can change, the length of its walk. It depends on the degrees alone.

    Notes
    -----
    Each size has the chain of `FacetModel`, which starts at `g`, so a sample is uniform up to
    mixing. The p-value of `analyze` does not depend on mixing.

    Examples
    --------
    >>> g = MixedComplex([(0, 1, 2), (2, 3, 4), (0, 1), (3, 4)])
    >>> sample = BySizeModel(g).sample(seed=1)
    >>> [len(group) for group in sample.groups]
    [3, 3, 2, 2]
    """

    def __init__(self, g: AnyComplex) -> None:
        self._start = as_mixed(g)
        self.steps = {}
        for size, rows in self._start.groups_by_size().items():
            if size > 1 and len(rows) > 1:
                offsets, members, nodes = _on_own_nodes(rows)
                self.steps[size] = walk_length(offsets, members, len(nodes))

    def sample(self, seed: Seed = None) -> MixedComplex:
        """Draw one complex.

        Parameters
        ----------
        seed
            An int, a `numpy.random.Generator` or None.

        Returns
        -------
        MixedComplex
            It has the same labels, and its `groups` have the same sizes in turn.

        Examples
        --------
        >>> BySizeModel(MixedComplex([(0, 1, 2), (0, 1)])).sample(seed=0).groups
        ((0, 1, 2), (0, 1))
        """
        return walk_by_size(self._start, self.steps, seed)[0]

    def __repr__(self) -> str:
        return f"BySizeModel({self._start!r})"


def walk_by_size(g: MixedComplex, steps: Mapping[int, int], seed: Seed) -> tuple[MixedComplex, int]:
    """The complex after so many steps among the groups of each size, and how many moved a node."""
    state, all_members, all_moves = random_state(seed), g.group_members.copy(), 0
    starts, sizes = g.group_offsets[:-1], np.diff(g.group_offsets)
    for size, count in steps.items():
        places = starts[sizes == size, None] + np.arange(size)
        offsets, members, nodes = _on_own_nodes(all_members[places])
        members, moves = walk(offsets, members, len(nodes), state, count)
        all_members[places] = nodes[members].reshape(places.shape)
        all_moves += moves
    return MixedComplex.from_indices(g.group_offsets, all_members, g.labels), all_moves


def _on_own_nodes(rows: Array) -> tuple[Array, Array, Array]:
    """The offsets and members of rows, numbered among the nodes that occur, and those nodes."""
    nodes, members = np.unique(rows.reshape(-1), return_inverse=True)
    return np.arange(len(rows) + 1) * rows.shape[1], members.astype(np.int32), nodes
