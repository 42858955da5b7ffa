"""The figures by which the rows of a file look like groups, or like something else."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.compiled import Array
from ..text.cells import Cells
from ..text.integers import MISSING, NUMBER

_DATE = re.compile(
    r"[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}(?:[ T][0-9:.+Z-]+)?|[0-9]{1,2}:[0-9]{2}(?::[0-9.]+)?"
    r"|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4}(?: [0-9:]+)?"
)


@dataclass(frozen=True)
class CellStats:
    """Some cells. Equal `ids` mean the same node, and `numbers` is NaN for a name."""

    cells: Cells
    ids: Array
    numbers: Array

    @classmethod
    def of(cls, cells: Cells) -> "CellStats":
        """The figures of some cells, without those that mark a missing value."""
        numbers, present = np.full(len(cells.texts), np.nan), np.ones(len(cells.texts), bool)
        ids, id_of = np.zeros(len(cells.texts), np.int64), {}  # type: ignore[var-annotated]
        for code in cells.used():
            text = cells.texts[code]
            present[code] = text not in MISSING
            number = text.replace(",", ".") if text[:2] == "0," else text
            if is_number := len(text) < 30 and NUMBER.fullmatch(number):
                numbers[code] = min(max(float(number), -1e300), 1e300)
            key = numbers[code] if is_number and not text.isdigit() else text
            key = f"{key:.0f}" if key != text and key % 1 == 0 else key
            ids[code] = id_of.setdefault(key, len(id_of))
        cells = cells.where(present[cells.codes])
        return cls(cells, ids[cells.codes], numbers[cells.codes])

    def where(self, keep: Array) -> "CellStats":
        """The cells that a mask picks."""
        return CellStats(self.cells.where(keep), self.ids[keep], self.numbers[keep])

    @cached_property
    def places(self) -> tuple[Array, Array]:
        """For each cell, how many come before it in its row, and how many after."""
        return self.cells.places()

    def column(self, place: int) -> "CellStats":
        """The cells at one place of their rows. −1 is the last."""
        return self.where(self._at(place))

    def without(self, place: int) -> "CellStats":
        """All the other cells."""
        return self.where(~self._at(place))

    def split_first_row(self) -> tuple["CellStats", "CellStats"]:
        """The cells of the first row, and those below it."""
        is_first = self.cells.rows == self.cells.rows[0]
        return self.where(is_first), self.where(~is_first)

    def _at(self, place: int) -> Array:
        return self.places[1] == 0 if place < 0 else self.places[0] == place

    @cached_property
    def widths(self) -> Array:
        """The number of cells in each row."""
        return self.places[1][self.places[0] == 0] + 1

    @property
    def height(self) -> int:
        """The number of rows."""
        return len(self.widths)

    @property
    def width(self) -> int:
        """The number of cells that every row has, or 0 if the rows differ."""
        return int(self.widths[0]) if self.height and np.ptp(self.widths) == 0 else 0

    @cached_property
    def counts(self) -> Array:
        """How often each distinct node occurs."""
        return np.unique(self.ids, return_counts=True)[1]

    @property
    def all_numbers(self) -> bool:
        """Whether no cell is a name."""
        return not np.isnan(self.numbers).any()

    @property
    def all_names(self) -> bool:
        """Whether no cell is a number."""
        return bool(np.isnan(self.numbers).all())

    @property
    def fractions(self) -> int:
        """The number of cells that are numbers, but not whole."""
        return int((self.numbers[~np.isnan(self.numbers)] % 1 != 0).sum())

    @property
    def all_dates(self) -> bool:
        """Whether every cell is a date or a time of day."""
        return all(map(_DATE.fullmatch, self.texts))

    @cached_property
    def texts(self) -> list[str]:
        """The distinct texts."""
        return [self.cells.texts[code] for code in self.cells.used()]

    @property
    def rises(self) -> bool:
        """Whether the cells are numbers that never fall, and are not all the same."""
        return len(self.counts) > 1 and bool((np.diff(self.numbers) >= 0).all())

    @property
    def counts_up(self) -> bool:
        """Whether the numbers start at 0 or 1, and rise without a gap."""
        has_no_gap = np.isin(np.diff(self.numbers), (0, 1)).all()
        return bool(self.rises and self.numbers[0] in (0, 1) and has_no_gap)

    @property
    def coverage(self) -> float:
        """The share of the numbers from the least to the greatest that occur. NaN for names."""
        return float(len(self.counts) / (np.ptp(self.numbers) + 1))

    @cached_property
    def repeats(self) -> int:
        """The number of cells that repeat an earlier one of their row."""
        return len(self.ids) - len(np.unique(self.cells.rows.astype(np.int64) << 32 | self.ids))

    @property
    def ascends(self) -> bool:
        """Whether each row is numbers in ascending order."""
        return self.all_numbers and bool((self._steps > 0).all())

    @property
    def is_sorted(self) -> bool:
        """Whether all rows ascend, or all descend."""
        return self.ascends or (self.all_numbers and bool((self._steps < 0).all()))

    @property
    def _steps(self) -> Array:
        return np.diff(self.numbers)[self.places[0][1:] > 0]

    @cached_property
    def distinct_rows(self) -> int:
        """The number of rows that differ, the order of their cells included."""
        keys = np.zeros(self.height, np.uint64)
        mixed = (self.ids.astype(np.uint64) + 1) * np.uint64(0x9E3779B97F4A7C15)
        mixed = (mixed ^ mixed >> np.uint64(29)) * (2 * self.places[0].astype(np.uint64) + 1)
        np.add.at(keys, np.cumsum(self.places[0] == 0) - 1, mixed * mixed)
        return len(np.unique(keys))

    @property
    def may_be_export(self) -> bool:
        """Whether the rows are distinct, equally long, and have no two nodes in both orders."""
        has_one_order = bool(self.width) and not self.repeats and not self.reversed_share
        return has_one_order and self.distinct_rows == self.height

    @property
    def ends_in_unix_times(self) -> bool:
        """Whether the last column holds (milli)seconds since 1970, beside small numbers."""
        times, others = self.column(-1).numbers, self.without(-1).numbers
        is_recent = any(((times / unit > 3e8) & (times / unit < 4e9)).all() for unit in (1, 1000))
        return self.width > 2 and is_recent and bool((others < 1e8).all())

    @property
    def reversed_share(self) -> float:
        """The share of the neighbors in a row that stand the other way round elsewhere."""
        before, after = self._neighbors
        return int(np.isin(before << 32 | after, after << 32 | before).sum()) / max(len(before), 1)

    @property
    def _neighbors(self) -> tuple[Array, Array]:
        follows = self.places[0][1:] > 0
        return self.ids[:-1][follows], self.ids[1:][follows]

    @property
    def is_acyclic(self) -> bool:
        """Whether one order of all the nodes agrees with every row."""
        from scipy.sparse import coo_array, csgraph  # Slow to import, and few files need it.

        n = self.ids.max() + 1
        arrows = np.ones(len(self.ids) - self.height, bool), self._neighbors
        count = csgraph.connected_components(coo_array(arrows, (n, n)), connection="strong")[0]
        return bool(count == n)

    def holds_nodes(self, place: int) -> bool:
        """True if a column is tied to the others as nodes are, and weights and times are not.

        It avoids the nodes of its own row, or it meets them again in other rows, far beyond chance.
        Or it holds the node that each row adds to a growing complex.
        """
        own, rest = self.column(place), self.without(place)
        if self.repeats > rest.repeats or not rest.height:
            return False
        row = np.searchsorted(own.cells.rows, rest.cells.rows)
        is_newest = (own.numbers[row] > rest.numbers)[row > 0].all() and own.counts.max() < 3
        if is_newest and own.share_absent_from(rest) < 0.75:
            return True
        clashes = np.bincount(own.ids, minlength=self.ids.max() + 1)[rest.ids].sum() / own.height
        known = _pair_keys(*rest._neighbors)
        shuffled = np.random.default_rng(0).permutation(own.ids)
        met, chance = (
            np.isin(_pair_keys(ids[row], rest.ids), known).sum() for ids in (own.ids, shuffled)
        )
        return bool(clashes > 5 or met > 1.5 * chance + 3 * np.sqrt(chance + 1))

    def share_absent_from(self, other: "CellStats") -> float:
        """The share of the cells whose node does not occur in `other`."""
        return float(1 - np.isin(self.ids, other.ids).mean())

    @property
    def fixed_share(self) -> float:
        """The share of the cells whose node always stands at the same place of a row."""
        pairs = np.unique(self.ids << 32 | self.places[0])
        return float((np.bincount(pairs >> 32)[self.ids] == 1).mean())

    @property
    def mostly_recurs(self) -> bool:
        """Whether most cells hold a node that occurs elsewhere too."""
        return 2 * int((self.counts == 1).sum()) <= len(self.ids)


def _pair_keys(first: Array, second: Array) -> Array:
    return np.minimum(first, second) << 32 | np.maximum(first, second)
