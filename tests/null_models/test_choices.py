"""The choice of a model, a user's statistics, the samples, and what a verdict rests on."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from simplicial_dash import MixedComplex, SimplicialComplex, analyze
from simplicial_dash.formats import choose_subject, read_groups
from simplicial_dash.null_models import Analysis, advance

NAMES = [f"n{node}" for node in range(30)]
RING = [[NAMES[(i + j) % 30] for j in range(3)] for i in range(30)]
NESTED = MixedComplex(RING + [row[:2] for row in RING])
PURE = SimplicialComplex([[NAMES.index(name) for name in row] for row in RING], labels=NAMES)
RECORDED = [
    (NESTED, [0.301871, 0.292738, 5.73839, 0.103183, 85.5263]),
    (PURE, [0.304094, 0.297265, 5.77833, 0.120046, 86.1579]),
]


def subject_of(tmp_path, rows, *choice):
    (tmp_path / "g.txt").write_text("".join(" ".join(row) + "\n" for row in rows))
    return choose_subject(read_groups(tmp_path / "g.txt", "groups"), *choice)


def test_the_model_by_size_finds_nesting():
    result = analyze(NESTED, 39, 0, model="by_size")
    row = result.table.set_index("statistic").loc["nested_share"]
    assert (row.model, row.observed, row.departs) == ("by_size", 0.5, True)
    assert "more nesting of groups" in result.verdict
    assert "rests on" not in result.verdict
    assert "nested_share" not in set(analyze(NESTED, 2, 0).table.statistic)


@pytest.mark.parametrize(("g", "model"), [(NESTED, "configuration"), (PURE, "canonical")])
def test_a_model_that_cannot_give_the_verdict(g, model):
    with pytest.raises(ValueError, match="by_size"):
        analyze(g, model=model)


@pytest.mark.parametrize(
    ("rows", "choice", "sentence"),
    [
        (
            RING + [row[:2] for row in RING],
            (),
            "30 of the 60 groups, because the others lie inside",
        ),
        (
            RING + [row[::2] for row in RING[:9]],
            (1,),
            "9 of the 39 groups, because the others have",
        ),
        ([NAMES[:4], NAMES[:3], NAMES[:2]], (), "a single one of the 3 groups"),
        ([NAMES[:4]], (), "a single group, which no shuffle can change"),
        ([*RING, RING[0][:2]], (), None),
    ],
)
def test_the_verdict_says_when_it_rests_on_little(tmp_path, rows, choice, sentence):
    subject = subject_of(tmp_path, rows, *choice)
    list(advance(result := Analysis(subject.complex, 19, whole=subject.whole)))
    assert (f"It rests on {sentence or ''}" in result.verdict) == bool(sentence)


@pytest.mark.parametrize(
    ("kind", "model"),
    [(kind, model) for kind in ("mixed", "pure", "faces") for model in (None, "facets", "by_size")],
)
def test_a_statistic_sees_the_samples_as_it_sees_the_data(tmp_path, kind, model):
    faces = subject_of(tmp_path, [*RING, NAMES[::7]], 2, True).complex
    g, seen = {"mixed": NESTED, "pure": PURE, "faces": faces}[kind], []
    result = analyze(g, 3, 0, model=model, statistics={"mine": lambda g: seen.append(g) or 1})
    assert {(type(each), tuple(each.labels)) for each in seen} == {(type(g), tuple(g.labels))}
    assert seen[1 :: len(result.models)] == [result.sample(number) for number in range(3)]
    if kind == "mixed":
        assert {len(each.groups) for each in seen} == {60 if model == "by_size" else 30}


def test_a_statistic_alone_can_decide_the_verdict():
    rng = np.random.default_rng(0)
    g = MixedComplex(rng.choice(60, 3, replace=False) for _ in range(40))
    planted = set(g.facets)
    mine = {"planted{groups}": lambda each: len(planted & set(each.facets))}
    assert analyze(g, 99, 0).p > 0.05
    result = analyze(g, 99, 0, statistics=mine)
    assert result.verdict.startswith("It has higher planted{groups} than its degrees")
    assert [row.statistic for row in result.rows() if row.departs] == ["planted{groups}"]
    with ThreadPoolExecutor(2) as executor:
        assert analyze(g, 99, 0, statistics=mine, executor=executor).table.equals(result.table)


def test_a_statistic_that_fails_is_named():
    with pytest.raises(ValueError, match=r"sample 0 of the facets model.*'mine' raised Zero"):
        analyze(NESTED, 5, 0, statistics={"mine": lambda g: 1 / (g == NESTED)})


def test_seeds_keep_their_results():
    """The figures are those of the release before the registry of statistics."""
    for g, expected in RECORDED:
        table = analyze(g, 19, 7).table
        assert table["mean"].head(5).tolist() == pytest.approx(expected, rel=1e-5)
