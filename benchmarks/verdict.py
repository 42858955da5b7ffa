"""`analyze` on real files, and how fast their chains mix: `python -m benchmarks.verdict FILE…`."""

import sys
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from simplicial_dash.complexes.mixed import MixedComplex
from simplicial_dash.facets.model import SWEEPS, FacetModel, walk_from
from simplicial_dash.formats import read_groups
from simplicial_dash.formats.examples import EXAMPLES
from simplicial_dash.formats.subject import choose_subject
from simplicial_dash.null_models import analyze
from simplicial_dash.null_models.measuring import count_holes, measure

from .timing import Row, duration, print_table

_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
_FILES = (
    "crime_facet_list.txt",
    "diseasome.json",
    "email-Enron-nverts.txt",
    "hyperedges-contact-high-school.txt",
    "hyperedges-senate-committees.txt",
    "lesmis.hif.json",
    "olesen_2002.txt",
)
_WALKS = 60


def speed(paths: list[Path]) -> Iterator[Row]:
    """Reading each file and analyzing it with 199 samples, in one thread, by CPU time."""
    analyze(EXAMPLES["les-miserables"].groups().facets()[0], 1)
    for path in paths:
        read_groups(path)
        start = time.process_time()
        analyze(choose_subject(read_groups(path)).complex, seed=0)
        spent, most = time.process_time() - start, 2 if path.name.startswith("crime") else 30
        yield Row(f"`analyze`, {path.name}", duration(spent), f"{most} s", spent <= most)


def mixing(paths: list[Path]) -> Iterator[Row]:
    """The sweeps from the data after which every mean is that of walks three times the usual."""
    for path in paths:
        g = read_groups(path).facets()[0]
        sweep = FacetModel(g).steps // SWEEPS
        far = _statistics(g, 3 * SWEEPS * sweep)
        # Three and a half standard errors of the difference of two means.
        noise = 3.5 * far.std(axis=0) * np.sqrt(2 / _WALKS) + 1e-9
        needed = 1
        while needed <= SWEEPS:
            if (abs(_statistics(g, needed * sweep).mean(axis=0) - far.mean(axis=0)) < noise).all():
                break
            needed += 1
        yield Row(f"Sweeps to mix, {path.name}", f"{needed}", f"{SWEEPS}", needed <= SWEEPS)


def _statistics(g: MixedComplex, steps: int) -> np.ndarray:
    ends = (walk_from(g, steps, steps + walk)[0] for walk in range(_WALKS))
    return np.array([[*measure(end, count_holes(end))[0].statistics.values()] for end in ends])


if __name__ == "__main__":
    files = [*map(Path, sys.argv[1:])] or [_DATA / name for name in _FILES if _DATA.is_dir()]
    if not files:
        print("Name the files to analyze: python -m benchmarks.verdict FILE...")
    print_table(row for part in (speed, mixing) for row in part(files))
