"""The choice between stub matching, listing and swaps."""

import sys
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property

import numpy as np

from ..complexes.mixed import AnyComplex, pure_dimension
from ..complexes.provenance import Provenance
from ..complexes.simplicial import SimplicialComplex, trusted_complex
from ..core.checks import dimension, one_of, whole_degrees, whole_number
from ..core.compiled import Array
from ..core.errors import GaveUpError
from ..core.randomness import Seed, integer_below, random_state
from ..counting.exact import few_complexes
from ..degrees.graphical import is_decidable, require_plausible
from .arrangement import StubTable, new_table, take_rows
from .stubs import FORBIDDEN, RESTARTS, match, moves_made, new_counters
from .swaps import swapped_rows

METHODS = ("auto", "stubs", "swaps")

# Budgets in stubs drawn, so that a seed gives the same result on any machine.
_QUICK_DRAWS, _QUICK_PASSES = 100_000, 4
_PATIENT_DRAWS, _PATIENT_PASSES = 200_000_000, 20
_MAX_LISTED, _MAX_LISTED_NODES = 200, 12


class ConfigurationModel:
    """Complexes in which node r lies in exactly k[r] simplices of dimension d.

    Parameters
    ----------
    k
        The generalized degree of each node.
    d
        The dimension: a simplex has d+1 nodes.
    method
        "stubs" is the paper's stub matching. "swaps" repairs a random matching and mixes it by
        swaps. "auto" matches stubs while that is quick; then it picks from the list of all
        complexes if they are few, and swaps otherwise.
    n_f
        How many forbidden moves stub matching tolerates before it starts over. The default is
        the unbiased 0. `Experiment` defaults to the paper's 70.

    Raises
    ------
    NotGraphicalError
        If no complex has these degrees. For d ≥ 2 this may show only in `sample`.

    Notes
    -----
    Stub matching with n_f=0 and listing are exactly uniform. Stub matching with n_f > 0 is
    biased. Swaps are uniform up to mixing, on the complexes that they can reach; at d=1 that
    is all of them. Each sample's `provenance` says which case holds.

    Examples
    --------
    >>> g = ConfigurationModel([3, 2, 2, 2, 2, 1], d=2).sample(seed=1)
    >>> g.generalized_degrees().tolist(), g.provenance.exactly_uniform
    ([3, 2, 2, 2, 2, 1], True)
    """

    _labels: Sequence[Hashable] | None = None

    def __init__(self, k: Iterable[float], d: int, method: str = "auto", n_f: int = 0) -> None:
        self._k = whole_degrees(k)
        self._width = dimension(d) + 1
        self._method = one_of("method", method, METHODS)
        self._n_f = min(whole_number("n_f", n_f, 0), sys.maxsize)
        self._stubs = require_plausible(self._k, self._width - 1)

    @classmethod
    def like(cls, g: AnyComplex, method: str = "auto", n_f: int = 0) -> "ConfigurationModel":
        """Make the model with the degrees of a complex.

        Parameters
        ----------
        g
            A complex whose facets all have the same size.
        method, n_f
            As in the constructor.

        Returns
        -------
        ConfigurationModel
            Its samples have the labels of `g`.

        Examples
        --------
        >>> g = MixedComplex([("a", "b", "c"), ("c", "d", "e")])
        >>> sample = ConfigurationModel.like(g).sample(seed=1)
        >>> sample.labels, sample.generalized_degrees().tolist()
        (('a', 'b', 'c', 'd', 'e'), [1, 1, 2, 1, 1])
        """
        d = pure_dimension(g)
        model = cls(g.generalized_degrees(), d, method, n_f)
        model._labels = g.labels
        return model

    def sample(self, seed: Seed = None) -> SimplicialComplex:
        """Draw one complex with exactly the given degrees.

        Parameters
        ----------
        seed
            An integer or a `numpy.random.Generator`. With None, each call gives another result.

        Returns
        -------
        SimplicialComplex
            Its `provenance` says how it was made, and whether that is exactly uniform.

        Raises
        ------
        GaveUpError
            If the method runs out of its budget.

        Examples
        --------
        >>> ConfigurationModel([2, 2, 1, 1], d=2).sample(seed=1).simplices.shape
        (2, 3)
        """
        state, table, counters = random_state(seed), self._new_table(), new_counters()
        if self._method != "swaps":
            quick = _QUICK_DRAWS + _QUICK_PASSES * self._stubs
            if match(table, self._width, self._n_f, state, counters, quick, sys.maxsize):
                return self._matched(table, counters)
        if self._method == "stubs":
            return self._keep_matching(table, state, counters)
        if self._method == "auto" and self._listed:
            rows = self._listed[integer_below(state, len(self._listed))].simplices
            return self._complex(rows, "listing", "uniform", counters)
        del table  # The swaps make their own.
        return self._complex(swapped_rows(self._k, self._width, state), "swaps", "mixing", counters)

    def _keep_matching(self, table: StubTable, state: Array, counters: Array) -> SimplicialComplex:
        if self._width > 2 and is_decidable(self._k, self._width - 1):
            require_graphical(self, state)
        patient = _PATIENT_DRAWS + _PATIENT_PASSES * self._stubs
        if match(table, self._width, self._n_f, state, counters, patient, sys.maxsize):
            return self._matched(table, counters)
        raise GaveUpError(
            f"stub matching with n_f={self._n_f} found no complex in {counters[RESTARTS]:,} "
            'restarts; try method="auto", which falls back on swaps'
        )

    @cached_property
    def _listed(self) -> list[SimplicialComplex] | None:
        if np.count_nonzero(self._k) > _MAX_LISTED_NODES:
            return None
        listed = few_complexes(self._k, self._width - 1, _MAX_LISTED)
        # Sorted, so that what a seed picks does not depend on the order of the search.
        return listed and sorted(listed, key=lambda g: g.simplices.tolist())

    def _new_table(self) -> StubTable:
        return new_table(self._k, self._stubs, self._width, for_swaps=False)

    def _matched(self, table: StubTable, counters: Array) -> SimplicialComplex:
        law = "biased_n_f" if self._n_f else "uniform"
        return self._complex(take_rows(table, self._width), "stubs", law, counters)

    def _complex(self, rows: Array, method: str, law: str, counters: Array) -> SimplicialComplex:
        restarts, forbidden = int(counters[RESTARTS]), int(counters[FORBIDDEN])
        record = Provenance(method, law, restarts, forbidden, moves=moves_made(counters))
        return trusted_complex(rows, len(self._k), record, self._labels)


def trusted_model(k: Array, d: int, n_f: int) -> ConfigurationModel:
    """The `auto` model of degrees that a law has drawn and checked already."""
    model = ConfigurationModel.__new__(ConfigurationModel)
    model._k, model._width, model._method, model._n_f = k, d + 1, "auto", n_f
    model._stubs = int(k.sum())
    return model


def one_pass(model: ConfigurationModel, state: Array) -> tuple[SimplicialComplex | None, int, int]:
    """Stub matching without restarts: the complex if any, the forbidden moves, and all moves."""
    table, counters = model._new_table(), new_counters()
    done = match(table, model._width, model._n_f, state, counters, sys.maxsize, passes=1)
    g = model._matched(table, counters) if done else None
    return g, int(counters[FORBIDDEN]), moves_made(counters)


def require_graphical(model: ConfigurationModel, state: Array) -> None:
    """Raise unless a complex with the model's degrees is found."""
    swapped_rows(model._k, model._width, state, mixed=False)
