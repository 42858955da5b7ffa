"""What the five charts cost, against their bare elements: `python -m benchmarks.plots`."""

import subprocess
import sys
from collections.abc import Callable, Iterator

import holoviews as hv

from simplicial_dash import Experiment, Result, plots, run
from simplicial_dash.plots import captions, saving

from .timing import Row, duration, fastest, print_table

CHARTS = ("degrees", "knn", "clustering", "cutoff", "entropy")


def charts_of(result: Result) -> list[hv.Overlay]:
    """The five charts. The entropy is found once, before any timing."""
    return [getattr(plots, name)(result) for name in CHARTS]


def bare_elements(charts: list[hv.Overlay]) -> Callable[[], object]:
    """A job that builds the same overlays from ready arrays and dimensions, with no style."""
    ready = [
        [(type(each), each.columns(), each.kdims, each.vdims, each.label) for each in chart]
        for chart in charts
    ]
    return lambda: [
        hv.Overlay(
            [
                kind(columns, keys, values, label=label, datatype=["dictionary"])
                for kind, columns, keys, values, label in layers
            ]
        )
        for layers in ready
    ]


def import_time(module: str) -> float:
    """The least CPU time of five imports, each in a new process."""
    script = (
        f"import time; at = time.process_time(); import {module}; print(time.process_time() - at)"
    )
    return min(float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(5))


def rows() -> Iterator[Row]:
    """The two targets, then the captions, a saved figure and the imports."""
    small, large = (run(Experiment(n=n)) for n in (10**4, 10**6))
    charts = charts_of(small)
    bare, at_small, at_large = fastest(
        bare_elements(charts), lambda: charts_of(small), lambda: charts_of(large), rounds=40
    )
    yield Row(f"The {sum(map(len, charts))} bare elements of the five charts", duration(bare))
    for job, time, base, words, most in (
        ("N=10⁴", at_small, bare, "the bare elements", 1.5),
        ("N=10⁶", at_large, at_small, "N=10⁴", 2),
    ):
        measured = f"{duration(time)}, {time / base:.2f} × {words}"
        yield Row(f"Five charts at {job}", measured, f"≤ {most} ×", time <= most * base)
    (time,) = fastest(lambda: [getattr(captions, name)(small) for name in CHARTS])
    yield Row("Their captions at N=10⁴", duration(time))
    (time,) = fastest(lambda: saving.file_content(charts[1], "pdf"), rounds=3)
    yield Row("One chart as PDF", duration(time))
    for module in ("simplicial_dash", "simplicial_dash.plots"):
        yield Row(f"`import {module}`", duration(import_time(module)))


if __name__ == "__main__":
    print_table(rows())
