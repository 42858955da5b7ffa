"""Nodes of equal degree are interchangeable, so every sum runs over classes of nodes."""

from dataclasses import dataclass

import numpy as np

from ..core.compiled import Array


@dataclass(frozen=True)
class DegreeClasses:
    """The nodes of positive degree, grouped by degree from high to low.

    Attributes
    ----------
    width
        The number of nodes in a simplex, d+1.
    degrees, sizes
        The degree of each class, and its number of nodes.
    log_ways
        `log_ways[c, a]` is ln C(sizes[c], a): the ways to take a nodes from class c.
    """

    width: int
    degrees: Array
    sizes: Array
    log_ways: Array

    @classmethod
    def of(cls, k: Array, d: int) -> "DegreeClasses":
        """The classes of a degree sequence."""
        degrees, sizes = np.unique(k, return_counts=True)
        positive = np.flatnonzero(degrees)[::-1]
        return cls.counted(degrees[positive], sizes[positive], d)

    @classmethod
    def counted(cls, degrees: Array, sizes: Array, d: int) -> "DegreeClasses":
        """The classes of these distinct, positive, descending degrees."""
        taken = np.arange(min(d + 1, sizes.max(initial=0)))
        log_ways = np.zeros((len(sizes), len(taken) + 1))
        with np.errstate(divide="ignore"):
            factors = np.log(np.maximum(sizes[:, None] - taken, 0) / (taken + 1))
        log_ways[:, 1:] = factors.cumsum(axis=1)
        return cls(d + 1, degrees.astype(np.float64), sizes.astype(np.int64), log_ways)

    def __len__(self) -> int:
        return len(self.sizes)

    @property
    def stubs(self) -> Array:
        """The sum of the degrees in each class."""
        return self.degrees * self.sizes

    @property
    def offsets(self) -> Array:
        """Where each class begins in `nodes_in_order`, and where the last one ends."""
        return np.concatenate(([0], self.sizes.cumsum()))

    def class_of(self, k: Array) -> Array:
        """The class of each degree; `len(self)` for the degree 0."""
        return np.searchsorted(-self.degrees, -k)

    def nodes_in_order(self, k: Array) -> Array:
        """The nodes of the sequence `k`, class by class."""
        # Narrow keys get a radix sort. A stable order gives the same sample on every machine.
        keys = self.class_of(k).astype(np.min_scalar_type(len(self)))
        return np.argsort(keys, kind="stable").astype(np.int32)
