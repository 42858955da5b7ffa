"""The entries of the registry, and how a user's functions join them."""

import pickle
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import CancelledError
from functools import lru_cache, partial
from importlib import import_module
from importlib.util import find_spec
from numbers import Real
from typing import Any, NamedTuple, cast

import numpy as np

from ..core.checks import brief
from ..core.errors import StatisticError
from ..core.progress import checkpoint
from . import built_in
from .measurements import Measurements

# What a user passes as `statistics`: functions of a complex, by name.
Statistics = Mapping[str, Callable[[Any], Any]]

# A name becomes a heading in a CSV file, and an item of a comma-separated list in a link.
_NAME = re.compile(r"\w([^,]*[^,\s])?")


class Statistic(NamedTuple):
    """A named function of a complex.

    Attributes
    ----------
    name
        Its column in a table.
    title
        Its name for a reader. "{groups}" stands for "simplices" or "facets".
    compute
        Gives its value from the `Measurements` of a complex. NaN is undefined, and None means
        that the statistic does not apply to this kind of complex.
    uses
        Which of "run", "sweep" and "analyze" report it unasked.
    """

    name: str
    title: str
    compute: Callable[[Measurements], float | None]
    uses: tuple[str, ...] = ("run", "sweep", "analyze")


_HOLES = ("Pieces", "Loops", "Cavities", "Holes", "Holes", "Holes")
_ANALYZE = ("analyze",)
# A new entry for "analyze" changes the verdict that a seed gives. One for "sweep" adds columns.
_ENTRIES = (
    Statistic("simplices", "Simplices M", built_in.simplices, ("run", "sweep")),
    Statistic("mean_clustering", "Mean C", built_in.mean_clustering),
    Statistic("transitivity", "Transitivity", built_in.transitivity, _ANALYZE),
    Statistic("mean_knn", "Mean knn", built_in.mean_knn),
    Statistic("assortativity", "Assortativity", built_in.assortativity),
    Statistic("links", "Links", built_in.links, _ANALYZE),
    Statistic("shared_links", "Share of links in 2+ {groups}", built_in.shared_links, _ANALYZE),
    Statistic("max_link_degree", "Most {groups} on a link", built_in.max_link_degree, _ANALYZE),
    *(
        Statistic(f"betti_{j}", f"{word}, β{j}", partial(built_in.betti, j), ("sweep", "analyze"))
        for j, word in enumerate(_HOLES)
    ),
    Statistic(
        "largest_component", "Largest component", built_in.largest_component, ("run", "sweep")
    ),
    # Only the null model by size keeps nested groups, and it asks for this entry by name.
    Statistic("nested_share", "Share of groups inside another", built_in.nested_share, ()),
)
BUILT_IN = {entry.name: entry for entry in _ENTRIES}


def statistics_for(use: str, statistics: Statistics | None = None) -> dict[str, Statistic]:
    """The built-in entries of "run", "sweep" or "analyze", and then the user's, by name.

    A user's function takes the place of a built-in entry of the same name.
    """
    chosen = {name: entry for name, entry in BUILT_IN.items() if use in entry.uses}
    return chosen | user_statistics(statistics)


def user_statistics(statistics: Statistics | None) -> dict[str, Statistic]:
    """Check a user's dict of functions, and make an entry of each."""
    if statistics is None:
        return {}
    if not isinstance(statistics, Mapping):
        raise ValueError(
            'statistics must be a dict of functions by name, such as {"mine": mine}, '
            f"not a {type(statistics).__name__}"
        )
    for name, function in statistics.items():
        if not isinstance(name, str) or not name.isprintable() or not _NAME.fullmatch(name):
            raise ValueError(
                "the name of a statistic must be text that starts with a letter or a digit, "
                f"holds no comma and does not end in a space, not {brief(name)}"
            )
        if not callable(function):
            raise ValueError(f"the statistic {name!r} must be a function, not {brief(function)}")
    return {name: Statistic(name, name, _UserFunction(name, f)) for name, f in statistics.items()}


def evaluate(entries: Iterable[Statistic], m: Measurements, where: str) -> dict[str, float]:
    """The value of each entry that applies. `where` names the complex, as in "realization 3"."""
    values = {}
    for entry in entries:
        try:
            value = entry.compute(m)
        except StatisticError as error:
            raise StatisticError(f"on {where}, {error}") from error.__cause__
        if value is not None:
            values[entry.name] = float(value)
    return values


class _UserFunction:
    """Calls a user's function on the complex, and checks that it gave a number."""

    def __init__(self, name: str, function: Callable[[Any], Any]) -> None:
        self._name, self._function = name, function

    def __call__(self, m: Measurements) -> float:
        stage = f"measuring {self._name}"
        checkpoint(stage)
        try:
            value = self._function(m.complex)
        except CancelledError:
            raise
        except (Exception, SystemExit) as error:
            checkpoint(stage)  # If a watcher raised it to cancel the work, it does so again.
            cause = " ".join(f"{type(error).__name__}: {error}".split())[:300].rstrip(":")
            raise StatisticError(f"the statistic {self._name!r} raised {cause}") from error
        if isinstance(value, np.ndarray | np.generic) and value.ndim == 0:
            value = value.item()
        if not isinstance(value, Real) or abs(cast(float, value)) > sys.float_info.max:
            raise StatisticError(
                f"the statistic {self._name!r} returned {brief(value)}, but must return one "
                "finite number, or NaN where it is undefined"
            )
        return float(value)

    def __reduce__(self) -> tuple[Any, ...]:
        # Dask brings cloudpickle, which can also send a lambda or a function of a notebook.
        dumps = import_module("cloudpickle").dumps if find_spec("cloudpickle") else pickle.dumps
        try:
            return _unpickled, (self._name, dumps(self._function))
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise StatisticError(
                f"the statistic {self._name!r} cannot be sent to another process ({error}); "
                "use threads, or put it in a file for load_statistics"
            ) from error


def _unpickled(name: str, function: bytes) -> _UserFunction:
    return _UserFunction(name, partial(_call_pickled, function))


def _call_pickled(function: bytes, g: Any) -> Any:
    """Unpickle only now, so that a module which the worker lacks is reported under the name."""
    return _loads(function)(g)


_loads = lru_cache(maxsize=32)(pickle.loads)
