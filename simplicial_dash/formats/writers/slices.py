"""Long tables in slices, so that writing takes little memory and can be stopped."""

from collections.abc import Iterator

from ...core.compiled import Array
from ...core.progress import checkpoint

_ROWS = 2**15


def row_slices(rows: Array) -> Iterator[tuple[int, Array]]:
    """Each slice of `rows`, after the number of its first row."""
    for start in range(0, len(rows), _ROWS):
        checkpoint("writing", start / len(rows))
        yield start, rows[start : start + _ROWS]
