"""A Markov chain on all arrangements of the stubs, weighted by e^(−βH).

H counts the defects: repeated nodes within rows, plus repeated rows among the others. Half of
the swaps start from a row with a defect. Around a large hub few swaps remove one, and a chain
that picks its rows blindly takes thousands of sweeps to find them.
"""

from math import exp
from typing import NamedTuple

import numpy as np

from ..complexes.hash_table import KEY, VALUE, cell_code, delete_at, find_key, new_slots
from ..core.compiled import Array, inline, int64, kernel
from ..core.randomness import bits, integer_below, uniform

# The entries of `Arrangement.totals`.
_DEFECTS, _FAULTY = 0, 1
_COPY = 2**32


class Arrangement(NamedTuple):
    """Rows of nodes, and the books that find their defects in constant time.

    Attributes
    ----------
    slots
        The hash table. A key is the sum of a row's 64-bit codes, and its value is `_COPY` for each
        row that has it, plus the exclusive or of these rows' numbers.
    faulty, places
        The rows with a repeated node or a copy, and each row's place among them, or −1.
    totals
        H, and the number of faulty rows.
    """

    rows: Array
    slots: Array
    faulty: Array
    places: Array
    totals: Array


def arrange(rows: Array) -> Arrangement:
    """Take over these int32 rows, which may have defects."""
    count = len(rows)
    arrangement = Arrangement(
        rows,
        slots=new_slots(4 * count + 2, np.int64),
        faulty=np.empty(count, np.int32),
        places=np.full(count, -1, np.int32),
        totals=np.zeros(2, np.int64),
    )
    _enter_all(arrangement)
    return arrangement


@kernel
def metropolis_steps(books: Arrangement, beta: float, steps: int, state: Array) -> int:
    """Propose swaps, accept them after Metropolis and Hastings, and return the sum of H."""
    (count, width), totals, total = books.rows.shape, books.totals, 0
    for _ in range(steps):
        defects, aimed = totals[_DEFECTS], totals[_FAULTY] > 0 and bits(state) >> np.uint64(63) > 0
        a = (
            books.faulty[integer_below(state, totals[_FAULTY])]
            if aimed
            else integer_below(state, count)
        )
        b, i, j = (
            integer_below(state, count),
            integer_below(state, width),
            integer_below(state, width),
        )
        if a != b and books.rows[a, i] != books.rows[b, j]:
            forward = _proposal_rate(books, a, b)
            _swap(books, a, i, b, j)
            odds = _proposal_rate(books, a, b) / forward
            if totals[_DEFECTS] != defects:
                odds *= exp(beta * (defects - totals[_DEFECTS]))
            if odds < 1 and uniform(state) > odds:
                _swap(books, a, i, b, j)
        total += totals[_DEFECTS]
    return total


@kernel
def _enter_all(books: Arrangement) -> None:
    for row in range(len(books.rows)):
        _update_counts(books, row, 1)


@inline
def _proposal_rate(books: Arrangement, a: int, b: int) -> float:
    """How often the rows a and b are picked, relative to a blind choice."""
    faulty = books.totals[_FAULTY]
    aims = int(books.places[a] >= 0) + int(books.places[b] >= 0)
    return 0.5 + 0.25 * aims * len(books.rows) / faulty if faulty else 1.0


@inline
def _swap(books: Arrangement, a: int, i: int, b: int, j: int) -> None:
    for sign in (-1, 1):
        for row in (a, b):
            _update_counts(books, row, sign)
        if sign < 0:
            books.rows[a, i], books.rows[b, j] = books.rows[b, j], books.rows[a, i]


@inline
def _update_counts(books: Arrangement, row: int, sign: int) -> None:
    """Enter a row in the books if `sign` is 1, and strike it out if it is −1."""
    rows, slots, key, repeats = books.rows, books.slots, 0, 0
    for column in range(rows.shape[1]):
        # The key alone tells rows apart, and sums of codes that are mixed only once can collide.
        key += int64(cell_code(int64(cell_code(rows[row, column]))))
        seen = False
        for before in range(column):
            seen |= rows[row, before] == rows[row, column]
        repeats += seen
    if repeats == 0:
        slot = find_key(slots, key)
        others = slots[slot, VALUE] // _COPY - (sign < 0)
        slots[slot, KEY], slots[slot, VALUE] = key, (slots[slot, VALUE] + sign * _COPY) ^ row
        if others == 0:
            if sign < 0:
                delete_at(slots, slot)
            return
        if others == 1:
            _mark(books, slots[slot, VALUE] % _COPY ^ (row if sign > 0 else 0), sign)
    books.totals[_DEFECTS] += sign * max(repeats, 1)
    _mark(books, row, sign)


@inline
def _mark(books: Arrangement, row: int, sign: int) -> None:
    books.totals[_FAULTY] += sign
    if sign > 0:
        books.places[row] = books.totals[_FAULTY] - 1
        books.faulty[books.places[row]] = row
    else:
        last = books.faulty[books.totals[_FAULTY]]
        books.faulty[books.places[row]] = last
        books.places[last] = books.places[row]
        books.places[row] = -1
