"""Several results in one chart: their labels, their pens, and the theory that they share."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ..core.checks import whole_number
from ..experiments.degree_laws import law_uses
from ..experiments.experiment import Experiment
from ..experiments.result import Result
from ..experiments.setting_labels import settings_in_words
from .style import MAX_SERIES, Pen, series_pen

_SHORT = 16


@dataclass(frozen=True)
class Series:
    """One result, as a chart draws it."""

    result: Result
    pen: Pen
    label: str


def checked(results: Sequence[Any]) -> Sequence[Result]:
    """The arguments of a chart, if they are results."""
    if not results:
        raise ValueError("results must hold at least one Result, such as run(Experiment())")
    for place, result in enumerate(results):
        if not isinstance(result, Result):
            hint = "; write * before a list" if isinstance(result, list | tuple) else ""
            raise ValueError(
                f"results[{place}] must be a Result, as run(experiment) returns, "
                f"not {type(result).__name__}{hint}"
            )
    if len(results) > MAX_SERIES:
        raise ValueError(f"results may be {MAX_SERIES} at most, not {len(results)}")
    return results


def series_of(
    results: Sequence[Any], alone: str, styles: Sequence[int] | None = None
) -> list[Series]:
    """A pen and a label for each result. A single one is labeled `alone`.

    `styles` gives the number of each result's pen. By default they count up from 0.
    """
    experiments = [result.experiment for result in checked(results)]
    labels = labels_of(experiments) if len(results) > 1 else [alone]
    role = experiments[0].ensemble
    if styles is None:
        styles = range(len(results))
    if len(styles) != len(results):
        raise ValueError(f"styles must have one number for each of the {len(results)} results")
    pens = [series_pen(whole_number("a style", each, 0, MAX_SERIES - 1), role) for each in styles]
    return [Series(*each) for each in zip(results, pens, labels, strict=True)]


def wants_log(results: Sequence[Result], log: bool | None) -> bool:
    """Axes are logarithmic for power laws and listed degrees, unless `log` says otherwise."""
    if not isinstance(log, bool | np.bool_ | None):
        raise ValueError(f"log must be True, False or None, not {log!r}")
    if log is not None:
        return bool(log)
    laws = {each.experiment.law for each in results}
    return any(law == "list" or law_uses(law, "gamma") for law in laws)


def labels_of(experiments: Sequence[Experiment]) -> list[str]:
    """A distinct label for each experiment, from the settings in which they differ."""
    described = [settings_in_words(each) for each in experiments]
    lists = list(dict.fromkeys(each.degrees for each in experiments if each.degrees))
    for words, experiment in zip(described, experiments, strict=True):
        if experiment.degrees and len(lists) > 1:
            words["law"] = f"list {lists.index(experiment.degrees) + 1}"

    def differs(name: str) -> bool:
        return len({words[name] for words in described if name in words}) > 1

    labels = [", ".join(text for name, text in each.items() if differs(name)) for each in described]
    return [
        label if label and labels.count(label) == 1 else f"{label}, run {place + 1}".lstrip(", ")
        for place, label in enumerate(labels)
    ]


class TheoryLine(NamedTuple):
    """Whose line to draw, and how. `facts` name its series in the table."""

    result: Result
    pen: Pen
    label: str
    facts: dict[str, str]


def theory_lines(
    series: Sequence[Series], keys: Sequence[Hashable], pen: Pen, label: str
) -> list[TheoryLine]:
    """One line for each distinct key that is not None, and one entry in the legend.

    A line that holds for every series is drawn with `pen`. Others take their series' color.
    """
    if len(set(keys)) == 1 and keys[0] is not None:
        return [TheoryLine(series[0].result, pen, label, {})]
    owners = [series[keys.index(key)] for key in dict.fromkeys(keys) if key is not None]
    return [
        TheoryLine(
            each.result,
            Pen(each.pen.role, dash=pen.dash, shade=pen.shade, size=0.8),
            "" if place else label,
            {"series": f"{label}, {each.label}"},
        )
        for place, each in enumerate(owners)
    ]


def of_the_first(series: Sequence[Series], label: str) -> str:
    """The label of a layer that only the first result has."""
    if len(series) == 1:
        return label
    return f"{label} ({series[0].label if len(series[0].label) <= _SHORT else 'first run'})"


def experiments_of(results: Sequence[Result]) -> list[Experiment]:
    """The settings that give these results. A run that is still growing has fewer realizations."""
    return [
        each.experiment
        if len(each.realizations) == each.experiment.realizations
        else replace(each.experiment, realizations=len(each.realizations))
        for each in results
    ]
