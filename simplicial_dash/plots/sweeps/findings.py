"""What a sweep's chart shows, in one sentence."""

import numpy as np

from ...core.compiled import Array
from ..formatting import number
from .points import ParameterAxis, Points
from .quantities import PARAMETER_NAMES, RATIO, RATIOS, REAL_PARAMETERS, quantity_of, setting_text

_SUBJECTS = {
    "assortativity": "The assortativity r",
    "mean_clustering": "The mean clustering C",
    "restarts": "The number of restarts per complex",
    "pass_success": "The share of passes that succeed",
    "moves_per_complex": "The number of moves per complex",
    "largest_component": "The giant component’s share of the nodes",
    "betti": "The number of loops",
}


def finding(points: Points, y: str) -> str:
    """The course of a single curve between its ends. Several curves get no sentence."""
    if y == "entropy":
        return _gap(points.column("omega_per_node"))
    ruler = ParameterAxis.of(points, points.axes[0])
    if points.others or ruler.named:
        return ""
    order = np.argsort(ruler.ranks)
    values = points.column("betti_1" if y == "betti" else y)[order]
    x, values = np.array(ruler.values)[~np.isnan(values)], values[~np.isnan(values)]
    if not len(x):
        return ""
    if y in RATIOS:
        return _crossing(ruler, x, values, "On average, the" if y == RATIO else "The")
    subject, first, last = _SUBJECTS.get(y, quantity_of(y).title), *map(_text, values[[0, -1]])
    start, end = (setting_text(ruler.name, each) for each in x[[0, -1]].tolist())
    if len(x) == 1:
        return f"{subject} is {first} at {start}."
    if len(set(map(_text, values))) == 1:
        return f"{subject} stays at {first} from {start} to {end}."
    return f"{subject} goes from {first} at {start} to {last} at {end}."


def _text(value: float) -> str:
    return f"{value:,.0f}".replace("-", "−") if value.is_integer() else number(value, 2)


def _gap(omega: Array) -> str:
    if np.isnan(omega).all():
        return ""
    low, high = number(np.nanmin(omega), 2), number(np.nanmax(omega), 2)
    cost = low if low == high else f"between {low} and {high}"
    return f"Fixing every degree exactly costs {cost} nats per node: that is the gap Ω."


def _crossing(ruler: ParameterAxis, x: Array, ratios: Array, article: str) -> str:
    """Where the line through the points crosses 1."""
    symbol, beyond = PARAMETER_NAMES[ruler.name][0], ratios > 1 + 1e-9
    turns = np.flatnonzero(beyond[1:] != beyond[:-1])
    if not len(turns):
        side = "beyond" if beyond[0] else "within"
        return f"{article} largest hub is {side} the cutoff at every {symbol} here."
    if len(turns) > 1:
        start, end = (setting_text(ruler.name, x[at].item()) for at in (turns[0], turns[-1] + 1))
        return (
            f"The ratio crosses 1 several times between {start} and {end}. More realizations "
            "smooth the curve."
        )
    (left, right), ends = x[turns[0] : turns[0] + 2], ratios[turns[0] : turns[0] + 2]
    if ruler.name == "d" or (ruler.name not in REAL_PARAMETERS and right - left == 1):
        where = f"between {symbol} = {left} and {right}"
    else:
        share = np.log(ends[0]) / np.log(ends[0] / ends[1]) if ends.all() else 0.5
        is_log = ruler.log and left > 0
        at = left * (right / left) ** share if is_log else left + share * (right - left)
        digits = 3 if ruler.name == "gamma" else 2
        where = f"at {symbol} ≈ {number(float(f'{at:.{digits}g}'), digits)}"
    side = "smaller" if beyond[0] else "larger"
    return (
        f"The ratio crosses 1 {where}. {article} largest hub is beyond the cutoff for "
        f"{side} {symbol}."
    )
