"""The null models of one observed complex, each as a way to draw from it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..canonical import CanonicalEnsemble
from ..complexes.cutting import distinct_rows, subsets
from ..complexes.mixed import AnyComplex, MixedComplex
from ..complexes.provenance import LAWS
from ..complexes.simplicial import SimplicialComplex, trusted_complex
from ..configuration import ConfigurationModel
from ..configuration.arrangement import insert_all_rows, load, new_table, shuffle, take_rows
from ..configuration.model import one_pass
from ..configuration.swaps import MIN_ACCEPTANCE, MIN_SWEEP, SWEEPS, run_chain
from ..core.compiled import Array
from ..core.progress import checkpoint
from ..core.randomness import child_generator, random_state
from ..facets import BySizeModel
from ..facets import model as facet_model
from ..facets.by_size import walk_by_size

# Strict stub matching is used if it succeeds this often in a trial of this many stubs.
_TRIAL_SUCCESSES, _TRIAL_STUBS, _MIN_PASSES, _MAX_PASSES = 3, 100_000, 30, 500


@dataclass(frozen=True)
class NullSampler:
    """A picklable way to draw from a null model, and a description of its law."""

    sample: Callable[[np.random.Generator], Any]
    law: str


def configuration(g: SimplicialComplex, rng: np.random.Generator) -> NullSampler:
    """Strict stub matching where it is quick, and else swaps that make the test exact."""
    k, state = g.generalized_degrees(), random_state(rng)
    model = ConfigurationModel(k, g.d, "stubs", n_f=0)
    successes = 0
    for _ in range(min(max(_TRIAL_STUBS // g.simplices.size, _MIN_PASSES), _MAX_PASSES)):
        checkpoint("trying stub matching")
        successes += one_pass(model, state)[0] is not None
        if successes == _TRIAL_SUCCESSES:
            return NullSampler(model.sample, f"stub matching with n_F=0, {LAWS['uniform']}")
    return swaps(g, rng)


def swaps(g: SimplicialComplex, rng: np.random.Generator) -> NullSampler:
    """Besag and Clifford's parallel method: walk from `g` to a midpoint, then to each sample.

    The chain is reversible, so under the null model `g` is just one more walk from there.
    That makes p-values valid for any length of walk that does not depend on `g`.
    """
    k, state = g.generalized_degrees(), random_state(rng)
    sweep = max(g.simplices.size // 2, MIN_SWEEP)
    steps = int(SWEEPS * sweep / max(_acceptance(k, g.d + 1, sweep, state), MIN_ACCEPTANCE))
    midpoint, accepted = _Walk(g.simplices, k, steps).run(state)
    law = _law_of_walks(steps, accepted, SWEEPS * g.simplices.size // 2)
    return NullSampler(_Walk(midpoint, k, steps).sample, law)


def facets(g: MixedComplex, rng: np.random.Generator) -> NullSampler:
    """The facet model, by the same method as `swaps`."""
    steps = facet_model.FacetModel(g).steps
    midpoint, moves = facet_model.walk_from(g, steps, rng)
    law = _law_of_walks(steps, moves, facet_model.SWEEPS * len(g.members) // 2)
    return NullSampler(partial(_end_of_walk, midpoint, steps), law)


def by_size(g: MixedComplex, rng: np.random.Generator) -> NullSampler:
    """The model by size, by the same method as `swaps`."""
    steps = BySizeModel(g).steps
    midpoint, moves = walk_by_size(g, steps, rng)
    stubs = sum(rows.size for size, rows in g.groups_by_size().items() if size in steps)
    law = _law_of_walks(sum(steps.values()), moves, facet_model.SWEEPS * stubs // 2)
    return NullSampler(partial(_end_of_walks_by_size, midpoint, steps), law)


def canonical(g: SimplicialComplex, rng: np.random.Generator) -> NullSampler:
    """The exact canonical ensemble whose expected degrees are those of `g`.

    Its p-values test that one ensemble. They do not allow for its being fitted to `g`: the test
    that does so conditions on the degrees, and is the configuration model's.
    """
    law = (
        f"independent simplices, {LAWS['canonical']}; its degrees fluctuate, which alone can make "
        "p small, so it is a comparison and no part of the verdict"
    )
    return NullSampler(CanonicalEnsemble(g.generalized_degrees(), g.d).sample, law)


# A model's place here is part of its seeds, so a new one goes last.
MODELS: dict[str, Callable[[Any, np.random.Generator], NullSampler]] = {
    "configuration": configuration,
    "canonical": canonical,
    "facets": facets,
    "by_size": by_size,
}
# The models that shuffle groups of any sizes, and so take a MixedComplex.
GROUP_MODELS = ("facets", "by_size")


def generator_of(seed: int, model: str, child: int) -> np.random.Generator:
    """The randomness that prepares a model, for child 0, or else draws its sample child − 1."""
    return child_generator(seed, list(MODELS).index(model), child)


def in_form_of(g: AnyComplex, drawn: AnyComplex) -> AnyComplex:
    """A model's sample as the same kind of complex as `g`, with its labels.

    If `g` is pure, the groups of the sample are cut into faces of its dimension.
    """
    if isinstance(g, MixedComplex):
        return drawn
    if isinstance(drawn, SimplicialComplex):
        return trusted_complex(drawn.simplices, g.n, labels=g.labels)
    rows = distinct_rows(subsets(list(drawn.by_size().values()), g.d + 1), g.n)
    return trusted_complex(rows, g.n, labels=g.labels)


def _law_of_walks(steps: int, accepted: int, wanted: int) -> str:
    law = f"{steps:,} proposed swaps per sample, {LAWS['mixing']}; p-values are exact regardless"
    if 2 * accepted < wanted:
        law += f", but only {accepted:,} swaps succeeded, so bands may be too narrow"
    return law


def _end_of_walk(start: MixedComplex, steps: int, rng: np.random.Generator) -> MixedComplex:
    return facet_model.walk_from(start, steps, rng)[0]


def _end_of_walks_by_size(
    start: MixedComplex, steps: dict[int, int], rng: np.random.Generator
) -> MixedComplex:
    return walk_by_size(start, steps, rng)[0]


@dataclass(frozen=True, eq=False)
class _Walk:
    start: Array
    k: Array
    steps: int

    def run(self, state: Array) -> tuple[Array, int]:
        """The rows at the end of the walk, and the number of accepted swaps."""
        width = self.start.shape[1]
        table = new_table(self.k, self.start.size, width)
        load(table, self.k, self.start)
        insert_all_rows(table, width)
        accepted = run_chain(table, width, state, self.steps)
        return take_rows(table, width), accepted

    def sample(self, rng: np.random.Generator) -> SimplicialComplex:
        return trusted_complex(self.run(random_state(rng))[0], len(self.k))


def _acceptance(k: Array, width: int, sweep: int, state: Array) -> float:
    """The share of swaps that succeed, from the degrees alone.

    No swap adds a forbidden row, so a few sweeps bring a shuffle close to a complex.
    """
    table = new_table(k, int(k.sum()), width)
    shuffle(table, width, state)
    insert_all_rows(table, width)
    run_chain(table, width, state, SWEEPS * sweep)
    return run_chain(table, width, state, sweep) / sweep
