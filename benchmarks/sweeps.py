"""A 12 by 12 map, from its first cell to its picture, and the runs of the paper's figure.

`python -m benchmarks.sweeps` prints every row. The work is on one thread, so its processor time
is how long it takes on an idle machine. Times are warm, and the least of three.
"""

import time
import timeit
from collections.abc import Iterator
from functools import partial

import holoviews as hv

from simplicial_dash import Experiment, paper_runs, plots, sweep
from simplicial_dash.experiments.axes import axis_values, coarse_to_fine
from simplicial_dash.experiments.sweeps import grid_around, sweep_row, sweep_table
from simplicial_dash.plots.sweeps.quantities import RATIO

from .timing import Job, Row, duration, print_table

AXES = {"gamma": axis_values("gamma", 2.1, 3.2, 12), "n": axis_values("n", 30, 10_000, 12)}
REALIZATIONS, TARGET_SECONDS = 10, 10
ROWS_PER_REPAINT = 12


def filling_in(d: int) -> None:
    """As the page does it."""
    experiments = grid_around(Experiment(d=d, realizations=REALIZATIONS), AXES)
    done = []
    for each in coarse_to_fine(experiments, *AXES):
        done.append(sweep_row(each, [RATIO]))
        if len(done) % ROWS_PER_REPAINT == 0:
            plot = plots.sweep_map(sweep_table(experiments, done))
    hv.render(plot)


def every_column() -> None:
    hv.render(plots.sweep_map(sweep(Experiment(realizations=REALIZATIONS), None, False, **AXES)))


def processor_seconds(job: Job) -> float:
    return min(timeit.repeat(job, timer=time.process_time, repeat=3, number=1))


def rows() -> Iterator[Row]:
    jobs: dict[str, Job] = {f"as it fills in, d={d}": partial(filling_in, d) for d in (1, 2, 3)}
    jobs["by `sweep`, with every column, d=2"] = every_column
    for name, job in jobs.items():
        taken = processor_seconds(job)
        yield Row(
            f"The map, {name}", duration(taken), f"{TARGET_SECONDS} s", taken < TARGET_SECONDS
        )
    yield Row("`paper_runs()`", duration(processor_seconds(paper_runs)))


if __name__ == "__main__":
    print_table(rows())
