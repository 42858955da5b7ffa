"""The curves and the map of a sweep, on their data and as each back end draws them."""

import json
from itertools import product

import holoviews as hv
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from bokeh import models
from matplotlib.colors import LogNorm

from simplicial_dash import Experiment, plots, run, sweep
from simplicial_dash.experiments.axes import axis_values, coarse_to_fine
from simplicial_dash.experiments.sweeps import grid_around, sweep_row, sweep_table
from simplicial_dash.plots.printing import figure_of
from simplicial_dash.plots.style import scales_of
from simplicial_dash.plots.sweeps.captions import map_caption, sweep_caption
from simplicial_dash.plots.sweeps.maps import cell_at

RATIO = "k_max_over_cutoff"
GAMMAS, SIZES = [2.8, 2.2, 2.5], [20, 60, 180]


@pytest.fixture(scope="module")
def by_d():
    return sweep(Experiment(n=50, realizations=2), gamma=GAMMAS, d=[1, 2])


@pytest.fixture(scope="module")
def by_n():
    return sweep(Experiment(), gamma=GAMMAS, n=SIZES)


def layers(plot, kind):
    return [each for each in plot if type(each) is kind]


def named(plot, label):
    return [each for each in plot if each.label == label]


def words(plot):
    return " ".join(layers(plot, hv.Labels)[0]["text"]).replace("\n", " ")


def test_dots_and_bars_are_the_tables_in_the_order_of_x(by_d):
    plot = plots.sweep(by_d, "assortativity")
    for d, dots, bars in zip(
        (1, 2), layers(plot, hv.Scatter), layers(plot, hv.Segments), strict=True
    ):
        rows = by_d[by_d.d == d].sort_values("gamma")
        assert (dots.label, dots["gamma"].tolist()) == (f"d = {d}", sorted(GAMMAS))
        assert dots["assortativity"] == pytest.approx(rows.assortativity)
        assert bars["y_end"] - bars["assortativity"] == pytest.approx(2 * rows.assortativity_se)
    wide = layers(plots.sweep(by_d.assign(assortativity_se=1), "assortativity"), hv.Segments)[0]
    assert wide.kdims[1].range[0] < wide["assortativity"].min()


def test_seeds_are_averaged_as_networkx_would():
    table = sweep(Experiment(n=40), gamma=[2.4, 3.0], seed=[1, 2, 3])
    dots = layers(plots.sweep(table, "mean_clustering"), hv.Scatter)[0]
    for gamma, mean, error in dots.array():
        runs = (run(Experiment(n=40, gamma=gamma, seed=seed)) for seed in (1, 2, 3))
        found = [nx.average_clustering(each.complex.to_networkx()) for each in runs]
        assert (mean, error) == pytest.approx((np.mean(found), np.std(found, ddof=1) / 3**0.5))


def test_families_draw_each_of_their_columns(by_d):
    rows = by_d[by_d.d == 2].sort_values("gamma")
    for family, columns in (
        ("entropy", ["shannon_per_node", "gibbs_per_node", "omega_per_node"]),
        ("betti", ["betti_0", "betti_1", "betti_2"]),
    ):
        drawn = [dots[family] for dots in layers(plots.sweep(rows, family), hv.Scatter)]
        assert np.transpose(drawn) == pytest.approx(rows[columns].to_numpy())


def test_a_caption_claims_only_what_the_table_holds(by_d):
    assert "right to within" in sweep_caption(by_d, "entropy")
    assert "Σ and Ω" not in sweep_caption(by_d.drop(columns="gibbs_error_per_node"), "entropy")
    seeds = pd.concat([by_d, by_d[:1].assign(seed=1, restarts=np.nan, failure="stuck")])
    assert "At 1 point, a seed failed: stuck." in sweep_caption(seeds, "restarts")


def test_log_switches_the_axes_that_can_take_it(by_n):
    def logs(y, x, log):
        return [scale.log for scale in scales_of(plots.sweep(by_n, y, x, log=log))]

    assert logs(RATIO, "n", None) == [True, True]
    assert logs(RATIO, "n", False) == [False, False]
    assert logs("betti_0", "gamma", True) == [False, True]
    assert logs("assortativity", "gamma", True) == [False, False]
    zeros = by_n.assign(restarts=0)
    assert "Every value is 0" in words(plots.sweep(zeros, "restarts", log=True))
    assert "At 9 points, a value is 0" in sweep_caption(zeros, "restarts", log=True)
    assert "is 0" not in sweep_caption(zeros, "restarts")


@pytest.mark.parametrize("backend", ["bokeh", "matplotlib"])
def test_every_plot_renders_without_a_warning(backend, by_d, by_n, caplog):
    from_zero = sweep(Experiment(), n_f=[0, 1, 10, 100], ensemble=["configuration", "canonical"])
    for plot in (
        plots.sweep(by_d, [RATIO]),
        plots.sweep(from_zero, "restarts"),
        plots.sweep_map(from_zero, "mean_knn"),
        plots.sweep_map(by_n),
        plots.sweep(by_n.assign(betti_0=0), "betti", "n", log=True),
    ):
        assert hv.render(plot, backend=backend) is not None
    assert not caplog.records


def test_the_commands_file_gives_the_same_plot_and_an_old_one_has_no_betti_chart(by_d, tmp_path):
    by_d.loc[:, :"failure"].to_csv(tmp_path / "s.csv", index=False)
    old, new = plots.sweep(pd.read_csv(tmp_path / "s.csv")), plots.sweep(by_d)
    assert (len(old), len(new)) == (5, 6)
    for ours, theirs in zip(old, new, strict=False):
        assert layers(ours, hv.Scatter)[1].array() == pytest.approx(
            layers(theirs, hv.Scatter)[1].array()
        )


def test_each_cell_holds_its_run_and_a_click_finds_it(by_n):
    cells = layers(plots.sweep_map(by_n), hv.Rectangles)[0].dframe()
    assert len(cells) == 9
    for gamma, n in product(GAMMAS, SIZES):
        inside = cells.query(f"gamma < {gamma} < x_end and n < {n} < y_end")
        k = run(Experiment(gamma=gamma, n=n)).degrees
        assert inside[RATIO].item() == pytest.approx(k.max() / (k.sum() ** 2 / 2) ** (1 / 3))
        corner = inside.x_end.item() - 1e-6, inside.n.item() + 1e-6
        assert cell_at(by_n, *corner) == {"gamma": gamma, "n": n}
    assert cell_at(by_n, 2.5, 1000) is None


def test_the_line_is_drawn_only_where_it_holds_and_shows(by_d, by_n):
    def lines(table, **axes):
        return [each.array().tolist() for each in layers(plots.sweep_map(table, **axes), hv.Curve)]

    assert [gamma for gamma, _ in lines(by_n)[0]] == [2.5, 2.5]
    assert [gamma for _, gamma in lines(by_n, x="n")[0]] == [2.5, 2.5]
    assert lines(by_d) == [[[3, 0.5], [3, 1.5], [2.5, 1.5], [2.5, 2.5]]]
    for other in (by_n.assign(k_max="cutoff"), by_n.assign(gamma=by_n.gamma + 2)):
        assert not lines(other)
        assert "2 + 1/d" not in map_caption(other)
        assert not named(plots.sweep(other, RATIO, "gamma"), "γ = 2 + 1/d")
    assert named(plots.sweep(by_n, RATIO, "gamma"), "γ = 2 + 1/d")[0]["gamma"][0] == 2.5
    assert "weeds out" in map_caption(by_n.assign(on_restart="redraw", restarts=1))


def test_a_map_is_whole_from_its_first_cell_and_keeps_its_structure():
    axes = {"gamma": axis_values("gamma", 2.2, 3, 5), "n": axis_values("n", 20, 80, 3)}
    experiments = grid_around(Experiment(), axes)
    rows = [sweep_row(each, [RATIO]) for each in coarse_to_fine(experiments, *axes)]
    structures = set()
    for done in (1, 4, 9, 15):
        table = sweep_table(experiments, rows[:done])
        plot = plots.sweep_map(table)
        cells = layers(plot, hv.Rectangles)[0]
        assert set(cells[RATIO]) == set(table[RATIO].dropna())
        assert ["provisional" in each for each in cells["reading"]] == list(table[RATIO].isna())
        assert (f"{done} of 15 cells" in map_caption(table)) == (done < 15)
        structures.add((cells.vdims[0].range, *((each.group, each.id) for each in plot)))
        if done == 4:
            at = cells.dframe().set_index(["gamma_value", "n_value"])[RATIO]
            assert (at[2.4, 20], at[2.8, 80]) == (at[2.2, 20], at[3.0, 80])
    assert len(structures) == 1


def test_a_failed_cell_has_no_color_and_names_its_cause():
    table = sweep(Experiment(degrees=[1] * 4), d=[1, 2], n_f=[0, 5])
    cells = layers(plots.sweep_map(table), hv.Rectangles)[0].dframe().query("d_value == 2")
    assert cells[RATIO].isna().all()
    assert cells.reading.str.contains("not divisible").all()
    assert "2 cells failed" in map_caption(table)
    assert "No point has a value" in words(plots.sweep(table[table.d == 2], RATIO))
    assert "No cell has a value" in words(plots.sweep_map(table[table.d == 2]))


@pytest.mark.parametrize(
    ("color", "values", "ends"),
    [
        (RATIO, (0.5, 40), (0.1, 10)),
        ("assortativity", (-0.3, 0.05), (-0.5, 0.5)),
        ("betti_1", (0, 420), (0.1, 1000)),
        ("mean_knn", (3, 420), (2, 500)),
        ("mean_clustering", (0.71, 0.93), (0.7, 0.95)),
    ],
)
def test_both_back_ends_color_by_the_same_scale(by_n, color, values, ends):
    plot = plots.sweep_map(by_n.assign(**{color: np.linspace(*values, 9)}), color)
    bar = hv.render(plot, backend="bokeh").select_one(models.ColorBar)
    assert (bar.color_mapper.low, bar.color_mapper.high) == pytest.approx(ends)
    figure = figure_of(plot, None)
    (cells,) = (each for each in figure.axes[0].collections if each.colorbar)
    assert (cells.norm.vmin, cells.norm.vmax) == pytest.approx(ends)
    assert isinstance(cells.norm, LogNorm) == isinstance(bar.color_mapper, models.LogColorMapper)
    assert np.asarray(cells.get_array()) == pytest.approx(np.linspace(*values, 9).clip(*ends))
    figure.draw_without_rendering()
    assert cells.colorbar.ax.get_tightbbox().x1 <= figure.bbox.x1


def test_a_saved_map_holds_its_settings(by_n, tmp_path):
    from PIL import Image

    plots.save(plots.sweep_map(by_n), tmp_path / "map.png", dpi=50)
    with Image.open(tmp_path / "map.png") as picture:
        (settings,) = json.loads(picture.text["Description"])["settings"]
    assert (settings["gamma"], settings["n"], settings["seed"]) == (GAMMAS, SIZES, 0)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda t: plots.sweep([1]), "table must be the DataFrame of a sweep, not a list"),
        (lambda t: plots.sweep(t[:0]), "table must hold rows"),
        (lambda t: plots.sweep(t, "knn"), "y must be one of entropy, betti, .*not 'knn'"),
        (lambda t: plots.sweep(t, 3), "y must be one of"),
        (lambda t: plots.sweep(t, x="restarts"), "x must be one of gamma"),
        (lambda t: plots.sweep(t, log="yes"), "log must be True, False or None"),
        (lambda t: plots.sweep_map(t, "entropy"), "color must be one of"),
        (lambda t: plots.sweep_map(t, x="n", y="n"), "x and y must differ"),
        (lambda t: plots.sweep_map(t, x="n", y="d"), "but gamma varies too"),
    ],
)
def test_a_wrong_argument_is_named(call, cause, by_n):
    with pytest.raises(ValueError, match=cause):
        call(by_n)
