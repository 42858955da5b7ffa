"""The look of Panel's components on this page. Any that is added gets it by its type."""

from pathlib import Path
from typing import Any
from urllib.parse import quote

import panel as pn
from panel.theme import DefaultTheme, Design

from simplicial_dash.plots import ROLES

from ..text.markup import styles

# The outline of each tool's icon, by the button's CSS class.
_ICONS = {
    "formula": "M1.5 8a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M8 7.5v4M8 4.75v.01",
    "axes": "M3 2v11h11M1.5 3.5 3 2l1.5 1.5M12.5 11.5 14 13l-1.5 1.5M6 10l2.5-3.5L13 4.5",
    "locked": "M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
    "download": "M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
    "enlarge": "M9.5 2.5h4v4M13.5 2.5 9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4",
    "again": "M3 8a5 5 0 1 0 1.6-3.7M4.2 1.5v3.2h3.2",
    "previous": "M10 3 5 8l5 5",
    "next": "M6 3l5 5-5 5",
    "close": "M4 4l8 8M12 4l-8 8",
}
_SVG = (
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><path d='{}' fill='none' "
    "stroke='black' stroke-width='1.5' stroke-linecap='round' stroke-linejoin='round'/></svg>"
)
_SHEETS = {
    "boxes": (pn.Column, pn.Row),
    "text": (pn.pane.HTML,),
    "buttons": (
        *(pn.widgets.Button, pn.widgets.Toggle, pn.widgets.FileDownload),
        pn.widgets.CheckButtonGroup,
    ),
    "fields": (
        *(pn.widgets.TextInput, pn.widgets.TextAreaInput, pn.widgets.Select, pn.widgets.Checkbox),
        *(pn.widgets.IntInput, pn.widgets.FloatInput),
    ),
    "segments": (pn.widgets.RadioBoxGroup,),
    "sliders": (pn.widgets.IntSlider, pn.widgets.FloatSlider),
    "progress": (pn.indicators.Progress,),
    "dropper": (pn.widgets.FileDropper,),
}


class PageDesign(Design):
    """One style sheet for each kind of component."""

    modifiers = {  # noqa: RUF012
        kind: {"stylesheets": styles(sheet)} for sheet, kinds in _SHEETS.items() for kind in kinds
    }

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)
        # Each component would link the theme's variables. They inherit them from `page_style`.
        self.theme.param.base_css.allow_None = True
        self.theme.base_css = None


def page_style() -> str:
    """The template's style sheet, with the plots' palette as variables."""
    light, dark = (
        "".join(f"--{role}:{colors[side]};" for role, colors in ROLES.items()) for side in (0, 1)
    )
    for name, path in _ICONS.items():
        light += f'--{name}-icon:url("data:image/svg+xml,{quote(_SVG.format(path))}");'
    panels = Path(DefaultTheme().base_css).read_text("utf-8")
    return "".join([panels, f":root{{{light}}}:root[data-dark]{{{dark}}}", *styles("text", "page")])
