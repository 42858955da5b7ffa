"""A grid of experiments, summed up in one row each."""

import csv
import hashlib
import io
from collections.abc import Collection, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import fields
from functools import partial
from itertools import islice, product
from math import nan, prod, sqrt
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..complexes.provenance import LAWS
from ..core.checks import one_of
from ..core.errors import GaveUpError, NotGraphicalError
from ..core.fingerprint import sealed
from ..core.progress import progress_bar
from ..core.scheduling import finished
from ..measures.correlations import assortativity, mean_clustering, mean_knn
from ..measures.homology import betti_numbers
from .experiment import MAX_D, Experiment
from .result import Result
from .running import realize_with_complex

if TYPE_CHECKING:
    import pandas as pd

MAX_POINTS = 100_000
FIXED_BY_DEGREES = {"n", "gamma", "law", "k_min", "k_max", "mean"}
# The cells of one point, as in the CSV file.
Row = list[str]


class Summary(NamedTuple):
    """One run in a few numbers. NaN stands for what is undefined.

    Each measure is a mean over realizations, followed by its standard error. The entropies are
    in nats per node, for the degrees of the first realization. `gibbs_method` is "exact",
    "estimate", or "none" if they could not be found.

    `median_k_max_over_cutoff` is the typical ratio; one huge hub can dominate the mean.
    `pass_success` is the share of the passes of stub matching that gave a complex, and
    `moves_per_complex` is the moves of all passes over the number that succeeded.
    """

    simplices: float
    simplices_se: float
    k_max_over_cutoff: float
    k_max_over_cutoff_se: float
    assortativity: float
    assortativity_se: float
    mean_knn: float
    mean_knn_se: float
    mean_clustering: float
    mean_clustering_se: float
    restarts: float
    restarts_se: float
    shannon_per_node: float
    omega_per_node: float
    gibbs_per_node: float
    gibbs_error_per_node: float
    gibbs_method: str
    sampling_law: str
    median_k_max_over_cutoff: float
    pass_success: float
    moves_per_complex: float


PARAMETERS = tuple(field.name for field in fields(Experiment))
BETTI_COLUMNS = tuple(f"betti_{j}{end}" for j in range(MAX_D + 1) for end in ("", "_se"))
# A new column goes at the end, so that every column keeps its place and older files resume.
_ADDED = ("degree_seed", "median_k_max_over_cutoff", "pass_success", "moves_per_complex")
_FIRST = (name for name in (*PARAMETERS, *Summary._fields) if name not in _ADDED)
COLUMNS = (*_FIRST, "failure", *BETTI_COLUMNS, *_ADDED)
_PARAMETER_PLACES = [COLUMNS.index(name) for name in PARAMETERS]
_ENTROPIES = {name for name in COLUMNS if name.startswith(("shannon", "omega", "gibbs"))}


def summarize(result: Result, entropy: bool = True) -> Summary:
    """The numbers that a sweep reports for one run."""
    per_realization = np.array(
        [
            (
                part.simplex_count,
                part.k_max / part.cutoff if part.cutoff else nan,
                assortativity(part.correlations),
                mean_knn(part.correlations),
                mean_clustering(part.correlations),
                part.provenance.restarts,
            )
            for part in result.realizations
        ]
    )
    means = [figure for values in per_realization.T for figure in _mean_and_error(values)]
    used = {record.law for record in result.provenance}
    entropies = _entropies(result) if entropy else (nan, nan, nan, nan, "")
    row: list[Any] = [*means, *entropies, "+".join(law for law in LAWS if law in used)]
    ratios = per_realization[:, 1][~np.isnan(per_realization[:, 1])]
    row += [float(np.median(ratios)) if len(ratios) else nan, *_cost_of_matching(result)]
    return Summary(*row)


def sweep(
    experiment: Experiment, executor: Executor | None = None, progress: bool = False, **axes: Any
) -> "pd.DataFrame":
    """Run `experiment` with every combination of the values in `axes`, and sum up each in a row.

    Each axis is a field of `Experiment` with its values. The rows and columns are those of the
    CSV file that `simplicial-dash sweep` writes. A point that has no complex gets its cause in
    the column `failure`. The table is the same with any `executor`, and `progress` shows a bar.

    Examples
    --------
    >>> table = sweep(Experiment(n=200), d=[1, 2], gamma=[2.4, 2.8])
    >>> table[["d", "gamma"]].values.tolist()
    [[1.0, 2.4], [1.0, 2.8], [2.0, 2.4], [2.0, 2.8]]
    >>> bool(table.mean_clustering[0] < table.mean_clustering[2])
    True
    """
    if executor is not None and not isinstance(executor, Executor):
        raise ValueError(f"executor must be a concurrent.futures.Executor, not {executor!r}")
    experiments = grid_around(experiment, axes)
    jobs = (sealed(partial(row_of, each), executor) for each in experiments)
    with progress_bar(len(experiments), "point", progress) as bar:
        return table_of(experiments, bar.counting(finished(jobs, executor)))


def grid(values: Mapping[str, Sequence[Any]]) -> list[Experiment]:
    """An experiment for every combination of the values of its fields."""
    if (points := prod(map(len, values.values()))) > MAX_POINTS:
        raise ValueError(f"the grid has {points:,} points, and the limit is {MAX_POINTS:,}")
    combinations = (dict(zip(values, point, strict=True)) for point in product(*values.values()))
    return list(dict.fromkeys(Experiment(**combination) for combination in combinations))


def grid_around(experiment: Experiment, axes: Mapping[str, Any]) -> list[Experiment]:
    """The grid in which `axes` replace the experiment's own values. Later fields change fastest."""
    if not isinstance(experiment, Experiment):
        raise ValueError(f"experiment must be an Experiment, not a {type(experiment).__name__}")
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


def row_of(experiment: Experiment, columns: Collection[str] = COLUMNS) -> Row:
    """Run one point, and give its cells under `COLUMNS`.

    The slow measures are left empty unless one of their columns is among `columns`.
    """
    parts, holes = [], []
    try:
        for index in range(experiment.realizations):
            part, g = realize_with_complex(experiment, index)
            parts.append(part)
            if not set(BETTI_COLUMNS).isdisjoint(columns):
                holes.append(betti_numbers(g) + (0,) * (MAX_D - g.d))
        summary = summarize(Result(experiment, parts), not _ENTROPIES.isdisjoint(columns))
    except (GaveUpError, NotGraphicalError) as error:
        return _row(experiment, {"failure": " ".join(str(error).split())})
    return _row(experiment, summary._asdict() | _betti_means(holes))


def table_of(experiments: Iterable[Experiment], rows: Iterable[Row]) -> "pd.DataFrame":
    """A row for each experiment, in their order. One that is not in `rows` yet has no figures."""
    import pandas as pd

    known = {point_of(row): row for row in rows}
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(COLUMNS)
    writer.writerows(known.get(parameter_cells(each)) or _row(each, {}) for each in experiments)
    text.seek(0)
    # Parsed as the file would be, so that the two give the same types.
    return pd.read_csv(text, converters={"gamma": float, "mean": float}, low_memory=False)


def _row(experiment: Experiment, values: Mapping[str, Any]) -> Row:
    cells = {**values, **dict(zip(PARAMETERS, parameter_cells(experiment), strict=True))}
    return [_cell(cells.get(name, "")) for name in COLUMNS]


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    # The last digits of a fit depend on the machine's linear algebra.
    return "" if np.isnan(value) else f"{value:z.9g}"


def parameter_cells(experiment: Experiment) -> tuple[str, ...]:
    """The cells that say which point a row is."""
    values = {name: getattr(experiment, name) for name in PARAMETERS}
    if experiment.degrees is not None:
        digest = hashlib.sha256(np.array(experiment.degrees, "<i8").tobytes()).hexdigest()
        values["degrees"] = f"sha256:{digest[:16]}"
    return tuple("" if value is None else str(value) for value in values.values())


def point_of(row: Row) -> tuple[str, ...]:
    """The cells of a row that `parameter_cells` gave."""
    return tuple(row[place] for place in _PARAMETER_PLACES)


def _cost_of_matching(result: Result) -> tuple[float, float]:
    """The share of passes that succeeded, and the moves for each of those."""
    successes = sum(record.method == "stubs" for record in result.provenance)
    passes = successes + sum(record.restarts for record in result.provenance)
    moves = sum(record.moves for record in result.provenance)
    return successes / passes if passes else nan, moves / successes if successes else nan


def _mean_and_error(values: np.ndarray) -> tuple[float, float]:
    defined = values[~np.isnan(values)]
    mean = float(defined.mean()) if len(defined) else nan
    return mean, float(defined.std(ddof=1)) / sqrt(len(defined)) if len(defined) > 1 else nan


def _betti_means(holes: Sequence[Sequence[int | None]]) -> dict[str, float]:
    """Only of the numbers that every realization knows: the unknown ones are the densest."""
    means: dict[str, float] = {}
    for j, numbers in enumerate(zip(*holes, strict=True)):
        if None not in numbers:
            means[f"betti_{j}"], means[f"betti_{j}_se"] = _mean_and_error(np.array(numbers, float))
    return means


def _entropies(result: Result) -> tuple[float, float, float, float, str]:
    try:
        found = result.entropy
    except (GaveUpError, NotGraphicalError):
        return nan, nan, nan, nan, "none"
    n = len(result.degrees)
    shannon, omega, gibbs, error = found.shannon, found.omega, found.gibbs, found.gibbs_error
    return shannon / n, omega / n, gibbs / n, error / n, found.gibbs_method
