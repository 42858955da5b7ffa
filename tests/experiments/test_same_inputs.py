"""An experiment takes what the functions take, and the other way round."""

import numpy as np
import pytest

import simplicial_dash as sd
from simplicial_dash.experiments import sample_realization

FRACTIONAL = [1.5, 2.25, 2, 0.5, 1, 1.25, 0]


@pytest.mark.parametrize("law", ["power_law", "pareto", "fixed_mean"])
@pytest.mark.parametrize("cap", [30, "cutoff", "link_cutoff"])
def test_a_cap_allows_an_exponent_below_two(law, cap):
    k = sd.run(sd.Experiment(n=500, gamma=1.8, law=law, k_max=cap)).complex.generalized_degrees()
    limits = {30: 30, "cutoff": sd.structural_cutoff(k, 2), "link_cutoff": sd.link_cutoff(k, 2)}
    assert limits[cap] / 2 < k.max() <= limits[cap]


def test_the_law_below_two_is_the_power_law():
    k = sample_realization(sd.Experiment(n=50_000, gamma=1.8, k_max=20), 0)[0]
    weights = np.arange(1, 21) ** -1.8
    assert np.bincount(k)[1:] / len(k) == pytest.approx(weights / weights.sum(), abs=0.007)


def test_without_a_cap_the_error_names_the_remedy():
    with pytest.raises(ValueError, match=r"above 2, not 1\.8, unless a cap"):
        sd.Experiment(gamma=1.8)
    with pytest.raises(sd.GaveUpError, match="too close to 1"):
        sd.run(sd.Experiment(gamma=1.001, law="fixed_mean", k_max=20))


@pytest.mark.parametrize(
    ("cap", "cutoff"), [("cutoff", sd.structural_cutoff), ("link_cutoff", sd.link_cutoff)]
)
def test_the_degree_functions_take_the_named_caps(cap, cutoff):
    drawn = [sd.power_law_degrees(300, 1.8, 2, k_max=cap, seed=seed) for seed in range(30)]
    assert 0.9 < max(k.max() / cutoff(k, 2) for k in drawn) <= 1
    k = sd.poisson_degrees(100, 40, 2, k_max=cap, seed=0)
    assert k.max() <= cutoff(k, 2)
    with pytest.raises(ValueError, match="k_max must be a whole number"):
        sd.power_law_degrees(300, 2.5, 2, k_max="K")


def test_canonical_degrees_may_be_fractional():
    experiment = sd.Experiment(degrees=FRACTIONAL, ensemble="canonical", realizations=400)
    mean = np.mean([g.generalized_degrees() for g in sd.samples(experiment)], axis=0)
    assert mean == pytest.approx(FRACTIONAL, abs=0.2)
    result = sd.run(sd.Experiment(degrees=FRACTIONAL, ensemble="canonical"))
    assert result.degrees.tolist() == FRACTIONAL
    assert result.cutoff[0] == sd.structural_cutoff(FRACTIONAL, 2)
    assert result.link_cutoff[0] == sd.link_cutoff(FRACTIONAL, 2)
    with pytest.raises(ValueError, match=r"k\[0\] is 1.5, but must be a whole number"):
        sd.Experiment(degrees=FRACTIONAL)


def test_a_sweep_tells_fractional_degrees_apart():
    lists = [[1.25] * 6, [1.5] * 6, [1.0] * 6]
    table = sd.sweep(sd.Experiment(ensemble="canonical"), degrees=lists)
    assert table.degrees.nunique() == 3
    assert table.gibbs_method.tolist() == ["none", "none", "exact"]
    assert table.degrees[2] == sd.sweep(sd.Experiment(degrees=[1] * 6)).degrees[0]


def test_a_model_like_a_complex_keeps_its_labels_and_degrees():
    g = sd.as_complex(map(list, ["abc", "bcd", "def", "afg"]))
    for method in ("auto", "stubs", "swaps"):
        sample = sd.ConfigurationModel.like(g, method).sample(3)
        assert sample.labels == g.labels
        assert sample.generalized_degrees().tolist() == g.generalized_degrees().tolist()
