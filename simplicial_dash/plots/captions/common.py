"""What the captions of several charts say alike."""

import math
from collections.abc import Sequence

from ...experiments.result import Result
from ..charts.predicted import ACCURATE_NODES, LEAST_NODES, predictions_of
from ..formatting import number
from ..series import series_of

_LONGEST_NAME = 24


def caption_subject(results: Sequence[Result]) -> str:
    """The first result's name in the legend, to start a caption with if there are several."""
    if len(results) == 1:
        return ""
    label = series_of(results, "")[0].label
    return f"{label if len(label) <= _LONGEST_NAME else 'First run'}:"


def about_prediction(result: Result, accuracy: str) -> str:
    """What the solid curve is and how well it holds at this size, or why there is none."""
    experiment = result.experiment
    if experiment.n < LEAST_NODES:
        return f"There is no predicted curve below {LEAST_NODES} nodes, where it can be far off."
    if not predictions_of(result):
        if (experiment.ensemble, experiment.probabilities) == ("canonical", "factorized"):
            return "There is no predicted curve, as the formulas need the exact p."
        return "There is no predicted curve for this run."
    if experiment.n < ACCURATE_NODES:
        accuracy = f"Below {ACCURATE_NODES:,} nodes it is rough, and can be off by 30%."
    return (
        "The solid curve is an approximate prediction from the degrees alone, for the mean of many "
        f"complexes. {accuracy}"
    ).strip()


def percent(part: float, whole: float) -> str:
    """Two digits, and more where those would round to all."""
    share = 100 * part / whole
    digits = 2 if part == whole else max(2, 2 - math.floor(math.log10(100 - share)))
    return f"{number(share, digits)}%"
