"""Compiled splitting of plain lines, which nearly all lines of a large file are.

`rows` defines how a line is split. A line is plain only if these kernels split it the same way.
"""

import numpy as np

from ...core.compiled import Array, inline, kernel

# No UTF-8 text holds this byte, so it can end cells whose text is taken letter for letter.
CELL_END = 0xFF

_TAB, _LF, _CR, _SPACE, _QUOTE = b'\t\n\r "'
_COMMENT_OR_BRACKET = tuple(b"#%/`|[](){}")
_TRAILING_COMMENT = tuple(b"#/{")
# In UTF-8, the wide spaces and the byte-order mark start with these bytes.
_MAYBE_BLANK = (0xC2, 0xE1, 0xE2, 0xE3, 0xEF)


@kernel
def find_lines(data: Array, mark: int, most: int) -> tuple[Array, Array]:
    """Where each line starts, followed by the end of the data, and whether each is plain."""
    starts, plain = np.zeros(most + 1, np.int32), np.empty(most, np.bool_)
    count = end = 0
    while end < len(data):
        start = end
        while end < len(data) and data[end] != _LF and data[end] != _CR:
            end += 1
        plain[count] = _is_plain(data, start, end, mark)
        is_crlf = end + 1 < len(data) and data[end] == _CR and data[end + 1] == _LF
        end = min(end + 1 + is_crlf, len(data))
        count += 1
        starts[count] = end
    return starts[: count + 1], plain[:count]


@inline
def _is_plain(data: Array, start: int, end: int, mark: int) -> bool:
    opening, fresh_cell, quoted, has_quote, has_tab = True, True, False, False, False
    for at in range(start, end):
        byte = data[at]
        if byte == _QUOTE:
            if not (at + 1 == end or data[at + 1] == mark if quoted else fresh_cell):
                return False
            quoted, has_quote = not quoted, True
        elif not quoted:
            if byte < _SPACE and byte != _TAB:
                return False
            if (opening or mark == _SPACE) and byte in _MAYBE_BLANK:
                return False
            if opening and byte in _COMMENT_OR_BRACKET:
                return False
            if opening and byte == ord("s") and at + 3 < end and data[at + 3] == ord("="):
                return False
            if byte in _TRAILING_COMMENT and not _SPACE < data[at - 1] < 0x80:
                return False
            has_tab |= byte == _TAB
        opening &= byte <= _SPACE
        fresh_cell = byte == mark or (fresh_cell and byte == _SPACE)
    return not quoted and not (has_quote and has_tab and mark != _TAB)


@kernel
def find_cells(
    data: Array, starts: Array, ends: Array, mark: int, most: int
) -> tuple[Array, Array]:
    """The start and end of every cell, and the number of cells in each row.

    A row is a plain line, or cells that each finish with `CELL_END`.
    """
    spans, widths = np.empty((most, 2), np.int32), np.zeros(len(starts), np.int32)
    count = 0
    for row in range(len(starts)):
        at, end = starts[row], ends[row]
        literal = data[end - 1] == CELL_END
        while not literal and end > at and data[end - 1] <= _SPACE:
            end -= 1
        while at < end:
            stop = CELL_END if literal else mark
            while not literal and (data[at] == _SPACE or (data[at] == _TAB and mark == _SPACE)):
                at += 1
            quoted = not literal and data[at] == _QUOTE
            if quoted:
                at, stop = at + 1, _QUOTE
            other_stop = _TAB if stop == _SPACE else stop
            spans[count, 0] = at
            while at < end and data[at] != stop and data[at] != other_stop:
                at += 1
            spans[count, 1] = at
            at += 1 + quoted
            count += 1
            widths[row] += 1
    return spans[:count], widths
