"""Matrix Market files, as SciPy, MATLAB and the Network Repository write them."""

import io
import re

import numpy as np

from ..limits import MAX_MATRIX_SIDE
from ..source import Source
from ..text.rows import data_lines

_BANNER = re.compile(rb"\s*%%?MatrixMarket", re.IGNORECASE)


def recognizes(source: Source) -> bool:
    """Return True if the file opens with the format's banner."""
    return bool(_BANNER.match(source.data))


def entries_of(source: Source) -> tuple[tuple[int, int], np.ndarray, np.ndarray, np.ndarray]:
    """The shape, and the row, column and value of each entry. Rows and columns count from 0."""
    import scipy.io  # Slow to import, and few callers need it.
    import scipy.sparse

    banner = source.data.lstrip().splitlines()[0].split(maxsplit=1)[-1].rstrip(b",;")
    lines = [line for _, line in data_lines(source)]
    text = b"%%MatrixMarket " + banner + "\n".join(["", *lines, ""]).encode()
    try:
        height, width, count, *_ = scipy.io.mminfo(io.BytesIO(text))
        if not 0 < min(height, width) <= max(height, width) <= MAX_MATRIX_SIDE:
            raise ValueError(f"its sides must be from 1 to the limit of {MAX_MATRIX_SIDE:,}")
        # SciPy sets memory aside for all that the header states. A symmetric array lists half.
        if count > 4 * len(lines):
            raise ValueError(f"it states {count:,} entries, and has {len(lines) - 1:,}")
        matrix = scipy.sparse.coo_array(scipy.io.mmread(io.BytesIO(text), spmatrix=False))
    except (ValueError, OverflowError) as error:
        cause = " ".join(str(error).split())[:200]
        raise source.error(f"the Matrix Market file is damaged or cut short: {cause}") from None
    return (height, width), matrix.row, matrix.col, matrix.data
