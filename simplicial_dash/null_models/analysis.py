"""The outcomes of the jobs so far, and the table and the bands that follow from them."""

from typing import NamedTuple

import numpy as np

from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from ..degrees.laws import structural_cutoff
from ..entropy import EntropyBreakdown
from ..measures.binning import BINS, CENTERS
from .measuring import Measures, measure
from .samplers import MODELS, Sampler
from .significance import score

# A bin that few samples reach has no band worth drawing.
_MIN_SHARE = 0.2


class Prepared(NamedTuple):
    """A null model that is ready to be sampled."""

    model: str
    seed: int
    sampler: Sampler


class Sample(NamedTuple):
    """The measures of one complex of a null model."""

    model: str
    number: int
    measures: Measures


class Failure(NamedTuple):
    """Why a part, which is a model or "entropy", could not be computed."""

    part: str
    cause: str


Outcome = Prepared | Sample | EntropyBreakdown | Failure


class Comparison(NamedTuple):
    """One statistic against one model. What is undefined is NaN."""

    statistic: str
    model: str
    observed: float
    mean: float
    sd: float
    z: float
    p: float
    samples: int


class Band(NamedTuple):
    """Per bin of degree `x`: the median of the samples, and their 2.5% and 97.5% quantiles."""

    x: Array
    median: Array
    low: Array
    high: Array


class Analysis:
    """An observed complex, and what is known so far about its null models.

    Outcomes may be added in any order; the figures depend only on which ones were.

    Attributes
    ----------
    complex, k_max, cutoff
        The observed complex, its largest generalized degree and its K_d.
    entropy
        The breakdown for its degrees, or None while that is unknown.
    laws
        For each prepared model, how it is sampled.
    failures
        For each part that failed, the cause.
    """

    def __init__(self, g: SimplicialComplex) -> None:
        if not len(g.simplices):
            raise ValueError("the complex has no simplices, so there is nothing to compare")
        degrees = g.generalized_degrees()
        self.complex, self.k_max, self.cutoff = (
            g,
            int(degrees.max()),
            structural_cutoff(degrees, g.d),
        )
        self.entropy: EntropyBreakdown | None = None
        self.laws: dict[str, str] = {}
        self.failures: dict[str, str] = {}
        self._observed = measure(g)
        self._samples: dict[str, dict[int, Measures]] = {model: {} for model in MODELS}

    def add(self, outcome: Outcome) -> None:
        """Take in what a job returned."""
        if isinstance(outcome, Sample):
            self._samples[outcome.model][outcome.number] = outcome.measures
        elif isinstance(outcome, Prepared):
            self.laws[outcome.model] = outcome.sampler.law
        elif isinstance(outcome, Failure):
            self.failures[outcome.part] = outcome.cause
        else:
            self.entropy = outcome

    def sample_count(self, model: str) -> int:
        """How many samples of a model there are."""
        return len(self._samples[model])

    def comparisons(self) -> list[Comparison]:
        """Every statistic against every model, model by model."""
        rows = []
        for model in MODELS:
            samples = self._in_order(model)
            for name, observed in self._observed.statistics.items():
                null = np.array([sample.statistics[name] for sample in samples], np.float64)
                rows.append(Comparison(name, model, observed, *score(observed, null)))
        return rows

    def observed(self, curve: str) -> tuple[Array, Array]:
        """The degree and the value of each occupied bin of one of the `CURVES`."""
        values = self._observed.curves[curve]
        occupied = _occupied(curve, values)
        return CENTERS[occupied], values[occupied]

    def band(self, curve: str, model: str) -> Band:
        """The pointwise 95% band of one of the `CURVES`. Its values may be 0."""
        values = np.reshape([sample.curves[curve] for sample in self._in_order(model)], (-1, BINS))
        reached = _occupied(curve, values).sum(axis=0)
        bins = np.flatnonzero(reached >= max(_MIN_SHARE * len(values), 2))
        if not len(bins):
            return Band(*np.empty((4, 0)))
        return Band(CENTERS[bins], *np.nanquantile(values[:, bins], (0.5, 0.025, 0.975), axis=0))

    def _in_order(self, model: str) -> list[Measures]:
        samples = self._samples[model].copy()
        return [samples[number] for number in sorted(samples)]


def _occupied(curve: str, values: Array) -> Array:
    return values > 0 if curve == "link_degrees" else ~np.isnan(values)
