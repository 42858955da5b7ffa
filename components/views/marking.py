"""Marked nodes and holes, the same for a run and for a visitor's own complex."""

from collections.abc import Sequence
from functools import cache, partial
from operator import attrgetter
from typing import Any

import holoviews as hv
from markupsafe import Markup
from panel.viewable import Viewable

from simplicial_dash import MixedComplex
from simplicial_dash.core.compiled import Array
from simplicial_dash.drawing.scene import scene_of
from simplicial_dash.measures.homology import describe_betti, name_holes, short_loop
from simplicial_dash.measures.selection import Selection, parse_selection
from simplicial_dash.plots.marks import picked_degrees, rings

from ..panes.drawing import Staging
from ..server.workers import QUICK, Job, queue_for
from ..state.state import Drawn, State
from ..text.markup import explained, render, with_subscripts
from ..visit import Visit
from .controls import Controls
from .parts import Shelf, html


class Marking:
    """`part` names the state's `Drawn`: "drawn" or "data_drawn"."""

    def __init__(self, part: str, setting: str) -> None:
        self._drawn, self._setting = attrgetter(part), setting
        self.fields = setting, f"{part}.loop"
        self.drawing_fields = *self.fields, f"{part}.scene", f"{part}.betti"

    def connect(self, visit: Visit, *places: str) -> None:
        """Find a loop when one is asked for, and draw a large complex around what is marked."""
        state, activity = visit.state, visit.activity(*places)

        def check() -> None:
            activity.finish("")
            drawn, selection = self._drawn(state), self._selection(state)
            if drawn.scene and selection and selection.kind == "loop":
                activity.start(partial(_find_loop, drawn))
            elif drawn.scene and drawn.scene.partial:
                activity.start(partial(_redraw, drawn, selection))

        state.on([self._setting], check)
        self._drawn(state).param.watch(
            lambda _: check() if self._selection(state) else None, "complex"
        )

    def staging(self, state: State, role: str, **more: Any) -> Staging | None:
        """The drawing with its marks."""
        drawn, selection = self._drawn(state), self._selection(state)
        if drawn.scene is None:
            return None
        kind = selection and selection.kind
        loop = drawn.loop if kind == "loop" else ()
        more |= {"face": kind == "node", "mixed": isinstance(drawn.complex, MixedComplex)}
        return Staging(drawn.scene, role, self._mask(state), loop=loop, **more)

    def caption(self, state: State) -> Markup:
        """What is drawn, and the holes of the whole complex. Its loops are a link."""
        drawn = self._drawn(state)
        holes = describe_betti(drawn.betti) if drawn.betti else ""
        loops = name_holes(1, drawn.betti[1]) if drawn.betti and drawn.betti[1] else ""
        before, loops, after = holes.partition(loops) if loops else (holes, "", "")
        link = {self._setting: "" if getattr(state, self._setting) == "loop" else "loop"}
        turns = not isinstance(drawn.complex, MixedComplex) and drawn.complex.d > 2
        words = before, loops, after
        return Markup(render("holes", scene=drawn.scene, turns=turns, words=words, link=link))

    def rings(self, state: State, plot: hv.Overlay) -> hv.Element:
        """The layer that shows the marks on a chart."""
        return rings(plot, self._drawn(state).nodes, self._mask(state))

    def pick_degrees(self, visit: Visit, plot: hv.Overlay, at: Sequence[float]) -> None:
        """Mark the degrees that were clicked or dragged over."""
        self._toggle(visit, picked_degrees(plot, at))

    def pick_face(self, visit: Visit, _: object, nodes: Sequence[float]) -> None:
        """Mark the face that was clicked in the drawing."""
        self._toggle(visit, f"node {','.join(map(str, nodes))}" if nodes else "")

    def chip(self, controls: Controls) -> Viewable:
        """The marked nodes in words."""
        state, clear = controls.state, partial(controls.visit.apply, {self._setting: ""})

        text = cache(partial(html, "grow selection"))  # Most visitors never mark.

        def paint() -> None:
            drawn, selection = self._drawn(state), self._selection(state)
            if said := selection and selection.describe(drawn.nodes, drawn.names):
                text().object = f"{(with_subscripts if drawn.names else explained)(said)}"
            shelf.show(["chip"] if said else [])

        shelf = Shelf(
            "bare", {"chip": lambda: controls.chip("marked", text(), "Clear the marks", clear)}
        )
        controls.visit.view(self.drawing_fields, paint)
        return shelf.__panel__()

    def _selection(self, state: State) -> Selection | None:
        drawn, text = self._drawn(state), getattr(state, self._setting)
        chosen = parse_selection(text) if drawn.nodes else None
        return Selection("loop", drawn.loop) if chosen == Selection("loop") else chosen

    def _mask(self, state: State) -> Array | None:
        selection = self._selection(state)
        return selection.mask(self._drawn(state).nodes) if selection else None

    def _toggle(self, visit: Visit, text: str) -> None:
        visit.apply({self._setting: "" if text == getattr(visit.state, self._setting) else text})


async def _redraw(drawn: Drawn, selection: Selection | None, job: Job) -> None:
    """Around the largest marked node, unless marks are in sight; with none, around the hub."""
    g, center = drawn.complex, None
    if selection and (marked := selection.mask(drawn.nodes)).any():
        if marked[drawn.scene.nodes].any() and not (selection.kind == "node" and marked.sum() == 1):
            return
        center = int(((drawn.nodes.k + 1) * marked).argmax())
    scene = await job.call(QUICK, partial(scene_of, g, center, drawn.names))
    if drawn.complex is g:
        drawn.scene = scene


async def _find_loop(drawn: Drawn, job: Job) -> None:
    g, scene, queue = drawn.complex, drawn.scene, queue_for(drawn.nodes.k.sum(), first=True)
    loop = await job.call(queue, partial(short_loop, g))
    if loop and scene.partial:
        scene = await job.call(queue, partial(scene_of, g, names=drawn.names, through=loop))
    if drawn.complex is g:
        drawn.param.update(loop=loop, scene=scene)
