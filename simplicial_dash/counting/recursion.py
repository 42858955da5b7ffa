"""The exact number of complexes, by taking away the largest hub again and again.

The simplices of a node form its link, a complex of one dimension less on the other nodes. So the
count is a sum, over the degrees that the link may have, of the number of such links times the
number of complexes on the degrees left over. Both factors depend only on a tally of degrees.
"""

from collections.abc import Generator, Iterator
from math import comb, factorial

from .budget import Budget, OutOfStepsError
from .sequences import DegreeCounts, merge_counts, simplified

_Problem = tuple[DegreeCounts, int]


def count_by_links(tally: DegreeCounts, width: int, steps: int) -> int | None:
    """The number of complexes, or None if that takes more than `steps` steps."""
    # Many nodes mean long integers, and slower steps.
    budget = Budget(steps // (1 + sum(n for _, n in tally) ** 2 // 1_000_000))
    known: dict[_Problem, int] = {}
    # A stack of generators, since the recursion is as deep as there are nodes.
    stack = [((tally, width), _count(tally, width, known, budget))]
    answer: int | None = None
    try:
        while stack:
            problem, counting = stack[-1]
            try:
                part = counting.send(answer)  # type: ignore[arg-type]
            except StopIteration as finished:
                answer = known[problem] = finished.value
                stack.pop()
            else:
                stack.append((part, _count(*part, known, budget)))
                answer = None
    except OutOfStepsError:
        return None
    return answer


def _count(
    tally: DegreeCounts, width: int, known: dict[_Problem, int], budget: Budget
) -> Generator[_Problem, int, int]:
    """Yield the unknown smaller problems, receive their counts, and return the count."""
    budget.spend(2)
    simple = simplified(tally, width)
    if simple is None:
        return 0
    if simple != (tally, width):
        return known[simple] if simple in known else (yield simple)
    if not tally:
        return 1
    nodes, simplices = sum(n for _, n in tally), sum(k * n for k, n in tally) // width
    if tally[0][0] == 1:
        budget.spend(nodes * nodes // 20_000)
        return factorial(nodes) // (factorial(width) ** simplices * factorial(simplices))

    degree, size = tally[0]
    others = ((degree, size - 1), *tally[1:]) if size > 1 else tally[1:]
    most_shared = min(degree, comb(nodes - 2, width - 2))
    most_left = min(simplices - degree, comb(nodes - 2, width - 1))
    total = 0
    for link, rest, ways in splits(others, degree * (width - 1), most_shared, most_left, budget):
        part = link, width - 1
        links = known[part] if part in known else (yield part)
        if links:
            part = rest, width
            total += ways * links * (known[part] if part in known else (yield part))
    return total


def splits(
    tally: DegreeCounts, stubs: int, most_taken: int, most_left: int, budget: Budget
) -> Iterator[tuple[DegreeCounts, DegreeCounts, int]]:
    """Each way to take `stubs` from the nodes, up to swapping nodes of equal degree.

    Yields the degrees taken, the degrees left, and the number of such ways. No node gives
    more than `most_taken` or keeps more than `most_left`.
    """
    bounds = [(max(k - most_left, 0), min(k, most_taken)) for k, _ in tally]
    if any(low > high for low, high in bounds):
        return
    least_after, most_after = [0] * len(tally), [0] * len(tally)
    for c in range(len(tally) - 1, 0, -1):
        least_after[c - 1] = least_after[c] + bounds[c][0] * tally[c][1]
        most_after[c - 1] = most_after[c] + bounds[c][1] * tally[c][1]
    budget.spend(len(tally) // 4)

    # An entry decides how many of the `free` nodes of class c give exactly `amount` stubs.
    stack: list[tuple[int, int, int, int, int, DegreeCounts, DegreeCounts]] = []
    if tally:
        stack.append((0, bounds[0][1], tally[0][1], stubs, 1, (), ()))
    while stack:
        c, amount, free, needed, ways, taken, left = stack.pop()
        degree, low = tally[c][0], bounds[c][0]
        if needed == 0 and low == 0 and least_after[c] == 0:
            budget.spend(2 + len(tally) // 4)
            yield merge_counts(taken), merge_counts((*left, (degree, free), *tally[c + 1 :])), ways
            continue
        spare = needed - least_after[c] - free * low
        fewest = max(needed - most_after[c] - free * (amount - 1), 0)
        if amount == low:
            choices = range(free, free + (spare >= 0 and fewest <= free))
        else:
            choices = range(fewest, min(free, spare // (amount - low)) + 1)
        budget.spend(len(choices))
        for givers in choices:
            state = (
                needed - givers * amount,
                ways * comb(free, givers),
                (*taken, (amount, givers)) if givers else taken,
                (*left, (degree - amount, givers)) if givers else left,
            )
            if givers < free:
                stack.append((c, amount - 1, free - givers, *state))
            elif c + 1 < len(tally):
                stack.append((c + 1, bounds[c + 1][1], tally[c + 1][1], *state))
            else:
                budget.spend(2 + len(tally) // 4)
                yield merge_counts(state[2]), merge_counts(state[3]), state[1]
