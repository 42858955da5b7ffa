"""A grid of experiments, summed up in one row each."""

import csv
import hashlib
import io
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from functools import partial
from itertools import islice, product
from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.checks import one_of
from ..core.errors import GaveUpError, NotGraphicalError, StatisticError
from ..core.progress import checkpoint, progress_bar
from ..core.scheduling import results_as_completed
from ..statistics import Statistic, Statistics, statistics_for
from .columns import BETTI, COLUMNS, ENTROPY_COLUMNS, PARAMETERS, sweep_columns, with_errors
from .degree_laws import LAW_PARAMETERS
from .experiment import Experiment, checked_experiment
from .result import Result
from .running import for_executor, measure_realization, require_executor
from .summary import entropies, means, predicted_largest_component

if TYPE_CHECKING:
    import pandas as pd

MAX_POINTS = 100_000
FIXED_BY_DEGREES = {"n", "law", *LAW_PARAMETERS} - {"degrees"}
# The cells of one point, as in the CSV file.
SweepRow = list[str]
_PARAMETER_PLACES = [COLUMNS.index(name) for name in PARAMETERS]


def sweep(
    experiment: Experiment,
    executor: Executor | None = None,
    progress: bool = False,
    *,
    statistics: Statistics | None = None,
    **axes: Any,
) -> "pd.DataFrame":
    """Run `experiment` with every combination of the values in `axes`, and sum up each in a row.

    Parameters
    ----------
    experiment
        The values of the fields that are not swept.
    executor
        Where the points are run. The table is the same with any, and with none.
    progress
        Whether to show a bar on standard error.
    statistics
        Your own functions of a complex, by name. Each adds two columns: its mean over the
        realizations under its name, and the standard error under its name and `_se`.
    **axes
        Fields of `Experiment`, each with its values.

    Returns
    -------
    pandas.DataFrame
        The rows and columns of the CSV file that `simplicial-dash sweep` writes. A point that has
        no complex gets its cause in the column `failure`.

    Raises
    ------
    StatisticError
        If one of the `statistics` raises, or returns no number. Its `table` has the finished rows.

    Examples
    --------
    >>> table = sweep(Experiment(n=200), d=[1, 2], gamma=[2.4, 2.8])
    >>> table[["d", "gamma"]].values.tolist()
    [[1.0, 2.4], [1.0, 2.8], [2.0, 2.4], [2.0, 2.8]]
    >>> bool(table.mean_clustering[0] < table.mean_clustering[2])
    True
    """
    require_executor(executor)
    experiments, rows = grid_around(experiment, axes), list[SweepRow]()
    jobs = (for_executor(job, executor) for job in row_jobs(experiments, statistics))
    with progress_bar(len(experiments), "point", progress) as bar:
        try:
            for row in bar.counting(results_as_completed(jobs, executor)):
                rows.append(row)
                checkpoint("sweeping", len(rows) / len(experiments))
        except StatisticError as error:
            done = set(map(point_of, rows))
            kept = (each for each in experiments if parameter_cells(each) in done)
            error.table = sweep_table(kept, rows, statistics)
            raise
    return sweep_table(experiments, rows, statistics)


def grid(values: Mapping[str, Sequence[Any]]) -> list[Experiment]:
    """An experiment for every combination of the values of its fields."""
    if (points := prod(map(len, values.values()))) > MAX_POINTS:
        raise ValueError(f"the grid has {points:,} points, and the limit is {MAX_POINTS:,}")
    combinations = (dict(zip(values, point, strict=True)) for point in product(*values.values()))
    return list(dict.fromkeys(Experiment(**combination) for combination in combinations))


def grid_around(experiment: Experiment, axes: Mapping[str, Any]) -> list[Experiment]:
    """The grid in which `axes` replace the experiment's own values. Later fields change fastest."""
    checked_experiment(experiment)
    values = {name: [getattr(experiment, name)] for name in PARAMETERS}
    for name, given in axes.items():
        one_of("an axis", name, PARAMETERS)
        single = isinstance(given, str) or not isinstance(given, Iterable)
        values[name] = [given] if single else list(islice(given, MAX_POINTS + 1))
        if not values[name]:
            raise ValueError(f"{name} has no values to sweep")
        if len(values[name]) > MAX_POINTS:
            raise ValueError(f"{name} has too many values: the limit is {MAX_POINTS:,}")
    if any(each is not None for each in values["degrees"]) and (
        unused := FIXED_BY_DEGREES & axes.keys()
    ):
        raise ValueError(f"{min(unused)} has no effect when the degrees are given")
    return grid(values)


def sweep_row(
    experiment: Experiment,
    wanted: Collection[str] | None = None,
    statistics: Statistics | None = None,
) -> SweepRow:
    """Run one point, and give its cells under `sweep_columns(statistics)`.

    If only some columns are `wanted`, the others may be left empty, and the slow ones are.
    """
    [job] = row_jobs([experiment], statistics, wanted)
    return job()


def row_jobs(
    experiments: Iterable[Experiment],
    statistics: Statistics | None = None,
    wanted: Collection[str] | None = None,
) -> Iterator[Callable[[], SweepRow]]:
    """For each point, a job that gives its `sweep_row` and can be pickled."""
    columns = sweep_columns(statistics)
    needed = set(columns if wanted is None else wanted)
    if not needed.isdisjoint(with_errors(BETTI)):
        needed.update(BETTI)
    entries = [
        entry
        for name, entry in statistics_for("sweep", statistics).items()
        if not needed.isdisjoint(with_errors([name]))
    ]
    return (partial(_run_point, each, entries, needed, columns) for each in experiments)


def _run_point(
    experiment: Experiment, entries: list[Statistic], needed: set[str], columns: Sequence[str]
) -> SweepRow:
    try:
        indices = range(experiment.realizations)
        parts = [measure_realization(experiment, index, False, entries) for index in indices]
    except (GaveUpError, NotGraphicalError) as error:
        return _row(experiment, {"failure": " ".join(str(error).split())}, columns)
    result = Result(experiment, parts)
    cells = means(result)
    if not needed.isdisjoint(ENTROPY_COLUMNS):
        cells |= entropies(result)
    if not needed.isdisjoint(("largest_component", "predicted_largest_component")):
        cells["predicted_largest_component"] = predicted_largest_component(result)
    return _row(experiment, cells, columns)


def sweep_table(
    experiments: Iterable[Experiment],
    rows: Iterable[SweepRow],
    statistics: Statistics | None = None,
) -> "pd.DataFrame":
    """A row for each experiment, in their order. One that is not in `rows` yet has no figures."""
    import pandas as pd

    known, columns = {point_of(row): row for row in rows}, sweep_columns(statistics)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    for each in experiments:
        writer.writerow(known.get(parameter_cells(each)) or _row(each, {}, columns))
    text.seek(0)
    # Parsed as the file would be, so that the two give the same types.
    return pd.read_csv(text, converters={"gamma": float, "mean": float}, low_memory=False)


def _row(experiment: Experiment, values: Mapping[str, Any], columns: Sequence[str]) -> SweepRow:
    cells = {**values, **dict(zip(PARAMETERS, parameter_cells(experiment), strict=True))}
    return [_cell(cells.get(name, "")) for name in columns]


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    # The last digits of a fit depend on the machine's linear algebra.
    return "" if np.isnan(value) else f"{value:z.9g}"


def parameter_cells(experiment: Experiment) -> tuple[str, ...]:
    """The cells that say which point a row is."""
    values = {name: getattr(experiment, name) for name in PARAMETERS}
    if experiment.degrees is not None:
        kind = "<f8" if isinstance(experiment.degrees[0], float) else "<i8"
        digest = hashlib.sha256(np.array(experiment.degrees, kind).tobytes()).hexdigest()
        values["degrees"] = f"sha256:{digest[:16]}"
    return tuple("" if value is None else str(value) for value in values.values())


def point_of(row: SweepRow) -> tuple[str, ...]:
    """The cells of a row that `parameter_cells` gave."""
    return tuple(row[place] for place in _PARAMETER_PLACES)
