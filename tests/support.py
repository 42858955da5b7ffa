"""Slow, plain counterparts of the library, for tests to compare with."""

import os
import subprocess
import sys
import textwrap
from collections import Counter
from functools import cache
from itertools import combinations
from pathlib import Path

import numpy as np
from scipy import stats


def simplex_set(rows) -> frozenset:
    """Rows of nodes as a set of tuples, in which the order of rows no longer counts."""
    return frozenset(map(tuple, np.asarray(rows).tolist()))


def assert_realizes(g, k, d) -> None:
    """`g` has distinct, ascending simplices of d+1 nodes, and exactly the degrees `k`."""
    rows = g.simplices
    assert (g.n, g.d, rows.shape[1]) == (len(k), d, d + 1)
    assert (np.diff(rows, axis=1) > 0).all()
    assert len(np.unique(rows, axis=0)) == len(rows)
    assert np.bincount(rows.ravel(), minlength=len(k)).tolist() == list(k)


def list_complexes(k, d) -> list[frozenset]:
    """Every complex with the degrees `k`: give the first unfinished node all its simplices."""
    nodes = [node for node, degree in enumerate(k) if degree]
    if not nodes:
        return [frozenset()]
    found = []
    candidates = [(nodes[0], *others) for others in combinations(nodes[1:], d)]
    for chosen in combinations(candidates, k[nodes[0]]):
        used = Counter(node for simplex in chosen for node in simplex)
        left = [degree - used[node] for node, degree in enumerate(k)]
        if min(left) >= 0:
            found += [rest | set(chosen) for rest in list_complexes(left, d)]
    return found


@cache
def possible_degrees(n, d) -> frozenset:
    """The degrees, sorted downwards, of every subset of the simplices on n nodes."""
    degrees = np.zeros((1, n), np.int8)
    for simplex in combinations(range(n), d + 1):
        with_it = degrees + np.isin(range(n), simplex)
        degrees = np.concatenate((degrees, with_it))
        keys = degrees @ (64 ** np.arange(n))
        degrees = degrees[np.unique(keys, return_index=True)[1]]
    return simplex_set(-np.sort(-degrees, axis=1))


def uniformity(samples, complexes) -> float:
    """The χ² p-value of the claim that `samples`, arrays of rows, are uniform on `complexes`."""
    seen = Counter(map(simplex_set, samples))
    assert set(seen) <= set(complexes)
    return stats.chisquare([seen[each] for each in complexes]).pvalue


class CancelledError(Exception):
    """What `cancel_at` raises."""


def cancel_at(stage):
    """A watcher that cancels the work when it reports a stage that starts like this."""

    def watcher(reported, fraction):
        if reported.startswith(stage):
            raise CancelledError

    return watcher


def run_python(script, *arguments, path=Path(__file__).parent.parent, **environment):
    """Run a script in a fresh process that imports from `path`. A hang fails the test."""
    return subprocess.run(
        [sys.executable, "-c", textwrap.dedent(script), *map(str, arguments)],
        cwd=path,
        env=os.environ | {name: str(value) for name, value in environment.items()},
        capture_output=True,
        text=True,
        timeout=180,
    )
