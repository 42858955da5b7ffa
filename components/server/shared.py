"""Small runs, and what is drawn from them, for all visitors: a class follows the same links."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from simplicial_dash import Experiment, Result

T = TypeVar("T")

_MOST_RUNS, _MOST_NODES_AND_STUBS = 16, 50_000
_RECENT: OrderedDict[Experiment, Result] = OrderedDict()
_MADE: WeakKeyDictionary[Result, dict[Hashable, Any]] = WeakKeyDictionary()


def recall(experiment: Experiment) -> Result | None:
    """What `keep` was lately given for this experiment."""
    return _RECENT.get(experiment)


def keep(result: Result) -> None:
    """Offer a result to later visitors, if it is small."""
    if len(result.degrees) + result.degrees.sum() <= _MOST_NODES_AND_STUBS:
        _RECENT[result.experiment] = result
        _RECENT.move_to_end(result.experiment)
        if len(_RECENT) > _MOST_RUNS:
            _RECENT.popitem(last=False)


def once(make: Callable[..., T], result: Result, *others: Result, **options: Hashable) -> T:
    """`make` of these, kept for as long as a single result lives. Do not change what it gives."""
    if others:  # As a key, they would outlive their visitor.
        return make(result, *others, **options)
    made, key = _MADE.setdefault(result, {}), (make, *options.items())
    if key not in made:
        made[key] = make(result, **options)
    return made[key]
