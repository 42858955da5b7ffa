"""A grid of experiments, summed up in one row each, in a CSV file that a later run can finish."""

import csv
import hashlib
import io
import os
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import fields
from functools import partial
from itertools import product
from math import nan, prod, sqrt
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .entropy import entropy_breakdown
from .errors import GaveUpError, NotGraphicalError
from .experiment import Experiment
from .formats.atomic import write_atomically
from .formats.source import PathLike
from .formats.spreadsheet import csv_line
from .measures.correlations import assortativity, mean_clustering, mean_knn
from .provenance import LAWS
from .result import Result
from .running import run
from .scheduling import finished

MAX_POINTS = 100_000


class Summary(NamedTuple):
    """One run in a few numbers. NaN stands for what is undefined.

    Each measure is a mean over realizations, followed by its standard error. The entropies are
    in nats per node, for the degrees of the first realization. `gibbs_method` is "exact",
    "estimate", or "none" if they could not be found.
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


PARAMETERS = tuple(field.name for field in fields(Experiment))
COLUMNS = (*PARAMETERS, *Summary._fields, "failure")


def summarize(result: Result) -> Summary:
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
            for part in result._realizations
        ]
    )
    means = [figure for values in per_realization.T for figure in _mean_and_error(values)]
    used = {record.law for record in result.provenance}
    row: list[Any] = [*means, *_entropies(result), "+".join(law for law in LAWS if law in used)]
    return Summary(*row)


def grid(values: Mapping[str, Sequence[Any]]) -> list[Experiment]:
    """An experiment for every combination of the values of its fields."""
    if (points := prod(map(len, values.values()))) > MAX_POINTS:
        raise ValueError(f"the grid has {points:,} points, and the limit is {MAX_POINTS:,}")
    combinations = (dict(zip(values, point, strict=True)) for point in product(*values.values()))
    return list(dict.fromkeys(Experiment(**combination) for combination in combinations))


class SweepFile:
    """The CSV file of a grid. Rows that it holds already are kept, and not computed again."""

    def __init__(self, path: PathLike, experiments: Sequence[Experiment]) -> None:
        self._path = Path(path)
        if self._path.suffix.lower() == ".gz":
            raise ValueError(f"{self._path.name}: a sweep appends rows, so it cannot be gzipped")
        self._experiments = {_parameter_cells(each): each for each in experiments}
        self._rows = {tuple(row[: len(PARAMETERS)]): row for row in self._stored_rows()}

    @property
    def done(self) -> int:
        """How many points have a row."""
        return len(self._rows)

    @property
    def failed(self) -> int:
        """How many rows hold the cause of a failure instead of figures."""
        return sum(bool(row[-1]) for row in self._rows.values())

    def fill(self, executor: Executor | None = None) -> Iterator[list[str]]:
        """Append and yield each missing row as it finishes. At the end, put them in grid order."""
        missing = [each for key, each in self._experiments.items() if key not in self._rows]
        self._rewrite()
        with self._path.open("a", encoding="utf-8", newline="") as file:
            for row in finished((partial(_row, each) for each in missing), executor):
                file.write(csv_line(row))
                file.flush()
                os.fsync(file.fileno())
                self._rows[tuple(row[: len(PARAMETERS)])] = row
                yield row
        self._rewrite()

    def _rewrite(self) -> None:
        rows = (self._rows[key] for key in self._experiments if key in self._rows)
        write_atomically(self._path, map(csv_line, (COLUMNS, *rows)))

    def _stored_rows(self) -> Iterator[list[str]]:
        if not self._path.exists():
            return
        if not self._path.is_file():
            raise ValueError(f"{self._path.name} is not a regular file, which a sweep needs")
        text = self._path.read_text("utf-8-sig", errors="replace")
        if text and not text.startswith(csv_line(COLUMNS)):
            raise self._foreign("does not start with the columns of a sweep")
        # A kill may have cut the last line short.
        whole_lines = io.StringIO(text[: text.rfind("\n") + 1]).readlines()[1:]
        for number, line in enumerate(whole_lines, 2):
            row = next(csv.reader([line[:100_000]]))
            if len(row) == len(COLUMNS) and tuple(row[: len(PARAMETERS)]) in self._experiments:
                yield row
            elif row:
                raise self._foreign(f"has a row that is not part of this sweep, on line {number}")

    def _foreign(self, fault: str) -> ValueError:
        return ValueError(f"{self._path.name} {fault}; choose another file, or delete this one")


def _row(experiment: Experiment) -> list[str]:
    try:
        return [*_parameter_cells(experiment), *map(_cell, summarize(run(experiment))), ""]
    except (GaveUpError, NotGraphicalError) as error:
        cause = " ".join(str(error).split())
        return [*_parameter_cells(experiment), *[""] * len(Summary._fields), cause]


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    # The last digits of a fit depend on the machine's linear algebra.
    return "" if np.isnan(value) else f"{value:z.9g}"


def _parameter_cells(experiment: Experiment) -> tuple[str, ...]:
    values = {name: getattr(experiment, name) for name in PARAMETERS}
    if experiment.degrees is not None:
        digest = hashlib.sha256(np.array(experiment.degrees, "<i8").tobytes()).hexdigest()
        values["degrees"] = f"sha256:{digest[:16]}"
    return tuple("" if value is None else str(value) for value in values.values())


def _mean_and_error(values: np.ndarray) -> tuple[float, float]:
    defined = values[~np.isnan(values)]
    mean = float(defined.mean()) if len(defined) else nan
    return mean, float(defined.std(ddof=1)) / sqrt(len(defined)) if len(defined) > 1 else nan


def _entropies(result: Result) -> tuple[float, float, float, float, str]:
    try:
        found = entropy_breakdown(result.degrees, result.experiment.d)
    except (GaveUpError, NotGraphicalError):
        return nan, nan, nan, nan, "none"
    n = len(result.degrees)
    shannon, omega, gibbs, error = found.shannon, found.omega, found.gibbs, found.gibbs_error
    return shannon / n, omega / n, gibbs / n, error / n, found.gibbs_method
