"""Numbers and runs in words, the same everywhere on the page."""

import math
from collections import Counter

from simplicial_dash import Experiment, Result
from simplicial_dash.complexes.provenance import LAWS
from simplicial_dash.formats.messages import counted

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_FINE_PRINT = {
    "n_f": "n_F = {}",
    "k_min": "k ≥ {}",
    "k_max": "k ≤ {}",
    "probabilities": "{} p",
    "on_restart": "{} at a restart",
}


def number(value: float, digits: int = 3, signed: bool = False) -> str:
    """At least `digits` significant digits, with no exponent and a true minus sign."""
    if not math.isfinite(value):
        return "–"
    if abs(value) < 1e-9:
        return "0"
    places = min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), 6)
    return f"{value:{'+' if signed else ''},.{places}f}".replace("-", "−")


def compact(value: float) -> str:
    """Three digits and k or M, where room is short."""
    rounded = float(f"{value:.3g}")
    unit, suffix = (1e6, "M") if abs(rounded) >= 1e6 else (1e3, "k") if rounded else (1, "")
    return f"{rounded / unit:g}{suffix}".replace("-", "−")


def with_error(value: float, error: float) -> str:
    """A value to the precision of its error, which is rounded up to two digits."""
    places = min(max(1 - math.floor(math.log10(error)), 0), 8) if 0 < error < math.inf else 2
    bound = math.ceil(error * 10**places) / 10**places if error < math.inf else error
    return f"{value:,.{places}f} ± {bound:,.{places}f}".replace("-", "−").replace("inf", "∞")


def power_of_ten(exponent: int) -> str:
    """10⁴ for 4."""
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def cutoff_symbol(d: int) -> str:
    """K₂ for 2, for the canvas, which has no markup."""
    return "K" + str(d).translate(_SUBSCRIPTS)


def sentence(error: Exception | str) -> str:
    """An error as the end of a sentence."""
    return str(error).rstrip(".") + "."


def describe_experiment(experiment: Experiment) -> str:
    """The main parameters of a run."""
    law = {
        "list": "typed degrees",
        "poisson": f"Poisson, ⟨k⟩ = {experiment.mean:g}",
        "pareto": f"Pareto, γ = {experiment.gamma:g}",
        "fixed_mean": f"γ = {experiment.gamma:g}, ⟨k⟩ = {experiment.mean:g}",
    }.get(experiment.law, f"γ = {experiment.gamma:g}")
    size = f"d = {experiment.d}, N = {experiment.n:,}"
    unusual = [
        words.format(getattr(experiment, name))
        for name, words in _FINE_PRINT.items()
        if getattr(experiment, name) != getattr(Experiment, name)
    ]
    return ", ".join([experiment.ensemble, size, law, *unusual, f"seed {experiment.seed}"])


def describe_result(result: Result) -> str:
    """The first realization's size, then how the realizations were made."""
    parts = result.realizations
    first, records = parts[0], result.provenance
    sentences = [f"M = {first.simplex_count}, K_max = {first.k_max}, K_d = {number(first.cutoff)}"]
    if len(parts) > 1:
        sentences[0] += f" in the first of {len(parts):,} realizations"
    methods = Counter(record.method for record in records)
    laws = Counter(LAWS[record.law] for record in records)
    law = ", ".join(name if len(laws) == 1 else f"{count} {name}" for name, count in laws.items())
    if result.experiment.ensemble == "configuration":
        restarts = counted(sum(record.restarts for record in records), "restart")
        moves = counted(sum(record.forbidden_moves for record in records), "forbidden move")
        how = f"Stub matching: {moves}, {restarts}"
        for method, words in (("swaps", "swaps"), ("listing", "the list of all complexes")):
            if methods[method]:
                how += f"; fell back on {words}"
                how += f" in {methods[method]}" if len(parts) > 1 else ""
    elif result.experiment.ensemble == "canonical":
        how = f"Independent simplices with {first.provenance.method} p"
        how += ", clipped at 1" if any(record.clipped for record in records) else ""
    else:
        how = f"Method: {first.provenance.method}"
    sentences += [how, f"Law: {law}"]
    if impossible := sum(part.impossible for part in parts):
        sentences.append(f"Redrew {counted(impossible, 'sequence')} for which no complex was found")
    return ". ".join(sentences) + "."
