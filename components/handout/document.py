"""Snapshots as one HTML file, with the live page's own scripts and styles inside."""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from bokeh.settings import settings
from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

from simplicial_dash.plots import Look

from ..panes.chart import CHART_SCRIPTS
from ..panes.drawing import DRAWING_SCRIPTS
from ..text.markup import glossary_json, render, scripts, styles
from ..views.design import page_style
from .snapshot import Part, Snapshots

_SHEETS = ("boxes", "text", "stage", "classroom", "lesson")


def handout_html(
    snapshots: Snapshots,
    pages: Sequence[Part],
    title: str,
    look: Look = Look(),  # noqa: B008
    **more: Any,
) -> str:
    """The file. `more` goes to its script: `address`, `contents`, `grid` and `written`."""
    texts = snapshots.texts
    content = {"pages": pages, "texts": texts, **more}
    content["sheets"] = dict(zip(_SHEETS, styles(*_SHEETS), strict=True))
    libraries = ["bokeh", *(["bokeh-mathjax"] if any("<dash-math" in t for t in texts) else [])]
    return render(
        "handout",
        title=title,
        look=look,
        style=Markup(page_style() + styles("handout")[0]),
        glossary=glossary_json(),
        written=htmlsafe_json_dumps(content.pop("written", {})),
        content=htmlsafe_json_dumps(content, ensure_ascii=False),
        libraries=[_library(name) for name in libraries],
        imports=htmlsafe_json_dumps({"imports": _imports()}),
    )


def _imports() -> Mapping[str, str]:
    modules = CHART_SCRIPTS, DRAWING_SCRIPTS, ("diagram",), ("terms", "formulas", "handout")
    return {name: url for each in modules for name, url in scripts(*each)[1]["imports"].items()}


@cache
def _library(name: str) -> Markup:
    code = Path(settings.bokehjs_path(), "js", f"{name}.min.js").read_text("utf-8")
    return Markup(code.replace("</script", "<\\/script"))
