"""All complexes of a small sequence, and how often stub matching draws each."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtrc

from simplicial_dash import GaveUpError, NotGraphicalError, all_complexes, count_complexes
from simplicial_dash.configuration import many_matchings
from simplicial_dash.core import Array, random_state
from simplicial_dash.counting import count_bipartite
from simplicial_dash.degrees import require_plausible

from .sequence import on_circle, spelled

MAX_SHOWN = 400


@dataclass(frozen=True, eq=False)
class Census:
    """`complexes` is count × M × (d+1), and `tally` the draws of each."""

    n: int
    complexes: Array
    bipartite: int | None
    tally: Array
    last: int | None = None
    n_f: int = 0

    def uniformity(self) -> tuple[float, float] | None:
        """χ² per degree of freedom and its p-value, once there are enough draws for the test."""
        expected, freedom = self.tally.mean(), len(self.tally) - 1
        if expected < 5 or not freedom:
            return None
        statistic = float(((self.tally - expected) ** 2).sum() / expected)
        return statistic / freedom, float(chdtrc(freedom, statistic))

    def thumbnails(self) -> tuple[list[list[float]], list[tuple[str, list[str]]]]:
        """The nodes' places; and each complex's name, with the SVG points of its simplices."""
        points = (on_circle(self.n)[:, :2] * [40, -40]).round(1).tolist()
        corners = [f"{x},{y}" for x, y in points]
        return points, [
            (" ".join(map(spelled, rows)), [" ".join(corners[r] for r in row) for row in rows])
            for rows in self.complexes.tolist()
        ]


def list_complexes(k: Array, d: int) -> Census:
    """Every complex, with no draws yet."""
    require_plausible(k, d)
    count = count_complexes(k, d)
    if not count:
        raise NotGraphicalError("no complex has these degrees: every matching has a forbidden move")
    if count > MAX_SHOWN:
        raise ValueError(
            f"these degrees have {count:,} complexes, so Σ = {np.log(float(count)):.3f}, but the "
            f"gallery shows up to {MAX_SHOWN}; try fewer nodes"
        )
    try:
        bipartite = count_bipartite(k, d)
    except GaveUpError:
        bipartite = None
    complexes = np.array([g.simplices for g in all_complexes(k, d)])
    return Census(len(k), complexes, bipartite, np.zeros(count, np.int64))


def with_draws(census: Census, n_f: int, seed: int, draws: int) -> Census:
    """The census after the first `draws` samples of this seed."""
    if not draws:
        return replace(census, tally=np.zeros_like(census.tally), last=None, n_f=n_f)
    first = census.complexes[0]
    k, d = np.bincount(first.reshape(-1), minlength=census.n), first.shape[1] - 1
    known = _fingerprints(census.complexes)
    drawn = _fingerprints(many_matchings(k, d, n_f, draws, random_state(seed)))
    order = np.argsort(known)
    places = order[np.searchsorted(known[order], drawn)]
    tally = np.bincount(places, minlength=len(known))
    return replace(census, tally=tally, last=int(places[-1]), n_f=n_f)


def _fingerprints(complexes: Array) -> Array:
    """One sortable value per complex, whatever the order of its simplices."""
    node_sets = np.sort((1 << complexes).sum(axis=2, dtype=np.uint16), axis=1)
    return node_sets.view(f"S{2 * node_sets.shape[1]}")[:, 0]
