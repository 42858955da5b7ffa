from urllib.parse import parse_qsl

import pytest
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from components.page import CHECKS
from components.state.experiments import experiment_from
from components.state.links import pin_text, pinned_experiments, read_link, write_link
from components.state.settings import DEFAULTS, NAMES
from simplicial_dash import Experiment

# A link leaves out what is at its default, so these may never change.
LINK_DEFAULTS = (
    "d=2&n=60&gamma=2.5&ensemble=configuration&n_f=70&realizations=1&seed=0&law=power_law"
    "&degrees=3, 2, 2, 2, 2, 1&mean=3&k_min=1&k_max=none&probabilities=exact&on_restart=keep"
    "&tab=explore&theme=auto&projector=0&lesson=&show=&select=&apart=auto&per_node=0&pin="
    "&build=steps&build_degrees=3, 2, 2, 2, 2, 1&build_d=2&build_ensemble=configuration"
    "&build_n_f=2&build_seed=0&moves=&draws=0&compare=figure&figure=0&figure_restart=redraw"
    "&sweep=gamma&hold_mean=0&example=&data_format=auto&data_d=2&faces=1"
    "&null_samples=199&null_seed=0"
)


def read(query):
    return read_link(parse_qsl(query, keep_blank_values=True), CHECKS)


def test_the_names_and_defaults_of_released_links_hold():
    assert read(LINK_DEFAULTS) == (DEFAULTS | {"groups": "one"}, [])


@pytest.mark.parametrize(
    "query",
    [
        "d=3&n=1e4&gamma=2,35&ensemble=canonical&probabilities=factorized&seed=9007199254740991",
        "degrees=[4;3;2;2;1x7]&select=node 0&theme=dark&projector=1&show=complex,knn",
        "degrees=2x6&law=poisson",
        "tab=build&build_degrees=2x6&moves=r3.h0-4&draws=100",
        "lesson=correlations&pin=&realizations=1",
        "lesson=degrees&law=power_law",
        "example=karate-club&groups=all&log=knn&lock=1&pin=d%3D1|d%3D3&sweep_from=2.2",
    ],
)
def test_a_written_link_reads_back_as_the_same_settings(query):
    values, problems = read(query)
    assert problems == []
    assert values != DEFAULTS
    assert read(write_link(values)) == (values, [])


@pytest.mark.parametrize(
    "bad",
    [
        *("d=0", "d=2.5", "n=1e9", "n=nan", "gamma=2", "gamma=inf", "seed=-1", "ensemble=x"),
        *("tab=x", "lesson=x", "show=x", "select=x", "moves=r9999", "pin=d%3D9", "example=x"),
        *("k_max=big", "degrees=1,x", "figure=2", "colour=red"),
    ],
)
def test_a_bad_value_is_named_and_the_rest_applies(bad):
    values, problems = read(f"n_f=5&{bad}&realizations=3")
    assert len(problems) == 1
    assert bad.split("=")[0] in problems[0]
    assert (values["n_f"], values["realizations"]) == (5, 3)
    experiment_from(values)


def test_values_that_clash_lose_one_of_them():
    values, problems = read("d=5&n=4&seed=3")
    assert (values["d"], values["n"], values["seed"], len(problems)) == (5, 60, 3, 1)


@hypothesis_settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(
    st.dictionaries(
        st.sampled_from(NAMES),
        st.one_of(st.text(max_size=8), st.integers(-2, 2000).map(str), st.floats().map(str)),
    )
)
def test_any_link_gives_settings_that_run_and_can_be_shared(texts):
    values, _ = read_link(texts.items(), CHECKS)
    assert isinstance(experiment_from(values), Experiment)
    assert read(write_link(values))[0] == values


@pytest.mark.parametrize(
    "experiment",
    [
        Experiment(d=1, n=500, k_max="cutoff", realizations=7, on_restart="redraw"),
        Experiment(degrees=(2,) * 9, ensemble="canonical", probabilities="factorized"),
        Experiment(law="poisson", mean=2.5, k_max=9),
    ],
)
def test_a_pinned_run_survives_a_link(experiment):
    assert pinned_experiments(pin_text(experiment, Experiment())) == [experiment, Experiment()]


def test_too_much_work_is_refused_before_it_starts():
    with pytest.raises(ValueError, match="--max-work"):
        experiment_from(DEFAULTS | {"n": 10**6, "realizations": 1000})
    with pytest.raises(ValueError, match="--max-stubs"):
        experiment_from(DEFAULTS | {"n": 10**6, "k_min": 100})
