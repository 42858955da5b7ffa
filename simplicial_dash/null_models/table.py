"""An analysis in words and rounded figures, the same on the page and in a terminal."""

from math import isnan

from .analysis import Analysis
from .measuring import STATISTICS
from .samplers import MODELS

COLUMNS = ("Statistic", "Null model", "Observed", "Null mean", "Null sd", "z", "p")


def table_cells(analysis: Analysis) -> list[tuple[str, ...]]:
    """The rows under `COLUMNS`. A dash stands for what is undefined or not known yet."""
    return [
        (
            STATISTICS[row.statistic],
            row.model,
            *map(_figure, (row.observed, row.mean, row.sd)),
            "–" if isnan(row.z) else f"{row.z:+z.1f}",
            "–" if isnan(row.p) else f"{row.p:.3g}",
        )
        for row in analysis.comparisons()
    ]


def summary_sentences(analysis: Analysis) -> list[str]:
    """The cutoff, the entropy, each sampler's law, and whatever failed."""
    side = "above" if analysis.k_max > analysis.cutoff else "within"
    sentences = [
        f"K_max = {analysis.k_max:,} lies {side} the structural cutoff "
        f"K_d = {_figure(analysis.cutoff)}."
    ]
    if entropy := analysis.entropy:
        exact = entropy.gibbs_method == "exact"
        trust = "exact" if exact else f"estimate, ± {_figure(entropy.gibbs_error)}"
        sentences.append(
            f"Entropy in nats: S = {entropy.shannon:z,.1f}, Ω = {entropy.omega:z,.1f}, "
            f"Σ = S − Ω = {entropy.gibbs:z,.1f} ({trust})."
        )
    for model in MODELS:
        if count := analysis.sample_count(model):
            sentences.append(
                f"{model.capitalize()} model, {count:,} sampled, so p ≥ {2 / (count + 1):.3g}: "
                f"{analysis.laws.get(model, 'its law is not recorded')}."
            )
    for part, cause in sorted(analysis.failures.items()):
        sentences.append(f"The {part}{' model' if part in MODELS else ''} failed: {cause}.")
    return sentences


def _figure(value: float) -> str:
    if isnan(value):
        return "–"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:z.4g}"
