"""Each lesson is opened from the menu, and its claim is checked against the page."""

import math

import numpy as np
import pytest

from components.lessons import all_lessons


def degrees(dash):
    assert dash.size() == (18 / 3, 4)
    assert dash.layer("complex", "areas")["series"].count("lit") == 4
    assert dash.figure("selection-text", r"κ = (\d+)") > 4
    x, y = dash.dots("degrees", "links")
    assert y[x == 1] > 0.5
    dash.page.wait_for_selector("#lesson .math svg")
    assert "tetrahedra" in dash.press("tetrahedra", "link").text("caption-complex")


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


def constraints(dash):
    assert np.ravel(dash.dots("degrees", "pinned")).tolist() == [2, 1]
    assert len(dash.dots("degrees", "nodes")[0]) > 5
    assert dash.figure("caption-degrees", r"⟨k⟩ = ([\d.]+)") == pytest.approx(2, abs=0.1)
    assert dash.figure("caption-degrees", r"(\d+)% of nodes") == pytest.approx(13, abs=2)
    assert dash.press("configuration model", "link").size() == (40, 2)


def cutoff(dash):
    ratios = [dash.figure("caption-cutoff", r"K_d = ([\d.]+)")]
    for d in (2, 3):
        ratios.append(dash.press(f"d = {d}", "link").figure("caption-cutoff", r"K_d = ([\d.]+)"))
    assert ratios[0] > 1 > ratios[1] > ratios[2]


def correlations(dash):
    def slope(series):
        return np.polyfit(*np.log(dash.dots("knn", series)), 1)[0]

    assert slope("sampled") < -0.3
    assert abs(slope("pinned")) < 0.08
    dash.press("Raise γ to 3.5", "link")
    assert abs(slope("sampled")) < 0.15


def clustering(dash):
    kappa, values = dash.dots("clustering", "sampled")
    assert (values >= 0.999 / (kappa - 1)).all()
    assert dash.dots("clustering", "pinned")[1].max() < 0.01
    means = [dash.figure("caption-clustering", r"C = ([\d.]+)")]
    means.append(dash.press("N = 100,000", "link").figure("caption-clustering", r"C = ([\d.]+)"))
    assert means == pytest.approx([0.85, 0.85], abs=0.01)


def non_equivalence(dash):
    omega = dash.dots("sweep-entropy", "Ω")[1]
    assert len(omega) == 8
    assert 1 < omega.min() <= omega.max() < 1.3
    assert all((np.diff(dash.dots("sweep-entropy", name)[1]) > 0).all() for name in "SΣ")


def entropy(dash):
    assert (np.diff(dash.dots("sweep-entropy", "Σ")[1]) > 0).all()
    assert (np.diff(dash.dots("sweep-cutoff", "k_max_over_cutoff")[1]) < 0).all()
    free = dash.press("Let ⟨k⟩ go free", "link").dots("sweep-entropy", "Σ")[1]
    assert free[0] > 1.5 * free[-1]


def null_model(dash):
    bands = dash.layer("null-knn", "areas")["ys"]
    assert dash.dots("null-knn", "observed")[1].max() < min(map(min, bands))
    dash.press("Open the table", "link")
    row = dash.page.locator("#null-table tr", has_text="Share of links").first
    assert float(row.locator("td").nth(2).inner_text()) > 5


CLAIMS = {
    check.__name__.replace("_", "-"): check
    for check in (
        *(degrees, matching, counting, constraints, cutoff),
        *(correlations, clustering, non_equivalence, entropy, null_model),
    )
}


@pytest.mark.parametrize("lesson", all_lessons()[0], ids=lambda lesson: lesson.key)
def test_a_lesson_shows_what_it_claims(visit, lesson):
    dash = visit("d=4&seed=9&ensemble=canonical")  # The lesson must undo all of this.
    dash.press("Lessons").page.click(f"#lessons-menu [data-value={lesson.key}]")
    assert lesson.claim in dash.settle().text("lesson")
    assert dash.text("notices") == ""
    CLAIMS[lesson.key](dash)
    assert dash.text("notices") == ""
