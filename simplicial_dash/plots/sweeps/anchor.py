"""A first layer that is the same whatever the data."""

from collections.abc import Iterable

import holoviews as hv
import numpy as np

from ..layers import Frame
from ..style import Pen


def anchored(frame: Frame, layers: Iterable[hv.Element]) -> hv.Overlay:
    """The chart of these layers, after a line of no length in its corner.

    A chart's first layer takes the frame's hooks in place of its own, and Matplotlib cannot start
    two log axes from one that is empty.
    """
    x, y = np.array(frame.x.range[:1], float), np.array(frame.y.range[:1], float)
    return frame.chart([frame.segments(x, y, x, y, Pen("paper")), *layers])
