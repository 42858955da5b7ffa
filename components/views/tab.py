"""What a tab declares, and the sidebar and the board that show the tabs."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar

from panel.viewable import Viewable

from ..state.state import PLACE_SETTINGS
from .card import PANEL, Card, Plot, on_screen
from .controls import Controls, Parts
from .downloads import Downloads
from .lesson_controls import all_controls_button, control_group
from .parts import LazyPanel, box, set_visible

Builders = Mapping[tuple[str, ...], Callable[[], Parts]]


class Tab:
    """Starts its work as the settings change. Its parts are built when they are first shown."""

    # The plots of each place, and a check for each setting that needs more than its type.
    PLOTS: ClassVar[Mapping[str, Sequence[Plot]]] = {}
    CHECKS: ClassVar[Mapping[str, Callable[[Any], object]]] = {}

    def __init__(self, controls: Controls, downloads: Downloads) -> None:
        self.controls, self.downloads = controls, downloads
        self.session, self.state = controls.session, controls.state

    def sidebar(self) -> Builders:
        """Groups of controls, by the places that show them."""
        return {}

    def exports(self) -> Builders:
        """Groups of the Export menu, likewise."""
        return {}

    def panel(self, place: str) -> Parts:
        """The contents of a place's card that is no plot."""
        return []

    def corner(self, plot: str) -> Viewable | None:
        """A control of the CSS class "corner", for a plot's card."""
        return None


def by_place(controls: Controls, classes: str, groups: Sequence[Builders]) -> Viewable:
    """The groups that belong where the visitor is."""
    return _by_place(controls, lambda parts: box(classes, *parts), groups)


def sidebar(controls: Controls, tabs: Sequence[Tab]) -> Viewable:
    """The controls of the visitor's place, less those that an open lesson leaves out."""
    groups = _by_place(controls, partial(control_group, controls), [tab.sidebar() for tab in tabs])
    return box("", groups, all_controls_button(controls))


def _by_place(
    controls: Controls, wrap: Callable[[Parts], Viewable], groups: Sequence[Builders]
) -> Viewable:
    builders = {
        (order, places): partial(lambda build: wrap(build()), build)
        for order, each in enumerate(groups)
        for places, build in each.items()
    }
    lazy_panel, state = LazyPanel("", builders), controls.state
    controls.session.view_soon(
        PLACE_SETTINGS, lambda: lazy_panel.show([key for key in builders if state.place in key[1]])
    )
    return lazy_panel.__panel__()


def board(controls: Controls, tabs: Sequence[Tab]) -> Viewable:
    """The cards of the visitor's place."""
    state = controls.state

    def grid(tab: Tab, place: str) -> Viewable:
        cards = [
            Card(plot, controls, tab.downloads, tab.corner(plot.name)) for plot in tab.PLOTS[place]
        ]
        panels = [box("card panel", *parts)] if (parts := tab.panel(place)) else []
        whole = box("", *panels, *cards)

        def paint() -> None:
            here = state.place == place
            names = state.show.split(",")
            wants_panel = PANEL in names and bool(panels)
            enlarged = wants_panel or any(card.plot.name in names for card in cards)
            whole.css_classes = ["cards", "few" if enlarged else place]
            shown = on_screen(tab.PLOTS[place], state, bool(panels))
            for card in cards:
                card.show(card.plot in shown, here)
            for panel in panels:
                set_visible(panel, wants_panel or not enlarged)

        controls.session.view((*PLACE_SETTINGS, "show", "sweep"), paint)
        return whole

    lazy_panel = LazyPanel("board", {p: partial(grid, tab, p) for tab in tabs for p in tab.PLOTS})
    controls.session.view_soon(PLACE_SETTINGS, lambda: lazy_panel.show([state.place]))
    return lazy_panel.__panel__()
