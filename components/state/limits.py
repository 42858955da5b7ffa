"""What visitors may ask of the server. Its owner sets the limits in the environment."""

import math

import numpy as np

from simplicial_dash import Experiment
from simplicial_dash.commands import limit
from simplicial_dash.complexes import AnyComplex
from simplicial_dash.experiments import degree_law, law_uses

MAX_N = limit("max_n")
MAX_REALIZATIONS = limit("max_realizations")
MAX_STUBS = limit("max_stubs")
MAX_WORK = limit("max_work")
MAX_UPLOAD_MB = limit("max_upload_mb")
MAX_MEMORY_MB = limit("max_memory_mb")

# The peak of sampling, drawing and measuring one complex. Fitted at d = 1 to 5.
_BYTES_PER_NODE, _BYTES_PER_STUB = 300, 60
# The same for writing it as GraphML, which takes the most.
_WRITING_BYTES_PER_NODE, _WRITING_BYTES_PER_STUB = 150, 60
# Reading takes 5 to 40 times a file's size, by its format, and the null models work on copies.
READING_BYTES_PER_BYTE, ANALYSIS_BYTES_PER_STUB = 20, 100
# A full server still makes small runs, so that a visitor can free a large one by replacing it.
_ALWAYS_GRANTED_BYTES = 10_000_000


def expected_stubs(experiment: Experiment) -> float:
    """About how many stubs one realization has."""
    if experiment.degrees is not None:
        return float(sum(experiment.degrees))
    if law_uses(experiment.law, "mean"):
        return experiment.n * max(experiment.mean, 1)
    law = degree_law(experiment)
    share = law.at_least(np.arange(law.k_min, law.k_min + 2000))
    return experiment.n * float(law.k_min - 1 + share.sum())


def working_bytes(experiment: Experiment) -> float:
    """Estimate the memory that a run takes at its peak."""
    return _BYTES_PER_NODE * experiment.n + _BYTES_PER_STUB * expected_stubs(experiment)


def export_bytes(g: AnyComplex) -> float:
    """Estimate the memory that writing a complex takes, without the text that is written."""
    return _WRITING_BYTES_PER_NODE * g.n + _WRITING_BYTES_PER_STUB * g.generalized_degrees().sum()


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


def require_memory(size: float, in_use: float) -> None:
    """Refuse to take `size` more bytes, if all visitors together would have too many."""
    if size <= _ALWAYS_GRANTED_BYTES:
        return
    needed = math.ceil(size / 10**6)
    _require("the memory that this needs, in MB,", needed, MAX_MEMORY_MB, "--max-memory-mb")
    if size + in_use > MAX_MEMORY_MB * 10**6:
        raise ValueError(
            f"the server is busy: this needs about {needed:,} MB of memory, and the open pages "
            f"already use {in_use / 10**6:,.0f} of its {MAX_MEMORY_MB:,} MB. Try a smaller "
            "complex, or again later (its owner can raise the limit with --max-memory-mb)"
        )


def _require(what: str, value: float, most: int, flag: str) -> None:
    if value > most:
        raise ValueError(
            f"{what} is {value:,.0f}, above this server's limit of {most:,} "
            f"(its owner can raise it with {flag})"
        )
