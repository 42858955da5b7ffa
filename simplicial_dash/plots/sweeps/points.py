"""Reading the table of a sweep: what varies in it, and where each row lies on an axis."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...core.checks import one_of
from ...core.compiled import Array
from ...experiments.degree_laws import DEGREE_LAWS, law_uses
from ..bokeh_hooks import ZERO_PLACE
from ..layers import Axis, axis
from .quantities import BETTI, FAMILIES, PARAMETER_NAMES, REAL_PARAMETERS, value_text

# Columns of text, which look like numbers while they are empty.
_WORDS = ("failure", "gibbs_method", "sampling_law")
_POWER_LAWS = [law for law in DEGREE_LAWS if law_uses(law, "gamma")]


class Points:
    """The rows of a sweep, seen along one or two of its parameters.

    Rows that differ only in their seed are averaged, unless the seed is an axis.
    """

    def __init__(self, table: pd.DataFrame, **axes: str | None) -> None:
        if not isinstance(table, pd.DataFrame):
            raise ValueError(
                f"table must be the DataFrame of a sweep, not a {type(table).__name__}"
            )
        parameters = [name for name in PARAMETER_NAMES if name in table]
        if not parameters or table.empty:
            raise ValueError("table must hold rows of a sweep, with columns such as gamma or n")
        self._values = {name: table[name].unique() for name in parameters}
        varied = [name for name in parameters if len(self._values[name]) > 1]
        self.axes = self._chosen(varied, axes)
        # The other parameters that vary.
        self.others = [name for name in varied if name not in (*self.axes, "seed")]
        self.pooled = "seed" in varied and "seed" not in self.axes
        self.settings = {
            name: found[0] if len(found := _plain(values)) == 1 else found
            for name, values in self._values.items()
        }
        self.table = table.drop_duplicates(varied or parameters, keep="last")
        if self.pooled:
            self.table = _over_seeds(self.table, [name for name in parameters if name != "seed"])

    def only(self, name: str) -> Any:
        """The value that a parameter has in every row; None if there is no such value."""
        value = self.settings.get(name)
        return None if isinstance(value, list) else value

    def require(self, argument: str, column: Any, families: bool = False) -> None:
        """Refuse anything but the name of a measure."""
        measures = [name for name in self.table if name not in PARAMETER_NAMES]
        known = [name for name in measures if pd.api.types.is_numeric_dtype(self.table[name])]
        known = [name for name in known if isinstance(name, str) and name not in _WORDS]
        if column not in known:
            shown = [name for name in known if not name.endswith("_se")]
            one_of(argument, column, [*FAMILIES, *shown] if families else shown)

    def column(self, name: str) -> Array:
        """A column as numbers; all NaN if the table lacks it."""
        if name not in self.table:
            return np.full(len(self.table), np.nan)
        return self.table[name].to_numpy(float, na_value=np.nan)

    def filled(self, name: str) -> Array:
        """Which rows have something in a column."""
        if name not in self.table:
            return np.zeros(len(self.table), bool)
        return self.table[name].notna().to_numpy()

    @property
    def pending(self) -> Array:
        """Which rows are still to be computed."""
        return ~(self.filled("sampling_law") | self.filled("failure")) & (
            "sampling_law" in self.table
        )

    @property
    def has_threshold(self) -> bool:
        """Whether γ = 2 + 1/d divides these runs: their degrees follow a power law with no cap."""
        laws, caps = (self._values.get(name) for name in ("law", "k_max"))
        if laws is None or caps is None or not pd.isna(caps).all():
            return False
        return set(laws) <= set(_POWER_LAWS)

    def _chosen(self, varied: Sequence[str], axes: dict[str, str | None]) -> list[str]:
        given = [one_of(key, name, self._values) for key, name in axes.items() if name is not None]
        if len(set(given)) < len(given):
            raise ValueError(f"x and y must differ, but both are {given[0]}")

        def merit(name: str) -> tuple[bool, bool, int]:
            return name == "seed", not _numeric(self._values[name]), -len(self._values[name])

        free = sorted((name for name in varied if name not in given), key=merit)
        free += [name for name in self._values if name not in (*given, *varied)]
        picked = free[: len(axes) - len(given)]
        if len(picked) + len(given) < len(axes):
            raise ValueError("a map needs a table with the columns of two parameters")
        picked.sort(key=list(PARAMETER_NAMES).index)
        return [picked.pop(0) if name is None else name for name in axes.values()]


@dataclass(frozen=True)
class ParameterAxis:
    """One parameter along an axis: its values, their places, and each row's rank among them."""

    name: str
    values: list[Any]
    places: Array
    ranks: Array
    log: bool
    named: bool

    @classmethod
    def of(
        cls, points: Points, name: str, log: bool | None = None, cells: bool = False
    ) -> "ParameterAxis":
        """Words are spaced evenly. By default, numbers get a log scale if they are spaced like one.

        Then 0 rules out a log scale for curves, but not for the `cells` of a map. One that is
        asked for needs a decade to show.
        """
        column = points.table[name]
        named = not _numeric(column.to_numpy())
        ranks, found = pd.factorize(column, sort=not named, use_na_sentinel=False)
        if named:
            return cls(name, _plain(found), np.arange(float(len(found))), ranks, False, True)
        places = np.asarray(found, float)
        lifted = np.where(places == 0, ZERO_PLACE, places)
        if log is None:
            log = name == "n" or ((cells or places[0] > 0) and _geometric(lifted))
        else:
            log = log and lifted[-1] >= 10 * lifted[0]
        return cls(name, _plain(found), lifted if log else places, ranks, bool(log), False)

    @property
    def edges(self) -> Array:
        """The borders of cells around the places."""
        at = np.log(self.places) if self.log else self.places
        steps = np.diff(at) if len(at) > 1 else np.array([1.0])
        edges = np.concatenate(
            ([at[0] - steps[0] / 2], at[:-1] + steps / 2, [at[-1] + steps[-1] / 2])
        )
        return np.exp(edges) if self.log else edges

    def axis(self, settings: dict[str, Any], limits: tuple[float, float] | None = None) -> Axis:
        """The axis that shows every place."""
        ticks = dict(zip(self.places, map(value_text, self.values), strict=True))
        return axis(
            self.name,
            PARAMETER_NAMES[self.name][1],
            self.edges if self.named else self.places,
            log=self.log,
            whole=self.name not in REAL_PARAMETERS,
            limits=limits,
            ticks=ticks if self.named else None,
            settings=[settings],
        )


def _numeric(values: Any) -> bool:
    return np.asarray(values).dtype.kind in "iuf" and not pd.isna(values).any()


def _geometric(places: Array) -> bool:
    """Whether the steps are more even on a log scale, over at least a decade."""
    if len(places) < 3 or places[-1] < 10 * places[0]:
        return False
    plain, log = np.diff(places), np.diff(np.log(places))
    return bool(log.std() / log.mean() < plain.std() / plain.mean())


def _plain(values: Any) -> list[Any]:
    return [None if pd.isna(value) else value for value in values.tolist()]


def _over_seeds(table: pd.DataFrame, keys: Collection[str]) -> pd.DataFrame:
    """Means over the seeds, with the standard errors between them."""
    groups = table.drop(columns="seed").groupby(list(keys), dropna=False, sort=False)
    pooled = groups.first()
    numbers = [name for name in pooled if pd.api.types.is_numeric_dtype(pooled[name])]
    counts = groups[numbers].count()
    pooled[numbers] = groups[numbers].mean()
    for name in numbers:
        if name in BETTI:
            # The unknown ones are the densest, so a mean of the others would mislead.
            pooled[name] = pooled[name].where(counts[name] == counts.max(axis=1))
        if f"{name}_se" in pooled:
            pooled[f"{name}_se"] = groups[name].sem()
    return pooled.assign(seeds=counts.max(axis=1)).reset_index()
