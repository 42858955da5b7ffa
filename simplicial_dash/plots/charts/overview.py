"""All the plots of a run together."""

import holoviews as hv

from ...experiments.result import Result
from .correlations import clustering, knn
from .cutoff import cutoff
from .degrees import degrees
from .drawing import drawing
from .entropy import entropy


def overview(result: Result) -> hv.Layout:
    """The drawing and the five charts, in the order of the page.

    Parameters
    ----------
    result
        What `run` has returned.

    Returns
    -------
    holoviews.Layout
        The complex, its degrees, knn, C, the cutoff and the entropy.

    Examples
    --------
    >>> len(overview(run(Experiment())))
    6
    """
    if not isinstance(result, Result):
        raise ValueError(
            f"result must be a Result, as run(experiment) returns, not {type(result).__name__}"
        )
    others = (chart(result) for chart in (knn, cutoff, entropy, clustering))
    return hv.Layout([drawing(result), degrees(result, delta="all"), *others]).cols(3)
