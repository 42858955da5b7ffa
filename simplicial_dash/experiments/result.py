"""What a run gives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..complexes.provenance import LAWS, Provenance
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from ..core.errors import GaveUpError
from ..core.progress import checkpoint
from ..core.summaries import summary_html
from ..degrees.laws import link_cutoff_of
from ..measures.correlations import Correlations, mean_clustering, mean_knn, pool
from ..measures.distributions import Tally, face_counts
from ..measures.skeleton import Skeleton
from ..prediction import PREDICTED_ENSEMBLES, Prediction, predict_counted
from ..statistics import Measurements, evaluate
from .columns import run_entries
from .experiment import Experiment
from .sampling import realization_name, sample_realization
from .setting_labels import settings_in_words

if TYPE_CHECKING:
    import pandas as pd

    from ..entropy import EntropyBreakdown


@dataclass(frozen=True, eq=False)
class FirstRealization:
    """The first realization in full: its asked degrees, its complex, and its nodes' measures."""

    degrees: Array
    complex: SimplicialComplex
    nodes: Skeleton
    # Slow measures, once asked for. Every Result of a growing run shares them.
    found: dict[str, Any] = field(default_factory=dict, repr=False)


@dataclass(frozen=True, eq=False)
class Realization:
    """The measures of one complex. Only the first of a run keeps the complex itself."""

    simplex_count: int
    k_max: int
    cutoff: float
    provenance: Provenance
    # Drawn sequences that had no complex, and were drawn again.
    impossible: int
    correlations: Correlations
    # The generalized degrees that occur, and the number of nodes of each.
    node_degrees: Tally
    # The same for the degrees that were asked for, which the canonical ensemble meets on average.
    asked_degrees: Tally
    # Row δ: the isolated δ-faces, then the δ-faces in each bin of generalized degree.
    face_counts: Array | None
    # Rows of k, κ and the number of nodes that have both. Kept together with `face_counts`.
    degree_pairs: Array | None
    first_realization: FirstRealization | None
    # The values of the registry's entries, if the run was asked for any.
    statistics: dict[str, float] | None = None

    @property
    def sampling(self) -> dict[str, float]:
        """The values under `SAMPLING_COLUMNS`."""
        return {
            "k_max": self.k_max,
            "cutoff": self.cutoff,
            "k_max_over_cutoff": self.k_max / self.cutoff if self.cutoff else math.nan,
            "restarts": self.provenance.restarts,
        }


class Result:
    """The realizations of an experiment so far, in order. `run` and `stream` make it.

    Attributes
    ----------
    experiment
        What was run.
    realizations
        The measures of each complex: `simplex_count`, `k_max`, `cutoff`, `provenance` and
        `correlations`.

    Examples
    --------
    >>> result = run(Experiment(degrees=[2, 2, 2, 1, 1, 1], realizations=3))
    >>> result.k_max.tolist(), result.table.simplices.tolist()
    ([2, 2, 2], [3, 3, 3])
    """

    def __init__(self, experiment: Experiment, realizations: Sequence[Realization]) -> None:
        self.experiment = experiment
        self.realizations = tuple(realizations)
        first_realization = self.realizations[0].first_realization
        assert first_realization is not None
        self._specimen = first_realization

    @property
    def complex(self) -> SimplicialComplex:
        """The first realization."""
        return self._specimen.complex

    @property
    def degrees(self) -> Array:
        """The generalized degrees that the first realization was asked for."""
        return self._specimen.degrees

    @property
    def nodes(self) -> Skeleton:
        """Each node of the first realization: its `k`, `kappa`, `neighbor_sum` and `triangles`."""
        return self._specimen.nodes

    @property
    def table(self) -> "pd.DataFrame":
        """One row for each realization: the built-in statistics, and those given to `run`.

        A run without `statistics` does not measure them, so the first use of its table draws the
        complexes again. `statistics={}` measures them during the run.
        """
        import pandas as pd  # Slow to import.

        parts = enumerate(self.realizations)
        rows = [part.sampling | (part.statistics or self._measure_now(i)) for i, part in parts]
        return pd.DataFrame(rows).astype({"simplices": int}).rename_axis("realization")

    def _measure_now(self, index: int) -> dict[str, float]:
        known = self._specimen.found.setdefault("statistics", {})
        if index not in known:
            g = sample_realization(self.experiment, index)[1] if index else self.complex
            name = realization_name(self.experiment, index)
            known[index] = evaluate(run_entries(), Measurements(g), name)
        return known[index]

    @property
    def entropy(self) -> "EntropyBreakdown":
        """`entropy_breakdown` of `degrees`. It is found on first use, which can take seconds."""
        from ..entropy import entropy_breakdown  # Sampling does not need it.

        found = self._specimen.found
        if "entropy" not in found:
            try:
                found["entropy"] = entropy_breakdown(self.degrees, self.experiment.d)
            except (ValueError, GaveUpError) as error:
                found["entropy"] = error
        if isinstance(found["entropy"], Exception):
            raise found["entropy"].with_traceback(None)
        return found["entropy"]

    @property
    def face_counts(self) -> list[Array]:
        """The binned degrees of all faces, of each realization that kept them, or of the first."""
        kept = [part.face_counts for part in self.realizations if part.face_counts is not None]
        found = self._specimen.found
        if not kept and "faces" not in found:
            found["faces"] = face_counts(self.complex)
        return kept or [found["faces"]]

    @property
    def predictions(self) -> tuple[Prediction, ...]:
        """`predict` for the degrees of each realization, found on first use.

        It is empty for factorized probabilities, which the formulas do not describe.
        """
        e = self.experiment
        is_factorized = e.ensemble == "canonical" and e.probabilities == "factorized"
        if is_factorized or e.ensemble not in PREDICTED_ENSEMBLES:
            return ()
        known = self._specimen.found.setdefault("predictions", {})
        found: list[Prediction] = []
        for part in self.realizations:
            key = tuple(column.tobytes() for column in part.asked_degrees)
            if key not in known:
                checkpoint("predicting the correlations", len(found) / len(self.realizations))
                known[key] = predict_counted(*part.asked_degrees, e.d, e.ensemble)
            found.append(known[key])
        return tuple(found)

    @cached_property
    def correlations(self) -> Correlations:
        """knn(κ) and C(κ), pooled over all nodes of all realizations."""
        return pool([part.correlations for part in self.realizations])

    @property
    def k_max(self) -> Array:
        """The largest generalized degree of each sampled complex."""
        return np.array([part.k_max for part in self.realizations])

    @property
    def cutoff(self) -> Array:
        """K_d of each realization's asked degrees."""
        return np.array([part.cutoff for part in self.realizations])

    @property
    def link_cutoff(self) -> Array:
        """The link cutoff √(T/d) of each realization's asked degrees."""
        d = self.experiment.d
        tallies = (part.asked_degrees for part in self.realizations)
        return np.array([link_cutoff_of(float(k @ counts), d) for k, counts in tallies])

    @property
    def provenance(self) -> tuple[Provenance, ...]:
        """How each realization was made, and from which law."""
        return tuple(part.provenance for part in self.realizations)

    def __repr__(self) -> str:
        return f"Result({', '.join(settings_in_words(self.experiment).values())})"

    def _repr_html_(self) -> str:
        count = len(self.realizations)
        facts = {
            "Settings": ", ".join(settings_in_words(self.experiment).values()),
            "Simplices M": _spread([part.simplex_count for part in self.realizations]),
            "K_max": _spread(self.k_max),
            "K_d": _spread(self.cutoff),
            "Mean knn": _spread([mean_knn(self.correlations)]),
            "Mean clustering": _spread([mean_clustering(self.correlations)]),
            "Law": ", ".join(dict.fromkeys(LAWS[each.law] for each in self.provenance)),
        }
        title = f"Result of {count:,} realization{'s' if count > 1 else ''}"
        return summary_html(title, facts, "plots.overview(result) draws it.")


def _spread(values: Array | Sequence[float]) -> str:
    """One value, or the median and the range of several."""
    least, median, most = (
        "not defined" if math.isnan(each) else f"{each:,.0f}" if each >= 1000 else f"{each:.4g}"
        for each in np.percentile(values, [0, 50, 100])
    )
    return median if least == most else f"median {median}, from {least} to {most}"
