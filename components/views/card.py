"""A plot's card: what it declares, and its title, tools, pane and caption."""

import logging
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlencode

import panel as pn
from holoviews.core.data import disable_pipeline
from markupsafe import Markup
from panel.viewable import Viewable, Viewer

from simplicial_dash import plots
from simplicial_dash.core import Array
from simplicial_dash.plots import plotted_values

from ..panes.chart import Chart
from ..panes.drawing import Drawing, MarkedScene
from ..panes.stage import Stage
from ..server.memo import call_once
from ..session import Session
from ..state.state import LOOK_FIELDS, Offer, State
from ..text.markdown import FORMULAS, to_html
from ..text.markup import captioned, explained
from .calls import Call
from .controls import Controls
from .downloads import Downloads, columns_of
from .parts import box, html, set_visible

FAILED = "This plot could not be drawn."
# What `show` calls the card that is no plot, such as the table of Your data.
PANEL = "panel"
_LOG = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class Plot:
    """A card, which is drawn whenever a field of the state that it `watches` has changed.

    `call` describes its plot, for the screen, the downloads and the script alike. It may give
    None, or the reason why there is no plot yet. A plot that needs no script can have `draw`
    instead, which returns any HoloViews object. A `drawing` has both, and its `draw` gives a
    `MarkedScene`.
    """

    name: str
    title: str
    watches: tuple[str, ...]
    call: Callable[[State], Call | str | None] = lambda _: None
    draw: Callable[[State], Any] | None = None
    caption: Callable[[State], str] = lambda _: ""
    # A link after the caption, to a view that is one click away.
    offer: Callable[[State], Offer | None] = lambda _: None
    # Whether it is among the cards of its place, unless `show` names the cards.
    usual: Callable[[State], bool] = lambda _: True
    drawing: bool = False
    # The name of its section in assets/formulas.md.
    formula: str = ""
    # Whether `draw` heeds `state.is_log`.
    scalable: bool = False
    # Settings that get a tick box in its Axes menu.
    ticks: tuple[str, ...] = ()
    # What a drag along an axis, or a click, does; and what is then laid over the plot.
    drag: str = ""
    on_pick: Callable[[Session, Any, Sequence[float]], None] | None = None
    marks: Callable[[State, Any], Array] | None = None

    def drawn(self, state: State) -> Any:
        """What the card's pane shows, before any marks."""
        if self.draw is not None:
            return self.draw(state)
        call = self.call(state)
        return call.draw() if isinstance(call, Call) else call


def on_screen(place: Sequence[Plot], state: State, has_panel: bool = False) -> list[Plot]:
    """Those of a place's plots that the visitor sees."""
    names = state.show.split(",")
    enlarged = [plot for plot in place if plot.name in names]
    if enlarged or (PANEL in names and has_panel):
        return enlarged
    return [plot for plot in place if plot.usual(state)]


class Card(Viewer):
    """Paints only while it is on screen."""

    def __init__(
        self, plot: Plot, controls: Controls, downloads: Downloads, corner: Viewable | None
    ) -> None:
        super().__init__()
        self.plot, self._controls, self._downloads = plot, controls, downloads
        self._session, self._state = controls.session, controls.state
        self._drawn: Any = None
        downloads.cards.append(self)
        self._shown, self._stale = False, True
        self.pane = _pane_for(plot, self._session)
        self.pane.param.watch(self._pick, "picked")
        buttons = [self._tools()] if corner is None else [self._tools(), corner]
        self._box = box(f"card card-{plot.name}", self.pane, *buttons)
        self._is_log = self._state.is_log(plot.name)
        self._state.on({*plot.watches, *LOOK_FIELDS}, self._invalidate)
        self._state.on(("log", "linear"), self._rescale)

    @property
    def is_shown(self) -> bool:
        """Whether the card is on the visitor's screen."""
        return self._shown

    def call(self) -> Call | None:
        """The call that draws what is on screen, with its marks and its view, if there is one."""
        shown, view, call = self._on_screen(), self.pane.view, self.plot.call(self._state)
        if not isinstance(call, Call):
            return None
        if isinstance(shown, MarkedScene):
            turn = {"turn": (float(view[0]), float(view[1]))} if view else {}
            return call.with_options(**shown.options(), **turn)
        marks = self.plot.marks
        rings = marks(self._state, shown).tolist() if marks and len(shown) > 1 else ()
        limits = [(float(start), float(end)) for start, end in view]
        return replace(call, rings=rings, limits=(limits[0], limits[1]) if view else None)

    def figure(self) -> Any:
        """What is on screen, as a HoloViews object."""
        call = self.call()
        return self._on_screen() if call is None else call.draw()

    def table(self) -> Mapping[str, Sequence[Any]]:
        """The values on screen, by column."""
        shown = self._on_screen()
        return (
            shown.table() if isinstance(shown, MarkedScene) else columns_of(plotted_values(shown))
        )

    def _on_screen(self) -> Any:
        shown = self.plot.drawn(self._state)
        if isinstance(shown, str | None):
            raise ValueError("this plot has nothing to export yet")
        return shown

    def show(self, visible: bool, here: bool) -> None:
        """Say whether the card is among those of its place, and whether the visitor is there."""
        set_visible(self._box, visible)
        self._shown = visible and here
        self._paint()

    def _invalidate(self) -> None:
        self._stale = True
        self._session.painter.request(self._paint)

    def _rescale(self) -> None:
        before, self._is_log = self._is_log, self._state.is_log(self.plot.name)
        if before != self._is_log:
            self._invalidate()

    @disable_pipeline()  # HoloViews would record each call on an element, a sixth of the work.
    def _paint(self) -> None:
        if not (self._shown and self._stale):
            return
        self._stale = False
        try:
            self._draw()
        except Exception as error:  # A plot may be anybody's code, and must not fail in silence.
            _LOG.exception("The plot %s could not be drawn", self.plot.name)
            self._drawn = f"{FAILED} {type(error).__name__}: {error}"
            self.pane.param.update(object=self._drawn, caption="")

    def _draw(self) -> None:
        plot, state = self.plot, self._state
        self._drawn = shown = plot.drawn(state)
        has_plot = not isinstance(shown, str | None)
        if plot.marks and has_plot and len(shown) > 1:
            rings = plot.marks(state, shown)
            shown = plots.mark(shown, rings) if len(rings) else call_once(plots.mark, shown, ())
        caption = plot.caption(state) if has_plot else ""
        caption = caption if isinstance(caption, Markup) else captioned(caption, plot.name)
        if has_plot and (offer := plot.offer(state)):
            link = Markup(' <a class="whole offer" href="?{}">{}</a>')
            caption += link.format(urlencode(offer.settings), offer.label)
        self.pane.param.update(object=shown, look=state.look, caption=f"{caption}")

    def _pick(self, event: Any) -> None:
        if (on_pick := self.plot.on_pick) and not isinstance(self._drawn, str | None):
            self._session.act(lambda: on_pick(self._session, self._drawn, event.new[1:]))

    def _tools(self) -> Viewable:
        """One widget for all the card's buttons, since each widget slows the page's opening."""
        name, state, session = self.plot.name, self._state, self._session
        offered = (
            ("Formula", self._formula, self.plot.formula),
            ("Axes", self._axes, not self.plot.drawing),
            ("Download", self._files, True),
        )
        menus = {label: build for label, build, wanted in offered if wanted}
        self._controls.menus.builders |= {f"{label} {name}": menus[label] for label in menus}
        classes = ["tools", "with-axes"] if "Axes" in menus else ["tools"]
        tools = pn.widgets.CheckButtonGroup(options=[*menus, "Enlarge"], css_classes=classes)

        def paint() -> None:
            enlarged = state.show == name  # Its button stays down, and the others spring back.
            tools.value = ["Enlarge"] if enlarged else []
            flags = {"enlarged": enlarged, "locked": state.lock}
            tools.css_classes = classes + [flag for flag, is_on in flags.items() if is_on]

        def take(event: Any) -> None:
            if session.painter.painting:
                return
            for label in {*event.old} ^ {*event.new}:
                if label in menus:
                    state.menu = f"{label} {name}"
                else:
                    session.act(lambda: session.apply({"show": "" if state.show == name else name}))
            session.painter.request(paint)

        session.view(["show", "lock"], paint)
        tools.param.watch(take, "value")
        return tools

    def _formula(self) -> Viewable:
        return html("note", to_html(FORMULAS[self.plot.formula], []))

    def _axes(self) -> Viewable:
        name, state = self.plot.name, self._state
        choices = {"Automatic": "", "Log": "log", "Linear": "linear"}
        scale = pn.widgets.RadioBoxGroup(label="Scale", options=choices, inline=True)

        def shows() -> dict[str, str]:
            return {"value": {None: "", True: "log", False: "linear"}[state.is_log(name)]}

        def asks(chosen: str) -> dict[str, str]:
            lists = {
                key: {*getattr(state, key).split(",")} - {name, ""} for key in ("log", "linear")
            }
            lists.get(chosen, set()).add(name)
            return {key: ",".join(sorted(names)) for key, names in lists.items()}

        self._controls.connect(scale, ("log", "linear"), shows, asks)
        hint = "The chart’s own toolbar pans, zooms to a box and resets. Ctrl and the wheel zoom."
        ticks = [self._controls.checkbox(each)[0] for each in (*self.plot.ticks, "lock")]
        parts = [scale, *ticks] if self.plot.scalable else ticks
        return box("note narrow", *parts, html("hint", hint))

    def _files(self) -> Viewable:
        # The drawing's table is not the list of simplices, and must not have the same file name.
        name = f"{self.plot.name}-drawing" if self.plot.drawing else self.plot.name
        return box("menu", *self._downloads.of_cards(name, lambda: [self]))

    def __panel__(self) -> Viewable:
        return self._box


def _pane_for(plot: Plot, session: Session) -> Stage:
    state = session.state
    common = {"title": f"{explained(plot.title)}", "look": state.look, "css_classes": ["stage"]}
    if plot.drawing:
        return Drawing(linked=plot.on_pick is not None, **common)
    chart = Chart(drag=plot.drag, **common)
    session.view(
        ["lock", "resets"], lambda: chart.param.update(locked=state.lock, resets=state.resets)
    )
    return chart
