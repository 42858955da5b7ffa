"""Ticks, mathematics and legends for Matplotlib axes."""

import math
import re
from collections.abc import Collection
from typing import Any

from matplotlib import ticker, transforms

from .bokeh_hooks import ZERO_PLACE

_PHRASES = {
    "(d−1)/(κ−1)": r"(d-1)/(\kappa-1)",
    "⟨κ²⟩/⟨κ⟩": r"\langle\kappa^2\rangle/\langle\kappa\rangle",
    "⟨k⟩": r"\langle k\rangle",
    "knn(κ)": r"k_\mathrm{nn}(\kappa)",
    "k_nn(κ)": r"k_\mathrm{nn}(\kappa)",
    "C(κ)": r"C(\kappa)",
    "P(k)": "P(k)",
    "k_nn": r"k_\mathrm{nn}",
    "knn": r"k_\mathrm{nn}",
    "K_max": r"K_\mathrm{max}",
    "K_d": "K_d",
    "n_F": "n_F",
    "Ω_Poisson": r"\Omega_\mathrm{Poisson}",
    "Σ_paper": r"\Sigma_\mathrm{paper}",
    "Σ_corrected": r"\Sigma_\mathrm{corrected}",
    "γ": r"\gamma",
    "κ": r"\kappa",
    "δ": r"\delta",
    **{letter: letter for letter in "CMNSTdkprz"},
    **{f"K{small}": f"K_{d}" for d, small in enumerate("₀₁₂₃₄₅")},
    **{f"β{small}": rf"\beta_{d}" for d, small in enumerate("₀₁₂₃₄₅")},
}
_SYMBOL = re.compile(
    rf"(?<![\w.’'])({'|'.join(map(re.escape, sorted(_PHRASES, key=len, reverse=True)))})(?![\w.])"
)
_SHORT_DECADES = 2.1
# How far text keeps from its point, in points, by the side at which it is aligned.
_AWAY = {"right": -4, "left": 4, "top": -5, "bottom": 2.5}


def typeset(text: str) -> str:
    """Plain text with the project's symbols as mathematics. Nothing else in it is markup."""
    return _SYMBOL.sub(lambda found: f"${_PHRASES[found[1]]}$", text.replace("$", r"\$"))


def style_axes(axes: Any, whole_x: bool, whole_y: bool, labels: Collection[str]) -> None:
    """Set the ticks and symbols of a chart. `labels` are those of its own layers."""
    for axis, whole in ((axes.xaxis, whole_x), (axes.yaxis, whole_y)):
        if "$" not in (label := axis.get_label_text()):
            axis.set_label_text(typeset(label.strip()))
        if isinstance(axis.get_major_locator(), ticker.LogLocator):
            _log_ticks(axis, whole)
        elif isinstance(axis.get_major_locator(), ticker.AutoLocator):
            axis.set_major_locator(ticker.MaxNLocator(7, steps=[1, 2, 5, 10], integer=whole))
        elif isinstance(axis.get_major_locator(), ticker.FixedLocator):
            texts = [each.get_text() for each in axis.get_ticklabels()]
            axis.set_ticklabels([text if "$" in text else typeset(text) for text in texts])
    legend = axes.get_legend()
    for text in legend.get_texts() if legend else ():
        if text.get_text() in labels:
            text.set_text(typeset(text.get_text()))
    for text in axes.texts:
        if text.get_transform() is axes.transData:
            right, up = _AWAY.get(text.get_ha(), 0), _AWAY.get(text.get_va(), 0)
            shifted = transforms.offset_copy(axes.transData, axes.figure, right, up, "points")
            text.set_transform(shifted)
        if not axes.xaxis.get_visible():  # A drawing, whose words are the names of nodes.
            text.set_parse_math(False)
            text.set_bbox({"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.6})
        elif "$" not in text.get_text():
            text.set_text(typeset(text.get_text()))


def _log_ticks(axis: Any, whole: bool) -> None:
    """Powers of ten, with more ticks between them on a short range."""
    low, high = sorted(axis.get_view_interval())
    decades = math.log10(high / (max(low, 1) if whole and high > 1 else low))
    is_short = decades < _SHORT_DECADES
    factors = (1, 2, 3, 5, 7) if decades < 1 else (1, 2, 5) if is_short else (1,)
    axis.set_major_locator(ticker.LogLocator(subs=factors, numticks=7))
    axis.set_minor_formatter(ticker.NullFormatter())
    if is_short or 0.005 < low < high < 5000:
        axis.set_major_formatter(ticker.StrMethodFormatter("{x:,.10g}"))
    if whole and low <= ZERO_PLACE:
        places = [at for at in axis.get_majorticklocs() if 1 <= at <= high]
        axis.set_ticks([ZERO_PLACE, *places], ["0", *(f"{at:,.0f}" for at in places)])
        axis.set_minor_locator(ticker.FixedLocator([t for t in axis.get_minorticklocs() if t > 1]))
