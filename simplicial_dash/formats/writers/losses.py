"""What a form of file loses or changes of one complex. Each gives a sentence, or else ""."""

from numbers import Integral

import numpy as np

from ...complexes.mixed import AnyComplex, MixedComplex
from ..messages import counted, shown
from ..text.labels import Label, storable_labels
from ..text.spreadsheet import cell_of
from .graphml import has_own_ids


def label_types(g: AnyComplex) -> str:
    """Files know ints and strings only."""
    for label in () if isinstance(g.labels, range) else g.labels:
        if not isinstance(label, int | str | Integral) or isinstance(label, bool):
            return f"Labels such as {shown(label)} become text."
    return ""


def isolated_nodes(g: AnyComplex, links_only: bool = False) -> str:
    """A list has no row for a node that is in no simplex, and an edge list none for a lone one."""
    count = int((g.generalized_degrees() == 0).sum())
    count += int((g.sizes == 1).sum()) if links_only and isinstance(g, MixedComplex) else 0
    if not count:
        return ""
    nodes = f"{counted(count, 'isolated node')} {'is' if count == 1 else 'are'}"
    fate = "left out"
    if isinstance(g, MixedComplex):
        fate = "only in a comment, which other programs skip"
    return f"{nodes} {fate}; HIF (.json) keeps every node."


def higher_simplices(g: AnyComplex) -> str:
    """A skeleton does not say which of its cliques were filled."""
    sizes = g.sizes if isinstance(g, MixedComplex) else np.full(len(g.simplices), g.d + 1)
    if not (count := int((sizes > 2).sum())):
        return ""
    return (
        f"Only the links are written, not the {counted(count, 'group')} of three or more nodes; "
        "HIF (.json) keeps those."
    )


def apostrophes(g: AnyComplex) -> str:
    """A spreadsheet must not take a label for a formula or a number."""
    texts = (label for label in used_labels(g) if isinstance(label, str) and "\0" not in label)
    for label in texts:
        if cell_of(label).removeprefix('"').startswith("'"):
            return f"Labels such as {shown(label)} get an apostrophe, which keeps them text."
    return ""


def stand_in_ids(g: AnyComplex) -> str:
    """XML restricts the characters of an id."""
    if isinstance(g.labels, range) or has_own_ids(list(map(str, g.labels))):
        return ""
    return "The nodes get the ids n0, n1, …, and their labels are in the attribute 'label'."


def used_labels(g: AnyComplex) -> list[Label]:
    """The labels that a list holds, unless they are just the nodes' numbers."""
    if isinstance(g.labels, range):
        return []
    labels = storable_labels(g.labels)
    return [labels[node] for node in np.flatnonzero(g.generalized_degrees()).tolist()]
