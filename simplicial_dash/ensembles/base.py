"""What an ensemble is given, and what it returns."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from ..compiled import Array
from ..complex import SimplicialComplex

if TYPE_CHECKING:
    from ..experiment import Experiment

DrawDegrees = Callable[[], Array]
# Returns the degrees that it used and the complex. It raises NotGraphicalError or GaveUpError
# if the degrees have no complex; drawn degrees are then drawn again.
Sampler = Callable[
    ["Experiment", DrawDegrees, np.random.Generator], tuple[Array, SimplicialComplex]
]
