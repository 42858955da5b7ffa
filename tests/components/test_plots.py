"""Every Explore plot can be painted at every corner of the widgets."""

from itertools import combinations, product

import numpy as np
import pytest

from components.plots.axes import ticks
from components.plots.chart import Chart
from components.plots.layers import Layers, table
from components.state import State
from components.tabs import explore
from components.theme import Look
from components.wording import compact, describe_result, with_error
from simplicial_dash import Experiment, Result, entropy_breakdown, run
from simplicial_dash.drawing.scene import scene_of
from simplicial_dash.experiments.running import realize

CORNERS = [
    Experiment(d, max(n, d + 2), gamma, ensemble)
    for d, n, gamma, ensemble in product(
        (1, 2, 5), (3, 12, 2000), (2.05, 4), ("configuration", "canonical")
    )
]
CORNERS += [
    Experiment(degrees=(0, 0, 0, 0)),
    Experiment(degrees=(3, 3, 3, 3)),
    Experiment(n=4, law="poisson", mean=0.1, ensemble="canonical", realizations=3),
    Experiment(law="fixed_mean", ensemble="canonical", probabilities="factorized", gamma=2.05),
    Experiment(law="pareto", k_min=3, k_max="cutoff", on_restart="redraw", realizations=3),
]


@pytest.mark.parametrize("experiment", CORNERS)
def test_a_plot_has_marks_inside_its_axes_or_says_why_not(experiment):
    parts = [realize(experiment, i, faces=True) for i in range(experiment.realizations)]
    result = Result(experiment, parts)
    entropy = entropy_breakdown(result.degrees, experiment.d)
    state = State(result=result, pinned=result, entropy=entropy, select="k 1-2")
    assert np.isfinite(scene_of(result.complex).points).all()
    assert f"M = {len(result.complex.simplices)}," in describe_result(result)
    for chart in (plot for plot in explore.PLOTS["explore"] if isinstance(plot, Chart)):
        picture = chart.draw(state)
        assert "nan" not in picture.caption
        if picture.empty:
            continue
        layers = Layers(chart, picture, Look())
        for axis, (low, high) in ((chart.x, layers.x_range), (chart.y, layers.y_range)):
            assert (0 if axis.log else -np.inf) < low < high < np.inf
            assert len(ticks(low, high, axis.log)[0]) >= 2
        assert layers.columns["dots"]["x"] or layers.columns["areas"]["xs"]
        assert len({len(column) for column in table(picture.marks).values()}) == 1


@pytest.mark.parametrize("n", [40, 3000])
def test_a_drawing_knows_the_generalized_degrees_in_the_whole_complex(n):
    g = run(Experiment(d=3, n=n, gamma=2.1)).complex
    scene, rows = scene_of(g), [set(row) for row in g.simplices.tolist()]
    assert scene.shared
    for simplex in scene.simplices.tolist():
        for face in (*combinations(simplex, 2), *combinations(simplex, 3)):
            nodes = set(scene.nodes[list(face)].tolist())
            assert scene.shared.get(",".join(map(str, face)), 1) == sum(nodes <= r for r in rows)


@pytest.mark.parametrize("d", [1, 2, 3])
def test_no_two_nodes_of_a_drawing_coincide(d):
    points = scene_of(run(Experiment(d=d, n=300)).complex).points
    gaps = np.linalg.norm(points[:, None] - points[None], axis=2) + np.eye(300)
    assert gaps.min() > 0.15


def test_a_compact_number_keeps_three_digits():
    values = (0, 5000, -11_309, 999_600, 14_260_000)
    assert [compact(value) for value in values] == ["0", "5k", "−11.3k", "1M", "14.3M"]


def test_an_error_is_rounded_up():
    assert with_error(1234.5678, 0.1201) == "1,234.57 ± 0.13"
