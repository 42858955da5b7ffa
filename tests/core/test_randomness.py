"""The random stream, and the complexes that seeds stand for."""

import hashlib
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from scipy import optimize, stats

from simplicial_dash import ConfigurationModel, Experiment, run
from simplicial_dash.core.randomness import (
    bits,
    integer_below,
    permutation,
    random_state,
    uniform,
    uniforms,
)


def test_the_stream_is_numpys_sfc64():
    state, reference = random_state(1), np.random.SFC64()
    reference.state = {**reference.state, "state": {"state": state.copy()}}
    assert [bits(state) for _ in range(100)] == reference.random_raw(100).tolist()


def test_bounded_draws_are_unbiased_where_scaling_alone_is_not():
    # Without rejection, multiples of 3 would come twice as often as the other residues.
    state = random_state(1)
    draws = np.array([integer_below(state, 3 * 2**30) for _ in range(20_000)])
    assert stats.chisquare(np.bincount(draws % 3)).pvalue > 1e-3
    assert stats.kstest(draws / (3 * 2**30), "uniform").pvalue > 1e-3


def test_uniform_draws_are_uniform_and_never_zero():
    state = random_state(1)
    assert stats.kstest([uniform(state) for _ in range(20_000)], "uniform").pvalue > 1e-3
    assert uniform(np.zeros(4, np.uint64)) > 0


def test_kinds_of_seed():
    rng = np.random.default_rng(7)
    assert random_state(7).tolist() == random_state(rng).tolist() != random_state(rng).tolist()
    assert random_state(None).tolist() != random_state(None).tolist()
    assert random_state(np.random.Generator(np.random.MT19937(7))).max() >= 2**32


@pytest.mark.parametrize("kind", [np.random.MT19937, np.random.Philox, np.random.PCG64DXSM])
def test_other_bit_generators_give_whole_words(kind):
    raw = kind(7).random_raw(8)
    words = raw[::2] << np.uint64(32) | raw[1::2] if kind is np.random.MT19937 else raw[:4]
    assert random_state(np.random.Generator(kind(7))).tolist() == words.tolist()


def test_the_coins_of_a_seed_are_those_that_numpy_2_gave():
    assert uniforms(0, 2).tolist() == [0.6369616873214543, 0.2697867137638703]


def test_permutations_are_uniform():
    seen = Counter(tuple(permutation(seed, 4).tolist()) for seed in range(2400))
    assert len(seen) == 24
    assert stats.chisquare(list(seen.values())).pvalue > 1e-3


def test_the_global_generator_is_left_alone():
    before = np.random.get_state()[1:3]  # noqa: NPY002
    run(Experiment())
    ConfigurationModel([2] * 9, 2).sample()
    np.testing.assert_equal(np.random.get_state()[1:3], before)  # noqa: NPY002


# A shared link is a seed. A change that moves one of these breaks the links that people hold.
GOLDEN = [
    ({}, "stubs", "8e4ed8453cde"),
    ({"d": 1, "n": 1000, "gamma": 2.8, "n_f": 0, "seed": 2}, "swaps", "06faa9fd6d8e"),
    ({"n": 10000, "gamma": 2.3, "seed": 1}, "stubs", "678d459ff64a"),
    ({"d": 1, "n": 10000, "gamma": 2.3, "seed": 1}, "swaps", "66e2bacd148b"),
    ({"d": 3, "n": 10000, "gamma": 2.3, "on_restart": "redraw"}, "stubs", "1cc12bb83f0b"),
    ({"d": 5, "n": 300, "gamma": 2.05, "n_f": 0, "law": "pareto"}, "swaps", "d0055d452b56"),
    ({"n": 100000, "gamma": 2.2}, "swaps", "57ab615ba4db"),
    ({"d": 4, "n": 200, "law": "poisson"}, "stubs", "9920120cbd72"),
    ({"n": 200, "law": "fixed_mean", "k_max": "cutoff"}, "stubs", "b891ca9c7ea3"),
    ({"d": 1, "degrees": (27,) * 30, "n_f": 0}, "swaps", "894ff93e7208"),
    ({"degrees": (23, 20, 18, 16, 13, 11, 10, 7, 5)}, "listing", "cda5b7369b13"),
]


@pytest.mark.parametrize(("settings", "method", "digest"), GOLDEN)
def test_a_seed_gives_the_same_complex_in_every_release(settings, method, digest):
    g = run(Experiment(**settings)).complex
    assert g.provenance.method == method
    assert hashlib.sha256(g.simplices.astype("<i4").tobytes()).hexdigest()[:12] == digest


def test_no_complex_needs_what_numpy_may_change(monkeypatch):
    def complexes():
        experiments = [Experiment(**settings) for settings, *_ in GOLDEN[:2] + GOLDEN[-4:]]
        experiments += [Experiment(ensemble="canonical"), Experiment(on_restart="redraw", n_f=0)]
        own = np.random.Generator(np.random.MT19937(1))
        found = [ConfigurationModel([2] * 9, 2).sample(own)]
        found += [run(experiment).complex for experiment in experiments]
        return [g.simplices.tolist() for g in found]

    expected, real = complexes(), np.random.Generator
    methods = [name for name in dir(real) if name[0] != "_" and name != "bit_generator"]
    monkeypatch.setattr(np.random, "Generator", type("Bare", (real,), dict.fromkeys(methods)))
    monkeypatch.setattr(np.random, "default_rng", None)
    assert complexes() == expected


def test_a_slow_machine_gives_the_same_complex(monkeypatch):
    def out_of_time(*arguments, options, **keywords):
        calls.append(options)
        slowed = {name: 0 if "time" in name else value for name, value in options.items()}
        return milp(*arguments, options=slowed, **keywords)

    # The triangles of least sum. The repair fails on them, so the integer program has to decide.
    rows = [row for row in combinations(range(14), 3) if sum(row) < 18]
    model, milp, calls = ConfigurationModel(np.bincount(np.ravel(rows)), 2), optimize.milp, []
    expected = model.sample(0).simplices.tolist()
    monkeypatch.setattr(optimize, "milp", out_of_time)
    assert model.sample(0).simplices.tolist() == expected
    assert calls
