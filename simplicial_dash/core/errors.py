"""The library's own errors."""

from typing import Any


class NotGraphicalError(ValueError):
    """No complex has these degrees. The message says why.

    Examples
    --------
    >>> try:
    ...     ConfigurationModel([2, 2, 2], d=2).sample()
    ... except NotGraphicalError:
    ...     print("Three nodes make only one triangle.")
    Three nodes make only one triangle.
    """


class GaveUpError(RuntimeError):
    """The method ran out of its budget. The message says what to try.

    Examples
    --------
    >>> try:
    ...     next(all_complexes([3] * 3000, d=2))
    ... except GaveUpError:
    ...     print("There are too many triangles to list.")
    There are too many triangles to list.
    """


class StatisticError(ValueError):
    """A user's statistic raised, or returned no number. The message names it and the complex.

    Attributes
    ----------
    table
        From `sweep`, its table with the rows that were finished. Otherwise None.

    Examples
    --------
    >>> try:
    ...     run(Experiment(), statistics={"broken": lambda g: 1 / 0})
    ... except StatisticError as error:
    ...     print("broken" in str(error))
    True
    """

    table: Any = None
