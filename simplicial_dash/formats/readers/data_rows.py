"""The rows of a table that a reading takes for data."""

import re

import numpy as np

from ...core.compiled import Array
from ..catalog import Reading
from ..messages import counted
from ..text.cells import Cells
from ..text.integers import NUMBER
from ..text.table import Table

_ZERO = re.compile(r"(?i)'?(?:[+-]?(?:0+[.,]?0*|\.0+)(?:e[+-]?[0-9]+)?|false|no)'?")
_NOT_ZERO = re.compile(rf"(?i)'?(?:{NUMBER.pattern}|[0-9]+,[0-9]+|true|yes)'?")


def data_cells(table: Table, reading: Reading) -> Cells:
    """The cells between the header and the footer, without the rows whose weight is 0."""
    cells = table.cells.below(reading.header_line)
    if reading.skipfooter:
        cells = cells.where(~np.isin(cells.rows, np.unique(cells.rows)[-reading.skipfooter :]))
    if reading.weight is None or not len(cells.rows):
        return cells
    weights = cells.column(reading.weight)
    absent, name = zero_rows(weights), reading.column_name(reading.weight)
    if not len(absent):
        if not any(_NOT_ZERO.fullmatch(weights.texts[code]) for code in weights.used()):
            raise table.source.error(f"the column {name} holds no numbers, so it gives no weights")
        return cells
    cells = cells.where(~np.isin(cells.rows, absent))
    if not len(cells.rows):
        raise table.source.error(f"every row has the weight 0, in the column {name}")
    table.source.report.caution(f"Left out {counted(len(absent), 'row')} of weight 0.")
    return cells


def zero_rows(column: Cells) -> Array:
    """The rows in which a column holds 0."""
    zeros = [code for code in column.used() if _ZERO.fullmatch(column.texts[code])]
    return column.rows[np.isin(column.codes, zeros)]
