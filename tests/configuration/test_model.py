"""What every sample satisfies, and the inputs that break other generators."""

import pickle
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simplicial_dash import ConfigurationModel, GaveUpError, NotGraphicalError, power_law_degrees
from simplicial_dash.core.progress import watching
from tests.support import CancelledError, assert_realizes, cancel_at, simplex_set

METHODS = ["auto", "stubs", "swaps"]


@st.composite
def degrees_of_a_complex(draw):
    d = draw(st.integers(1, 5))
    n = draw(st.integers(d + 1, 14))
    simplex = st.permutations(range(n)).map(lambda nodes: frozenset(nodes[: d + 1]))
    used = Counter(node for each in draw(st.sets(simplex, max_size=30)) for node in each)
    return [used[node] for node in range(n)], d


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(
    degrees_of_a_complex(),
    st.sampled_from(["auto", "swaps"]),
    st.sampled_from([0, 1, 70]),
    st.integers(0, 2**70),
)
def test_any_possible_degrees_are_met_exactly_and_repeatably(case, method, n_f, seed):
    k, d = case
    model = ConfigurationModel(k, d, method, n_f)
    g = model.sample(seed)
    assert_realizes(g, k, d)
    assert np.array_equal(g.simplices, model.sample(seed).simplices)
    record = g.provenance
    exact = record.method == "listing" or (record.method == "stubs" and n_f == 0)
    assert record.exactly_uniform == exact
    assert 0 <= record.forbidden_moves - record.restarts * (n_f + 1) <= n_f


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.lists(st.integers(0, 8), max_size=9), st.integers(1, 4))
def test_any_degrees_give_a_complex_or_a_reason(k, d):
    try:
        g = ConfigurationModel(k, d).sample(0)
    except NotGraphicalError:
        return
    assert_realizes(g, k, d)


@pytest.mark.parametrize("method", METHODS)
def test_regular_degrees_are_exact_every_time(method):
    model = ConfigurationModel([3] * 12, 2, method)
    for seed in range(300):
        assert_realizes(model.sample(seed), [3] * 12, 2)


@pytest.mark.parametrize(("k", "d"), [([2, 2, 2], 2), ([3, 3, 3, 0], 2), ([3, 3, 1, 1], 1)])
def test_impossible_degrees_are_refused_before_sampling(k, d):
    with pytest.raises(NotGraphicalError):
        ConfigurationModel(k, d)


def test_an_indivisible_sum_is_named_and_not_adjusted():
    k = [2, 2, 2, 1]
    with pytest.raises(NotGraphicalError, match=r"sum to 7.*d\+1 = 3"):
        ConfigurationModel(k, 2)
    assert k == [2, 2, 2, 1]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("k", "d"), [([7, 3, 1, 1, 1, 2, 1, 2], 1), ([6, 3, 3, 3, 3], 2)])
def test_degrees_with_few_matchings(k, d, method):
    assert_realizes(ConfigurationModel(k, d, method).sample(0), k, d)


def test_stubs_give_up_on_dense_degrees_and_auto_does_not():
    k = [50] * 100
    with pytest.raises(GaveUpError, match='method="auto"'):
        ConfigurationModel(k, 1, "stubs").sample(0)
    g = ConfigurationModel(k, 1).sample(0)
    assert_realizes(g, k, 1)
    assert g.provenance.method == "swaps"
    assert g.provenance.restarts > 0


@pytest.mark.parametrize(("method", "stage"), [("stubs", "matching"), ("swaps", "mixing")])
def test_long_work_can_be_cancelled(method, stage):
    with watching(cancel_at(stage)), pytest.raises(CancelledError):
        ConfigurationModel([50] * 100, 1, method).sample(0)


@pytest.mark.parametrize(("k", "d"), [([297] * 300, 1), ([0, *[168] * 20, 0], 2), ([1] * 70, 69)])
def test_nearly_complete_complexes(k, d):
    assert_realizes(ConfigurationModel(k, d, "swaps").sample(0), k, d)


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
def test_large_hubs(d):
    """The table is large enough for the chain to prefetch, and hubs share many rows at first."""
    k = power_law_degrees(50_000, 2.05, d, seed=3)
    assert k.sum() > 200_000
    assert_realizes(ConfigurationModel(k, d, "swaps").sample(0), k, d)


def read_only(k):
    array = np.array(k)
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    "form",
    [
        iter,
        tuple,
        read_only,
        lambda k: (degree for degree in k),
        lambda k: [float(degree) for degree in k],
        lambda k: np.array(k, np.uint8),
        lambda k: np.repeat(k, 2)[::2],
    ],
)
def test_any_iterable_gives_the_same_complex(form):
    k = [3, 2, 2, 2, 2, 1]
    expected = ConfigurationModel(k, 2).sample(5).simplices
    assert np.array_equal(ConfigurationModel(form(k), 2).sample(5).simplices, expected)


def test_the_callers_array_is_neither_changed_nor_kept():
    k = np.array([3, 2, 2, 2, 2, 1])
    model = ConfigurationModel(k, 2)
    model.sample(0)
    assert k.tolist() == [3, 2, 2, 2, 2, 1]
    k[:] = 0
    assert_realizes(model.sample(0), [3, 2, 2, 2, 2, 1], 2)


@pytest.mark.parametrize("bad", [-1, float("nan"), float("inf"), 2.5, "2", None, True, 10**400])
def test_a_bad_degree_is_named(bad):
    with pytest.raises(ValueError, match=r"k\[2\]"):
        ConfigurationModel([1, 1, bad, 1], 1)


@pytest.mark.parametrize(
    ("options", "name"),
    [({"d": 0}, "d"), ({"d": 1.5}, "d"), ({"d": 10**30}, "d"), ({"method": "x"}, "method"),
     ({"n_f": -1}, "n_f")],
)  # fmt: skip
def test_a_bad_option_is_named(options, name):
    with pytest.raises(ValueError, match=f"^{name} must"):
        ConfigurationModel([1, 1], **{"d": 1, **options})


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("k", [[], [0, 0, 0, 0], [0, 1, 0, 1, 1, 0]])
def test_degrees_of_zero(k, method):
    assert_realizes(ConfigurationModel(k, 2, method).sample(0), k, 2)


def test_seeds_matter_and_a_model_survives_pickling():
    model = ConfigurationModel([3] * 30, 2)
    copy = pickle.loads(pickle.dumps(model))
    assert simplex_set(model.sample(1).simplices) == simplex_set(copy.sample(1).simplices)
    assert simplex_set(model.sample(1).simplices) != simplex_set(model.sample(2).simplices)
