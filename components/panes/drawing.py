"""The pane that turns a drawing and points at its faces."""

import json
from dataclasses import dataclass
from typing import Any

import numpy as np
import param

from simplicial_dash.core import Array
from simplicial_dash.drawing import Scene, pulled_apart

from ..text.markup import scripts
from .chart import legend_of
from .stage import Stage

DRAWING_SCRIPTS = "stage", "scrolling", "geometry", "solids", "painting", "transition", "drawing"


@dataclass(frozen=True, eq=False)
class MarkedScene:
    """A scene with its color, its marked nodes, and the K_d above which nodes stand out."""

    scene: Scene
    role: str
    marked: Array | None = None
    cutoff: float | None = None
    labeled: bool = False
    # Whether the marked nodes are one face, whose simplices light up.
    face: bool = False
    loop: tuple[int, ...] = ()
    apart: bool = False
    mixed: bool = False

    def options(self) -> dict[str, Any]:
        """The options with which `plots.drawing` draws the same. Defaults are left out."""
        nodes = self.scene.nodes
        options = {
            "center": None if self.loop else self.scene.center,
            "marked": []
            if self.marked is None or self.loop
            else nodes[self.marked[nodes]].tolist(),
            "loop": [int(node) for node in self.loop],
            "apart": self.apart or None,
        }
        return {name: value for name, value in options.items() if value not in (None, [])}

    def table(self) -> dict[str, list[Any]]:
        """One row for each node of each drawn simplex, and for each node that is in none."""
        scene = self.scene
        simplex, corner = np.nonzero(scene.simplices >= 0)
        members = scene.simplices[simplex, corner]
        alone = np.setdiff1d(np.arange(len(scene.nodes)), members)
        places = np.concatenate((members, alone))
        marked = (
            np.zeros(len(places), bool) if self.marked is None else self.marked[scene.nodes[places]]
        )
        return {
            "simplex": simplex.tolist() + [""] * len(alone),
            "node": [scene.labels[place] for place in places],
            "k": scene.k[places].tolist(),
            "marked": marked.astype(int).tolist(),
        }


class Drawing(Stage):
    """Shows a `MarkedScene`. The script projects it, so that turning asks nothing of the server.

    Its `view` is the two angles by which it is turned.
    """

    linked = param.Boolean(False, doc="Whether a click picks a face's nodes, or only shows them.")

    scene = param.String(doc="Two lines of JSON: the geometry, then its colors and marks.")

    # The last scene and its geometry, which marks and colors leave as it is.
    _placed: tuple[Scene, str] | None = None

    _esm, _importmap = scripts(*DRAWING_SCRIPTS)

    @param.depends("object", "look", "caption", watch=True, on_init=True)
    def _draw(self) -> None:
        if self.object is None:
            self.scene = ""
            return
        shown, look, scene = self.object, self.look, self.object.scene
        marked = [] if shown.marked is None else np.flatnonzero(shown.marked[scene.nodes]).tolist()
        places = {node: place for place, node in enumerate(scene.nodes.tolist())}
        loop = [places[node] for node in shown.loop] if places.keys() >= {*shown.loop} else []
        colors = {role: look.color(role) for role in ("ink", "paper", "limit", "marked")}
        colors["fill"] = look.color(shown.role)
        keys = (
            ("node, sized by k", "circle", "ink", True),
            ("beyond K_d", "circle", "limit", scene.k.max(initial=0) > (shown.cutoff or np.inf)),
            ("marked", "circle", "marked", marked and not loop),
            ("a loop", "none", "marked", loop),
            ("thread to a shared node", "1 3", "fill", shown.apart),
        )
        legend = tuple((name, shape, colors[c], colors[c]) for name, shape, c, on in keys if on)
        staging = {"colors": colors, "scale": look.scale, "marked": marked, "loop": loop}
        staging |= {name: getattr(shown, name) for name in ("cutoff", "labeled", "face")}
        if shown.apart:
            solids = pulled_apart(scene.simplices, scene.points)._asdict()
            staging["apart"] = {name: each.round(3).tolist() for name, each in solids.items()}
        staging |= {"legend": legend_of(legend), "caption": self.caption}
        if self._placed is None or self._placed[0] is not scene:
            self._placed = scene, _geometry(scene, shown.mixed)
        self.scene = f"{self._placed[1]}\n{json.dumps(staging)}"


def _geometry(scene: Scene, mixed: bool) -> str:
    simplices = [[node for node in row if node >= 0] for row in scene.simplices.tolist()]
    return json.dumps(
        {
            "nodes": scene.nodes.tolist(),
            "labels": scene.labels,
            "k": scene.k.tolist(),
            "points": scene.points.round(3).tolist(),
            "simplices": simplices,
            # Groups of mixed sizes have none.
            "d": None if mixed else scene.simplices.shape[1] - 1,
            "shared": scene.shared,
            "partial": scene.partial,
            "hubs": scene.hubs,
        }
    )
