"""The CSV file of a sweep, which a later run can finish."""

import csv
import io
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ..core.checks import quoted
from ..core.scheduling import results_as_completed
from ..core.summaries import first_few
from ..experiments.columns import COLUMNS, PARAMETERS, sweep_columns
from ..experiments.experiment import Experiment
from ..experiments.sweeps import SweepRow, parameter_cells, point_of, row_jobs, sweep_table
from ..statistics import Statistics
from .source import PathLike
from .text.spreadsheet import csv_line
from .writers.atomic import write_atomically

if TYPE_CHECKING:
    import pandas as pd

# Runs jobs somewhere, and yields what each returns.
Runner = Callable[[Iterable[Callable[[], SweepRow]]], Iterator[SweepRow]]

_FAILURE, _PIECES = COLUMNS.index("failure"), COLUMNS.index("betti_0")
_DEFAULT_CELLS = dict(zip(PARAMETERS, parameter_cells(Experiment()), strict=True))
_HERE: Runner = partial(results_as_completed, executor=None)


class SweepFile:
    """The CSV file of a grid. Rows that it holds already are kept, and not computed again."""

    def __init__(
        self,
        path: PathLike,
        experiments: Sequence[Experiment],
        statistics: Statistics | None = None,
    ) -> None:
        self._statistics, self._columns = statistics, sweep_columns(statistics)
        self._path = Path(path)
        if self._path.suffix.lower() == ".gz":
            raise ValueError(f"{self._path.name}: a sweep appends rows, so it cannot be gzipped")
        self._experiments = {parameter_cells(each): each for each in experiments}
        self._rows = {point_of(row): row for row in self._stored_rows()}

    @property
    def done(self) -> int:
        """How many points have a row."""
        return len(self._rows)

    @property
    def failed(self) -> int:
        """How many rows hold the cause of a failure instead of figures."""
        return sum(bool(row[_FAILURE]) for row in self._rows.values())

    @property
    def without_betti(self) -> int:
        """How many rows were written by a version that had no Betti numbers."""
        return sum(not row[_PIECES] and not row[_FAILURE] for row in self._rows.values())

    def table(self) -> "pd.DataFrame":
        """Every point of the grid, with the figures that it has so far."""
        return sweep_table(self._experiments.values(), self._rows.values(), self._statistics)

    def fill(self, runner: Runner = _HERE) -> Iterator[SweepRow]:
        """Append and yield each missing row as it finishes. At the end, put them in grid order."""
        missing = [each for key, each in self._experiments.items() if key not in self._rows]
        self._rewrite()
        for row in runner(row_jobs(missing, self._statistics)):
            self._append(row)
            self._rows[point_of(row)] = row
            yield row
        self._rewrite()

    def _append(self, row: SweepRow) -> None:
        try:
            with self._path.open("a", encoding="utf-8", newline="") as file:
                file.write(csv_line(row))
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            # A failed write, as on a full disk, does not say which file it was.
            raise OSError(error.errno, error.strerror or str(error), str(self._path)) from None

    def _rewrite(self) -> None:
        rows = (self._rows[key] for key in self._experiments if key in self._rows)
        write_atomically(self._path, map(csv_line, (self._columns, *rows)))

    def _stored_rows(self) -> Iterator[SweepRow]:
        if not self._path.exists():
            return
        if not self._path.is_file():
            raise ValueError(f"{self._path.name} is not a regular file, which a sweep needs")
        text = self._path.read_text("utf-8-sig", errors="replace")
        if not text:
            return
        # A kill may have cut the last line short.
        first, *lines = io.StringIO(text[: text.rfind("\n") + 1]).readlines() or [""]
        header = _cells(first)
        self._check_header(header)
        for number, line in enumerate(lines, 2):
            cells = _cells(line)
            # A parameter that is newer than the file had its default in every row.
            by_name = _DEFAULT_CELLS | dict(zip(header, cells, strict=False))
            row = [by_name.get(name, "") for name in self._columns]
            if len(cells) == len(header) and point_of(row) in self._experiments:
                yield row
            elif cells:
                raise self._foreign(f"has a row that is not part of this sweep, on line {number}")

    def _check_header(self, header: list[str]) -> None:
        """The built-in columns come first. Files of earlier versions lack the last of them."""
        built_in = [name for name in header if name in COLUMNS]
        if len(built_in) < _PIECES or header[: len(built_in)] != list(COLUMNS[: len(built_in)]):
            raise self._foreign("does not start with the columns of a sweep")
        stored, asked = header[len(built_in) :], self._columns[len(COLUMNS) :]
        if sorted(stored) != sorted(asked):
            raise self._foreign(f"has {_described(stored)}, but this sweep has {_described(asked)}")

    def _foreign(self, fault: str) -> ValueError:
        return ValueError(f"{self._path.name} {fault}; choose another file, or delete this one")


def _cells(line: str) -> list[str]:
    return next(csv.reader([line[:100_000]]))


def _described(columns: Sequence[str]) -> str:
    errors = {f"{name}_se" for name in columns}
    names = [quoted(name) for name in columns if name not in errors]
    return f"the statistics {first_few(names, len(names))}" if names else "no statistics of yours"
