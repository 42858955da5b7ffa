"""The drawing of the complex under construction."""

from ..state import State
from .chart import Drawing, Staging


def _stage(state: State) -> Staging | None:
    if state.build_scene is None:
        return None
    return Staging(state.build_scene, state.build_ensemble, labeled=True)


PLOT = Drawing(name="growing", title="The complex so far", watches=("build_scene",), stage=_stage)
