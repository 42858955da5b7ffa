"""Numbers and runs in words, the same everywhere on the page."""

from collections import Counter
from collections.abc import Mapping, Sequence

from simplicial_dash import Experiment, Result
from simplicial_dash.complexes import LAWS
from simplicial_dash.drawing import simplex_noun
from simplicial_dash.experiments import settings_in_words
from simplicial_dash.formats import counted
from simplicial_dash.plots import joined, number, with_details

from .script import ESSENTIAL

_LAW_MEANINGS = {
    "uniform": "Every complex with these degrees was equally likely.",
    "mixing": "After many swaps, all complexes that swaps can reach are about equally likely.",
    "biased_n_f": "Tolerating forbidden moves can favor some complexes; only n_F = 0 never does.",
    "biased_redraw": "Degrees that are hard to match, as with large hubs, are passed over.",
    "canonical": "Every node has its degree on average.",
    "factorized": "Nodes miss their expected degrees unless all are far below K_d.",
}


def sentence(error: Exception | str) -> str:
    """An error as the end of a sentence."""
    return str(error).rstrip(".") + "."


def describe_experiment(experiment: Experiment) -> str:
    """The main parameters of a run."""
    words, usual = settings_in_words(experiment), settings_in_words(Experiment())
    return ", ".join(v for k, v in words.items() if k in ESSENTIAL or v != usual.get(k))


def describe_result(result: Result) -> str:
    """The first realization's size. The details say how the realizations were made."""
    parts, experiment = result.realizations, result.experiment
    first = parts[0]
    noun = simplex_noun(experiment.d, plural=first.simplex_count != 1)
    # M and K_max have no commas, so that programs can read them.
    size = f"M = {first.simplex_count} {noun} on {experiment.n:,} nodes"
    if len(parts) > 1:
        size = f"The first of {len(parts):,} complexes has {size}"
    finding = f"{size}; the largest hub has K_max = {first.k_max}."
    redrawn = ""
    if impossible := sum(part.impossible for part in parts):
        redrawn = (
            f"No complex was found for {counted(impossible, 'sequence')} of degrees, so the "
            "degrees were drawn again."
        )
    cutoff = f"The structural cutoff of its degrees is K_d = {number(first.cutoff)}."
    return with_details(finding, cutoff, joined(_method(result), redrawn), describe_laws([result]))


def describe_laws(results: Sequence[Result]) -> str:
    """How likely each complex of these runs was to be drawn."""
    laws = Counter(record.law for result in results for record in result.provenance)
    return laws_in_words(laws if len(laws) > 1 else dict.fromkeys(laws, 0))


def laws_in_words(laws: Mapping[str, int]) -> str:
    """A sentence for each sampling law, with its number of complexes unless that is 0."""
    sentences = (
        f"{f'For {count:,} of them' if count else 'Law'}: {LAWS[law]}. {_LAW_MEANINGS.get(law, '')}"
        for law, count in laws.items()
    )
    return joined(*sentences)


def describe_tolerance(result: Result | None) -> str:
    """What the run asked of n_F."""
    if result is None or result.experiment.ensemble != "configuration":
        return ""
    records = result.provenance
    restarts = sum(record.restarts for record in records)
    if failed := sum(record.method != "stubs" for record in records):
        where = f" in {failed:,} of {len(records):,} complexes" if len(records) > 1 else ""
        return f"Building at random kept failing{where}, so a fallback met the degrees."
    if restarts:
        times = counted(restarts, "time")
        return f"Building it hit over n_F forbidden moves, and started over {times}."
    if not (needed := max(record.forbidden_moves for record in records)):
        return "Building it hit no forbidden move, so n_F changes nothing."
    moves = f"{'up to ' if len(records) > 1 else ''}{counted(needed, 'forbidden move')}"
    return f"Building it hit {moves}, so any n_F from {needed:,} up gives the same."


def _method(result: Result) -> str:
    records = result.provenance
    if result.experiment.ensemble == "canonical":
        how = f"Each possible simplex was drawn by itself, with its {records[0].method} p."
        is_clipped = any(record.clipped for record in records)
        return joined(how, "Some p came out above 1, and were clipped at 1." if is_clipped else "")
    if result.experiment.ensemble != "configuration":
        return f"Method: {records[0].method}."
    restarts = counted(sum(record.restarts for record in records), "restart")
    moves = counted(sum(record.forbidden_moves for record in records), "forbidden move")
    how = f"Stubs were matched at random, with {moves} and {restarts}."
    methods = Counter(record.method for record in records)
    for method, words in (("swaps", "swaps"), ("listing", "the list of all complexes")):
        if methods[method]:
            where = f" for {methods[method]:,} of the complexes" if len(records) > 1 else ""
            how += f" Matching took too long, and fell back on {words}{where}."
    return how
