"""One simplex per line, or one link of the skeleton per line."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any
from urllib.parse import quote

import numpy as np

from ...complexes.mixed import AnyComplex, MixedComplex
from ...core.compiled import Array
from .. import export_markers
from ..messages import shown
from ..text.headings import role_of
from ..text.labels import Label, storable_labels
from ..text.spreadsheet import cell_of, plain_label
from .losses import used_labels
from .slices import cell_slices, facet_slices, require_skeleton

# networkx and XGI split a line at white space, and end it at #.
_NOT_PLAIN = re.compile(r"[\s#\0\x1a\ufeff]|^$")

# What makes a name look like a date, a prefix of its row, or a list of several.
_UNUSUAL_NAME = re.compile(r"^\s*[0-9\[({]|\w = |^(?:[*•] |\w*OFF$)")
_LIST_MARK = re.compile(r"[;|\n]| and | & |,.*,")
_MAY_BE_A_TIME = 10**8
_JUDGED_ROWS = 5000

_Slices = Callable[[Array], Iterator[tuple[int, list[list[Any]]]]]


def write_simplices(
    g: AnyComplex, metadata: Mapping[str, Any], separator: str = " "
) -> Iterator[str]:
    """The simplices or the facets, one per line."""
    isolated = g.generalized_degrees() == 0
    return _text(g, partial(facet_slices, g), isolated, separator)


def write_links(g: AnyComplex, metadata: Mapping[str, Any]) -> Iterator[str]:
    """The links, each once."""
    require_skeleton(g)
    links = g.links() if isinstance(g, MixedComplex) else g.faces(1)
    isolated = np.bincount(links.reshape(-1), minlength=g.n) == 0
    return _text(g, partial(cell_slices, links), isolated, " ")


def misreading(g: AnyComplex) -> str:
    """A warning if the labels cannot stand bare between spaces, as other programs need them."""
    obstacle = _why_not_bare(used_labels(g))
    return obstacle and (
        f"networkx and XGI will misread this file, since {obstacle}. It reads back here; for "
        "other programs, write HIF (.json) or GraphML (.graphml), which can hold any label."
    )


def _why_not_bare(labels: Sequence[Label]) -> str:
    texts = [label for label in labels if isinstance(label, str)]
    if (unfit := next(filter(_NOT_PLAIN.search, texts), None)) is not None:
        return f"the label {shown(unfit)} needs quotes"
    if texts and (twice := set(texts) & {str(label) for label in labels if isinstance(label, int)}):
        return f"{min(twice)} is a label both as a number and as text"
    return ""


def _text(g: AnyComplex, slices: _Slices, isolated: Array, separator: str) -> Iterator[str]:
    """The rows, below a comment unless they are plain enough to read back without one."""
    labels = np.array(storable_labels(g.labels), object)
    used, lone = labels[~isolated].tolist(), labels[isolated].tolist()
    lone = lone if isinstance(g, MixedComplex) else []
    cells = labels.copy()
    cells[~isolated] = list(map(cell_of, used))
    comments = []
    is_quoted = cells[~isolated].tolist() != list(map(str, used))
    if separator == " " and is_quoted and not _why_not_bare(used):
        cells[~isolated] = list(map(str, used))
        comments = [export_markers.PLAIN_LIST, *_text_labels(used)]
    elif used and (lone or not _is_plain(next(slices(labels))[1][:_JUDGED_ROWS], used)):
        comments = [export_markers.QUOTED_LIST + export_markers.SEPARATORS[separator]]
    if lone and comments:
        comments.append(_listed(export_markers.ISOLATED, lone))
    yield "".join(f"{comment}\n" for comment in comments)
    for _, rows in slices(cells):
        yield "\n".join(map(separator.join, rows)) + "\n"


def _text_labels(labels: list[Label]) -> list[str]:
    """The comment that tells the label "7" from the label 7, if one is needed."""
    digits = [label for label in labels if isinstance(label, str) and plain_label(label) != label]
    if digits and all(isinstance(label, str) for label in labels):
        return [f"{export_markers.TEXT_LABELS} {export_markers.ALL}"]
    return [_listed(export_markers.TEXT_LABELS, digits)] if digits else []


def _listed(opening: str, labels: Sequence[Label]) -> str:
    words = (f"'{quote(label)}" if isinstance(label, str) else str(label) for label in labels)
    return " ".join((opening, *words))


def _is_plain(rows: list[list[Label]], labels: list[Label]) -> bool:
    """Return True if the rows are equally long, and hold ascending ints or else ordinary names.

    Any other list could pass for a table with a header, names of groups or weights.
    """
    if len(set(map(len, rows))) > 1 or len(rows[0]) < 2:
        return False
    if all(isinstance(label, int) for label in labels):
        numbers = np.array(rows, object)
        are_small = numbers.min() >= 0 and numbers.max() < _MAY_BE_A_TIME
        return bool(are_small and (np.diff(numbers) > 0).all())
    names = [label for label in labels if isinstance(label, str)]
    if len(names) < len(labels) or any(map(_UNUSUAL_NAME.search, names)):
        return False
    has_heading = any(role_of(str(label)) for row in rows[:10] for label in row)
    return not has_heading and len(list(filter(_LIST_MARK.search, names))) < 2
