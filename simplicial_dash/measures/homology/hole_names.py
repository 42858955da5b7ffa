"""Betti numbers in a student's words."""

from collections.abc import Sequence

_NAMES = (("piece", "pieces"), ("loop", "loops"), ("cavity", "cavities"))


def name_holes(j: int, count: int | None) -> str:
    """β_j in words, such as "5 loops". If it is None, the words say that it is unknown."""
    one, many = _NAMES[j] if j < len(_NAMES) else ("hole", "holes")
    name = (one if count == 1 else many) + ("" if j < len(_NAMES) else f" of dimension {j}")
    if count is None:
        return f"{name} not counted (too dense)"
    return f"{count:,} {name}" if count else f"no {name}"


def describe_betti(numbers: Sequence[int | None]) -> str:
    """What `betti_numbers` returned, in one line. Above cavities, zeros are left out.

    Examples
    --------
    >>> describe_betti((3, 5, 1, 0))
    '3 pieces, 5 loops, 1 cavity'
    >>> describe_betti((1, None, None))
    '1 piece; too dense to count the loops and the cavities'
    """
    known = [
        name_holes(j, count)
        for j, count in enumerate(numbers)
        if count is not None and (count or j < len(_NAMES))
    ]
    unknown = [j for j, count in enumerate(numbers) if count is None]
    missing = [f"the {_NAMES[j][1]}" for j in unknown if j < len(_NAMES)]
    if higher := [str(j) for j in unknown if j >= len(_NAMES)]:
        missing.append(f"the holes of dimension {_listed(higher)}")
    return ", ".join(known) + (f"; too dense to count {_listed(missing)}" if missing else "")


def _listed(words: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
