"""The rank and the solutions of relations over Z/2 that peeling cannot remove.

Substitution writes every generator as a sum of a few that were set aside. The relations that
it did not use then form a small dense matrix on those, which is eliminated 64 bits at a time.
A solution gives each generator a bit, and a word of 64 bits holds 64 solutions.
"""

import numpy as np

from ...core.compiled import Array, kernel
from ...core.progress import checkpoint
from ...core.randomness import generator, permutation
from .budget import SLICE, STAGE, WorkBudget
from .peeling import substitute

_BITS = np.uint64(1) << np.arange(64, dtype=np.uint64)
# Rows beyond the unknowns in one round: a random matrix then has full rank.
_SPARE_ROWS = 64
# The steps for an entry of a relation, and for keeping a word of the dense matrix.
_ENTRY_STEPS, _WORD_STEPS = 2, 100


class Elimination:
    """Relations in echelon form. Raises GaveUpError if that costs more than is allowed."""

    def __init__(self, relations: Array, zero: Array, work_budget: WorkBudget) -> None:
        pivots, self._aside = substitute(relations, zero)
        self._solved, self._solving = pivots.generators, relations[pivots.rows]
        self._size, self._allowance = len(zero), work_budget
        self._echelon = np.empty((0, -(-len(self._aside) // 64)), np.uint64)
        self._row_of = np.full(len(self._aside), -1, np.int32)
        if len(self._aside):
            self._eliminate(np.delete(relations, pivots.rows, axis=0))

    @property
    def pivots(self) -> Array:
        """The generators that the relations determine. Their number is the rank."""
        return np.concatenate((self._solved, self._aside[self._row_of >= 0]))

    def complete(self, words: Array) -> None:
        """Overwrite the words of the pivots, so that every relation holds."""
        aside = words[self._aside]
        _back_substitute(self._echelon, self._row_of, aside)
        words[self._aside] = aside
        solve_in_order(self._solving, self._solved, words)

    def _eliminate(self, pending: Array) -> None:
        # Chance changes only the work here, never the rank. Neighboring rows tend to say the same.
        rng = generator(0)
        pending = pending[permutation(rng, len(pending))]
        while len(pending):
            broken = self._broken_by_some(pending, rng)
            if not len(broken) and not len(broken := self._broken_by_any(pending)):
                return
            batch = broken[: len(self._aside) - len(self._echelon) + _SPARE_ROWS]
            self._add(pending[batch])
            pending = np.delete(pending, batch, axis=0)

    def _add(self, relations: Array) -> None:
        (rank, width), count = self._echelon.shape, len(relations)
        steps = count * (rank + count // 2) * (width // 8 + 4) + _WORD_STEPS * count * width
        self._allowance.spend(steps + self._steps_of_passes(len(self._aside), relations))
        self._echelon = np.concatenate((self._echelon, self._dense_rows(relations)))
        row = first = rank
        while row < len(self._echelon):
            checkpoint(STAGE, (row - first) / count)
            row, rank = _reduce_slice(self._echelon, self._row_of, row, rank)
        self._echelon = self._echelon[:rank]

    def _broken_by_some(self, relations: Array, rng: np.random.Generator) -> Array:
        """The rows that one of 64 random solutions breaks: almost surely all that are new."""
        self._allowance.spend(self._steps_of_passes(64, relations))
        words = np.zeros(self._size, np.uint64)
        words[self._aside] = rng.bit_generator.random_raw(len(self._aside))
        self.complete(words)
        return np.flatnonzero(_sums(relations, words))

    def _broken_by_any(self, relations: Array) -> Array:
        """The rows that a basis of the solutions breaks: exactly those that are new."""
        free = np.flatnonzero(self._row_of < 0)
        self._allowance.spend(self._steps_of_passes(len(free), relations))
        broken, words = np.zeros(len(relations), np.uint64), np.zeros(self._size, np.uint64)
        for first in range(0, len(free), 64):
            self._set_units(words, free[first : first + 64])
            self.complete(words)
            broken |= _sums(relations, words)
        return np.flatnonzero(broken)

    def _dense_rows(self, relations: Array) -> Array:
        columns = np.arange(len(self._aside))
        rows = np.empty((len(relations), self._echelon.shape[1]), np.uint64)
        words = np.zeros(self._size, np.uint64)
        for word in range(rows.shape[1]):
            self._set_units(words, columns[64 * word : 64 * word + 64])
            solve_in_order(self._solving, self._solved, words)
            rows[:, word] = _sums(relations, words)
        return rows

    def _set_units(self, words: Array, columns: Array) -> None:
        checkpoint(STAGE)
        words[self._aside] = 0
        words[self._aside[columns]] = _BITS[: len(columns)]

    def _steps_of_passes(self, solutions: int, relations: Array) -> int:
        entries = self._solving.size + relations.size + len(self._aside)
        return -(-solutions // 64) * (_ENTRY_STEPS * entries + 16 * self._echelon.size)


@kernel
def solve_in_order(relations: Array, generators: Array, words: Array) -> None:
    """Set the word of each generator so that the relation beside it holds."""
    for row in range(len(relations)):
        total = np.uint64(0)
        for column in range(relations.shape[1]):
            total ^= words[np.uint32(relations[row, column])]
        words[generators[row]] ^= total


@kernel
def _sums(relations: Array, words: Array) -> Array:
    totals = np.zeros(len(relations), np.uint64)
    for row in range(len(relations)):
        for column in range(relations.shape[1]):
            totals[row] ^= words[np.uint32(relations[row, column])]
    return totals


@kernel
def _reduce_slice(matrix: Array, row_of: Array, first: int, rank: int) -> tuple[int, int]:
    """Reduce rows from `first` on, and move the independent ones up. Return the next, and rank."""
    width, work = matrix.shape[1], 0
    bits = np.empty(width, np.uint64)
    for row in range(first, len(matrix)):
        for word in range(width):
            bits[word] = matrix[row, word]
        for column in range(len(row_of)):
            if not bits[column >> 6] >> np.uint64(column & 63) & np.uint64(1):
                continue
            pivot = row_of[column]
            if pivot < 0:
                for word in range(width):
                    matrix[rank, word] = bits[word]
                row_of[column] = rank
                rank += 1
                break
            # Unsigned indices need no wrapping, which lets the loop use vector instructions.
            for unsigned in range(np.uint64(column >> 6), np.uint64(width)):
                bits[unsigned] ^= matrix[pivot, unsigned]
        work += len(row_of) + rank * (width // 8 + 4)
        if work > SLICE:
            return row + 1, rank
    return len(matrix), rank


@kernel
def _back_substitute(echelon: Array, row_of: Array, words: Array) -> None:
    for column in range(len(row_of) - 1, -1, -1):
        if row_of[column] >= 0:
            total = np.uint64(0)
            for word in range(column >> 6, echelon.shape[1]):
                bits, block = echelon[row_of[column], word], words[64 * word : 64 * word + 64]
                for bit in range(len(block) if bits else 0):
                    total ^= block[bit] * (bits >> np.uint64(bit) & np.uint64(1))
            words[column] ^= total
