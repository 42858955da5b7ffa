"""What readers tell the user, and the pieces of their sentences."""

from collections.abc import Hashable
from dataclasses import dataclass


@dataclass
class Report:
    """Plain sentences on what was kept, merged, left out or assumed.

    Attributes
    ----------
    sentences
        All of them, in reading order. They quote the user's text, so show them as text.
    cautions
        Those that tell of a merge or a guess, which deserve a warning.

    Examples
    --------
    >>> report = Report()
    >>> report.note("Kept 2 groups.")
    >>> report.caution("Merged 1 group.")
    >>> len(report.sentences), report.cautions
    (2, ('Merged 1 group.',))
    """

    sentences: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()

    def note(self, sentence: str) -> None:
        """Record a fact."""
        self.sentences += (sentence,)

    def caution(self, sentence: str) -> None:
        """Record a merge or a guess."""
        self.note(sentence)
        self.cautions += (sentence,)

    def __add__(self, other: "Report") -> "Report":
        return Report(self.sentences + other.sentences, self.cautions + other.cautions)


def shown(value: Hashable) -> str:
    """A user's value, quoted, on one line and short enough for a message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:56]}…{text[-1]}"


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """Write a count with its noun.

    Parameters
    ----------
    count, noun
        The number, and the singular of what it counts.
    plural
        The plural, if it is not the noun and an "s".

    Returns
    -------
    str
        The phrase.

    Examples
    --------
    >>> counted(1, "group"), counted(2000, "simplex", "simplices")
    ('1 group', '2,000 simplices')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
