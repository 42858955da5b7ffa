"""The CSV file of a sweep, which a later run can finish."""

import csv
import io
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ..core.scheduling import finished
from ..experiments.experiment import Experiment
from ..experiments.sweeps import (
    COLUMNS,
    Row,
    parameter_cells,
    point_of,
    row_of,
    table_of,
)
from .source import PathLike
from .text.spreadsheet import csv_line
from .writers.atomic import write_atomically

if TYPE_CHECKING:
    import pandas as pd

# Runs jobs somewhere, and yields what each returns.
Runner = Callable[[Iterable[Callable[[], Row]]], Iterator[Row]]

_FAILURE, _PIECES = COLUMNS.index("failure"), COLUMNS.index("betti_0")
# Files of earlier versions end before one of these columns.
_WIDTHS = (_PIECES, COLUMNS.index("degree_seed"), len(COLUMNS))
_HEADERS = {csv_line(COLUMNS[:width]): width for width in _WIDTHS}
_HERE: Runner = partial(finished, executor=None)


class SweepFile:
    """The CSV file of a grid. Rows that it holds already are kept, and not computed again."""

    def __init__(self, path: PathLike, experiments: Sequence[Experiment]) -> None:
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
        return table_of(self._experiments.values(), self._rows.values())

    def fill(self, runner: Runner = _HERE) -> Iterator[Row]:
        """Append and yield each missing row as it finishes. At the end, put them in grid order."""
        missing = [each for key, each in self._experiments.items() if key not in self._rows]
        self._rewrite()
        with self._path.open("a", encoding="utf-8", newline="") as file:
            for row in runner(partial(row_of, each) for each in missing):
                file.write(csv_line(row))
                file.flush()
                os.fsync(file.fileno())
                self._rows[point_of(row)] = row
                yield row
        self._rewrite()

    def _rewrite(self) -> None:
        rows = (self._rows[key] for key in self._experiments if key in self._rows)
        write_atomically(self._path, map(csv_line, (COLUMNS, *rows)))

    def _stored_rows(self) -> Iterator[Row]:
        if not self._path.exists():
            return
        if not self._path.is_file():
            raise ValueError(f"{self._path.name} is not a regular file, which a sweep needs")
        text = self._path.read_text("utf-8-sig", errors="replace")
        width = _HEADERS.get(text[: text.find("\n") + 1])
        if text and width is None:
            raise self._foreign("does not start with the columns of a sweep")
        # A kill may have cut the last line short.
        whole_lines = io.StringIO(text[: text.rfind("\n") + 1]).readlines()[1:]
        for number, line in enumerate(whole_lines, 2):
            row = next(csv.reader([line[:100_000]]))
            padded = row + [""] * (len(COLUMNS) - len(row))
            if len(row) == width and point_of(padded) in self._experiments:
                yield padded
            elif row:
                raise self._foreign(f"has a row that is not part of this sweep, on line {number}")

    def _foreign(self, fault: str) -> ValueError:
        return ValueError(f"{self._path.name} {fault}; choose another file, or delete this one")
