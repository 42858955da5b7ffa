"""`betti_numbers` beside GUDHI, and its growth beside one NumPy shuffle of the stubs.

`python -m benchmarks.topology` prints every row. Times are warm, and the least of several.
"""

from collections.abc import Iterator
from functools import partial

import gudhi  # type: ignore[import-untyped]
import numpy as np

from simplicial_dash import ConfigurationModel, SimplicialComplex, power_law_degrees
from simplicial_dash.core.compiled import Array
from simplicial_dash.measures.homology import betti_numbers

from .library import faster, growth_row
from .timing import Job, Row, fastest, print_table

GAMMA = 2.3


def power_law(k: Array, d: int) -> SimplicialComplex:
    return ConfigurationModel(k, d, n_f=70).sample(0)


def counting(k: Array, d: int) -> Job:
    return partial(betti_numbers, power_law(k, d))


def by_gudhi(g: SimplicialComplex) -> tuple[int, ...]:
    """GUDHI's fastest route from an array: insert in one batch, then reduce over Z/2."""
    tree = gudhi.SimplexTree()
    tree.insert_batch(np.arange(g.n)[None], np.zeros(g.n))
    tree.insert_batch(g.simplices.T, np.zeros(len(g.simplices)))
    tree.compute_persistence(homology_coeff_field=2, persistence_dim_max=True)
    return tuple(tree.betti_numbers())


def race(job: str, g: SimplicialComplex) -> Row:
    if (ours := betti_numbers(g)) != (theirs := by_gudhi(g)):
        raise SystemExit(f"{job}: the numbers are {ours}, but GUDHI's are {theirs}")
    return faster(job, fastest(partial(betti_numbers, g), partial(by_gudhi, g), rounds=3), 10)


def rows() -> Iterator[Row]:
    for d in (2, 3):
        g = power_law(power_law_degrees(10**5, GAMMA, d, seed=0), d)
        yield race(f"`betti_numbers` against GUDHI, N=10⁵, d={d}, γ={GAMMA}", g)
    for d in (2, 3):
        yield growth_row("`betti_numbers`", counting, d, GAMMA)


if __name__ == "__main__":
    print_table(rows())
