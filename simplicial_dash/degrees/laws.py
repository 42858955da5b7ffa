"""Laws of the generalized degrees, and the two cutoffs."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..core.checks import MAX_STUBS, brief, dimension, number_above, real_degrees, whole_number
from ..core.compiled import Array, inline, kernel
from ..core.errors import GaveUpError, NotGraphicalError
from ..core.progress import checkpoint
from ..core.randomness import Seed, integer_below, random_state, uniform
from .graphical import require_plausible

_HEAD = 4096
_MOST_TABULATED = 1_000_000
_NEGLIGIBLE = 1e-18
_GUIDE = 1024
_SLICE = 2_000_000
_MAX_ATTEMPTS = 2000
_MAX_EMPTY_SLICES = 100
_MAX_ABOVE_CAP = 1000


class LawGaveUpError(GaveUpError):
    """A degree law gives no usable sequence, so drawing again is pointless."""


def structural_cutoff(k: Iterable[float], d: int) -> float:
    """K_d = (T^d/d!)^(1/(d+1)), where T is the sum of the degrees.

    Parameters
    ----------
    k
        The generalized degree of each node: the number of simplices that hold it.
    d
        The dimension. Each simplex has d+1 nodes.

    Returns
    -------
    float
        The degree at which the factorized probability of a simplex of d+1 such nodes reaches 1.

    Examples
    --------
    >>> round(structural_cutoff([4] * 100, d=1), 6)
    20.0
    """
    return cutoff_of(float(real_degrees(k).sum()), dimension(d))


def cutoff_of(stubs: float, d: int) -> float:
    """K_d for a given number of stubs."""
    return math.exp((d * math.log(stubs) - math.lgamma(d + 1)) / (d + 1)) if stubs else 0.0


def link_cutoff(k: Iterable[float], d: int) -> float:
    """√(T/d), where T is the sum of the degrees.

    Two nodes of this degree expect to share one simplex, so above it links repeat and knn
    starts to fall. It equals K_d at d=1, and lies far below it in a large complex of d ≥ 2.

    Parameters
    ----------
    k
        The generalized degree of each node: the number of simplices that hold it.
    d
        The dimension. Each simplex has d+1 nodes.

    Returns
    -------
    float
        The cutoff, as a generalized degree.

    Examples
    --------
    >>> link_cutoff([8] * 100, d=2)
    20.0
    """
    return link_cutoff_of(float(real_degrees(k).sum()), dimension(d))


def link_cutoff_of(stubs: float, d: int) -> float:
    """The link cutoff for a given number of stubs."""
    return math.sqrt(stubs / d)


# The words that `k_max` takes: each cutoff's name, and its value for T stubs in dimension d.
CAPS = {"cutoff": ("K_d", cutoff_of), "link_cutoff": ("the link cutoff", link_cutoff_of)}


def power_law_degrees(
    n: int,
    gamma: float,
    d: int,
    *,
    k_min: int = 1,
    k_max: int | str | None = None,
    seed: Seed = None,
) -> Array:
    """Draw degrees from the discrete law P(k) ∝ k^−γ.

    Parameters
    ----------
    n, gamma, d
        The number of nodes, the exponent (above 1) and the dimension of the simplices.
    k_min, k_max
        The range of the degrees. `k_max` is None, a number, "cutoff" for the sequence's own K_d,
        or "link_cutoff" for its √(T/d). With γ ≤ 2 and no cap, few sequences have a complex.
    seed
        The seed of the draw.

    Returns
    -------
    ndarray
        n degrees. Random entries are redrawn until the sum is divisible by d+1, and the whole
        sequence until it passes the quick graphicality tests.

    Examples
    --------
    >>> k = power_law_degrees(1000, 1.8, d=2, k_max="cutoff", seed=1)
    >>> int(k.sum() % 3), bool(k.max() <= structural_cutoff(k, d=2))
    (0, True)
    """
    law = capped_law("power_law", n, d, k_min, k_max, gamma=number_above("gamma", gamma, 1))
    return draw_below_cap(law, k_max, random_state(seed))


def poisson_degrees(
    n: int, mean: float, d: int, *, k_max: int | str | None = None, seed: Seed = None
) -> Array:
    """Draw degrees from a Poisson law.

    Parameters
    ----------
    n, mean, d
        The number of nodes, the mean of the law and the dimension of the simplices.
    k_max, seed
        As in `power_law_degrees`.

    Returns
    -------
    ndarray
        n degrees, redrawn as in `power_law_degrees`.

    Examples
    --------
    >>> int(poisson_degrees(1000, 3.0, d=3, seed=1).sum() % 4)
    0
    """
    law = capped_law("poisson", n, d, 0, k_max, mean=number_above("mean", mean, 0))
    return draw_below_cap(law, k_max, random_state(seed))


def checked_cap(k_max: Any) -> int | str | None:
    """`k_max`, if it is None, a whole number or one of `CAPS`."""
    if k_max is None:
        return None
    if not isinstance(k_max, str):
        return whole_number("k_max", k_max, 1)
    if k_max not in CAPS:
        raise ValueError(
            f'k_max must be a whole number, "cutoff" or "link_cutoff", not {brief(k_max)}'
        )
    return k_max


def capped_law(
    kind: str, n: int, d: int, k_min: int, k_max: int | str | None, **shape: Any
) -> "DegreeLaw":
    """The law up to `k_max`. One of `CAPS` stands for the cutoff of the capped law itself."""
    if not isinstance(k_max, str):
        return DegreeLaw.checked(kind, n, d, k_min, k_max, **shape)
    checked_cap(k_max)
    name, cutoff = CAPS[k_max]
    if kind == "fixed_mean":
        cap = int(cutoff(n * shape["mean"], d))
        if cap < shape["mean"]:
            raise ValueError(
                f"mean must be at most {cap:,}, the cap that {name} sets here, not "
                f"{shape['mean']:g}; lower the mean, or raise N"
            )
        return DegreeLaw.checked(kind, n, d, k_min, cap, **shape)
    # The cap lowers ⟨k⟩ and with it the cutoff, so look for the cap that equals its own.
    law = DegreeLaw.checked(kind, n, d, k_min, None, **shape)
    while True:
        mean = law.at_least(np.arange(1, min(law.k_max, 1_000_000) + 1)).sum()
        cap = max(int(cutoff(law.n * mean, law.d)), law.k_min, 1)
        if cap >= law.k_max:
            return DegreeLaw.checked(kind, n, d, k_min, cap, **shape)
        law = replace(law, k_max=cap)


def draw_below_cap(law: "DegreeLaw", k_max: int | str | None, state: Array) -> Array:
    """A sequence of the law. Under one of `CAPS`, no degree exceeds the sequence's own cutoff."""
    if not isinstance(k_max, str):
        return law.draw(state)
    name, cutoff = CAPS[k_max]
    for _ in range(_MAX_ABOVE_CAP):
        k = law.draw(state)
        if k.max() <= cutoff(int(k.sum()), law.d):
            return k
        checkpoint(f"drawing degrees below {name}")
    raise LawGaveUpError(
        f"this law almost never stays below {name}; lower k_min or the mean, or raise N"
    )


@dataclass(frozen=True)
class DegreeLaw:
    """A law on k_min ≤ k ≤ k_max for the n degrees of a d-dimensional complex.

    "power_law" is P(k) ∝ k^−γ. "pareto" floors a Pareto variable, as the authors' program
    does. "fixed_mean" does too, but scales each sequence to the given mean. "poisson" is
    the Poisson law of that mean. Any other kind has P(k) ∝ exp(log_weights(k, *arguments)).
    """

    kind: str
    n: int
    d: int
    k_min: int
    k_max: int
    gamma: float = math.nan
    mean: float = math.nan
    log_weights: Callable[..., Array] | None = None
    arguments: tuple[Any, ...] = ()

    @classmethod
    def checked(
        cls, kind: str, n: int, d: int, k_min: int, k_max: int | None, **shape: Any
    ) -> "DegreeLaw":
        """The law, cut where no complex of n nodes could follow it."""
        d = dimension(d)
        n = whole_number("n", n, d + 1, MAX_STUBS)
        allows_zero = kind == "poisson" or shape.get("log_weights") is not None
        k_min = whole_number("k_min", k_min, 0 if allows_zero else 1)
        top = min(math.comb(n - 1, d), MAX_STUBS)
        for name, value in (("k_min", k_min), ("mean", shape.get("mean", 0))):
            if value > top:
                raise NotGraphicalError(
                    f"{name} is {value:g}, but among {n} nodes a node lies in at most {top:,} "
                    f"simplices of dimension {d}"
                )
            if n * value > MAX_STUBS:
                raise ValueError(f"n·{name} exceeds the {MAX_STUBS:,} stubs that are supported")
        if k_max is not None:
            top = min(top, whole_number("k_max", k_max, k_min))
        if (n * top) // (d + 1) * (d + 1) < n * k_min:
            raise NotGraphicalError(
                f"{n} degrees from {k_min} to {top} cannot sum to a multiple of d+1 = {d + 1}"
            )
        if kind == "fixed_mean" and not k_min <= shape["mean"] <= top:
            raise ValueError(f"mean must be from {k_min} to {top:,}, not {shape['mean']:g}")
        return cls(kind, n, d, k_min, top, **shape)

    def draw(self, state: Array) -> Array:
        """A sequence that passes the quick graphicality tests."""
        k = np.empty(self.n, np.int64)
        empty_slices = 0
        for attempt in range(_MAX_ATTEMPTS):
            if attempt:
                checkpoint("drawing degrees")
            if self.kind == "fixed_mean":
                _fill_to_sum(k, self._fixed_sum, self.gamma, self.k_min, self.k_max, state)
                if k.sum() != self._fixed_sum:
                    raise LawGaveUpError(
                        f"γ = {self.gamma:g} is too close to 1 for a fixed mean; raise it"
                    )
            elif not _fill(k, self.d + 1, *self._tables, state):
                empty_slices += 1
                if empty_slices == _MAX_EMPTY_SLICES:
                    break
                continue
            try:
                require_plausible(k, self.d)
            except NotGraphicalError:
                continue
            return k
        raise LawGaveUpError(
            f"this law almost never gives degrees that a complex of {self.n:,} nodes and "
            f"dimension {self.d} can have; try more nodes, or a different range of degrees"
        )

    def at_least(self, k: Array) -> Array:
        """P(degree ≥ k), before any redrawing. Not defined for "fixed_mean"."""
        first, cumulative, _, (high, power, shift) = self._tables
        place = np.clip(k - first, 0, len(cumulative))
        beyond = 1 - np.concatenate(([0.0], cumulative))[place]
        if high < 1:
            start = first + len(cumulative) - shift
            tail = np.maximum((k - shift) / start, 1) ** -power
            beyond = np.where(place == len(cumulative), beyond * (tail - high) / (1 - high), beyond)
        return np.maximum(beyond, 0)

    @cached_property
    def _fixed_sum(self) -> int:
        width = self.d + 1
        lowest, highest = -(-self.n * self.k_min // width), self.n * self.k_max // width
        return width * min(max(round(self.n * self.mean / width), lowest), highest)

    @cached_property
    def _tables(self) -> tuple[int, Array, Array, tuple[float, float, float]]:
        """The first tabulated degree, the cumulative law from it, a guide into that, the tail.

        The tail is a Pareto law: the share of it above k_max, its exponent, and its offset.
        """
        if self.log_weights is not None:
            first, tail_weight, tail = self.k_min, 0.0, (1.0, 1.0, 0.0)
            weights = self._tabulate(self.log_weights)
        elif self.kind == "poisson":
            reach = 12 * math.sqrt(self.mean) + 40
            last = min(self.k_max, int(max(self.mean, self.k_min) + reach))
            first = max(self.k_min, int(min(self.mean, last) - reach))
            steps = np.log(self.mean / np.arange(first + 1, last + 1))
            logs = np.concatenate(([0.0], np.cumsum(steps)))
            weights, tail_weight, tail = np.exp(logs - logs.max()), 0.0, (1.0, 1.0, 0.0)
        else:
            first, power = self.k_min, self.gamma - 1
            k = np.arange(first, min(first + _HEAD, self.k_max + 1), dtype=np.float64)
            # Beyond the table, k^−γ is its integral over k ± ½, to a relative γ(γ+1)/24k².
            if self.kind == "power_law":
                weights, shift = (k / first) ** -self.gamma * power / first, 0.5
            else:
                weights, shift = (k / first) ** -power - ((k + 1) / first) ** -power, 0.0
            start = k[-1] + 1 - shift
            high = ((self.k_max + 1 - shift) / start) ** -power
            tail_weight, tail = (start / first) ** -power * (1 - high), (high, power, shift)
        cumulative = np.cumsum(weights)
        cumulative /= cumulative[-1] + tail_weight
        guide = np.searchsorted(cumulative, np.arange(_GUIDE + 1) / _GUIDE).astype(np.int32)
        return first, cumulative, guide, tail

    def _tabulate(self, log_weights: Callable[..., Array]) -> Array:
        """The weights of the degrees from k_min on, as far as they matter."""
        k = np.arange(self.k_min, min(self.k_max, self.k_min + _MOST_TABULATED) + 1.0)
        logs = np.asarray(log_weights(k, *self.arguments), float)
        if logs.shape != k.shape or not np.isfinite(logs.max()):
            raise ValueError(
                f"the law {self.kind!r} must give a finite number or −∞ for each degree from "
                f"{self.k_min} on, and a finite one for at least one"
            )
        weights = np.exp(logs - logs.max())
        if k[-1] < self.k_max and weights[-1] > _NEGLIGIBLE:
            raise ValueError(f"the law {self.kind!r} needs a k_max of at most {_MOST_TABULATED:,}")
        return weights[: np.flatnonzero(weights > _NEGLIGIBLE)[-1] + 1]


@inline
def _one_degree(
    first: int, cumulative: Array, guide: Array, tail: tuple[float, ...], state: Array
) -> int:
    chance = uniform(state)
    place = np.int64(guide[np.uint32(chance * _GUIDE)])
    while place < len(cumulative):
        if chance <= cumulative[np.uint64(place)]:
            return first + place  # type: ignore[return-value]
        place += 1
    high, power, shift = tail
    start = first + len(cumulative) - shift
    return int(start * (high + (1 - high) * uniform(state)) ** (-1 / power) + shift)


@kernel
def _fill(
    k: Array,
    width: int,
    first: int,
    cumulative: Array,
    guide: Array,
    tail: tuple[float, ...],
    state: Array,
) -> bool:
    """Draw until the sum is divisible and no degree exceeds M, for one slice of work."""
    work = 0
    while work < _SLICE:
        stubs = 0
        for node in range(len(k)):
            k[node] = _one_degree(first, cumulative, guide, tail, state)
            stubs += k[node]
        while stubs % width and work < _SLICE:
            node = integer_below(state, len(k))
            stubs -= k[node]
            k[node] = _one_degree(first, cumulative, guide, tail, state)
            stubs += k[node]
            work += 1
        largest = 0
        for node in range(len(k)):
            largest = max(largest, k[node])
        if stubs % width == 0 and largest * width <= stubs <= MAX_STUBS:
            return True
        work += len(k)
    return False


@kernel
def _fill_to_sum(k: Array, stubs: int, gamma: float, k_min: int, k_max: int, state: Array) -> None:
    """Floor scaled Pareto variables. Their sum rises with the scale in steps of one."""
    pareto = np.empty(len(k))
    for node in range(len(k)):
        pareto[node] = uniform(state) ** (-1 / (gamma - 1))
    low, high = 0.0, stubs / len(k) + 1
    for _ in range(100):
        scale, total = (low + high) / 2, 0
        for node in range(len(k)):
            k[node] = int(min(max(scale * pareto[node], k_min), k_max))
            total += k[node]
        if total == stubs:
            return
        low, high = (scale, high) if total < stubs else (low, scale)
