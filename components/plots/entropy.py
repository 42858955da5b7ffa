"""The entropy as a waterfall: S, less Ω, leaves Σ."""

import math

from simplicial_dash.entropy import EntropyBreakdown

from ..state import State
from ..wording import compact, number, power_of_ten, with_error
from .chart import Axis, Bars, Chart, Dots, Label, Line, Mark, Picture
from .cutoff import FAR_BELOW

LARGE_ERROR = 5.0
_LONG = 10_000


def describe_gibbs(entropy: EntropyBreakdown) -> str:
    """Σ, how it was found, and the number of complexes."""
    if entropy.gibbs_method == "exact":
        value = f"Σ = {entropy.gibbs:,.3f}, exact"
    else:
        value = f"Σ ≈ {with_error(entropy.gibbs, entropy.gibbs_error)}, an estimate"
    if entropy.gibbs_error > LARGE_ERROR:
        return f"{value} with a large bound: try Measure Σ."
    if entropy.gibbs_method == "exact" and entropy.gibbs < 20:
        count = round(math.exp(entropy.gibbs))
        return f"{value}: {count:,} {'complex' if count == 1 else 'complexes'}."
    return f"{value}: about {power_of_ten(round(entropy.gibbs / math.log(10)))} complexes."


def _short(value: float) -> str:
    return compact(value) if abs(value) >= _LONG else number(value, 4)


def _draw(state: State) -> Picture | None:
    result, entropy = state.result, state.entropy
    if result is None:
        return None
    if entropy is None or isinstance(entropy, str):
        return Picture([], "", empty=entropy or "Fitting the canonical ensemble…")
    unit = result.experiment.n if state.per_node else 1
    shannon, gibbs = entropy.shannon / unit, entropy.gibbs / unit
    about = "" if entropy.gibbs_method == "exact" else "≈ "
    top = 1.17 * max(shannon, gibbs) or 1.0
    marks: list[Mark] = [
        Bars("_S", [0], [shannon], "canonical"),
        Bars("_−Ω", [1], [gibbs], "theory", bottom=shannon, shade=0.35),
        Bars("_Σ", [2], [gibbs], "configuration"),
        Line("_Σ level", [0.65, 4.4 if state.measured else 3.4], [gibbs, gibbs], dash="dotted"),
        Label(_short(shannon), [0], [shannon], "ink"),
        Label(about + _short(gibbs), [2], [max(gibbs, 0)], "ink"),
    ]
    # Under its bar where there is room, so that it cannot run into the label of S.
    height, lift = (min(shannon, gibbs), -10) if gibbs > top / 5 else (max(shannon, gibbs), 9)
    marks.append(Label(about + _short(gibbs - shannon), [1], [height], "ink", offset=(0, lift)))
    estimates = {
        "S − Ω_Poisson": (2.85, "diamond", entropy.shannon - entropy.omega_poisson),
        "Σ_paper": (3.15, "square", entropy.gibbs_asymptotic),
    }
    for name, (x, marker, value) in estimates.items():
        marks.append(Dots(name, [x], [value / unit], marker=marker, hollow=True, size=9))
        if not 0 <= value / unit <= top:
            edge, arrow, offset = (top, "↑", -10) if value > 0 else (0.0, "↓", 10)
            marks.append(Label(arrow, [x], [edge], offset=(0, offset)))
    ticks = {0.0: "S", 1.0: "−Ω", 2.0: "Σ", 3.0: "paper"}
    caption = describe_gibbs(entropy)
    if shannon >= _LONG:
        caption = f"S = {entropy.shannon:,.1f}. {caption}"
    if (measured := state.measured) is not None:
        ticks[4.0] = "MC"
        value, error = [measured.value / unit], [measured.error / unit]
        marks.append(Dots("measured", [4], value, "configuration", error=error, size=9))
        caption = caption.replace(": try Measure Σ", "")
        caption += f" Measured: {with_error(measured.value, measured.error)}."
    applies = result.degrees.max() < FAR_BELOW * result.cutoff[0]
    misses = [number(value - entropy.gibbs, 2, signed=True) for *_, value in estimates.values()]
    verdict = "apply (K_max ≪ K_d)" if applies else "do not apply (need K_max ≪ K_d)"
    caption += f" The paper’s two {verdict}: off by {' and '.join(misses)}."
    return Picture(
        marks,
        caption,
        x_range=(-0.6, max(ticks) + 0.5),
        y_range=(0.0, top),
        x_ticks=ticks,
        y_label="nats per node" if state.per_node else None,
    )


PLOT = Chart(
    name="entropy",
    title="Entropy Σ = S − Ω",
    watches=("result", "entropy", "measured", "per_node"),
    formula=(
        r"\Sigma=\ln\mathcal N=S-\Omega",
        r"\Omega\approx\Omega_\text{Poisson}+\tfrac12\ln\det\frac{C_{rm}}{\sqrt{k_rk_m}}-\ln(d+1)",
    ),
    explanation=(
        "For the first realization's degrees, in nats. Σ counts the complexes that have them "
        "exactly, S is the entropy of the canonical ensemble, and Ω the price of hitting them. "
        "C is the covariance of the degrees; where hubs meet most nodes, low degrees get their "
        "exact law instead. The estimate's bound is empirical; Measure Σ checks "
        "it by Monte Carlo."
    ),
    tools="entropy_tools",
    x=Axis("", log=False),
    y=Axis("nats", log=False),
    draw=_draw,
)
