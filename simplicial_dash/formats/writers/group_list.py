"""One simplex per line."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ...complexes.simplicial import SimplicialComplex
from ...core.compiled import Array
from ..text.headers import role_of
from ..text.labels import Label, storable_labels
from ..text.spreadsheet import cell_of
from .slices import row_slices


def write(g: SimplicialComplex, metadata: Mapping[str, Any], separator: str = " ") -> Iterator[str]:
    """The simplices, one per line."""
    return labeled_lines(g.simplices, storable_labels(g.labels), separator)


def labeled_lines(rows: Array, labels: Sequence[Label], separator: str) -> Iterator[str]:
    """Rows of node numbers as lines of labels."""
    cells = np.array([cell_of(label) for label in labels], object)
    if len(rows) and _may_pass_for_header([labels[node] for node in np.unique(rows).tolist()]):
        yield separator.join(cell_of(labels[node], verbatim=True) for node in rows[0]) + "\n"
        rows = rows[1:]
    for _, part in row_slices(rows):
        yield "\n".join(map(separator.join, cells[part].tolist())) + "\n"


def _may_pass_for_header(labels: Sequence[Label]) -> bool:
    names = [label for label in labels if isinstance(label, str)]
    if any(name.isdigit() for name in names) or 0 < len(names) < len(labels):
        return True
    return set(map(role_of, names)) not in (set(), {None}, {"node"})
