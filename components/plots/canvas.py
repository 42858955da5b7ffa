"""A plot on one visitor's page: its figure, kept in step with the state."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from simplicial_dash.measures.binning import EDGES, bin_of

from ..markup import render, with_subscripts
from ..theme import Look
from ..visit import Visit
from .axes import ticks
from .chart import Axis, Chart, Dots, Drawing, Plot
from .figures import Kind
from .layers import Layers, legend, table


class Canvas:
    """Paints only while it is shown."""

    def __init__(self, plot: Plot, visit: Visit) -> None:
        self.plot, self._visit = plot, visit
        self._shown, self._stale = False, True
        visit.state.on((*plot.watches, "theme", "projector", "prefers_dark"), self._invalidate)

    def show(self, shown: bool) -> None:
        """Say whether the card is on screen."""
        self._shown = shown
        if self._stale:
            self._invalidate()

    def table(self) -> dict[str, list[Any]] | None:
        """What the plot shows, as columns."""
        raise NotImplementedError

    def _paint(self, look: Look) -> None:
        raise NotImplementedError

    def _invalidate(self) -> None:
        self._stale = True
        if self._shown:
            self._visit.screen.repaint(self._repaint)

    def _repaint(self) -> None:
        self._stale = False
        self._paint(Look(self._visit.state.dark, self._visit.state.projector))

    def _annotate(self, caption: str, entries: list[dict[str, Any]], empty: str) -> None:
        screen, name = self._visit.screen, self.plot.name
        screen.set(f"caption-{name}", html=with_subscripts(caption))
        screen.set(f"legend-{name}", html=render("legend", entries=entries))
        screen.set(f"empty-{name}", html=with_subscripts(empty), hidden=not empty)


class ChartCanvas(Canvas):
    """A chart. Dragging or clicking along a degree axis marks nodes."""

    plot: Chart

    def __init__(self, plot: Plot, visit: Visit) -> None:
        super().__init__(plot, visit)
        visit.actions[f"mark-{plot.name}"] = self._mark

    def table(self) -> dict[str, list[Any]] | None:
        picture = self.plot.draw(self._visit.state)
        return table(picture.marks) if picture and picture.marks else None

    def _paint(self, look: Look) -> None:
        picture = self.plot.draw(self._visit.state)
        if picture is None:
            self._annotate("", [], "Nothing to show yet")
            return
        self._annotate(picture.caption, legend(picture.marks, look), picture.empty)
        layers = Layers(self.plot, picture, look)
        chart = {
            "layers": layers.columns,
            "x": _axis(self.plot.x, layers.x_range, picture.x_label, picture.x_ticks),
            "y": _axis(self.plot.y, layers.y_range, picture.y_label, None),
            "colors": {role: look.color(role) for role in ("ink", "theory", "grid")},
            "scale": look.scale,
        }
        self._visit.screen.set(f"stage-{self.plot.name}", chart=chart)

    def _mark(self, places: Sequence[float]) -> None:
        """Mark the degrees between the two ends of a drag, or those nearest to a click."""
        if len(places) == 2:
            self._select(math.ceil(min(places)), math.floor(max(places)))
        else:
            self._select_nearest_bin(places[0])

    def _select_nearest_bin(self, at: float) -> None:
        picture = self.plot.draw(self._visit.state)
        along = "x" if self.plot.x.selects else "y"
        marks = picture.marks if picture else ()
        places = np.concatenate([[], *(getattr(m, along) for m in marks if isinstance(m, Dots))])
        places = places[places >= 1]
        if len(places) and at > 0:
            nearest = bin_of(np.round(places[np.abs(np.log(places / at)).argmin()]))
            self._select(int(EDGES[nearest]), int(EDGES[nearest + 1]) - 1)

    def _select(self, low: int, high: int) -> None:
        kind, state = self.plot.x.selects or self.plot.y.selects, self._visit.state
        text = "" if low > high else f"{kind} {low}" if low == high else f"{kind} {low}-{high}"
        state.select = "" if text == state.select else text


class DrawingCanvas(Canvas):
    """A drawing. The page's script projects the scene into the figure, so turning it is smooth."""

    plot: Drawing
    _sent: object = None

    def table(self) -> dict[str, list[Any]] | None:
        staging = self.plot.stage(self._visit.state)
        if staging is None:
            return None
        scene = staging.scene
        x, y, z = scene.points.round(4).T.tolist()
        return {"node": scene.labels, "k": scene.k.tolist(), "x": x, "y": y, "z": z}

    def _paint(self, look: Look) -> None:
        staging = self.plot.stage(self._visit.state)
        if staging is None:
            self._annotate("", [], "Nothing to show yet")
            return
        scene, cutoff = staging.scene, staging.cutoff
        marked = (
            [] if staging.marked is None else np.flatnonzero(staging.marked[scene.nodes]).tolist()
        )
        keys = [Dots("node, sized by k", [], [], "ink")]
        if cutoff is not None and scene.k.max(initial=0) > cutoff:
            keys.append(Dots("k > K_d", [], [], "limit"))
        if marked:
            keys.append(Dots("marked", [], [], "marked"))
        self._annotate(scene.caption, legend(keys, look), "")
        self._visit.screen.set(f"caption-{self.plot.name}", data_turns=scene.simplices.shape[1] > 3)
        roles = {"fill": staging.role} | {
            role: role for role in ("ink", "paper", "limit", "marked")
        }
        update: dict[str, Any] = {
            "colors": {key: look.color(role) for key, role in roles.items()},
            "scale": look.scale,
            "marked": marked,
            "cutoff": cutoff,
            "labeled": staging.labeled,
            "face": staging.face,
            "apart": staging.apart,
            "linked": self.plot.linked,
        }
        if scene is not self._sent:
            self._sent = scene
            update["geometry"] = {
                "nodes": scene.nodes.tolist(),
                "labels": scene.labels,
                "k": scene.k.tolist(),
                "points": scene.points.round(3).tolist(),
                "simplices": scene.simplices.tolist(),
                "d": scene.simplices.shape[1] - 1,
                "shared": scene.shared,
            }
        self._visit.screen.set(f"stage-{self.plot.name}", scene=update)


def kind_of(plot: Plot) -> Kind:
    """The kind of figure that a plot needs."""
    if not isinstance(plot, Chart):
        return Kind(axes=False)
    drag = "width" if plot.x.selects else "height" if plot.y.selects else ""
    return Kind(True, plot.x.log, plot.y.log, drag)


def canvas_for(plot: Plot, visit: Visit) -> Canvas:
    """The canvas that can paint this plot."""
    return (ChartCanvas if isinstance(plot, Chart) else DrawingCanvas)(plot, visit)


def _axis(axis: Axis, span: tuple[float, float], label: str | None, fixed: Any) -> dict[str, Any]:
    labels, minor = (fixed, []) if fixed is not None else ticks(*span, axis.log)
    return {
        "span": span,
        "ticks": sorted(labels.items()),
        "minor": minor,
        "label": label or axis.label,
    }
