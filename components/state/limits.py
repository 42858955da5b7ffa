"""What one visitor may ask of the server. Its owner sets the limits in the environment."""

import numpy as np

from simplicial_dash import Experiment
from simplicial_dash.commands import limit
from simplicial_dash.experiments import degree_law

MAX_N = limit("max_n")
MAX_REALIZATIONS = limit("max_realizations")
MAX_STUBS = limit("max_stubs")
MAX_WORK = limit("max_work")
MAX_UPLOAD_MB = limit("max_upload_mb")


def expected_stubs(experiment: Experiment) -> float:
    """About how many stubs one realization has."""
    if experiment.degrees is not None:
        return float(sum(experiment.degrees))
    if experiment.law in ("fixed_mean", "poisson"):
        return experiment.n * max(experiment.mean, 1)
    law = degree_law(experiment)
    share = law.at_least(np.arange(law.k_min, law.k_min + 2000))
    return experiment.n * float(law.k_min - 1 + share.sum())


def require_affordable(*experiments: Experiment) -> None:
    """Refuse, with a ValueError that names the limit, what the server should not take on."""
    for experiment in experiments:
        _require("N", experiment.n, MAX_N, "--max-n")
        _require("realizations", experiment.realizations, MAX_REALIZATIONS, "--max-realizations")
        require_size(expected_stubs(experiment))
    require_work(sum(expected_stubs(each) * each.realizations for each in experiments))


def require_size(stubs: float) -> None:
    """Refuse a complex with too many stubs."""
    _require("the number of stubs, ⟨k⟩N,", stubs, MAX_STUBS, "--max-stubs")


def require_work(stubs: float) -> None:
    """Refuse a request whose complexes have too many stubs in all."""
    _require("the work, in stubs × realizations,", stubs, MAX_WORK, "--max-work")


def require_upload(size: int) -> None:
    """Refuse a file of too many bytes."""
    _require("the file's size in MB", -(-size // 10**6), MAX_UPLOAD_MB, "--max-upload-mb")


def _require(what: str, value: float, most: int, flag: str) -> None:
    if value > most:
        raise ValueError(
            f"{what} is {value:,.0f}, above this server's limit of {most:,} "
            f"(its owner can raise it with {flag})"
        )
