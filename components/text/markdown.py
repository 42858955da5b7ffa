"""Markdown with TeX, glossary terms and links that change settings. HTML in it stays text."""

import re
from typing import Any
from urllib.parse import parse_qsl

from markdown_it import MarkdownIt
from markupsafe import Markup, escape
from mdit_py_plugins.dollarmath import dollarmath_plugin

from .glossary import ASSETS
from .markup import with_subscripts

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).use(dollarmath_plugin)
_SECTION = r"^## (\S+)\n(.*?)(?=^## |\Z)"
FORMULAS = dict(re.findall(_SECTION, (ASSETS / "formulas.md").read_text("utf-8"), re.M | re.S))


def to_html(text: str, links: list[Any] | None) -> Markup:
    """The settings of each link that starts with "?" are added to `links`, as steps of a clicker.

    A link that opens a lesson is no step, and neither is any link if `links` is None.
    """
    return Markup(_MARKDOWN.render(text, {"links": links, "in_link": False}))


def _render_text(_: Any, tokens: Any, at: int, __: Any, found: dict[str, Any]) -> str:
    return str(with_subscripts(tokens[at].content, terms=not found["in_link"]))


def _render_link(renderer: Any, tokens: Any, at: int, options: Any, found: dict[str, Any]) -> str:
    found["in_link"], address = tokens[at].nesting > 0, tokens[at].attrGet("href") or ""
    if address.startswith("?"):
        settings = dict(parse_qsl(address[1:], keep_blank_values=True))
        # Typed degrees would have no effect under another law.
        if "degrees" in settings and "law" not in settings:
            settings["law"] = "list"
            tokens[at].attrSet("href", f"{address}&law=list")
        if found["links"] is not None and not settings.get("lesson"):
            found["links"].append(tuple(settings.items()))
            tokens[at].attrSet("data-step", len(found["links"]))
    return str(renderer.renderToken(tokens, at, options, found))


def _render_math(_: Any, tokens: Any, at: int, *__: Any) -> str:
    kind = "inline" if tokens[at].type == "math_inline" else "block"
    return f'<dash-math class="{kind}">{escape(tokens[at].content)}</dash-math>'


_MARKDOWN.add_render_rule("text", _render_text)
for _kind in ("link_open", "link_close"):
    _MARKDOWN.add_render_rule(_kind, _render_link)
for _kind in ("math_inline", "math_block", "math_block_label"):
    _MARKDOWN.add_render_rule(_kind, _render_math)
