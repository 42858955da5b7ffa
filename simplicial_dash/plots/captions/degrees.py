"""The caption of the distribution of degrees."""

from collections.abc import Sequence

import numpy as np

from ...drawing.scene import simplex_noun, simplices_in_words
from ...experiments.result import Result
from ...measures.distributions import Tally, pooled_tally
from ..charts.degrees import FACES, face_dimension, poisson_mean
from ..formatting import joined, number, with_details
from .common import about_prediction, caption_subject, percent

# A node is a hub if it has this many times the mean degree.
_HUB = 4


def degrees(
    *results: Result,
    delta: int | str = 0,
    log: bool | None = None,
    predicted: bool = True,
    styles: Sequence[int] | None = None,
) -> str:
    """How unequal the nodes are; then ⟨k⟩, and how many faces are shared."""
    size, result = face_dimension(results, delta), results[0]
    d = result.experiment.d
    nodes = pooled_tally([part.node_degrees for part in result.realizations])
    mean = nodes.degrees @ nodes.counts / nodes.counts.sum()
    shown = size or int(delta == "all" and d > 1)
    shared = _shared_faces(result, shown) if shown and result.k_max.any() else ""
    finding = shared if size and shared else _spread(nodes, mean, d, len(result.realizations))
    if not size and (asked := poisson_mean(result)):
        alone = percent(nodes.counts[nodes.degrees == 0].sum(), nodes.counts.sum())
        finding = (
            f"Every node asks for k = {asked:g}, and gets {nodes.degrees[0]:,} to "
            f"{nodes.degrees[-1]:,}: {alone} lie in no {simplex_noun(d)}."
        )
    definition = (
        f"The generalized degree k of a node is the number of {simplex_noun(d, plural=True)} that "
        f"it lies in, and P(k) is the share of the nodes with that k. The mean is "
        f"⟨k⟩ = {number(mean)}. From k = 10 on, a dot stands for a bin of several degrees."
    )
    if len(result.realizations) > 1:
        definition += f" The dots pool all {len(result.realizations):,} realizations."
    if nodes.degrees[0] == 0:
        definition += f" {percent(nodes.counts[0], nodes.counts.sum())} of the nodes have k = 0."
    if result.experiment.ensemble == "canonical":
        definition += (
            " This ensemble meets the degrees only on average, so the dots stray from the law."
        )
    if predicted and not size and poisson_mean(result):
        definition += " The Poisson curve is their limit for large N."
    curve = about_prediction(result, "") if shown == 1 and predicted else ""
    links = joined(shared if not size else "", curve)
    return with_details(joined(caption_subject(results), finding), definition, links)


def _spread(nodes: Tally, mean: float, d: int, runs: int) -> str:
    least, most = int(nodes.degrees[0]), int(nodes.degrees[-1])
    if least == most:
        return f"Every node lies in {simplices_in_words(most, d)}."
    if most < _HUB * max(mean, 1):
        return (
            f"No node stands far out: each lies in {least:,} to {simplices_in_words(most, d)}, "
            f"{number(mean, 2)} on average."
        )
    below = np.cumsum(nodes.counts)
    middle = int(np.argmax((2 * below >= below[-1]) & (nodes.degrees > 0)))
    if middle == len(below) - 1:
        return f"{percent(below[0], below[-1])} of the nodes lie in no {simplex_noun(d)}."
    hub = f"largest hub of all {runs:,} complexes" if runs > 1 else "largest hub"
    few = simplices_in_words(int(nodes.degrees[middle]), d)
    return (
        f"Most nodes are small: {percent(below[middle], below[-1])} lie in "
        f"{'at most' if middle else 'just'} {few}, and the {hub} in {most:,}."
    )


def _shared_faces(result: Result, delta: int) -> str:
    kept, total = result.face_counts, len(result.realizations)
    counts = np.sum([each[delta] for each in kept], axis=0)
    where = f", in {len(kept):,} of {total:,} realizations" if len(kept) < total else ""
    if not counts.any():
        return f"There are no {FACES[delta]}{where}."
    share, noun = percent(counts[2:].sum(), counts.sum()), simplex_noun(result.experiment.d)
    return f"{share} of the {FACES[delta]} lie in more than one {noun}{where}."
