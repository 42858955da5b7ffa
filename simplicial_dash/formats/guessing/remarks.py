"""Telling remarks, such as "met at lunch" or "done", from the names beside them."""

import re
from collections.abc import Iterable

import numpy as np

from ...core.compiled import Array
from ..text.cells import Cells
from ..text.headings import style_of
from ..text.integers import MISSING

_WORDS = re.compile(r"\D+$|(?=.* ).*[^\W\d]")
_REMARK = re.compile(
    r"(?i)(?:yes|no|true|false|ok|done|tb[acd]|todo|new|old|late|maybe|open|\w{4,}(?<![re])(?<!am)ed"
    r"|pending|missing|(?:in)?active)[.!]?$|(?:see|check|not|no|same|ask|was|to) |.*[?!]$"
)


def remarks_among(cells: Cells) -> Array:
    """Which cells end a row with a text that is no node: it is unlike them, or stands apart."""
    before, after = cells.places()
    ends_row = (after == 0) & (before > 1) & ((before == 0).sum() > 1)
    nodes = np.unique(cells.codes[~ends_row])
    suspects = ends_row & ~np.isin(cells.codes, nodes)
    texts = {code: cells.texts[code] for code in np.unique(cells.codes[suspects]).tolist()}
    words = [code for code, text in texts.items() if _WORDS.match(text) and text not in MISSING]
    stands_apart = np.isin(cells.codes, words) & (np.diff(cells.columns, prepend=0) > 1)
    remarks = suspects & (
        stands_apart | np.isin(cells.codes, codes_unlike_nodes(cells.texts, words, nodes))
    )
    in_last = cells.columns == cells.columns.max(initial=0)
    if remarks[in_last].any() and suspects[in_last].all():
        return remarks | in_last if 3 * remarks[in_last].sum() >= in_last.sum() else remarks
    # Without a column of their own, a few odd texts are more likely rare names.
    return remarks & (2 * remarks.sum() > suspects.sum() > 1)


def codes_unlike_nodes(texts: list[str], codes: Iterable[int], nodes: Array) -> list[int]:
    """The codes of the texts that are written in another style than any node, or as remarks are."""
    names = [texts[code] for code in nodes[:5000].tolist()]
    styles, is_telling = set(map(style_of, names)), not any(map(_REMARK.match, names))
    return [
        code
        for code in codes
        if style_of(texts[code]) not in styles or (is_telling and _REMARK.match(texts[code]))
    ]
