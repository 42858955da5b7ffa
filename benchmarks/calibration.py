"""How often noise and structure get p ≤ 0.05: `python -m benchmarks.calibration [FILES]`."""

import sys
import tempfile
from collections.abc import Iterator
from itertools import permutations
from pathlib import Path

import numpy as np

from simplicial_dash import ConfigurationModel, MixedComplex, analyze
from simplicial_dash.formats import choose_subject, read_groups
from simplicial_dash.null_models import Analysis, stages

from .timing import Row, print_table

_MILD = [4] * 3 + [3] * 4 + [2] * 9 + [1] * 30
_HUBS = [18, 14, 10] + [3] * 4 + [2] * 9 + [1] * 30
_MIXED = [2] * 12 + [3] * 10 + [4] * 6 + [5] * 3 + [7, 9]
_BY_SIZE = "groups of 2 to 4 that may nest, --model by_size"
# The degrees of a pure file or the sizes of a mixed one, and then the options d and faces.
KINDS = {
    "triangles, mild degrees": (_MILD, None, None, False),
    "triangles, hubs": (_HUBS, None, None, False),
    "groups of 2 to 9": (None, _MIXED, None, False),
    "groups of 2 to 9, --d 2": (None, _MIXED, 2, False),
    "groups of 2 to 9, --d 2 --faces": (None, _MIXED, 2, True),
    "groups of 5, --d 2 --faces": (None, [5] * 40, 2, True),
    _BY_SIZE: (None, [2] * 30 + [3] * 20 + [4] * 10, None, False),
}


def _random_groups(sizes: list[int], rng: np.random.Generator, may_nest: bool) -> list[set[int]]:
    """Groups that are exactly uniform given their degrees, without the chain that is under test.

    Each stub picks a node by its weight, so the chance of a complex depends on its degrees alone.
    A group that repeats a node is redrawn, and a complex with a repeated group too; unless
    they `may_nest`, so is one with a group inside another.
    """
    weights = np.arange(1, 101) ** -0.4

    def group(size: int) -> set[int]:
        while len(nodes := set(rng.choice(100, size, p=weights / weights.sum()).tolist())) < size:
            pass
        return nodes

    while True:
        groups = [group(size) for size in sizes]
        if not any(a == b or (a < b and not may_nest) for a, b in permutations(groups, 2)):
            return groups


def p_value(kind: str, seed: int, samples: int, folder: Path) -> float:
    """The verdict's p for one file of this kind."""
    degrees, sizes, d, faces = KINDS[kind]
    if degrees:
        groups = ConfigurationModel(degrees, 2).sample(10**6 + seed).simplices.tolist()
    else:
        groups = _random_groups(sizes or [], np.random.default_rng(seed), kind == _BY_SIZE)
    path = folder / "groups.txt"
    path.write_text("".join(" ".join(f"n{node}" for node in group) + "\n" for group in groups))
    subject = choose_subject(read_groups(path, "groups"), d, faces, kind == _BY_SIZE)
    model = "by_size" if kind == _BY_SIZE else None
    analysis = Analysis(subject.complex, samples, seed, subject.cut_from, model=model)
    analysis.models = analysis.models[:1]  # The comparisons have no part in p.
    for _, jobs in zip(range(2), stages(analysis), strict=False):
        for job in jobs:
            analysis.add(job())
    return analysis.p


def planted(seed: int) -> MixedComplex:
    """Groups of the mixed sizes on 100 nodes, each within one of five communities."""
    rng = np.random.default_rng(seed)
    return MixedComplex(20 * rng.integers(5) + rng.choice(20, size, False) for size in _MIXED)


def power(files: int) -> Row:
    """How often the communities are found."""
    share = float(np.mean([analyze(planted(seed), seed=seed).p <= 0.05 for seed in range(files)]))
    job = f"{files} files of groups of 2 to 9 in five communities"
    return Row(job, f"{share:.1%} get p ≤ 0.05", "at least 80%", share >= 0.8)


def rows(files: int) -> Iterator[Row]:
    """One row for each kind of file, with 199 samples each."""
    with tempfile.TemporaryDirectory() as folder:
        for kind in KINDS:
            p = np.array([p_value(kind, seed, 199, Path(folder)) for seed in range(files)])
            share = float(np.mean(p <= 0.05))
            measured = f"{share:.1%} get p ≤ 0.05; mean p = {p.mean():.2f}"
            yield Row(f"{files} files of {kind}", measured, "at most 8%", share <= 0.08)
    yield power(files)


if __name__ == "__main__":
    print_table(rows(int(sys.argv[1]) if sys.argv[1:] else 200))
