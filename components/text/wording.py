"""Numbers and runs in words, the same everywhere on the page."""

from collections import Counter

from simplicial_dash import Experiment, Result
from simplicial_dash.complexes.provenance import LAWS
from simplicial_dash.experiments.wording import settings_in_words
from simplicial_dash.formats.messages import counted
from simplicial_dash.plots.script import ESSENTIAL
from simplicial_dash.plots.wording import number


def sentence(error: Exception | str) -> str:
    """An error as the end of a sentence."""
    return str(error).rstrip(".") + "."


def describe_experiment(experiment: Experiment) -> str:
    """The main parameters of a run."""
    words, usual = settings_in_words(experiment), settings_in_words(Experiment())
    return ", ".join(v for k, v in words.items() if k in ESSENTIAL or v != usual.get(k))


def describe_result(result: Result) -> str:
    """The first realization's size, then how the realizations were made."""
    parts = result.realizations
    first, records = parts[0], result.provenance
    cutoff = number(first.cutoff).replace(",", "")  # Like its neighbors, which commas part.
    sentences = [f"M = {first.simplex_count}, K_max = {first.k_max}, K_d = {cutoff}"]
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
