"""The library's own errors."""

from typing import Any


class NotGraphicalError(ValueError):
    """No complex has these degrees. The message says why."""


class GaveUpError(RuntimeError):
    """The method ran out of its budget. The message says what to try."""


class StatisticError(ValueError):
    """A user's statistic raised, or returned no number. The message names it and the complex.

    Attributes
    ----------
    table
        From `sweep`, its table with the rows that were finished. Otherwise None.
    """

    table: Any = None
