"""The canonical ensemble: independent simplices with given expected degrees."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from math import comb
from typing import Any

import numpy as np

from ..complexes.mixed import AnyComplex, pure_dimension
from ..complexes.provenance import Provenance
from ..complexes.simplicial import SimplicialComplex, trusted_complex
from ..core.checks import dimension, one_of, real_degrees
from ..core.compiled import Array
from ..core.errors import NotGraphicalError
from ..core.randomness import Seed, generator
from ..multipliers.blocks import list_blocks
from ..multipliers.classes import DegreeClasses
from ..multipliers.exact import fit
from ..multipliers.factorized import factorized_entropy, factorized_stubs, factorized_theta
from .lookup import node_numbers
from .sampling import SimplexSampler

# Fractional degrees that meet a bound may miss it by a rounding error.
_SLACK = 1 + 1e-12
# The parts of a smaller degree would be floats with too few digits.
_LEAST_DEGREE = 1e-290


class CanonicalEnsemble:
    """Complexes in which each d-simplex is present independently of the others.

    Parameters
    ----------
    k
        The expected generalized degree of each node. It may be fractional. "exact" needs each
        to be 0 or at least 1e-290.
    d
        The dimension of the simplices.
    method
        "exact" fits p = y/(1+y), with y = ∏ x_r over the simplex's nodes, so that the expected
        degrees are `k` to a relative 1e-9. "factorized" takes p = d!·∏k_r/T^d and cuts it off at
        1, which comes close to `k` only for K_max ≪ K_d.

    Raises
    ------
    NotGraphicalError
        If no ensemble has these expected degrees. "factorized" runs only the quick tests.
    GaveUpError
        If the fit runs out of its budget.

    Notes
    -----
    Where the degrees force a simplex in or out, the ensemble is the limit of infinite x, and
    p is 1 or 0 to the accuracy of the fit. Time and memory grow like M, not like C(N, d+1).
    One ensemble may be sampled from several threads.

    References
    ----------
    Courtney and Bianconi, Phys. Rev. E 93, 062311 (2016).

    Examples
    --------
    >>> ensemble = CanonicalEnsemble([3, 3, 3, 3, 3], d=2)
    >>> round(ensemble.probability((0, 1, 4)), 6)
    0.5
    >>> ensemble.sample(seed=1).n
    5
    """

    def __init__(self, k: Iterable[float], d: int, method: str = "exact") -> None:
        self._k, d = real_degrees(k), dimension(d)
        self._method = one_of("method", method, ("exact", "factorized"))
        self._classes = DegreeClasses.of(self._k, d)
        _require_room(self._k, self._classes)
        if method == "exact":
            _require_precision(self._k)
        self._fit = fit(self._classes) if method == "exact" else None
        if self._fit is None:
            self._theta = factorized_theta(self._classes)
            self._blocks = list_blocks(self._classes, self._theta)
        else:
            self._theta, self._blocks = self._fit.theta, self._fit.blocks
        self._sampler: SimplexSampler | None = None
        self._labels: Sequence[Hashable] | None = None

    @classmethod
    def like(cls, g: AnyComplex, method: str = "exact") -> "CanonicalEnsemble":
        """Make the ensemble whose expected degrees are the degrees of a complex.

        Parameters
        ----------
        g
            A complex whose facets all have the same size.
        method
            As in the constructor.

        Returns
        -------
        CanonicalEnsemble
            Its samples have the labels of `g`, and its `probability` takes those labels.

        Examples
        --------
        >>> g = MixedComplex([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")])
        >>> round(CanonicalEnsemble.like(g).probability(("a", "c")), 3)
        0.667
        """
        d = pure_dimension(g)
        ensemble = cls(g.generalized_degrees(), d, method)
        ensemble._labels = g.labels
        return ensemble

    def probability(self, simplex: Iterable[Any], *, numbered: bool = False) -> Any:
        """Give the probability that a simplex is present, or that of each of many.

        Parameters
        ----------
        simplex
            d+1 nodes in any order, or an array with one such row per simplex. An ensemble made
            `like` a complex takes that complex's labels.
        numbered
            Whether the nodes are given by their numbers from 0 even so, as in `g.simplices`.

        Returns
        -------
        float or ndarray
            One probability, or one for each row.

        Examples
        --------
        >>> ensemble = CanonicalEnsemble([3, 3, 3, 3, 3, 0], d=2)
        >>> ensemble.probability([(0, 1, 2), (0, 1, 5)]).round(6).tolist()
        [0.5, 0.0]
        """
        number_of = None if numbered else self._number_of
        nodes = node_numbers(simplex, self._classes.width, len(self._k), number_of)
        # Sorted, so that the order of the nodes does not change the rounding.
        log_y = -np.sort(self.multipliers[nodes]).sum(axis=-1)
        p = np.exp(np.minimum(log_y, 0))
        if self._fit is not None:
            p = p / (1 + np.exp(-np.abs(log_y)))
        return float(p) if nodes.ndim == 1 else p

    @cached_property
    def _number_of(self) -> dict[Hashable, int] | None:
        if self._labels is None or self._labels == range(len(self._k)):
            return None
        return {label: node for node, label in enumerate(self._labels)}

    @cached_property
    def multipliers(self) -> Array:
        """The Lagrange multiplier λ_r of each node, as a read-only array. It is ∞ where k is 0.

        A simplex has y = exp(−Σλ_r). Its probability is y/(1+y), or min(y, 1) if "factorized".
        """
        multipliers = np.append(-self._theta, np.inf)[self._classes.class_of(self._k)]
        multipliers.flags.writeable = False
        return multipliers

    @cached_property
    def expected_degrees(self) -> Array:
        """The mean generalized degree of each node in the samples, as a read-only array."""
        classes = self._classes
        if self._fit is None:
            stubs = factorized_stubs(classes, self._theta, self._blocks)
        else:
            stubs = self._fit.stubs
        degrees = np.append(stubs / classes.sizes, 0)[classes.class_of(self._k)]
        degrees.flags.writeable = False
        return degrees

    @cached_property
    def entropy(self) -> float:
        """The Shannon entropy S of the samples, in nats."""
        if self._fit is None:
            return factorized_entropy(self._classes, self._theta, self._blocks)
        return self._fit.entropy

    def sample(self, seed: Seed = None) -> SimplicialComplex:
        """One complex, in which each simplex is present with exactly its `probability`.

        Parameters
        ----------
        seed
            An integer or a `numpy.random.Generator`. With None, each call gives another result.

        Returns
        -------
        SimplicialComplex
            Its degrees scatter around the expected ones.

        Examples
        --------
        >>> CanonicalEnsemble([3, 3, 3, 3, 3], d=2).sample(seed=1).n
        5
        """
        # No cached_property: in Python 3.11 its one lock would stall every other thread's ensemble.
        if self._sampler is None:
            self._sampler = SimplexSampler(self._k, self._classes, self._theta, self._fit is None)
        rows = self._sampler.draw(generator(seed))
        return trusted_complex(rows, len(self._k), self._provenance, self._labels)

    def __repr__(self) -> str:
        d = self._classes.width - 1
        return f"CanonicalEnsemble(d={d}, n={len(self._k)}, method={self._method!r})"

    @cached_property
    def _provenance(self) -> Provenance:
        if self._fit is not None:
            return Provenance(self._method, "canonical")
        clipped = ((self._blocks.missing == 0) & (self._blocks.log_y > 1e-12)).any()
        return Provenance(self._method, "factorized", clipped=bool(clipped))


def _require_precision(k: Array) -> None:
    for node in np.flatnonzero((k > 0) & (k < _LEAST_DEGREE))[:1]:
        raise ValueError(
            f"degree k[{node}] is {k[node]:.3g}, too small to fit in floating point; "
            f"make it 0, or at least {_LEAST_DEGREE:g}"
        )


def _require_room(k: Array, classes: DegreeClasses) -> None:
    """Refuse a degree that exceeds the simplices there are, or could be."""
    if not len(classes):
        return
    d, active, largest = classes.width - 1, int(classes.sizes.sum()), float(classes.degrees[0])
    simplices, most = classes.stubs.sum() / (d + 1), comb(active - 1, d)
    if largest / _SLACK > most:
        raise NotGraphicalError(
            f"degree k[{k.argmax()}] is {largest:.15g}, but among {active} nodes with k > 0 a "
            f"node lies in at most C({active - 1}, {d}) = {most} distinct simplices"
        )
    if largest / _SLACK > simplices:
        raise NotGraphicalError(
            f"degree k[{k.argmax()}] is {largest:.15g}, but the degrees make only "
            f"M = {simplices:.15g} simplices on average"
        )
