"""Random complexes with the facet sizes and the node degrees of a given one."""

import numpy as np

from ..complexes.mixed import AnyComplex, MixedComplex, as_mixed
from ..core.compiled import Array
from ..core.randomness import Seed, random_state
from .chain import walk

# A sweep is T/2 steps that move a node. In benchmarks/verdict.py no statistic needs over three.
SWEEPS = 10
_MIN_SWEEP = 500
_MIN_ACCEPTANCE = 0.02


class FacetModel:
    """Uniform over the complexes with the facet sizes of `g`, and as many facets at each node.

    No facet repeats a node or lies in another. With facets of one size, this is the
    configuration model.

    Parameters
    ----------
    g
        A `MixedComplex` or a `SimplicialComplex`.

    Attributes
    ----------
    steps
        The length of the walk that makes a sample. It depends on the sizes and degrees alone.

    Notes
    -----
    A sample is the end of a reversible Markov chain that starts at `g`, so it is uniform up to
    mixing. The chain can reach every complex, but is slow where nearly every move is forbidden.
    The p-value of `analyze` does not depend on mixing. One model may be sampled from several
    threads.

    References
    ----------
    Young, Petri, Vaccarino and Patania, Phys. Rev. E 96, 032312 (2017).

    Examples
    --------
    >>> g = FacetModel(MixedComplex([(0, 1, 2), (2, 3), (3, 4)])).sample(seed=1)
    >>> g.sizes.tolist(), g.generalized_degrees().tolist()
    ([3, 2, 2], [1, 1, 2, 2, 1])
    """

    def __init__(self, g: AnyComplex) -> None:
        self._start = as_mixed(g)
        self.steps = walk_length(self._start.offsets, self._start.members, self._start.n)

    def sample(self, seed: Seed = None) -> MixedComplex:
        """Draw one complex.

        Parameters
        ----------
        seed
            An int, a `numpy.random.Generator` or None.

        Returns
        -------
        MixedComplex
            It has the same labels, facet sizes and node degrees.

        Examples
        --------
        >>> FacetModel(MixedComplex([(0, 1, 2), (2, 3)])).sample(seed=0).sizes.tolist()
        [3, 2]
        """
        return walk_from(self._start, self.steps, seed)[0]

    def __repr__(self) -> str:
        return f"FacetModel({self._start!r})"


def walk_from(g: MixedComplex, steps: int, seed: Seed) -> tuple[MixedComplex, int]:
    """The complex that `steps` steps lead to, and how many of them moved a node."""
    members, moves = walk(g.offsets, g.members, g.n, random_state(seed), steps)
    return MixedComplex.from_indices(g.offsets, members, g.labels, are_facets=True), moves


def walk_length(offsets: Array, members: Array, n: int) -> int:
    """Steps for SWEEPS sweeps, at the rate of a trial that knows only the sizes and degrees.

    A rate measured on the data itself would tie the length to it, and spoil the p-value. So the
    trial starts from a shuffle, whose forbidden facets a few sweeps mostly repair.
    """
    sweep, state = max(len(members) // 2, _MIN_SWEEP), random_state(0)
    offsets = np.append(0, np.cumsum(np.sort(np.diff(offsets))))
    order = np.random.PCG64(0).random_raw(len(members)).argsort(kind="stable")
    repaired, _ = walk(offsets, np.sort(members)[order], n, state, 4 * sweep)
    _, moves = walk(offsets, repaired, n, state, sweep)
    return int(SWEEPS * sweep / max(moves / sweep, _MIN_ACCEPTANCE))
