"""What a reader needs beside the table of an analysis."""

from math import isnan

from .analysis import Analysis
from .table import format_number

_TITLES = {
    "configuration": "configuration model",
    "canonical": "canonical ensemble",
    "facets": "facet model",
    "by_size": "model by size",
    "entropy": "entropy",
}


def summary_sentences(analysis: Analysis) -> list[str]:
    """Say what a reader needs beside the table of an analysis.

    Parameters
    ----------
    analysis
        An `Analysis`, finished or not.

    Returns
    -------
    list of str
        How to read the verdict, the cutoff, the entropy, each sampler's law, and what failed.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> result = analyze(ring, samples=19, seed=0)
    >>> summary_sentences(result)[-1]
    'Facet model, 19 sampled: ...'
    """
    sentences = _on_the_verdict(analysis)
    if analysis.cutoff is not None:
        side = "above" if analysis.k_max > analysis.cutoff else "within"
        sentences.append(
            f"K_max = {analysis.k_max:,} lies {side} the structural cutoff "
            f"K_d = {format_number(analysis.cutoff)}."
        )
    if entropy := analysis.entropy:
        exact = entropy.gibbs_method == "exact"
        trust = "exact" if exact else f"estimate, ± {format_number(entropy.gibbs_error)}"
        sentences.append(
            f"Entropy in nats: S = {entropy.shannon:z,.1f}, Ω = {entropy.omega:z,.1f}, "
            f"Σ = S − Ω = {entropy.gibbs:z,.1f} ({trust})."
        )
    for model in analysis.models:
        if count := analysis.sample_count(model):
            law = analysis.prepared[model].law
            sentences.append(f"{_TITLES[model].capitalize()}, {count:,} sampled: {law}.")
    for part, cause in sorted(analysis.failures.items()):
        sentences.append(f"The {_TITLES[part]} failed: {cause}.")
    return sentences


def _on_the_verdict(analysis: Analysis) -> list[str]:
    sentences = []
    if analysis.cut_from is not None:
        sentences.append(
            f"The verdict comes from the {_TITLES[analysis.models[0]]}, which shuffles whole "
            "groups and then cuts them into faces like the data. The faces of one group share "
            "links, so models that shuffle the faces one by one would find structure even in "
            "random groups."
        )
    sentences.append(
        "A row's p is for that statistic alone. The verdict's p, and which rows depart, allow for "
        "testing them all."
    )
    model = analysis.models[0]
    done = analysis.sample_count(model)
    unknown = [
        each.statistic
        for each in analysis.comparisons()
        if each.model == model and (isnan(each.observed) or each.samples < done)
    ]
    for of_holes, cause in ((False, "undefined"), (True, "too costly to count")):
        if names := [
            analysis.title_of(each) for each in unknown if each.startswith("betti") == of_holes
        ]:
            sentences.append(
                f"Left out of the verdict, being {cause} in the data or in a sample: "
                f"{'; '.join(names)}."
            )
    return sentences
