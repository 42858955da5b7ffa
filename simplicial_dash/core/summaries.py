"""The short summary that an object shows of itself in a notebook."""

from collections.abc import Iterable, Mapping
from html import escape
from itertools import islice

_MAX_LABEL_LENGTH = 30
# Jupyter typesets whatever stands between dollar signs, except inside these classes.
_NO_MATHEMATICS = "tex2jax_ignore mathjax_ignore"
_LEFT = 'style="text-align: left"'


def summary_html(title: str, facts: Mapping[str, object], note: str = "") -> str:
    """A title, a table of facts and a closing note, all taken as plain text."""
    rows = "".join(
        f"<tr><th {_LEFT}>{escape(name)}</th><td {_LEFT}>{escape(str(value))}</td></tr>"
        for name, value in facts.items()
    )
    closing = f"<p>{escape(note)}</p>" if note else ""
    return (
        f'<div class="{_NO_MATHEMATICS}"><strong>{escape(title)}</strong>'
        f"<table>{rows}</table>{closing}</div>"
    )


def first_few(items: Iterable[object], total: int, shown: int = 5) -> str:
    """The first of `total` items, and how many are left out. No later item is read."""
    listed = ", ".join(map(str, islice(items, shown)))
    return f"{listed} and {total - shown:,} more" if total > shown else listed or "none"


def group_text(labels: Iterable[object], size: int) -> str:
    """A group of `size` nodes in braces, such as "{Ann, Bo, Cy}", short however large it is."""
    return "{" + first_few(map(_shortened, labels), size, shown=6) + "}"


def _shortened(label: object) -> str:
    text = str(label)
    return text if len(text) <= _MAX_LABEL_LENGTH else text[: _MAX_LABEL_LENGTH - 1] + "…"
