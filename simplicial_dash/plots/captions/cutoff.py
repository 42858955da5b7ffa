"""The caption of the largest hub against the cutoff."""

from collections.abc import Sequence

import numpy as np

from ...drawing.scene import simplex_noun
from ...experiments.experiment import Experiment
from ...experiments.result import Result
from ..charts.cutoff_ratio import ratios_of
from ..formatting import joined, number, with_details
from ..series import checked
from .common import caption_subject

# A cutoff comes from logarithms, so a degree that equals it can be off in the last digits.
_ROUNDING = 1e-9


def cutoff(
    *results: Result,
    log: bool | None = None,
    relative: bool = False,
    styles: Sequence[int] | None = None,
) -> str:
    """Whether the largest hub is beyond K_d and what a larger N does; then why K_d matters."""
    result = checked(results)[0]
    e, asked = result.experiment, result.cutoff > 0
    if not result.k_max.any():
        return joined(caption_subject(results), "There are no simplices.")
    ratio = float(np.nanmedian(ratios_of(result)))
    hub = "The median largest hub" if len(asked) > 1 else "The largest hub"
    finding = f"{hub} is {_side(ratio)} the cutoff: K_max/K_d = {_ratio(ratio)}."
    if _side(ratio) == "beyond":
        finding += (
            f" A {simplex_noun(e.d)} of such hubs would need the probability "
            f"p = {_ratio(ratio ** (e.d + 1))}."
        )
    reason = (
        f"The paper’s simple, factorized probability of a {simplex_noun(e.d)} grows with the "
        f"degrees of its {e.d + 1} nodes, and reaches 1 when all are K_d. No probability can pass "
        "1, so beyond K_d the formula fails, and hubs must avoid each other. "
        + _first_realization(result)
    )
    others = joined(_count_beyond(result), _link_cutoff(result))
    growth, why = _growth(e)
    curves = _about_curves(result) if relative else ""
    return with_details(
        joined(caption_subject(results), finding, growth), reason, others, joined(why, curves)
    )


def _first_realization(result: Result) -> str:
    d, k_d = result.experiment.d, result.cutoff[0]
    if not k_d or len(result.degrees) <= d:
        return ""
    largest = np.partition(result.degrees, -(d + 1))[-(d + 1) :]
    where = "In the first realization" if len(result.cutoff) > 1 else "Here"
    return (
        f"{where} K_d = {number(k_d)}, and the {d + 1} largest degrees give the largest "
        f"factorized p, {_ratio(float(np.prod(largest / k_d)))}."
    )


def _count_beyond(result: Result) -> str:
    if (total := len(result.k_max)) == 1:
        return ""
    beyond = np.sum(result.k_max / (1 + _ROUNDING) > result.cutoff)
    return f"K_max exceeds its own K_d in {beyond:,} of {total:,} realizations."


def _link_cutoff(result: Result) -> str:
    if result.experiment.d == 1:
        return ""
    asked = result.cutoff > 0
    ratio = float(np.median(result.k_max[asked] / result.link_cutoff[asked]))
    where = f"{_ratio(ratio)} times" if _side(ratio) == "beyond" else _side(ratio)
    hub = "the median K_max" if len(asked) > 1 else "K_max"
    return f"Links start to repeat sooner, at the link cutoff, and {hub} is {where} that."


def _growth(e: Experiment) -> tuple[str, str]:
    """What a larger N does to the ratio, and the reason."""
    is_redrawn = e.ensemble == "configuration" and e.on_restart == "redraw"
    if e.law not in ("power_law", "pareto") or e.k_max is not None or is_redrawn:
        return "", ""
    gap = round(e.gamma - 2 - 1 / e.d, 9)
    if gap < 0:
        effect, pace, sign = "A much larger N raises the ratio.", "faster than", "<"
    elif gap > 0:
        effect, pace, sign = "A much larger N lowers the ratio.", "slower than", ">"
    else:
        effect, pace, sign = "A larger N hardly moves the ratio.", "like", "="
    return effect, f"At large N the largest hub grows {pace} K_d, since γ {sign} 2 + 1/d."


def _about_curves(result: Result) -> str:
    e = result.experiment
    if e.law in ("list", "fixed_mean"):
        return "These degrees have no law for other N, so there is no typical curve."
    words = "The curves approximate the median ratio of the degree law. Single runs scatter widely."
    if e.ensemble == "canonical":
        words += " This ensemble’s degrees also fluctuate, which lifts small hubs above the curve."
    elif e.on_restart == "redraw":
        words += " Redrawing at a restart weeds out hubs, so the dots can lie far below."
    return words


def _side(ratio: float) -> str:
    return "at" if abs(ratio - 1) <= _ROUNDING else "below" if ratio < 1 else "beyond"


def _ratio(ratio: float) -> str:
    """Two digits, and more where those would round to 1."""
    if _side(ratio) == "at":
        return "1"
    texts = (number(ratio, digits) for digits in range(2, 8))
    return next((text for text in texts if text.rstrip("0") != "1."), f"{ratio:.10f}")
