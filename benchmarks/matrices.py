"""The boundary matrices beside TopoNetX, and their growth beside one NumPy shuffle of the stubs.

`python -m benchmarks.matrices` prints every row. Times are warm, and the least of several. Both
libraries start from an array of simplices, so the times include building the complex.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import toponetx

from simplicial_dash import ConfigurationModel, SimplicialComplex, power_law_degrees
from simplicial_dash.core.compiled import Array

from .library import faster, growth_row
from .timing import Job, Row, duration, fastest, print_table

GAMMA = 2.8


def simplices(k: Array, d: int) -> Array:
    return ConfigurationModel(k, d, n_f=70).sample(0).simplices


def ours(rows: Array) -> list[Any]:
    g = SimplicialComplex(rows)
    return [g.boundary(j) for j in (1, 2)]


def by_toponetx(rows: Array) -> list[Any]:
    g = toponetx.SimplicialComplex(rows.tolist())
    return [g.incidence_matrix(j) for j in (1, 2)]


def boundaries(k: Array, d: int) -> Job:
    return partial(ours, simplices(k, d))


def degrees(n: int, d: int) -> Array:
    return power_law_degrees(n, GAMMA, d, seed=0)


def against_toponetx() -> Row:
    rows = simplices(degrees(10**5, 2), 2)
    if any((a != b).nnz for a, b in zip(ours(rows), by_toponetx(rows), strict=True)):
        raise SystemExit("the boundary matrices differ from those of TopoNetX")
    times = fastest(partial(ours, rows), partial(by_toponetx, rows), rounds=3)
    return faster("B₁ and B₂ against TopoNetX, N=10⁵, d=2", times, 50)


def rows() -> Iterator[Row]:
    yield against_toponetx()
    [seconds] = fastest(boundaries(degrees(10**5, 5), 5), rounds=3)
    yield Row("B₁ and B₂, N=10⁵, d=5", duration(seconds))
    for d in (2, 5):
        yield growth_row("B₁ and B₂", boundaries, d, GAMMA)


if __name__ == "__main__":
    print_table(rows())
