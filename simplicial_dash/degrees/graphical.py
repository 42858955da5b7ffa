"""Whether some complex has the given degrees, and why not.

For d=1 the quick tests decide. For d ≥ 2 the question is NP-complete: the quick tests are only
necessary, and an integer program decides at small N.
"""

from itertools import combinations
from math import comb

import numpy as np

from ..core.checks import MAX_STUBS
from ..core.compiled import Array, inline, int64, kernel
from ..core.errors import GaveUpError, NotGraphicalError
from ..core.progress import checkpoint

_MAX_PROGRAM_SIMPLICES = 5000
# Branches times simplices. A limit in seconds would let the load decide what a seed gives.
_MAX_PROGRAM_WORK = 2_000_000


def require_plausible(k: Array, d: int) -> int:
    """Return the number of stubs, or raise NotGraphicalError if a quick test fails."""
    stubs, largest, active, (hubs, needed, room) = summarize_degrees(k, d)
    if stubs > MAX_STUBS:
        raise ValueError(f"the degrees sum to {stubs:,}; at most {MAX_STUBS:,} stubs are supported")
    if stubs % (d + 1):
        raise NotGraphicalError(
            f"the degrees sum to {stubs}, which is not divisible by d+1 = {d + 1}"
        )
    if stubs == 0:
        return 0
    simplices = stubs // (d + 1)
    if largest > simplices:
        raise NotGraphicalError(
            f"degree k[{k.argmax()}] is {largest}, but the degrees make only "
            f"M = {simplices} {'simplex' if simplices == 1 else 'simplices'}"
        )
    if largest > comb(active - 1, d):
        raise NotGraphicalError(
            f"degree k[{k.argmax()}] is {largest}, but among {active} nodes with k > 0 a node "
            f"lies in at most C({active - 1}, {d}) = {comb(active - 1, d)} distinct simplices"
        )
    if hubs:
        top = f"the {hubs} largest degrees sum to" if hubs > 1 else "the largest degree is"
        raise NotGraphicalError(
            f"{top} {needed}, but the other degrees leave room in distinct simplices for "
            f"at most {room} (the Erdős–Gallai condition)"
        )
    return stubs


def is_plausible(k: Array, d: int) -> bool:
    """Whether the degrees pass the quick tests."""
    try:
        require_plausible(k, d)
    except NotGraphicalError:
        return False
    return True


def construct(k: Array, d: int) -> Array:
    """The rows of one complex with the plausible degrees `k`, by a method that decides.

    Raises NotGraphicalError if there is none, and GaveUpError if there is no such method.
    """
    if d == 1:
        return _havel_hakimi(k, np.argsort(-k, kind="stable"))
    nodes = np.flatnonzero(k)
    rows = _integer_program(k, nodes, d) if is_decidable(k, d) else None
    if rows is None:
        raise GaveUpError(
            f"no complex with these degrees was found, and {len(nodes):,} nodes are too many to "
            "prove that there is none; try another seed, or lower the largest degrees"
        )
    return rows


def is_decidable(k: Array, d: int) -> bool:
    """Whether `construct` has a method for these degrees."""
    return d == 1 or comb(np.count_nonzero(k), d + 1) <= _MAX_PROGRAM_SIMPLICES


def _integer_program(k: Array, nodes: Array, d: int) -> Array | None:
    from scipy.optimize import Bounds, LinearConstraint, milp  # Slow to import, rarely needed.

    checkpoint("deciding whether a complex exists")
    rows = np.array(list(combinations(nodes, d + 1)), dtype=np.int32)
    holds = (rows == nodes[:, None, None]).any(axis=2)
    answer = milp(
        np.zeros(len(rows)),
        integrality=np.ones(len(rows)),
        bounds=Bounds(0, 1),
        constraints=LinearConstraint(holds, k[nodes], k[nodes]),
        options={"node_limit": _MAX_PROGRAM_WORK // len(rows)},
    )
    if answer.status == 2:
        raise NotGraphicalError(
            f"no choice among the {len(rows):,} possible simplices gives these degrees "
            "(an exhaustive search shows it)"
        )
    return None if answer.x is None else rows[answer.x > 0.5]


@kernel
def summarize_degrees(k: Array, d: int) -> tuple[int, int, int, tuple[int, int, int]]:
    """The stubs, the largest degree, the nodes with k > 0, and any overcrowded hubs."""
    stubs = largest = active = int64(0)
    for node in range(len(k)):
        stubs += k[node]
        largest = max(largest, k[node])
        active += k[node] > 0
    if largest * (d + 1) <= stubs <= MAX_STUBS:
        return stubs, largest, active, _overcrowded_hubs(k, d, stubs, largest, active)
    return stubs, largest, active, (0, 0, 0)


@inline
def _choose(n: int, r: int) -> float:
    """C(n, r): exact while it is small enough to matter."""
    if r < 0 or r > n:
        return 0.0
    ways = 1.0
    for i in range(min(r, n - r)):
        ways = min(ways * (n - i) / (i + 1), 1e200)
    return ways


@kernel
def _overcrowded_hubs(
    k: Array, d: int, stubs: int, largest: int, active: int
) -> tuple[int, int, int]:
    """The first set of top nodes whose degrees exceed what simplices can give them.

    Simplices with few other nodes give the hubs the most, so those are used up first.
    At d=1 this is the Erdős–Gallai test, which needs checking only where the degree drops.
    """
    nodes_of = np.zeros(largest + 1, np.int32)
    for node in range(len(k)):
        nodes_of[k[node]] += 1
    values = np.empty(min(largest, active), np.int64)
    classes = 0
    for degree in range(largest, 0, -1):
        if nodes_of[degree]:
            values[classes] = degree
            classes += 1
    hubs = needed = 0
    for top in range(classes):
        hubs += nodes_of[values[top]]
        needed += nodes_of[values[top]] * values[top]
        left, room = float(stubs // (d + 1)), 0.0
        for others in range(d + 1):
            most = _choose(hubs, d + 1 - others)
            if others:
                per_node = most * _choose(active - hubs - 1, others - 1)
                most = 0.0
                for rest in range(top + 1, classes):
                    most += nodes_of[values[rest]] * min(float(values[rest]), per_node)
                most //= others
            used = min(left, most)
            left -= used
            room += used * (d + 1 - others)
            if room >= needed:
                break
        if room < needed:
            return hubs, needed, int(room)
    return 0, 0, 0


@kernel
def _havel_hakimi(k: Array, order: Array) -> Array:
    """Link each node to those with the most stubs left. `order` sorts `k` downwards."""
    n = len(k)
    left = np.empty(n, np.int64)
    at_least = np.zeros(k[order[0]] + 2, np.int64)  # Where the run of each remaining degree ends.
    for place in range(n):
        left[place] = k[order[place]]
        at_least[left[place]] = place + 1
    for degree in range(len(at_least) - 2, -1, -1):
        at_least[degree] = max(at_least[degree], at_least[degree + 1])
    rows = np.empty((k.sum() // 2, 2), np.int32)
    row = 0
    for place in range(n):
        # From the smallest partner up, lowering the last of each run, so `left` stays sorted.
        for partner in range(place + left[place], place, -1):
            degree = left[partner]
            at_least[degree] -= 1
            last = at_least[degree]
            left[last] -= 1
            rows[row, 0] = min(order[place], order[last])
            rows[row, 1] = max(order[place], order[last])
            row += 1
    return rows
