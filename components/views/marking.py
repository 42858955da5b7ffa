"""Marked nodes and holes, the same for a run and for a visitor's own complex."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from operator import attrgetter
from typing import Any

import holoviews as hv
import numpy as np
from markupsafe import Markup
from panel.viewable import Viewable

from simplicial_dash import MixedComplex
from simplicial_dash.core import Array
from simplicial_dash.drawing import scene_of
from simplicial_dash.measures import (
    FACE_KINDS,
    Selection,
    describe_betti,
    name_holes,
    parse_selection,
    short_loop,
)
from simplicial_dash.plots import marked_points, picked_degrees

from ..panes.drawing import MarkedScene
from ..server.workers import QUICK, Job, queue_for
from ..session import Session
from ..state.state import DrawnComplex, State
from ..text.markup import explained, render, with_subscripts
from .controls import Controls
from .parts import LazyPanel, html

_ABOUT_THE_DRAWING = (
    "\n\nEach dot is a node, and each colored shape a simplex: a group of nodes that all belong "
    "together. A large dot is a hub, which lies in many simplices. A click marks a node or a link."
    "\n\nA piece is a part that is not connected to the rest. A loop is a closed path of links "
    "that no simplices fill, and a cavity is an empty space that triangles enclose."
)


class Marking:
    """`part` names the state's `DrawnComplex`: "drawn" or "data_drawn"."""

    def __init__(self, part: str, setting: str) -> None:
        self._drawn, self._setting = attrgetter(part), setting
        self.fields = setting, f"{part}.loop", f"{part}.faces"
        self.drawing_fields = *self.fields, f"{part}.scene", f"{part}.betti"

    def connect(self, session: Session, *places: str) -> None:
        """Find a loop when one is asked for, and draw a large complex around what is marked."""
        state, activity = session.state, session.activity(*places)

        def check() -> None:
            activity.finish("")
            drawn, selection = self._drawn(state), self._selection(state)
            if drawn.scene and selection and selection.kind == "loop":
                activity.start(partial(_find_loop, drawn))
            elif drawn.scene and selection and selection.kind in FACE_KINDS:
                activity.start(partial(_find_faces, drawn, selection))
            elif drawn.scene and drawn.scene.partial:
                activity.start(partial(_redraw, drawn, selection))

        state.on([self._setting], check)

        def renew(_: object) -> None:
            self._drawn(state).faces = None
            if self._selection(state):
                check()

        self._drawn(state).param.watch(renew, "complex")

    def marked_scene(self, state: State, role: str, **more: Any) -> MarkedScene | None:
        """The drawing with its marks."""
        drawn, selection = self._drawn(state), self._selection(state)
        if drawn.scene is None:
            return None
        kind = selection and selection.kind
        loop = drawn.loop if kind == "loop" else ()
        more |= {"face": kind == "node", "mixed": isinstance(drawn.complex, MixedComplex)}
        return MarkedScene(drawn.scene, role, self._mask(state), loop=loop, **more)

    def caption(self, state: State) -> Markup:
        """What is drawn, and the holes of the whole complex. Its loops are a link."""
        drawn = self._drawn(state)
        holes = describe_betti(drawn.betti) if drawn.betti else ""
        loops = name_holes(1, drawn.betti[1]) if drawn.betti and drawn.betti[1] else ""
        before, loops, after = holes.partition(loops) if loops else (holes, "", "")
        link = {self._setting: "" if getattr(state, self._setting) == "loop" else "loop"}
        turns = not isinstance(drawn.complex, MixedComplex) and drawn.complex.d > 2
        words = before, loops, after
        facts = {"turns": turns, "words": words, "link": link, "details": _ABOUT_THE_DRAWING}
        return Markup(render("holes", scene=drawn.scene, **facts))

    def rings(self, state: State, plot: hv.Overlay) -> Array:
        """The points of a chart that stand for what is marked."""
        drawn, selection = self._drawn(state), self._selection(state)
        if selection is None:
            return np.zeros((0, 2))
        marked, more = selection.mask(drawn.nodes), _in_the_others(drawn, selection)
        k, kappa = drawn.nodes.k[marked], drawn.nodes.kappa[marked]
        return marked_points(
            plot, selection, np.append(k, more[:, 0]), np.append(kappa, more[:, 1])
        )

    def pick_degrees(self, session: Session, plot: hv.Overlay, at: Sequence[float]) -> None:
        """Mark the degrees that were clicked or dragged over."""
        self._toggle(session, picked_degrees(plot, at))

    def pick_face(self, session: Session, _: object, nodes: Sequence[float]) -> None:
        """Mark the face that was clicked in the drawing."""
        self._toggle(session, f"node {','.join(map(str, nodes))}" if nodes else "")

    def chip(self, controls: Controls) -> Viewable:
        """The marked nodes in words."""
        state, clear = controls.state, partial(controls.session.apply, {self._setting: ""})

        text = cache(partial(html, "grow selection"))  # Most visitors never mark.

        def paint() -> None:
            drawn, selection = self._drawn(state), self._selection(state)
            said = ""
            if selection:
                said = selection.describe(drawn.nodes, drawn.names)
                said += _in_all(drawn, selection)
                text().object = f"{(with_subscripts if drawn.names else explained)(said)}"
            lazy_panel.show(["chip"] if said else [])

        lazy_panel = LazyPanel(
            "bare always",
            {"chip": lambda: controls.chip("marked", text(), "Clear the marks", clear)},
        )
        controls.session.view((*self.drawing_fields, "result"), paint)
        return lazy_panel.__panel__()

    def _selection(self, state: State) -> Selection | None:
        drawn, text = self._drawn(state), getattr(state, self._setting)
        chosen = parse_selection(text) if drawn.nodes else None
        if chosen and chosen == drawn.faces:
            return drawn.faces
        return Selection("loop", drawn.loop) if chosen == Selection("loop") else chosen

    def _mask(self, state: State) -> Array | None:
        selection = self._selection(state)
        return selection.mask(self._drawn(state).nodes) if selection else None

    def _toggle(self, session: Session, text: str) -> None:
        session.apply(
            {self._setting: "" if text == getattr(session.state, self._setting) else text}
        )


def _in_the_others(drawn: DrawnComplex, selection: Selection) -> Array:
    """Rows of k, κ and nodes for what is marked in the realizations that only the charts show."""
    if selection.kind not in ("k", "kappa") or not drawn.others:
        return np.zeros((0, 3), np.int64)
    return selection.among(np.concatenate(drawn.others))


def _in_all(drawn: DrawnComplex, selection: Selection) -> str:
    """What to add to the words for the marks of the drawn complex, if the charts show more."""
    if not drawn.others:
        return ""
    if selection.kind not in ("k", "kappa"):
        return ", in the drawn complex"
    total = selection.mask(drawn.nodes).sum() + _in_the_others(drawn, selection)[:, 2].sum()
    return f" in the drawn complex, and {total:,} in all {len(drawn.others) + 1:,} realizations"


async def _find_faces(drawn: DrawnComplex, selection: Selection, job: Job) -> None:
    g, queue = drawn.complex, queue_for(drawn.nodes.k.sum(), first=True)
    found = replace(selection, faces=await job.call(queue, partial(selection.faces_in, g)))
    if drawn.complex is g:
        drawn.faces = found
        if drawn.scene.partial:
            await _redraw(drawn, found, job)


async def _redraw(drawn: DrawnComplex, selection: Selection | None, job: Job) -> None:
    """Around the largest marked node, unless marks are in sight; with none, around the hub."""
    g, center = drawn.complex, None
    if selection and (marked := selection.mask(drawn.nodes)).any():
        if marked[drawn.scene.nodes].any() and not (selection.kind == "node" and marked.sum() == 1):
            return
        center = int(((drawn.nodes.k + 1) * marked).argmax())
    scene = await job.call(QUICK, partial(scene_of, g, center, drawn.names, hubs=drawn.hubs))
    if drawn.complex is g:
        drawn.scene = scene


async def _find_loop(drawn: DrawnComplex, job: Job) -> None:
    g, scene, queue = drawn.complex, drawn.scene, queue_for(drawn.nodes.k.sum(), first=True)
    loop = await job.call(queue, partial(short_loop, g))
    if loop and scene.partial:
        scene = await job.call(
            queue, partial(scene_of, g, names=drawn.names, through=loop, hubs=drawn.hubs)
        )
    if drawn.complex is g:
        drawn.param.update(loop=loop, scene=scene)
