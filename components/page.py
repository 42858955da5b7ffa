"""Assembles one visitor's page."""

from functools import cache, partial
from typing import Any

import jinja2
import panel as pn
from bokeh.events import ConnectionLost
from bokeh.models import CustomJS

from simplicial_dash.core import quoted

from .handout.button import handout_parts
from .panes.window import Window
from .server.memory import release_soon
from .server.process import use_own_styles, watch_assets
from .session import Session
from .state.lessons import all_lessons, find_lesson
from .state.state import PLACE_SETTINGS
from .tabs import TABS
from .text.glossary import ASSETS
from .text.markup import glossary_json, icon_url
from .views.browser import address_bar, connect_window, send_heartbeats
from .views.card import PANEL
from .views.controls import Controls
from .views.design import PageDesign, page_style
from .views.downloads import Downloads
from .views.header import page_buttons
from .views.lesson import LessonView
from .views.parts import box, html
from .views.status import notices, progress_row
from .views.tab import board, by_place, sidebar

# The page is built while the browser runs its scripts, which the same event loop must serve first.
_SCRIPTS_SENT_MS = 150
_PLOT_NAMES = {plot.name for tab in TABS for plots in tab.PLOTS.values() for plot in plots}
_PLOT_NAMES.add(PANEL)


def _check_plots(setting: str, text: str) -> None:
    if unknown := [name for name in text.split(",") if name and name not in _PLOT_NAMES]:
        raise ValueError(
            f"{setting} must name plots, such as knn or complex, not {quoted(unknown[0])}"
        )


CHECKS: dict[str, Any] = {name: check for tab in TABS for name, check in tab.CHECKS.items()}
CHECKS |= {name: partial(_check_plots, name) for name in ("show", "log", "linear")}
CHECKS["lesson"] = lambda key: key and find_lesson(key)


class _Page(pn.Template):
    def __repr__(self) -> str:
        return "simplicial-dash"  # Panel spells out the whole page for each part that is added.


def build_page() -> pn.Template:
    """The page for the session that is being opened."""
    pn.extension("filedropper", design=PageDesign, apply_signatures=False)
    document, arguments = pn.state.curdoc, pn.state.session_args.items()
    if document:
        use_own_styles(document)
    link = [(name, values[-1].decode(errors="replace")) for name, values in arguments]
    session = Session(document, link, CHECKS)
    session.reset_with("show", PLACE_SETTINGS)
    for problem in all_lessons()[1]:
        session.notify(problem)

    controls, window = Controls(session), Window()
    downloads = Downloads(controls)
    tabs = [kind(controls, downloads) for kind in TABS]
    lessons = LessonView(controls)

    cards = board(controls, tabs)

    def exports() -> pn.Row:
        hint = html("hint", "Each plot’s own download button gives that plot alone.")
        files = by_place(controls, "", [tab.exports() for tab in tabs])
        return box("menu", *handout_parts(controls, downloads, cards), files, hint)

    address = address_bar(session)
    parts = {
        "tabs": controls.segments("tab", labeled=False, classes="tabs")[0],
        "buttons": page_buttons(controls, exports),
        "sidebar": sidebar(controls, tabs),
        "lesson": lessons,
        "progress": progress_row(controls, window),
        "notices": notices(controls),
        "board": cards,
        "menus": controls.menus,
        "window": window,
        "address": address,
    }
    connect_window(window, controls, lessons)
    page = _Page(_template(), items=parts, location=True)  # `--dev` reloads through it.
    page.add_variable("dash_settings", session.state.settings())

    # `--warm` builds a page that has no server yet, and no visitor.
    if document and document.session_context and document.session_context.server_context:
        lost = CustomJS(code='window.dispatchEvent(new Event("server-lost"))')
        document.js_on_event(ConnectionLost, lost)
        document.add_timeout_callback(session.prepare, _SCRIPTS_SENT_MS)
        send_heartbeats(document, address, session)
        pn.state.onload(session.open)
        session.on_close.append(release_soon)
        pn.state.on_session_destroyed(lambda _: session.close())
    else:
        session.painter.paint_now()
    return page


@cache
def _template() -> jinja2.Template:
    """The page's skeleton, with all that is the same for every visitor."""
    watch_assets(ASSETS)
    source = (ASSETS / "templates" / "page.html").read_text("utf-8")
    return jinja2.Environment(trim_blocks=True, lstrip_blocks=True).from_string(
        source,
        globals={
            "dash_style": page_style(),
            "dash_glossary": glossary_json(),
            "dash_icon": icon_url(),
        },
    )
