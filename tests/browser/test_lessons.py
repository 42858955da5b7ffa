"""Each lesson is opened from the menu, and its claim is checked against the page."""

import math
import re
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from components.state.lessons import all_lessons


def degrees(dash):
    assert dash.size() == (18 / 3, 4)
    assert dash.drawn("complex", "areas", "series").count("lit") == 4
    assert dash.figure("selection", r"κ = (\d+)") > 4
    x, y = dash.dots("degrees", "links")
    assert y[x == 1] > 0.5
    dash.page.wait_for_selector(".lesson dash-math svg")
    assert "tetrahedra" in dash.press("tetrahedra", "link").text("caption-complex")
    assert dash.size()[0] * 4 == 3 + 2 + 2 + 9


def matching(dash):
    assert "a repeated node" in dash.press("repeat a node", "link").status
    assert "a repeated simplex" in dash.press("repeat a simplex", "link").status
    assert "exceeds n_F = 2: restart" in dash.press("force a restart", "link").status


def counting(dash):
    assert f"36 complexes, so Σ = ln 36 = {math.log(36):.3f}" in dash.status
    assert "no clear sign of bias" in dash.text("caption-histogram")
    dash.press("a graph with hubs", "link")
    assert "no clear sign of bias" in dash.text("caption-histogram")
    dash.page.get_by_role("link", name="allow n").click()
    assert "not uniform" in dash.settle().text("caption-histogram")


def stub_count(dash):
    owners = (0, 0, 1, 1, 2, 2, 3, 4, 5)
    triples = [frozenset(each) for each in combinations(range(9), 3)]
    matchings = [m for m in combinations(triples, 3) if len(frozenset().union(*m)) == 9]
    groups = [[frozenset(owners[stub] for stub in triple) for triple in m] for m in matchings]
    no_node_twice = [each for each in groups if min(map(len, each)) == 3]
    allowed = Counter(frozenset(each) for each in no_node_twice if len(set(each)) == 3)
    assert (len(groups), len(groups) - len(no_node_twice)) == (280, 156)
    assert (len(no_node_twice) - allowed.total(), allowed.total()) == (4, 120)
    assert (len(allowed), set(allowed.values())) == (15, {8})
    for words in ("156 repeat a node and 4 more", "leaves 120", "120/8 = 15"):
        assert words in dash.text("lesson-text")
    assert "have 15 complexes" in dash.status
    dash.press("Draw 10,000", "link")
    assert min(map(int, dash.page.locator(".thumbnails b").all_inner_texts())) > 0
    dash.press("see what the formulas give here", "link")
    assert len(dash.dots("entropy", "Σ_paper")[1]) == 1
    assert dash.figure("caption-entropy", r"Σ = ([\d.]+), exact") == pytest.approx(
        math.log(15), abs=0.01
    )


def constraints(dash):
    assert np.ravel(dash.dots("degrees", 1)).tolist() == [2, 1]
    assert len(dash.dots("degrees")[0]) > 5
    assert dash.figure("caption-degrees", r"⟨k⟩ = ([\d.]+)") == pytest.approx(2, abs=0.1)
    assert dash.figure("caption-degrees", r"(\d+)% of the nodes have") == pytest.approx(13, abs=2)
    [zero] = (each["data"] for each in dash.layers("degrees") if "k_value" in each["data"])
    assert (zero["k_value"], zero["probability_value"]) == ([0], pytest.approx([0.13], abs=0.02))
    assert dash.press("configuration model", "link").size() == (40, 2)
    size = dash.press("degrees with hubs", "link").size()
    assert dash.press("Resample").size() == size
    assert dash.choose("ensemble", "Canonical").size() != dash.press("Resample").size()


def runs_above_the_cutoff(dash):
    runs = dash.layers("cutoff")[0]["data"]
    assert len(runs["k_max"]) == 20
    return np.count_nonzero(np.greater(runs["k_max"], runs["cutoff"]))


def cutoff(dash):
    assert runs_above_the_cutoff(dash) == 20
    ratios = [dash.figure("caption-cutoff", r"K_d = ([\d.]+)")]
    for d in (2, 3):
        ratios.append(dash.press(f"d = {d}", "link").figure("caption-cutoff", r"K_d = ([\d.]+)"))
        assert 0 < runs_above_the_cutoff(dash) < 5
    assert ratios[0] > 1 > ratios[1] > ratios[2]
    assert "a rare hub still passes" in dash.text("lesson-text")


def correlations(dash):
    def slope(series):
        return np.polyfit(*np.log(dash.dots("knn", series)), 1)[0]

    assert slope(0) < -0.3
    assert abs(slope(1)) < 0.08
    dash.press("Raise γ to 3.5", "link")
    assert abs(slope(0)) < 0.15
    dash.press("d = 3", "link")
    assert runs_above_the_cutoff(dash) < 10
    knn = dash.dots("knn")[1]
    assert knn[-1] < 0.5 * knn[0]


def clustering(dash):
    kappa, values = dash.dots("clustering")
    assert (values >= 0.999 / (kappa - 1)).all()
    assert (values > 1.01 / (kappa - 1))[np.isin(kappa, (3, 5, 7))].all()
    assert dash.dots("clustering", 1)[1].max() < 0.01
    means = [dash.figure("caption-clustering", r"Mean C = ([\d.]+)")]
    means.append(
        dash.press("N = 100,000", "link").figure("caption-clustering", r"Mean C = ([\d.]+)")
    )
    assert means == pytest.approx([0.85, 0.85], abs=0.01)


def holes(dash):
    def counts():
        words = dash.text("caption-complex").replace("no ", "0 ")
        return [int(re.search(rf"(\d+) {name}", words)[1]) for name in ("piece", "loop", "cavit")]

    assert counts() == [12, 0, 0]
    for mean, expected in (("2", [3, 7, 0]), ("10", [1, 37, 0]), ("40", [1, 0, 106])):
        dash.press(mean, "link")
        assert counts() == expected
    loops = dash.press("sweep ⟨k⟩", "link").dots("sweep-holes", "loops β₁")[1]
    assert max(loops[0], loops[-1]) < 1 < 25 < loops.max()
    mean, share = dash.press("a giant appears", "link").dots("sweep-giant")
    assert share[mean < 0.4].max() < 0.02 < 0.2 < share[mean > 0.7].min()
    predicted = dash.layer("sweep-giant", "predicted for large N")["largest_component"]
    assert share == pytest.approx(predicted, abs=0.05)


def non_equivalence(dash):
    omega = dash.dots("sweep-entropy", "Ω")[1]
    assert len(omega) == 8
    assert 1 < omega.min() <= omega.max() < 1.3
    assert all((np.diff(dash.dots("sweep-entropy", name)[1]) > 0).all() for name in "SΣ")


def entropy(dash):
    assert (np.diff(dash.dots("sweep-entropy", "Σ")[1]) > 0).all()
    assert (np.diff(dash.dots("sweep-cutoff")[1]) < 0).all()
    free = dash.press("Let ⟨k⟩ go free", "link").dots("sweep-entropy", "Σ")[1]
    assert free[0] > 1.5 * free[-1]


def null_model(dash):
    assert dash.figure("caption-null-knn", r"(\d+) of 12 points") > 6
    dash.press("Open the table", "link")
    assert "more overlap between groups" in dash.text("null-table")
    row = dash.page.locator(".null tr.departs", has_text="Mean knn").first
    assert float(row.locator("td").nth(2).inner_text().replace("−", "-")) < -5


CLAIMS = {
    check.__name__.replace("_", "-"): check
    for check in (
        *(degrees, matching, counting, stub_count, constraints, cutoff),
        *(correlations, clustering, holes, non_equivalence, entropy, null_model),
    )
}


@pytest.mark.parametrize("lesson", all_lessons()[0], ids=lambda lesson: lesson.key)
def test_a_lesson_shows_what_it_claims(visit, lesson):
    dash = visit("d=4&seed=9&ensemble=canonical")  # The lesson must undo all of this.
    dash.press("Lessons").page.click(f"#menu [href='?lesson={lesson.key}']")
    assert lesson.claim in dash.settle().text("lesson-text")
    assert dash.text("notices") == ""
    CLAIMS[lesson.key](dash)
    assert dash.text("notices") == ""
