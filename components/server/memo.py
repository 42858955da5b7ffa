"""Charts, captions and frames that are made once for all the visitors who look at one result."""

import weakref
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

T = TypeVar("T")

# A safeguard for results that live long, and are shown in ever new ways.
_MOST_ENTRIES = 5000
_PLAIN = (str, int, float, type(None))
_MADE: OrderedDict[Hashable, tuple[Any, list[weakref.ref[Any]]]] = OrderedDict()


def call_once(make: Callable[..., T], subject: Any, *others: Any, **options: Hashable) -> T:
    """Return `make(subject, *others, **options)`, cached for as long as its arguments live.

    Results, tables and charts are told apart by identity, so a visitor gets only what was made
    from objects that they already hold. Strings, numbers and `options` are told apart by value,
    and a tuple by its items. Neither the arguments nor the returned value may be changed
    afterwards, and that value must not refer to the arguments.
    """
    arguments = (subject, *others)
    objects: list[object] = []
    key = (make, _identity(arguments, objects), *options.items())
    # Any thread's garbage collection may remove an entry, so each step here is a single operation.
    entry = _MADE.pop(key, None)
    if entry is None:
        watchers = [weakref.ref(each, lambda _: _MADE.pop(key, None)) for each in objects]
        entry = make(*arguments, **options), watchers
    _MADE[key] = entry
    if len(_MADE) > _MOST_ENTRIES:
        _MADE.popitem(last=False)
    return entry[0]


def _identity(value: object, objects: list[object]) -> Hashable:
    """Return a key that keeps nothing alive, and add the objects that it names to `objects`."""
    if isinstance(value, _PLAIN):
        return value
    if isinstance(value, tuple):
        return tuple(_identity(each, objects) for each in value)
    objects.append(value)
    return object, id(value)
