"""What an ensemble is given, and what it returns."""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from ...complexes.simplicial import SimplicialComplex
from ...core.compiled import Array


class EnsembleSettings(Protocol):
    """The fields of an `Experiment` that an ensemble may read."""

    @property
    def d(self) -> int: ...
    @property
    def n(self) -> int: ...
    @property
    def n_f(self) -> int: ...
    @property
    def on_restart(self) -> str: ...
    @property
    def probabilities(self) -> str: ...
    @property
    def degrees(self) -> tuple[float, ...] | None: ...


DrawDegrees = Callable[[], Array]
# Returns the degrees that it used and the complex. It raises NotGraphicalError or GaveUpError
# if the degrees have no complex; drawn degrees are then drawn again.
EnsembleFunction = Callable[
    [EnsembleSettings, DrawDegrees, np.random.Generator], tuple[Array, SimplicialComplex]
]
