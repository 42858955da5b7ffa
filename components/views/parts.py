"""Small pieces of layout. Style sheets place them, by their CSS classes."""

from collections.abc import Callable, Collection, Hashable, Mapping
from typing import Any

import panel as pn
from panel.viewable import Viewable, Viewer

from ..text.markup import styles


def box(classes: str, *children: object) -> pn.Row:
    """A container, whose style stacks its children. A Column, which can scroll, costs more."""
    return pn.Row(*children, css_classes=classes.split())


def html(classes: str, content: str = "", *sheets: str) -> pn.pane.HTML:
    """HTML that is already escaped, with any further style sheets that it needs."""
    # As a plain str, since Panel escapes it once more for the wire.
    return pn.pane.HTML(
        f"{content}", css_classes=classes.split(), disable_math=True, stylesheets=styles(*sheets)
    )


def set_visible(part: Viewable, visible: bool) -> None:
    """Show or hide. `visible` alone loses to a style sheet that sets `display`."""
    part.param.update(visible=visible, styles={"display": "" if visible else "none"})


class LazyPanel(Viewer):
    """Parts that are built when they are first shown, and kept."""

    def __init__(self, classes: str, builders: Mapping[Any, Callable[[], Viewable]]) -> None:
        super().__init__()
        self.builders = dict(builders)
        self._built: dict[Hashable, Viewable] = {}
        self._box = box(classes)

    def show(self, keys: Collection[Hashable]) -> None:
        """Show these parts and hide the others."""
        for key, part in self._built.items():
            set_visible(part, key in keys)
        if new := {key: self.builders[key]() for key in keys if key not in self._built}:
            self._built |= new
            self._box.objects = [self._built[key] for key in self.builders if key in self._built]

    def __panel__(self) -> pn.Row:
        return self._box
