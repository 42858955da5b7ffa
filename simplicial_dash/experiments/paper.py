"""The runs behind the paper's figure of natural correlations."""

from concurrent.futures import Executor
from typing import Any

from ..core.progress import progress_bar
from .experiment import Experiment
from .result import Result
from .running import realizations

EXPONENTS, DIMENSIONS = (2.3, 2.8), (1, 2, 3)
_SETTINGS: dict[str, Any] = {"n": 10_000, "n_f": 70, "on_restart": "redraw", "realizations": 100}


def paper_experiments(**changes: Any) -> list[Experiment]:
    """The figure's six experiments, with any `changes` to their other fields."""
    if fixed := {"d", "gamma", "degrees"} & changes.keys():
        raise ValueError(f"the paper's figure sets {min(fixed)} itself")
    paper = _SETTINGS | changes
    return [Experiment(d=d, gamma=gamma, **paper) for gamma in EXPONENTS for d in DIMENSIONS]


def paper_runs(
    executor: Executor | None = None, progress: bool = False, **changes: Any
) -> list[Result]:
    """The six results that `plots.paper_figure` draws: γ = 2.3 and 2.8, each at d = 1, 2 and 3.

    As in the paper, N = 10⁴, n_F = 70 and there are 100 realizations, and as in the authors'
    program a restart redraws the degrees.

    Parameters
    ----------
    executor, progress
        As in `run`.
    **changes
        Other values for any fields of `Experiment` but `d`, `gamma` and `degrees`.

    Returns
    -------
    list of Result
        The three dimensions at γ = 2.3, and then those at γ = 2.8.

    Examples
    --------
    >>> results = paper_runs(n=300, realizations=2, on_restart="keep")
    >>> [(each.experiment.gamma, each.experiment.d) for each in results[2:4]]
    [(2.3, 3), (2.8, 1)]
    """
    experiments, results = paper_experiments(**changes), []
    with progress_bar(sum(each.realizations for each in experiments), "complex", progress) as bar:
        for each in experiments:
            results.append(Result(each, list(bar.counting(realizations(each, executor)))))
    return results
