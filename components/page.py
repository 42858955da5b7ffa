"""Assembles one visitor's page from the tabs, their plots and the template."""

from collections.abc import Mapping
from functools import cache
from typing import Any
from urllib.parse import quote

import panel as pn
from bokeh.server.views.static_handler import StaticHandler
from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

from simplicial_dash.formats import WRITERS
from simplicial_dash.formats.examples import EXAMPLES

from . import controls, limits
from .classroom.sequence import PRESETS
from .export import Exports
from .lessons import all_lessons, find_lesson
from .markup import ASSETS, render
from .memory import release_soon
from .plots.canvas import Canvas, canvas_for, kind_of
from .plots.figures import empty_figure
from .settings import quoted
from .state import PLACE_SETTINGS
from .status import connect_status
from .tabs import TABS
from .theme import css_variables
from .visit import Visit
from .warmup import warm_up_once

PLOTS = {place: plots for tab in TABS for place, plots in tab.PLOTS.items()}
_BY_NAME = {plot.name: plot for plots in PLOTS.values() for plot in plots}
_STYLES = "base layout cards classroom narrow"
_SCRIPTS = (
    "connection controls files pictures formulas charts geometry solids painting drawing page"
)


def _check_shown(text: str) -> None:
    for name in filter(None, text.split(",")):
        if name not in _BY_NAME:
            raise ValueError(f"show must name plots, such as knn or complex, not {quoted(name)}")


CHECKS: dict[str, Any] = {name: check for tab in TABS for name, check in tab.CHECKS.items()}
CHECKS |= {"show": _check_shown, "lesson": lambda key: key and find_lesson(key)}


def build_page() -> pn.Template:
    """The page for the session that is being opened."""
    warm_up_once()
    arguments = pn.state.session_args.items()
    link = [(name, values[-1].decode(errors="replace")) for name, values in arguments]
    visit = Visit(pn.state.curdoc, link, CHECKS)
    canvases = {name: canvas_for(plot, visit) for name, plot in _BY_NAME.items()}
    _show_current_plots(visit, canvases)
    visit.reset_with("show", PLACE_SETTINGS)
    for tab in TABS:
        tab.Controller(visit)
    Exports(visit, canvases)
    controls.connect_controls(visit)
    connect_status(visit)
    _connect_lesson(visit)
    pn.state.on_session_destroyed(lambda _: visit.close())
    pn.state.on_session_destroyed(lambda _: release_soon())

    shell = pn.Template(
        (ASSETS / "templates" / "shell.html").read_text(encoding="utf-8"), location=False
    )
    lessons, broken = all_lessons()
    for problem in broken:
        visit.notify(problem)
    body = render(
        "page",
        widgets=controls.describe(visit.state),
        plots=PLOTS,
        place=visit.state.place,
        lessons=lessons,
        presets=PRESETS,
        examples=EXAMPLES,
        writers=WRITERS,
        limits=limits,
    )
    for name, value in {"body": body, "look": visit.state.settings(), **_static_parts()}.items():
        shell.add_variable(f"dash_{name}", value)
    return shell


def _show_current_plots(visit: Visit, canvases: Mapping[str, Canvas]) -> None:
    def update() -> None:
        here = [plot.name for plot in PLOTS[visit.state.place]]
        shown = [name for name in visit.state.show.split(",") if name in here] or here
        for name, canvas in canvases.items():
            canvas.show(name in shown)

    update()
    visit.view((*PLACE_SETTINGS, "show"), update)


def _connect_lesson(visit: Visit) -> None:
    def paint() -> None:
        lessons = all_lessons()[0]
        place = next((i for i, each in enumerate(lessons) if each.key == visit.state.lesson), None)
        html = "" if place is None else render("lesson", lessons=lessons, place=place)
        visit.screen.set("lesson", html=html, hidden=place is None)

    visit.view(["lesson"], paint)


@cache
def _static_parts() -> dict[str, str]:
    """They go inline, because `panel serve app.py` serves no folder of ours."""

    def text(*parts: str) -> str:
        return ASSETS.joinpath(*parts).read_text(encoding="utf-8")

    kinds = sorted({kind_of(plot) for plot in _BY_NAME.values()})
    kinds_of_plots = {name: kinds.index(kind_of(plot)) for name, plot in _BY_NAME.items()}
    return {
        "style": Markup(
            css_variables() + "".join(text("styles", f"{name}.css") for name in _STYLES.split())
        ),
        "script": Markup("\n".join(text("scripts", f"{name}.js") for name in _SCRIPTS.split())),
        "bokeh": "static/" + StaticHandler.append_version("js/bokeh.min.js"),
        "figures": htmlsafe_json_dumps(
            {"kinds": kinds_of_plots, "items": [empty_figure(k) for k in kinds]}
        ),
        "icon": "data:image/svg+xml," + quote(text("icon.svg")),
    }
