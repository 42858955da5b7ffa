"""The validation of an experiment."""

import dataclasses
import pickle

import numpy as np
import pytest

from simplicial_dash import Experiment
from simplicial_dash.core.randomness import random_state
from simplicial_dash.experiments.experiment import draw_degrees


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("d", 0), ("d", 6), ("d", True), ("n", 3), ("n", 10.5), ("n", "60"), ("gamma", 2),
        ("gamma", float("inf")), ("gamma", 10**400), ("ensemble", "grand"), ("n_f", -1),
        ("on_restart", None), ("realizations", 0), ("seed", -1), ("law", "normal"),
        ("k_min", 0), ("k_max", "K"), ("k_max", 0), ("mean", 0), ("probabilities", "rough"),
    ],
)  # fmt: skip
def test_a_bad_field_is_named(name, value):
    with pytest.raises(ValueError, match=f"^{name} must"):
        Experiment(**{name: value})


def test_equal_values_make_equal_frozen_experiments():
    one, other = Experiment(d=2.0, n=np.int64(100), gamma=3), Experiment(d=2, n=100, gamma=3.0)
    assert len({one, other, pickle.loads(pickle.dumps(one))}) == 1
    assert repr(one) == repr(other)
    with pytest.raises(dataclasses.FrozenInstanceError):
        one.n = 5


def test_a_list_of_degrees_sets_the_law_and_n():
    experiment = Experiment(degrees=iter([1.0, 1, 1]))
    assert (experiment.law, experiment.n, experiment.degrees) == ("list", 3, (1, 1, 1))
    with pytest.raises(ValueError, match="at least one degree"):
        Experiment(law="list")


def test_a_range_that_no_complex_can_follow_is_refused_at_once():
    with pytest.raises(ValueError, match="at most 3 simplices"):
        Experiment(d=2, n=4, k_min=4)


@pytest.mark.parametrize("d", [1, 3, 5])
@pytest.mark.parametrize("law", ["power_law", "pareto", "fixed_mean", "poisson"])
def test_the_cap_at_the_link_cutoff_holds_in_every_sequence_and_is_nearly_reached(law, d):
    mean = 200 / d if law == "poisson" else 3
    experiment = Experiment(d=d, n=300, gamma=2.1, law=law, mean=mean, k_max="link_cutoff")
    sequences = [draw_degrees(experiment, random_state(seed)) for seed in range(40)]
    ratios = [k.max() / np.sqrt(k.sum() / d) for k in sequences]
    assert 0.9 < max(ratios) <= 1


def test_a_mean_above_the_cap_names_the_cap():
    with pytest.raises(ValueError, match="at most 15, the cap that the link cutoff sets"):
        Experiment(d=5, n=60, law="fixed_mean", mean=20, k_max="link_cutoff")
