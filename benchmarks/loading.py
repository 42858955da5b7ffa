"""Time and peak memory of `read_complex` on 10⁵ and 10⁶ groups, in the main formats.

Run `python -m benchmarks.loading`. Each figure comes from a fresh process, and its memory
includes Python, NumPy and Numba. Times are processor time, which other programs disturb less
than the clock's; loading uses one thread.
"""

import multiprocessing
import resource
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

from simplicial_dash import SimplicialComplex
from simplicial_dash.formats import read_complex, write_complex

WARM_UP, SMALL, LARGE = 100, 10**5, 10**6
REPEATS = 3
FILES = {
    "List of groups, numbers": "numbers.txt",
    "List of groups, gzipped": "numbers.txt.gz",
    "List of groups, quoted names": "names.csv",
    "nverts pair": "pair-nverts.txt",
    "Node and group table": "table.csv",
    "Members in one cell": "members.csv",
    "Matrix Market": "incidence.mtx",
    "Weighted edge list, no header": "links.txt",
    'The same, `format="edges"`': "stated-links.txt",
    "HIF, numbers": "numbers.json",
    "HIF, names": "names.json",
}


def write_files(folder: Path, groups: int) -> None:
    """The same random triangles, on half as many nodes, in each format."""
    import scipy.io  # Not at the top, where it would add to the memory of every reader.
    import scipy.sparse

    folder.mkdir()
    n, rng = groups // 2, np.random.default_rng(0)
    rows = np.sort(rng.integers(0, n, (2 * groups, 3)), axis=1)
    rows = np.unique(rows[(np.diff(rows, axis=1) > 0).all(axis=1)], axis=0)
    rows = rng.permutation(rows)[:groups]
    numbered = SimplicialComplex(rows, n)
    named = SimplicialComplex(rows, labels=[f"Person {node}" for node in range(n)])
    for name in FILES.values():
        if name.startswith(("numbers", "names")):
            write_complex(named if name.startswith("names") else numbered, folder / name)
    (folder / "pair-nverts.txt").write_text("3\n" * groups)
    members = rows.reshape(-1).tolist()
    (folder / "pair-simplices.txt").write_text("".join(f"{node}\n" for node in members))
    table = "".join(f"{node},{place // 3}\n" for place, node in enumerate(members))
    (folder / "table.csv").write_text("node,group\n" + table)
    lists = "".join(f'{group},"{row}"\n' for group, row in enumerate(rows.tolist()))
    (folder / "members.csv").write_text("id,nodes\n" + lists)
    entries = np.ones(rows.size, int), (rows.reshape(-1), np.arange(rows.size) // 3)
    scipy.io.mmwrite(folder / "incidence.mtx", scipy.sparse.coo_array(entries))
    links = rng.permutation(np.unique(np.r_[rows[:, :2], rows[:, 1:]], axis=0))[:groups]
    np.savetxt(folder / "links.txt", np.c_[links, rng.integers(1, 10, groups)], "%d")
    (folder / "stated-links.txt").write_bytes((folder / "links.txt").read_bytes())


def load(root: Path, name: str, groups: int) -> tuple[float, float]:
    """The best time in seconds, and the process's peak memory in megabytes."""
    warnings.simplefilter("ignore" if name == "links.txt" else "error")
    format = "edges" if name.startswith("stated") else None
    read_complex(root / str(WARM_UP) / name, format=format)
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        count = len(read_complex(root / str(groups) / name, format=format).simplices)
        times.append(time.process_time() - start)
        if count != groups:
            raise RuntimeError(f"{name} gave {count} simplices instead of {groups}")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return min(times), peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def in_fresh_process(function: Callable[..., Any], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(function, *arguments).result()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        for groups in (WARM_UP, SMALL, LARGE):
            # A child inherits its parent's peak memory, so the parent must stay small.
            in_fresh_process(write_files, root / str(groups), groups)
        print("| Format | File, MB | 10⁵ groups, s | 10⁶ groups, s | Ratio | Peak at 10⁶, MB |")
        print("| --- | --- | --- | --- | --- | --- |")
        for title, name in FILES.items():
            small, _ = in_fresh_process(load, root, name, SMALL)
            large, peak = in_fresh_process(load, root, name, LARGE)
            parts = (root / str(LARGE)).glob("pair-*" if name.startswith("pair") else name)
            size = sum(part.stat().st_size for part in parts) / 1e6
            print(
                f"| {title} | {size:.0f} | {small:.2f} | {large:.2f} | {large / small:.1f} "
                f"| {peak:.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
