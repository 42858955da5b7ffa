"""HTML from the templates in assets/. Everything put into a template is escaped."""

import re
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

ASSETS = Path(__file__).resolve().parent.parent / "assets"

_SUBSCRIPT = re.compile(r"(?<![\w-])([KkΣΩnpC])_(max|min|nn|paper|Poisson|d,δ|[dFrxα]|\d,\d)(?!\w)")
# A line does not break inside "d = 2".
_EQUATION = re.compile(r"(?<!\S)\S{1,12}(?: (?:[=≈≤+]|&[lg]t;) \S{1,12}){1,2}(?!\S)")


def with_subscripts(text: str) -> Markup:
    """Escape text and set the paper's symbols, such as K_max. Copied, they read as typed."""
    html = _EQUATION.sub(r'<span class="whole">\g<0></span>', str(escape(text)))
    return Markup(_SUBSCRIPT.sub(r'\1<sub><span class="mute">_</span>\2</sub>', html))


_TEMPLATES = Environment(
    loader=FileSystemLoader(ASSETS / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["symbols"] = with_subscripts


def render(template: str, **context: Any) -> Markup:
    """Fill assets/templates/`template`.html."""
    return Markup(_TEMPLATES.get_template(f"{template}.html").render(context))
