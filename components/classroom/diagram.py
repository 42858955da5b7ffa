"""The geometry of the matching diagram: nodes and their stubs above, factor nodes below."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from simplicial_dash.core import Array

from .sequence import LETTERS

_WIDTH, _MARGIN, _FINGER = 640, 14, 40
Rows = Sequence[tuple[int, ...]]


def diagram(
    k: Array,
    d: int,
    matched: Rows,
    released: Rows,
    refused: tuple[int, ...],
    picked: tuple[int, ...],
    touch: bool,
) -> dict[str, Any]:
    """Horizontal positions for the template. `released` is the pass that a restart just ended.

    For `touch`, the diagram grows as wide as a finger's room for each stub needs.
    """
    shares = np.maximum(k, 1) + (0.25 if touch else 0.7)
    inner = max(_FINGER * shares.sum(), 540) if touch else _WIDTH - 2 * _MARGIN
    pitch = inner / shares.sum()
    centers = _MARGIN + pitch * (np.cumsum(shares) - shares / 2)
    used = {stub for row in matched for stub in row}
    stubs: list[dict[str, Any]] = []
    for node, degree in enumerate(k.tolist()):
        for place in range(degree):
            stub = len(stubs)
            stubs.append(
                {
                    "x": round(centers[node] + pitch * (place - (degree - 1) / 2), 1),
                    "from_x": round(centers[node], 1),
                    "name": f"Stub {place + 1} of node {LETTERS[node]}",
                    "state": "used" if stub in used else "picked" if stub in picked else "free",
                }
            )
    count = len(stubs) // (d + 1)
    gap = inner / count
    offsets = min(22.0, gap / (d + 1.6)) * (np.arange(d + 1) - d / 2)
    factors = [
        {"x": round(x, 1), "tips": (x + offsets).round(1).tolist(), "full": row < len(matched)}
        for row, x in enumerate(_MARGIN + gap * (np.arange(count) + 0.5))
    ]
    drawn = [(row, each, "matched") for row, each in enumerate(matched)]
    if picked:
        drawn.append((len(matched), picked, "picked"))
    else:
        drawn += [(row, each, "released") for row, each in enumerate(released)]
        drawn.append((len(matched) + len(released), refused, "refused"))
    wires = [
        {"top": stubs[stub]["x"], "bottom": factors[row]["tips"][place], "kind": kind}
        for row, each, kind in drawn
        if row < count
        for place, stub in enumerate(sorted(each))
    ]
    return {
        "nodes": list(zip(LETTERS, centers.round(1).tolist(), k.tolist(), strict=False)),
        "width": round(inner + 2 * _MARGIN),
        "stubs": stubs,
        "factors": factors,
        "wires": wires,
        "pitch": round(pitch, 1),
        "radius": round(min(14.0, 0.42 * pitch), 1),
        "size": round(min(17.0, 0.42 * gap), 1),
    }
