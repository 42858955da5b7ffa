"""HTML from plain text and from the templates in assets/. Everything that goes in is escaped."""

import re
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup, escape

from .glossary import ASSETS, MEANINGS, TERMS

_SUBSCRIPT = re.compile(
    r"(?<![\w-])([KkΣΩnpCλ])_(max|min|nn|paper|corrected|link|Poisson|d,δ|[dFrxα]|\d(?:,\d)?)(?!\w)"
)
# A line does not break inside "d = 2".
_EQUATION = re.compile(r"(?<!\S)\S{1,12}(?: (?:[=≈≤+−]|&[lg]t;) \S{1,12}){1,2}(?!\S)")
_TERM = re.compile(
    rf"(?<![\w’.&#-])({'|'.join(map(re.escape, sorted(TERMS, key=len, reverse=True)))})(?![\w’])"
)


def with_subscripts(text: str, terms: bool = False) -> Markup:
    """Escape text and set the paper's symbols, such as K_max. Copied, they read as typed."""
    html = _EQUATION.sub(r'<span class="whole">\g<0></span>', str(escape(text)))
    seen: set[int] = set()

    def explained_once(match: re.Match[str]) -> str:
        if (place := TERMS[match[0]]) in seen:
            return match[0]
        seen.add(place)
        return f'<dash-term tabindex="0" place="{place}">{match[0]}</dash-term>'

    html = _TERM.sub(explained_once, html) if terms else html
    return Markup(_SUBSCRIPT.sub(r'\1<sub><span class="mute">_</span>\2</sub>', html))


def glossary_json() -> Markup:
    """The meanings of the terms, for the script that shows them."""
    return htmlsafe_json_dumps([f"{with_subscripts(each)}" for each in MEANINGS])


def explained(text: str) -> Markup:
    """The same, and each term of the glossary explains itself."""
    return with_subscripts(text, terms=True)


def captioned(text: str, key: str) -> Markup:
    """A finding, and a button for the details that follow it after a blank line.

    `key` names the place on the page, so that open details follow the text as it changes.
    """
    finding, _, details = text.partition("\n\n")
    if not details.strip():
        return explained(finding)
    paragraphs = "".join(f"<p>{explained(each)}</p>" for each in details.split("\n\n"))
    button = f'<dash-details key="{escape(key)}" html="{escape(paragraphs)}"></dash-details>'
    return Markup(f"{explained(finding)} {button}")


_TEMPLATES = Environment(
    loader=FileSystemLoader(ASSETS / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {"symbols": with_subscripts, "explained": explained, "captioned": captioned}


def render(template: str, **context: Any) -> str:
    """Fill assets/templates/`template`.html."""
    return _TEMPLATES.get_template(f"{template}.html").render(context)


def icon_url() -> str:
    """The page's icon, as an address that holds it."""
    return "data:image/svg+xml," + quote((ASSETS / "icon.svg").read_text("utf-8"))


def styles(*names: str) -> list[str]:
    """Style sheets of assets/styles. They go inline: `panel serve` serves no folder of ours."""
    sheets = ((ASSETS / "styles" / f"{name}.css").read_text("utf-8") for name in names)
    return [re.sub(r"/\*.*?\*/", "", sheet, flags=re.DOTALL) for sheet in sheets]


def scripts(*names: str) -> tuple[str, dict[str, dict[str, str]]]:
    """A JSComponent's `_esm` and `_importmap`, for scripts of assets/scripts as one module.

    The browser would transpile an `_esm` anew for each pane, but takes an import as it is.
    """
    code = "\n".join((ASSETS / "scripts" / f"{name}.js").read_text("utf-8") for name in names)
    module = f"dash-{names[-1]}"
    address = "data:text/javascript;charset=utf-8," + quote(code, safe=" (){}[],;:=")
    return f'export {{ render }} from "{module}";', {"imports": {module: address}}
