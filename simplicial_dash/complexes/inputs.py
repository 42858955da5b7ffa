"""Checks on the objects that users hand to a complex, so that none is misread in silence."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from itertools import chain
from math import isnan
from numbers import Integral, Real
from typing import Any

import numpy as np

from ..core.checks import brief
from ..core.compiled import Array

_FROM_INCIDENCE = "for a matrix of nodes by groups, call MixedComplex.from_incidence(matrix)"
_OTHER_LIBRARIES = (
    ("networkx", "Graph"),
    ("xgi", "Hypergraph"),
    ("xgi", "DiHypergraph"),
    ("gudhi", "SimplexTree"),
)


def is_instance(thing: object, module: str, name: str) -> bool:
    """Whether `thing` is of a library's class. It cannot be unless that library is imported."""
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(thing, kind)


def is_sparse(thing: object) -> bool:
    """Whether `thing` is a SciPy sparse array or matrix."""
    return any(is_instance(thing, "scipy.sparse", name) for name in ("sparray", "spmatrix"))


def iterable_of_groups(groups: Any, name: str) -> Iterable[Any]:
    """The argument `name`, if iterating over it gives groups of nodes."""
    kind = type(groups).__name__
    if is_sparse(groups):
        raise ValueError(f"{name} must be lists of nodes, not a {kind}; {_FROM_INCIDENCE}")
    if is_instance(groups, "pandas", "DataFrame"):
        raise ValueError(
            f"{name} must be lists of nodes, not a DataFrame; for a table of memberships, call "
            f"as_complex(table), and {_FROM_INCIDENCE}"
        )
    if any(is_instance(groups, *each) for each in _OTHER_LIBRARIES):
        raise ValueError(f"{name} must be lists of nodes, not a {kind}; as_complex converts one")
    if is_instance(groups, "networkx.classes.reportviews", "OutEdgeView"):
        return groups()  # Pairs of nodes, without the keys of a multigraph.
    if isinstance(groups, str | bytes | Mapping) or not isinstance(groups, Iterable):
        raise ValueError(f"{name} must be a sequence of groups, not a {kind}")
    return np.asarray(groups) if isinstance(groups, np.matrix) else groups


def refuse_matrix(rows: Any, name: str) -> None:
    """Raise if the rows look like those of a matrix, whose entries repeat as no nodes would."""
    if len(rows) < 2 or len(set(map(len, rows))) > 1:
        return
    if all(len(set(row)) == len(row) for row in rows):
        return
    cells = list(chain.from_iterable(rows))
    mostly_zero = len(rows[0]) > 2 and 2 * cells.count(0) > len(cells)
    entries = {cell for cell in set(cells) if not is_padding(cell)}
    if entries and (entries <= {0, 1} or mostly_zero) and all(isinstance(e, Real) for e in entries):
        raise ValueError(
            f"{name} must be lists of nodes, but these look like the rows of a matrix; "
            f"{_FROM_INCIDENCE}"
        )


def plain_labels(labels: Iterable[Hashable]) -> tuple[Hashable, ...]:
    """The labels, with NumPy's scalars as Python's own, which JSON can hold."""
    return tuple(label.item() if isinstance(label, np.generic) else label for label in labels)


def is_padding(label: object) -> bool:
    """Whether a cell stands for no node: None, NaN, or a missing value of pandas."""
    if isinstance(label, float):
        return isnan(label)
    pandas = sys.modules.get("pandas")  # Another thread may have imported only a part of it.
    return (
        label is getattr(pandas, "NA", None)
        or label is getattr(pandas, "NaT", None)
        or label is None
    )


def rows_of_labels(groups: Any) -> list[tuple[Hashable, ...]]:
    """Each group as a tuple of plain labels, padding included."""
    rows = []
    for number, group in enumerate(iterable_of_groups(groups, "groups")):
        if isinstance(group, str | bytes) or not isinstance(group, Iterable):
            raise ValueError(f"group {number} is {brief(group)}, but must be a collection of nodes")
        # The order of a set of strings differs between runs, and would change what a seed gives.
        ordered = sorted(group, key=repr) if isinstance(group, set | frozenset) else group
        rows.append(plain_labels(ordered))
    return rows


def without_padding(rows: list[tuple[Hashable, ...]]) -> list[tuple[Hashable, ...]]:
    """The rows without their empty cells. Integers that NaN forced into floats become integers."""
    if not any(map(is_padding, set(chain.from_iterable(rows)))):
        return rows
    rows = [tuple(label for label in row if not is_padding(label)) for row in rows]
    labels: set[Any] = set(chain.from_iterable(rows))
    if all(isinstance(label, Real) and label % 1 == 0 for label in labels):
        whole = {label: int(label) for label in labels}
        return [tuple(whole[label] for label in row) for row in rows]
    return rows


def occurring_labels(rows: Iterable[Iterable[Any]]) -> tuple[Hashable, ...]:
    """The distinct labels: ascending if they are all integers, and else as they first appear."""
    labels = dict.fromkeys(chain.from_iterable(rows))
    return tuple(sorted(labels) if all(isinstance(each, Integral) for each in labels) else labels)


def incidence_columns(matrix: Any) -> tuple[Array, Array, int]:
    """The offsets and the row numbers of each column's entries, and the number of rows."""
    from scipy.sparse import csc_array

    try:
        if is_instance(matrix, "pandas", "DataFrame"):
            matrix = matrix.to_numpy(float, na_value=0)
        elif not is_sparse(matrix):
            matrix = np.asarray(matrix, float)
    except (TypeError, ValueError):
        raise ValueError(
            "an incidence matrix must be a rectangle of numbers; "
            "in a DataFrame, the names of the nodes belong in the index"
        ) from None
    if matrix.ndim != 2:
        raise ValueError(f"an incidence matrix has 2 dimensions, not {matrix.ndim}")
    columns = csc_array(matrix, dtype=float, copy=True)
    columns.data[np.isnan(columns.data)] = 0
    columns.eliminate_zeros()
    return columns.indptr, columns.indices, columns.shape[0]
