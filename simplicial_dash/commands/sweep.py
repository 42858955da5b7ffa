"""`simplicial-dash sweep`: a grid of experiments to a CSV file."""

import argparse
import sys
from typing import Any

from ..experiments.sweeps import grid
from ..formats.sweep_file import SweepFile
from ._experiment_flags import add_experiment_flags, values_of
from ._workers import add_threads_flag, dask_cluster, local_threads, progress_bar

_DESCRIPTION = """\
Run every combination of the given values, and write one row for each. A flag takes
values such as "2.3 2.8" or "2.3,2.8", and ranges FIRST:LAST:STEP. After an
interruption, the same command resumes."""
_EXAMPLES = """\
examples:
  simplicial-dash sweep --d 1 2 3 --gamma 2.2:3:0.2 --n 1000 --output gamma.csv
  simplicial-dash sweep --n 1e5 1e6 --output large.csv --scheduler tcp://127.0.0.1:8786
"""


def add_parser(subparsers: Any) -> None:
    """Register the command."""
    parser = subparsers.add_parser(
        "sweep",
        help="run a grid of parameters into a CSV file",
        description=_DESCRIPTION,
        epilog=_EXAMPLES,
    )
    parser.add_argument("-o", "--output", metavar="FILE", required=True, help="the CSV file")
    where = parser.add_mutually_exclusive_group()
    add_threads_flag(where)
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster instead")
    add_experiment_flags(parser, several=True)
    parser.set_defaults(handler=_sweep)


def _sweep(options: argparse.Namespace) -> int:
    experiments = grid(values_of(options))
    file = SweepFile(options.output, experiments)
    kept, address = file.done, options.scheduler
    with (
        progress_bar(len(experiments), "point", kept) as bar,
        local_threads(options, bar) if address is None else dask_cluster(address) as executor,
    ):
        for _ in file.fill(executor):
            bar.update()
    failed = f"; {file.failed:,} failed, as its last column explains" if file.failed else ""
    print(
        f"{options.output}: {file.done - kept:,} new rows, {kept:,} kept{failed}", file=sys.stderr
    )
    return 1 if file.failed else 0
