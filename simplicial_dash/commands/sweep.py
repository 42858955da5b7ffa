"""`simplicial-dash sweep`: a grid of experiments to a CSV file."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from ..core.progress import Bar
from ..core.scheduling import results_as_completed
from ..experiments.sweeps import grid
from ..formats.sweep_file import Runner, SweepFile
from ..statistics import load_statistics
from ._cluster import dask_cluster
from ._experiment_flags import add_experiment_flags, values_of
from ._workers import add_threads_flag, local_threads, terminal_progress_bar

_DESCRIPTION = """\
Run every combination of the given values, and write one row for each. A flag takes
values such as "2.3 2.8" or "2.3,2.8", and ranges FIRST:LAST:STEP. After an
interruption, the same command resumes."""
_EXAMPLES = """\
examples:
  simplicial-dash sweep --d 1 2 3 --gamma 2.2:3:0.2 --n 1000 --output gamma.csv
  simplicial-dash sweep --gamma 2.1:3:0.1 --n 30 100 300 1000 -o map.csv --plot map.pdf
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
    parser.add_argument(
        "--plot",
        metavar="FILE",
        help="also draw the sweep, as .pdf, .svg, .png or .html: a map if two parameters have "
        "four values or more each, and else curves",
    )
    parser.add_argument(
        "--plot-column",
        metavar="NAME",
        help="the column to draw, or entropy or betti (default: K_max/K_d, or six charts)",
    )
    parser.add_argument(
        "--statistics",
        metavar="FILE.py",
        help="a Python file whose dict STATISTICS holds your own functions of a complex; each "
        "adds a column of means and one of standard errors",
    )
    where = parser.add_mutually_exclusive_group()
    add_threads_flag(where)
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster instead")
    add_experiment_flags(parser, several=True)
    parser.set_defaults(handler=_sweep)


def _sweep(options: argparse.Namespace) -> int:
    experiments = grid(values_of(options))
    statistics = None if options.statistics is None else load_statistics(options.statistics)
    file = SweepFile(options.output, experiments, statistics)
    _check_plot(options, file)
    kept = file.done
    with (
        terminal_progress_bar(len(experiments), "point", kept) as bar,
        _runner(options, bar) as runner,
    ):
        try:
            for _ in file.fill(runner):
                bar.update()
        except ValueError as error:
            raise ValueError(
                f"{error}. {options.output} keeps {file.done:,} of {len(experiments):,} rows, "
                "and the same command resumes"
            ) from None
    words = f"{options.output}: {file.done - kept:,} new rows, {kept:,} kept"
    if file.failed:
        words += f"; {file.failed:,} failed, as the column failure explains"
    if file.without_betti:
        words += f"; {file.without_betti:,} lack Betti numbers: delete a row to compute it anew"
    print(words, file=sys.stderr)
    if options.plot is not None:
        from ..plots import save

        save(_plot(options, file), options.plot)
    return 1 if file.failed else 0


@contextmanager
def _runner(options: argparse.Namespace, bar: Bar) -> Iterator[Runner]:
    if options.scheduler is None:
        with local_threads(options, bar) as executor:
            yield partial(results_as_completed, executor=executor)
    else:
        with dask_cluster(options.scheduler) as cluster:
            yield cluster.finished


def _check_plot(options: argparse.Namespace, file: SweepFile) -> None:
    """Refuse a plot that cannot be made now, and not after hours of work."""
    if options.plot is None:
        if options.plot_column is not None:
            raise ValueError("--plot-column needs --plot FILE")
        return
    from ..plots.saving import format_of

    format_of(options.plot)
    path = Path(options.plot).resolve()
    if path == Path(options.output).resolve():
        raise ValueError("--plot and --output name the same file")
    if not path.parent.is_dir():
        raise ValueError(f"--plot: there is no folder {path.parent}")
    try:
        _plot(options, file)
    except ValueError as error:
        raise ValueError(f"--plot: {error}") from None


def _plot(options: argparse.Namespace, file: SweepFile) -> Any:
    from ..plots.sweeps.choice import best_plot

    return best_plot(file.table(), options.plot_column)
