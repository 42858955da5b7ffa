"""From the simplices that a user names to rows of node numbers."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from ..core.checks import brief, whole_number
from ..core.compiled import Array


def node_numbers(
    simplices: Any, width: int, n: int, number_of: Mapping[Hashable, int] | None
) -> Array:
    """One simplex as a row of `width` distinct node numbers, or several as an array of rows.

    `number_of` gives the number of each label. Without it, the nodes are numbers already.
    """
    if not isinstance(simplices, Iterable):
        raise ValueError(f"a simplex is a collection of nodes, not {brief(simplices)}")
    if number_of is None and _holds_node_numbers(simplices, width, n):
        nodes = np.asarray(simplices)
    else:
        items = list(simplices.tolist() if isinstance(simplices, np.ndarray) else simplices)
        is_single = bool(items) and _is_node(items[0], number_of)
        rows = [_row(row, width, n, number_of) for row in ([items] if is_single else items)]
        nodes = np.array(rows, np.int64).reshape((width,) if is_single else (-1, width))
    ordered = np.sort(nodes.reshape(-1, width))
    for row in ordered[(ordered[:, 1:] == ordered[:, :-1]).any(axis=1)][:1]:
        raise ValueError(
            f"a simplex has {width} distinct nodes, not those numbered {brief(row.tolist())}"
        )
    return nodes


def _holds_node_numbers(array: Any, width: int, n: int) -> bool:
    if not isinstance(array, np.ndarray) or array.dtype.kind not in "iu":
        return False
    return array.ndim == 2 and array.shape[1] == width and bool(((array >= 0) & (array < n)).all())


def _is_node(item: Any, number_of: Mapping[Hashable, int] | None) -> bool:
    if isinstance(item, str | bytes) or not isinstance(item, Iterable):
        return True
    return number_of is not None and isinstance(item, tuple | frozenset) and item in number_of


def _row(simplex: Any, width: int, n: int, number_of: Mapping[Hashable, int] | None) -> list[int]:
    nodes = list(simplex) if isinstance(simplex, Iterable) else [simplex]
    if len(nodes) != width:
        raise ValueError(f"a simplex has {width} distinct nodes, not {brief(nodes)}")
    if number_of is None:
        return [whole_number("a node", node, 0, n - 1) for node in nodes]
    for node in nodes:
        if not isinstance(node, Hashable) or node not in number_of:
            raise ValueError(
                f"no node has the label {brief(node)}; "
                "for node numbers, as in g.simplices, pass numbered=True"
            )
    return [number_of[node] for node in nodes]
