"""The plot that suits a sweep, when nobody chose one."""

import holoviews as hv
import pandas as pd

from .curves import sweep
from .maps import sweep_map
from .points import Points
from .quantities import FAMILIES, RATIO

_LEAST_CELLS = 4


def best_plot(table: pd.DataFrame, column: str | None = None) -> hv.Overlay | hv.Layout:
    """A map if exactly two parameters vary and neither has few values, and else curves."""
    points = Points(table, x=None)
    points.require("the column", RATIO if column is None else column, families=True)
    sizes = [table[name].nunique(dropna=False) for name in (*points.axes, *points.others)]
    if len(sizes) == 2 and min(sizes) >= _LEAST_CELLS and column not in FAMILIES:
        return sweep_map(table, column or RATIO)
    return sweep(table, column)
