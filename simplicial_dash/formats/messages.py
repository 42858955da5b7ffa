"""Pieces of the sentences that readers report."""

from collections.abc import Hashable


def shown(value: Hashable) -> str:
    """A user's value, quoted, on one line and short enough for a message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:56]}…{text[-1]}"


def counted(count: int, noun: str) -> str:
    """A count with its noun: "1 group", "2,000 groups"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
