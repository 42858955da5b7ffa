"""The drawing of a visitor's own complex."""

from ..state import State
from .chart import Drawing, Staging


def _stage(state: State) -> Staging | None:
    if state.data_scene is None:
        return None
    return Staging(state.data_scene, "theory", labeled=True)


PLOT = Drawing(name="observed", title="Your complex", watches=("data_scene",), stage=_stage)
