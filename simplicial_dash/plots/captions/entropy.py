"""The caption of the entropies."""

import math
from collections.abc import Sequence

from ...entropy import EntropyBreakdown, compare_formulas
from ...entropy.measurement import Measurement
from ...experiments.result import Result
from ..charts.entropy import distinct_sequences, entropy_or_reason
from ..formatting import joined, number, power_of_ten, with_details, with_error
from ..series import checked, series_of
from .common import caption_subject

LARGE_ERROR = 5.0
# Below this share of the gap, its error bound does not touch the two digits that are shown.
_NEGLIGIBLE = 0.05


def entropy(
    *results: Result,
    per_node: bool = False,
    measured: Measurement | None = None,
    formulas: bool = True,
    styles: Sequence[int] | None = None,
) -> str:
    """The gap between the ensembles per node; then S and Σ in total, and the closed forms."""
    result = checked(results)[0]
    e = result.experiment
    name = caption_subject(results) if len(distinct_sequences(series_of(results, ""))) > 1 else ""
    first = ""
    if len(result.realizations) > 1 and e.law != "list" and e.degree_seed is None:
        first = "These are the degrees of the first realization."
    if not result.degrees.any():
        return with_details(joined(name, "The empty complex is the only one."), first)
    if isinstance(found := entropy_or_reason(result), str):
        return joined(name, found)
    verdict = compare_formulas(found, result.degrees, e.d, measured).verdict
    finding = joined(
        name,
        _gap(found, e.n),
        "" if measured is None else f"Measured: Σ = {with_error(measured.value, measured.error)}.",
        verdict if formulas else "",
    )
    definition = (
        "Entropy measures how many complexes an ensemble can give, on a log scale, in nats. The "
        "canonical ensemble fixes the degrees only on average, and has the entropy S. The "
        "configuration model fixes them exactly, and has Σ. The gap Ω = S − Σ grows in step with "
        "N, so it does not fade in a large complex."
    )
    is_factorized = (e.ensemble, e.probabilities) == ("canonical", "factorized")
    totals = joined(
        first,
        f"In total, S = {found.shannon:,.1f}.",
        "S is for the exact p, not the factorized one." if is_factorized else "",
        describe_gibbs(found, suggest=measured is None),
    )
    return with_details(finding, definition, totals)


def entropy_cause(*results: Result, measured: Measurement | None = None) -> str:
    """Where the difference between the paper's count and the corrected one comes from."""
    result = checked(results)[0]
    if isinstance(found := entropy_or_reason(result), str):
        return ""
    cause = compare_formulas(found, result.degrees, result.experiment.d, measured).cause
    return cause and joined(caption_subject(results), cause)


def _gap(found: EntropyBreakdown, n: int) -> str:
    gap, error = found.omega / n, found.gibbs_error / n
    if gap < 1e-6 and not error:
        return "These degrees leave no choice, so here the two ensembles are the same."
    if error > _NEGLIGIBLE * gap:
        cost = with_error(gap, error)
    else:
        cost = f"about {number(gap, 2)}" if error else number(gap, 2)
    conclusion = ", so the two ensembles differ" if gap > error else ""
    return f"Fixing every degree exactly costs {cost} nats per node{conclusion}."


def describe_gibbs(entropy: EntropyBreakdown, suggest: bool = True) -> str:
    """Σ, how it was found, and the number of complexes."""
    if entropy.gibbs_method == "exact":
        value = f"Σ = {entropy.gibbs:,.3f}, exact"
    else:
        value = f"Σ ≈ {with_error(entropy.gibbs, entropy.gibbs_error)}, an estimate"
    if entropy.gibbs_error > LARGE_ERROR:
        return f"{value} with a large bound{': try Measure Σ' if suggest else ''}."
    if entropy.gibbs_method == "exact" and entropy.gibbs < 20:
        count = round(math.exp(entropy.gibbs))
        return f"{value}: {count:,} {'complex' if count == 1 else 'complexes'}."
    decades, doubt = entropy.gibbs / math.log(10), entropy.gibbs_error / math.log(10)
    most = power_of_ten(math.ceil(decades + doubt))
    if decades - doubt < 1:
        return f"{value}: up to {most} complexes."
    if doubt > 1:
        return f"{value}: {power_of_ten(math.floor(decades - doubt))} to {most} complexes."
    return f"{value}: about {power_of_ten(round(decades))} complexes."
