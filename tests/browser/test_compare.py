import numpy as np
import pytest

from simplicial_dash import Experiment, run


def test_one_click_draws_the_papers_figure(visit):
    dash = visit("tab=compare").press("Draw the paper’s figure")
    assert "600 of 600" in dash.status
    assert "biased by redrawing" in dash.status
    means = [
        [
            dash.figure(f"caption-figure-clustering-{gamma}", r"C: " + r"\S+ " * d + r"([\d.]+)")
            for d in range(3)
        ]
        for gamma in (23, 28)
    ]
    assert means[0] == pytest.approx([0.0095, 0.777, 0.791], rel=0.12)
    assert means[1] == pytest.approx([0.0020, 0.853, 0.864], rel=0.2)
    for d in (1, 2, 3):
        knn = dash.dots("figure-knn-23", f"d = {d}")[1]
        assert knn[-1] < 0.8 * np.median(knn)


def test_a_pinned_run_lies_under_the_other_ensemble_on_the_same_degrees(visit):
    dash = visit("n=500")
    first = dash.dots("knn", "sampled")
    dash.press("Pin run").choose("ensemble", "canonical")
    dash.press("Compare", "tab").choose("compare", "pinned")
    assert np.array_equal(dash.dots("pinned-knn", "pinned"), first)
    assert not np.array_equal(dash.dots("pinned-knn", "sampled"), first)
    assert "the same degrees" in dash.text("pinned-table")


def test_a_sweep_plots_what_the_library_gives(visit):
    dash = visit("tab=compare&compare=sweep&n=300").choose("sweep", "d")
    results = [run(Experiment(d=d, n=300)) for d in range(1, 6)]
    x, y = dash.dots("sweep-cutoff", "k_max_over_cutoff")
    assert x.tolist() == [1, 2, 3, 4, 5]
    assert y == pytest.approx([result.k_max[0] / result.cutoff[0] for result in results])
    restarts = [result.provenance[0].restarts for result in results]
    assert dash.dots("sweep-restarts", "restarts")[1].tolist() == restarts
