"""Which nodes are marked: a range of k or κ, or the nodes of one face."""

import re
from dataclasses import dataclass

import numpy as np

from simplicial_dash.core.compiled import Array
from simplicial_dash.measures.skeleton import Skeleton

from .settings import quoted

_RANGE = re.compile(r"(k|kappa|κ)[ :=]*(\d{1,10})(?: *[-–] *(\d{1,10}))?")
_NODES = re.compile(r"nodes?[ :=]*(\d{1,10}(?:[ ,]+\d{1,10}){0,9})")


@dataclass(frozen=True)
class Selection:
    """`kind` is "k" or "kappa", with the two ends of a range, or "node", with node numbers."""

    kind: str
    numbers: tuple[int, ...]

    def mask(self, nodes: Skeleton) -> Array:
        """Whether each node is marked."""
        if self.kind == "node":
            return np.isin(np.arange(len(nodes.k)), self.numbers)
        values = getattr(nodes, self.kind)
        return (values >= self.numbers[0]) & (values <= self.numbers[1])

    def describe(self, nodes: Skeleton) -> str:
        """The marked nodes in a few words."""
        count = np.count_nonzero(self.mask(nodes))
        if self.kind != "node":
            symbol, (low, high) = "k" if self.kind == "k" else "κ", self.numbers
            span = f"{symbol} = {low}" if low == high else f"{low} ≤ {symbol} ≤ {high}"
            return f"{count:,} {'node' if count == 1 else 'nodes'} with {span}"
        if count < len(set(self.numbers)):
            return f"No node {max(self.numbers)} here"
        if count == 1:
            node = self.numbers[0]
            return f"Node {node}: k = {nodes.k[node]}, κ = {nodes.kappa[node]}"
        return "Nodes " + ", ".join(map(str, self.numbers))


def parse_selection(text: str) -> Selection | None:
    """The selection that the `select` setting stands for."""
    words = text.strip().lower()
    if not words:
        return None
    if match := _RANGE.fullmatch(words):
        ends = sorted((int(match[2]), int(match[3] or match[2])))
        return Selection("k" if match[1] == "k" else "kappa", tuple(ends))
    if match := _NODES.fullmatch(words):
        return Selection("node", tuple(map(int, re.findall(r"\d+", match[1]))))
    raise ValueError(f"select must be like “k 3-9”, “kappa 4” or “node 7”, not {quoted(text)}")
