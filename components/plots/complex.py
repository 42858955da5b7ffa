"""The drawing of the first realization."""

from ..selection import parse_selection
from ..state import State
from .chart import Drawing, Staging


def _stage(state: State) -> Staging | None:
    if state.scene is None:
        return None
    role, cutoff = state.result.experiment.ensemble, float(state.result.cutoff[0])
    selection = parse_selection(state.select)
    face = selection is not None and selection.kind == "node"
    return Staging(state.scene, role, state.marked(), cutoff, face=face, apart=state.apart)


PLOT = Drawing(
    name="complex",
    title="Complex",
    watches=("scene", "select", "apart"),
    formula=(
        r"k_{d,\delta}(\alpha)=\sum_{\alpha'\supseteq\alpha}a_{\alpha'}",
        r"\sum_r k_r=(d+1)M",
    ),
    explanation=(
        "The generalized degree of a face is the number of d-simplices that hold it. Point at a "
        "node, link or face to see it, and click to mark it. Scroll to zoom, and double-click to "
        "reset. By keyboard: N and P step through nodes, links and faces, Enter marks, the arrows "
        "turn or move, + and − zoom. A crowded complex is pulled apart: each simplex is drawn "
        "small, with a thread to each node that it shares."
    ),
    tools="complex_tools",
    stage=_stage,
    linked=True,
)
