"""A plain-text caption for each chart, with the chart's arguments. It tells of the first result."""

import math

import numpy as np

from ..entropy import EntropyBreakdown, judge_formulas
from ..entropy.measurement import Measurement
from ..experiments.result import Result
from ..measures.binning import Curve
from ..measures.correlations import assortativity, mean_clustering, mean_knn
from ..measures.distributions import pooled_tally
from ..measures.intervals import LEAST_REALIZATIONS, LEVEL
from .charts.correlations import curves_of, lacks_hubs
from .charts.degrees import FACES, face_dimension
from .charts.entropy import LONG, entropy_or_reason
from .series import checked, wants_log
from .wording import number, power_of_ten, with_error

LARGE_ERROR = 5.0
_FAR_BELOW = 0.5
# Nodes on a shared link are a branch of their own where their knn is this many times the others'.
_BRANCH = 1.5


def degrees(*results: Result, delta: int | str = 0, log: bool | None = None) -> str:
    """⟨k⟩, the isolated nodes, and how many faces are shared."""
    size, result = face_dimension(results, delta), results[0]
    nodes = pooled_tally([part.node_degrees for part in result.realizations])
    clauses = [f"⟨k⟩ = {number(nodes.degrees @ nodes.counts / nodes.counts.sum())}"]
    if nodes.degrees[0] == 0:
        clauses.append(f"{_percent(nodes.counts[0], nodes.counts.sum())} of nodes have k = 0")
    if (size or (delta == "all" and result.experiment.d > 1)) and result.k_max.any():
        kept, size = result.face_counts, size or 1
        counts = np.sum([each[size] for each in kept], axis=0)
        whose = " of the first realization" * (len(kept) < len(result.realizations))
        share = _percent(counts[2:].sum(), counts.sum())
        clauses.append(f"{share} of {FACES[size]}{whose} lie in more than one simplex")
    return "; ".join(clauses) + "."


def knn(*results: Result, log: bool | None = None) -> str:
    """The mean, the assortativity, the upper branch if there is one, and the bars."""
    result = checked(results)[0]
    if not result.k_max.any():
        return "There are no links."
    parts = [part.correlations for part in result.realizations if part.simplex_count]
    defined = [r for r in map(assortativity, parts) if math.isfinite(r)]
    r = f"assortativity r = {number(sum(defined) / len(defined), 2)}" if defined else "all κ equal"
    curve = curves_of(results, "knn", wants_log(results, log))[0][0]
    mean = f"Mean k_nn = {number(mean_knn(result.correlations))}; {r}."
    return _joined(mean, upper_branch(result), error_bars(result, curve))


def clustering(*results: Result, log: bool | None = None) -> str:
    """The mean, the points that a log axis cannot show, and the bars."""
    result, log = checked(results)[0], wants_log(results, log)
    curve = curves_of(results, "clustering", log)[0][0]
    if not len(curve.x):
        return "No node has two neighbors."
    if not curve.y.any():
        return "Mean C = 0."
    zeros = np.count_nonzero(curve.y == 0) if log else 0
    hidden = f"{zeros} point{'s' * int(zeros > 1)} at C = 0 not shown." if zeros else ""
    mean = f"Mean C = {number(mean_clustering(result.correlations))}."
    return _joined(mean, hidden, error_bars(result, curve))


def cutoff(*results: Result, log: bool | None = None) -> str:
    """K_max against each cutoff, and what happens as N grows."""
    result = checked(results)[0]
    e, k_max = result.experiment, result.k_max
    if not k_max.any():
        return "There are no simplices."
    to_structural, to_links = (
        k_max / np.maximum(each, 1e-300) for each in (result.cutoff, result.link_cutoff)
    )
    ratio, links = float(np.median(to_structural)), float(np.median(to_links))
    caption = f"{'Median ' * (len(k_max) > 1)}K_max/K_d = {number(ratio, 2)}: {_regime(ratio)} K_d"
    if e.d > 1:
        turn = "but" if (ratio <= 1) != (links <= 1) else "and"
        where = f"{number(links, 2)} times" if links > 1 else _regime(links)
        caption += f", {turn} {where} the link cutoff"
    caption += "."
    if 0 < (beyond := np.count_nonzero(to_structural > 1)) < len(k_max):
        caption += f" In {beyond:,} of {len(k_max):,} realizations K_max is beyond K_d."
    if e.law in ("power_law", "pareto") and e.k_max is None:
        gap = round(e.gamma - 2 - 1 / e.d, 9)
        verb = "outgrows" if gap < 0 else "falls behind" if gap else "keeps pace with"
        sign = "<" if gap < 0 else ">" if gap else "="
        caption += f" As N grows, the natural cutoff {verb} K_d, since γ {sign} 2 + 1/d."
    return caption


def entropy(*results: Result, per_node: bool = False, measured: Measurement | None = None) -> str:
    """Σ, how it was found, and how far each closed form is from it. All in nats, not per node."""
    result = checked(results)[0]
    if not result.degrees.any():
        return "The empty complex is the only one."
    if isinstance(found := entropy_or_reason(result), str):
        return found
    return _joined(
        "In total:" * per_node,
        f"S = {found.shannon:,.1f}." * (found.shannon >= LONG),
        describe_gibbs(found, suggest=measured is None),
        "" if measured is None else f"Measured: {with_error(measured.value, measured.error)}.",
        judge_formulas(found, result.degrees, result.experiment.d, measured).verdict,
    )


def entropy_cause(*results: Result, measured: Measurement | None = None) -> str:
    """Where the difference between the paper's count and the corrected one comes from."""
    result = checked(results)[0]
    if isinstance(found := entropy_or_reason(result), str):
        return ""
    return judge_formulas(found, result.degrees, result.experiment.d, measured).cause


def describe_gibbs(entropy: EntropyBreakdown, suggest: bool = True) -> str:
    """Σ, how it was found, and the number of complexes."""
    if entropy.gibbs_method == "exact":
        value = f"Σ = {entropy.gibbs:,.3f}, exact"
    else:
        value = f"Σ ≈ {with_error(entropy.gibbs, entropy.gibbs_error)}, an estimate"
    if entropy.gibbs_error > LARGE_ERROR:
        return f"{value} with a large bound{': try Measure Σ' * suggest}."
    if entropy.gibbs_method == "exact" and entropy.gibbs < 20:
        count = round(math.exp(entropy.gibbs))
        return f"{value}: {count:,} {'complex' if count == 1 else 'complexes'}."
    return f"{value}: about {power_of_ten(round(entropy.gibbs / math.log(10)))} complexes."


def error_bars(result: Result, curve: Curve) -> str:
    """What the bars mean, or how to get them."""
    if len(result.realizations) < LEAST_REALIZATIONS:
        return f"Error bars need {LEAST_REALIZATIONS} realizations."
    if lacks_hubs(result):
        return "No error bars: this run missed the law’s rare hubs. Add realizations, or cap k."
    if np.isnan(curve.error).all():
        return f"No error bars: no point varies over {LEAST_REALIZATIONS} realizations or more."
    return f"Bars: t-intervals over realizations, nominally {LEVEL:.0%}."


def upper_branch(result: Result) -> str:
    """Why knn has a second branch at small κ, if it has one."""
    pooled, d = result.correlations, result.experiment.d
    small, odd = pooled.kappa < 10, pooled.kappa % d > 0
    upper, lower = pooled.knn[small & odd], pooled.knn[small & ~odd]
    if not len(upper) or not len(lower) or upper.min() < _BRANCH * lower.max():
        return ""
    return "Upper branch: where κ is no multiple of d, a link is shared, mostly with a hub."


def _regime(ratio: float) -> str:
    return (
        "far below"
        if ratio < _FAR_BELOW
        else "below"
        if ratio < 1
        else "at"
        if ratio == 1
        else "beyond"
    )


def _percent(part: float, whole: float) -> str:
    """Two digits, and more where those would round to all."""
    share = 100 * part / whole
    digits = 2 if part == whole else max(2, 2 - math.floor(math.log10(100 - share)))
    return f"{number(share, digits)}%"


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
