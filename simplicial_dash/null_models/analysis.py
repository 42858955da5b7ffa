"""The outcomes of the jobs so far, and the verdict, the table and the bands that follow."""

import copy
import time
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..complexes.mixed import AnyComplex, MixedComplex, as_mixed
from ..complexes.simplicial import SimplicialComplex
from ..core.checks import one_of, whole_number
from ..core.compiled import Array
from ..core.summaries import summary_html
from ..degrees.laws import structural_cutoff
from ..entropy import EntropyBreakdown
from ..measures.binning import BINS, CENTERS, EDGES, bin_histogram
from ..statistics import BUILT_IN, Statistics, statistics_for, user_statistics
from .basis import basis_sentence
from .measuring import CURVES, Measures, count_holes, count_holes_of_faces, measure
from .samplers import NullSampler, generator_of, in_form_of
from .significance import LEVEL, MIN_SAMPLES, Comparison, JointTest, joint_test, score
from .table import ComparisonText, as_text, p_text
from .verdict import verdict

if TYPE_CHECKING:
    import pandas

# A bin that few samples reach has no band worth drawing.
_MIN_SHARE = 0.2
_TAIL = 0.025
_MAX_SAMPLES = 1_000_000
# What each model that can give the verdict holds fixed.
_KEPT = {
    "facets": "degrees and group sizes",
    "by_size": "degrees in each group size",
    "configuration": "degrees",
}
VERDICT_MODELS = tuple(_KEPT)
_HIGHER_HOLES = ("betti_3", "betti_4", "betti_5")


class Prepared(NamedTuple):
    """A null model that is ready to be sampled."""

    model: str
    sampler: NullSampler


class Sample(NamedTuple):
    """The measures of one complex of a null model, as a job returns them.

    Attributes
    ----------
    model, number
        The model's name, and the sample's number from 0.
    measures
        Its statistics and curves.

    Examples
    --------
    >>> from simplicial_dash.null_models import advance
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> outcomes = advance(Analysis(ring, samples=3))
    >>> [each.number for each in outcomes if isinstance(each, Sample)]
    [0, 1, 2]
    """

    model: str
    number: int
    measures: Measures


class Failure(NamedTuple):
    """Why a part, which is a model or "entropy", could not be computed."""

    part: str
    cause: str


Outcome = Prepared | Sample | EntropyBreakdown | Failure


class Band(NamedTuple):
    """The range of a curve among the samples, as `Analysis.band` returns it.

    Attributes
    ----------
    x
        The center of each bin of degree.
    median, low, high
        The median of the samples in each bin, and their 2.5% and 97.5% quantiles.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> result = analyze(ring, samples=19, seed=0)
    >>> band = result.band("clustering", "facets")
    >>> bool((band.low <= band.high).all())
    True
    """

    x: Array
    median: Array
    low: Array
    high: Array


class Observed(NamedTuple):
    """A curve of the observed complex, as `Analysis.observed` returns it.

    Attributes
    ----------
    x, y
        The center and the value of each occupied bin.
    low, high, members
        Its least and its greatest degree, and how many nodes or links it holds.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> result = analyze(ring, samples=19, seed=0)
    >>> result.observed("clustering").y.tolist()
    [0.5]
    """

    x: Array
    y: Array
    low: Array
    high: Array
    members: Array


class Analysis:
    """An observed complex, and what is known so far about its null models.

    Outcomes may be added in any order; the figures depend only on which ones were.

    Parameters
    ----------
    g, samples, seed, model, statistics
        As for `analyze`, but the seed is an int.
    cut_from
        The facets whose faces `g` is, if it was made so. By default, those that `g` remembers.
    whole
        All the groups of the file that `g` was chosen from, so that the verdict can say how
        many it leaves out.

    Attributes
    ----------
    complex, nodes, k_max
        The observed complex, the measures of its nodes, and its largest generalized degree.
    cutoff, entropy
        K_d and the entropy breakdown for its degrees; None if it is mixed, or while unknown.
    samples, seed
        How many samples each model is to get, and the seed that repeats them.
    models
        The names of the null models. The verdict rests on the first; the others are comparisons.
    statistics
        The entries of the registry that are measured, by name.
    prepared
        The sampler of each model that is ready.
    failures
        For each part that failed, the cause.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> Analysis(ring).verdict
    'So far there are too few samples for a verdict.'
    """

    def __init__(
        self,
        g: AnyComplex,
        samples: int = 199,
        seed: int = 0,
        cut_from: MixedComplex | None = None,
        *,
        whole: MixedComplex | None = None,
        model: str | None = None,
        statistics: Statistics | None = None,
    ) -> None:
        if not len(as_mixed(g).members):
            raise ValueError("the complex has no simplices, so there is nothing to compare")
        if model is not None:
            one_of("model", model, VERDICT_MODELS)
        self.samples = whole_number("samples", whole_number("samples", samples, 1), 1, _MAX_SAMPLES)
        cut_from = None if model == "configuration" else cut_from or getattr(g, "cut_from", None)
        self.complex, self.cut_from, self.seed = g, cut_from, whole_number("seed", seed, 0)
        self.models = _models_for(g, cut_from is not None, model)
        own = user_statistics(statistics)
        nesting = {"nested_share": BUILT_IN["nested_share"]} if model == "by_size" else {}
        self.statistics, self._own = statistics_for("analyze") | nesting | own, frozenset(own)
        self._basis = basis_sentence(cut_from or g, whole, self.models[0])
        self.cutoff: float | None = None
        if isinstance(g, SimplicialComplex):
            self.cutoff = structural_cutoff(g.generalized_degrees(), g.d)
            holes = count_holes(g) if cut_from is None else count_holes_of_faces(g, cut_from)
        else:
            holes = count_holes(g)
            if model != "by_size":  # A user's statistic must find no more here than in a sample.
                g = MixedComplex.from_indices(g.offsets, g.members, g.labels, are_facets=True)
        self._observed, self.nodes = measure(
            g, holes, self.statistics.values(), "the observed complex"
        )
        self.k_max = int(self.degrees.max())
        self.entropy: EntropyBreakdown | None = None
        self.prepared: dict[str, NullSampler] = {}
        self.failures: dict[str, str] = {}
        self._samples: dict[str, dict[int, Measures]] = {model: {} for model in self.models}
        self._began = self._latest = time.monotonic()

    def add(self, outcome: Outcome) -> None:
        """Take in what a job returned."""
        if isinstance(outcome, Sample):
            self._samples[outcome.model][outcome.number] = outcome.measures
            self._latest = time.monotonic()
        elif isinstance(outcome, Prepared):
            self.prepared[outcome.model] = outcome.sampler
            self._began = time.monotonic()
        elif isinstance(outcome, Failure):
            self.failures[outcome.part] = outcome.cause
        else:
            self.entropy = outcome

    def snapshot(self) -> "Analysis":
        """A cheap copy that later outcomes leave alone, so that another thread can read it."""
        frozen = copy.copy(self)
        frozen.prepared, frozen.failures = self.prepared.copy(), self.failures.copy()
        frozen._samples = {model: samples.copy() for model, samples in self._samples.items()}
        return frozen

    def sample_count(self, model: str) -> int:
        """How many samples of a model there are."""
        return len(self._samples[model])

    @property
    def degrees(self) -> Array:
        """The observed k of each node. It counts facets, or under the model by size all groups."""
        g = self.complex
        if self.models[0] == "by_size" and isinstance(g, MixedComplex):
            return np.bincount(g.group_members, minlength=g.n)
        return g.generalized_degrees()

    @property
    def work(self) -> int:
        """The stubs of all the samples together."""
        return int(self.degrees.sum()) * self.samples * len(self.models)

    @property
    def fraction(self) -> float:
        """The share of the samples that is done. A model that failed awaits none."""
        working = [model for model in self.models if model not in self.failures]
        return float(np.mean([*map(self.sample_count, working)])) / self.samples if working else 1.0

    @property
    def finished(self) -> bool:
        """Whether every sample is in."""
        return self.fraction == 1

    @property
    def seconds_left(self) -> float | None:
        """The time that the other samples will take at the rate so far; None before the first."""
        done = self.fraction
        return max(self._latest - self._began, 0) * (1 - done) / done if done else None

    @property
    def kept(self) -> str:
        """What the verdict's model holds fixed, in words."""
        return _KEPT[self.models[0]]

    @property
    def p(self) -> float:
        """One p-value over all the statistics, under the verdict's model; NaN if that failed."""
        return self._test().p

    @property
    def p_text(self) -> str:
        """What follows "p" in a sentence: "= 0.31", or the bound "≤ 0.005"."""
        return p_text(self.p, self.sample_count(self.models[0]))

    @property
    def verdict(self) -> str:
        """What departs from chance, or that nothing does; and how much data that rests on."""
        model = self.models[0]
        done = self.sample_count(model)
        if model in self.failures:
            return f"No verdict, because the null model failed: {self.failures[model]}."
        if done < min(self.samples, MIN_SAMPLES):
            return "So far there are too few samples for a verdict."
        text = verdict(self._compare(model), self._test(), done, self.kept, self._own)
        text = f"{text} {self._basis}".rstrip()
        return text if done == self.samples else f"So far: {text[0].lower()}{text[1:]}"

    @property
    def table(self) -> "pandas.DataFrame":
        """The `comparisons`, one per row."""
        import pandas  # Slow to import.

        return pandas.DataFrame(self.comparisons())

    def comparisons(self) -> list[Comparison]:
        """Every statistic against every model, model by model."""
        return [row for model in self.models for row in self._compare(model)]

    def rows(self) -> list[ComparisonText]:
        """The `comparisons` as text, without the holes above cavities that no complex has."""
        comparisons = self.comparisons()
        occurring = {each.statistic for each in comparisons if each.observed or each.mean > 0}
        return [
            as_text(each, self.title_of(each.statistic))
            for each in comparisons
            if each.statistic in occurring or each.statistic not in set(_HIGHER_HOLES) - self._own
        ]

    def title_of(self, statistic: str) -> str:
        """A statistic's name for a reader."""
        groups = "facets" if isinstance(self.complex, MixedComplex) else "simplices"
        title = self.statistics[statistic].title
        return title if statistic in self._own else title.replace("{groups}", groups)

    def sample(self, number: int = 0) -> AnyComplex:
        """Draw a random complex of the verdict's model, with the data's labels.

        Parameters
        ----------
        number
            Numbers below `samples` give the very complexes that were measured. Later ones are new.

        Returns
        -------
        SimplicialComplex or MixedComplex
            The same kind of complex as the data.

        Examples
        --------
        >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
        >>> result = analyze(ring, samples=19, seed=0)
        >>> len(result.sample(3).facets)
        30
        """
        model, number = self.models[0], whole_number("number", number, 0)
        if model not in self.prepared:
            raise ValueError(f"the null model is not ready: {self.failures.get(model, 'wait')}")
        drawn = self.prepared[model].sample(generator_of(self.seed, model, number + 1))
        return in_form_of(self.complex, drawn)

    def origin_of(self, number: int) -> dict[str, str | int]:
        """What repeats a sample, as metadata for its export."""
        return {"null_model": self.models[0], "seed": self.seed, "sample": number}

    def observed(self, curve: str) -> Observed:
        """One of the `CURVES` of the observed complex. Its members are nodes, or else links."""
        values = self._observed.curves[one_of("curve", curve, CURVES)]
        if curve == "link_degrees":
            members = np.round(values * np.diff(EDGES) * (self.nodes.kappa.sum() // 2))
        else:
            members = bin_histogram(np.bincount(self.nodes.kappa))
        bins = np.flatnonzero(_occupied(curve, values))
        ends = EDGES[bins], EDGES[bins + 1] - 1
        return Observed(CENTERS[bins], values[bins], *ends, members[bins].astype(np.int64))

    def band(self, curve: str, model: str) -> Band:
        """The pointwise 95% band of one of the `CURVES`. Its values may be 0."""
        values = np.reshape([sample.curves[curve] for sample in self._in_order(model)], (-1, BINS))
        reached = _occupied(curve, values).sum(axis=0)
        if curve == "link_degrees":
            # An empty bin has the value 0, so the band has no gaps, and is 0 beyond its ends.
            ends = np.flatnonzero(reached > _TAIL * len(values))
            bins = np.arange(ends[0], ends[-1] + 1) if len(ends) and len(values) > 1 else ends[:0]
        else:
            bins = np.flatnonzero(reached >= max(_MIN_SHARE * len(values), 2))
        if not len(bins):
            return Band(*np.empty((4, 0)))
        # Values that occurred: one between 0 and a single link would only stretch a log axis.
        lines = np.nanquantile(values[:, bins], (0.5, _TAIL, 1 - _TAIL), 0, method="inverted_cdf")
        return Band(CENTERS[bins], *lines)

    def __repr__(self) -> str:
        return f"<Analysis: {self.verdict}>"

    def _repr_html_(self) -> str:
        facts = {
            row.statistic: f"{row.observed}, against {row.mean} ± {row.sd}"
            + (" (departs)" if row.departs else "")
            for row in self.rows()
            if not row.comparison
        }
        note = f"Null model: {self.models[0]}; seed {self.seed}. All figures are in .table."
        return summary_html(self.verdict, facts, note)

    def _test(self) -> JointTest:
        model = self.models[0]
        samples = [] if model in self.failures else self._in_order(model)
        return joint_test(self._observed.statistics, [each.statistics for each in samples])

    def _compare(self, model: str) -> list[Comparison]:
        samples, is_comparison = self._in_order(model), model != self.models[0]
        adjusted = {} if is_comparison else self._test().adjusted
        rows = []
        for name, observed in self._observed.statistics.items():
            is_hole = name.startswith("betti") and name not in self._own
            if is_comparison and self.cut_from is not None and is_hole:
                continue
            null = np.array([sample.statistics[name] for sample in samples], np.float64)
            flags = adjusted.get(name, 1) <= LEVEL, is_comparison
            rows.append(Comparison(name, model, observed, *score(observed, null), *flags))
        return rows

    def _in_order(self, model: str) -> list[Measures]:
        samples = self._samples[model].copy()
        return [samples[number] for number in sorted(samples)]


def _models_for(g: AnyComplex, is_cut: bool, model: str | None) -> tuple[str, ...]:
    """The model of the verdict, and then the comparisons."""
    if isinstance(g, MixedComplex):
        if model == "configuration":
            raise ValueError(
                'the model "configuration" is for groups of one size; choose d, or the model '
                '"facets" or "by_size"'
            )
        return (model or "facets",)
    first = model or ("facets" if is_cut else "configuration")
    return tuple(dict.fromkeys((first, "configuration", "canonical")))


def _occupied(curve: str, values: Array) -> Array:
    return values > 0 if curve == "link_degrees" else ~np.isnan(values)
