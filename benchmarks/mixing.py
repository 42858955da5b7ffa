"""How many sweeps the swap chain needs, against the number that the sampler runs.

Run it as `python -m benchmarks.mixing`. Many chains leave from one start. A statistic has
settled once its mean over the chains stays within four standard errors of its mean at three
times the sampler's length. The overlap is the share of the start's simplices that is present.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np

from simplicial_dash import correlations, power_law_degrees
from simplicial_dash.complexes.simplicial import trusted_complex
from simplicial_dash.configuration.arrangement import StubTable, insert_all_rows, load, new_table
from simplicial_dash.configuration.swaps import SWEEPS, find_start, pilot, run_chain
from simplicial_dash.core.compiled import Array
from simplicial_dash.core.randomness import random_state
from simplicial_dash.degrees.graphical import construct
from simplicial_dash.measures.correlations import assortativity, mean_clustering, mean_knn

CHAINS = 32
STATISTICS = ("Mean knn", "Mean C", "Assortativity", "Overlap")


def cases() -> Iterator[tuple[str, Array, int]]:
    """For each law, the hardest of 20 sequences: the one with the largest hub."""
    for d, (n, gamma) in product((1, 2, 3), ((100, 2.05), (1000, 2.05), (10_000, 2.3))):
        k = max((power_law_degrees(n, gamma, d, seed=seed) for seed in range(20)), key=np.max)
        yield f"N={n:,}, γ={gamma}", k, d
    yield "100 nodes of degree 49", np.full(100, 49), 1
    yield "20 nodes of degree 84", np.full(20, 84), 2


def starts(k: Array, d: int) -> Iterator[tuple[str, Array]]:
    """The repaired shuffle, and at d=1 the far less typical graph that stands in if it fails."""
    table = new_table(k, int(k.sum()), d + 1)
    find_start(table, k, d + 1, random_state(0))
    yield "usual", _rows(table, d)
    if d == 1:
        yield "Havel–Hakimi", construct(k, 1)


def history(k: Array, d: int, start: Array, seed: int) -> tuple[Array, float]:
    """The statistics after each sweep and at the far end, and the share of swaps accepted."""
    table, state = new_table(k, start.size, d + 1), random_state(seed)
    load(table, k, start)
    insert_all_rows(table, d + 1)
    sweep, values = pilot(table, d + 1, state), []
    for sweeps in (0, *[1] * (SWEEPS - 1), 2 * SWEEPS):
        accepted = run_chain(table, d + 1, state, sweeps * sweep)
        rows = _rows(table, d)
        c = correlations(trusted_complex(rows, len(k)))
        now, then = (np.ravel_multi_index(each.T, [len(k)] * (d + 1)) for each in (rows, start))
        overlap = np.isin(now, then, assume_unique=True).mean()
        values.append((mean_knn(c), mean_clustering(c), assortativity(c), overlap))
    return np.nan_to_num(values), accepted / (2 * SWEEPS * sweep)


def settled_after(histories: Array) -> Array:
    """Per statistic, the first sweep from which it is settled; SWEEPS + 1 if there is none."""
    gaps = histories[:, :-1] - histories[:, -1:]
    error = gaps.std(axis=0, ddof=1) / np.sqrt(len(gaps))
    unsettled = np.abs(gaps.mean(axis=0)) > 4 * error + 1e-9
    return 1 + (unsettled * np.arange(1, SWEEPS + 1)[:, None]).max(axis=0)


def _rows(table: StubTable, d: int) -> Array:
    return (table.cells >> 1).reshape(-1, d + 1)


def main() -> None:
    """Print the sweeps that each statistic needs, and fail if any needs more than are run."""
    print(f"| d | Degrees | K_max | Start | Accepted | {' | '.join(STATISTICS)} |")
    print("| --- " * (5 + len(STATISTICS)) + "|")
    slowest = 0
    for name, k, d in cases():
        for kind, start in starts(k, d):
            values, shares = zip(*(history(k, d, start, s) for s in range(CHAINS)), strict=True)
            needed = settled_after(np.array(values))
            slowest = max(slowest, needed.max())
            cells = (d, name, f"{k.max():,}", kind, f"{np.mean(shares):.0%}", *needed)
            print(f"| {' | '.join(map(str, cells))} |", flush=True)
    print(f"\nThe slowest settles after {slowest} sweeps; the sampler runs {SWEEPS}.")
    if slowest > SWEEPS:
        raise SystemExit(1)


if __name__ == "__main__":
    main()
