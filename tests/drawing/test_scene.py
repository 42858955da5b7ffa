from itertools import combinations

import numpy as np
import pytest

from simplicial_dash import Experiment, run
from simplicial_dash.drawing.scene import hubs_of, scene_of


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


@pytest.mark.parametrize("ensemble", ["configuration", "canonical"])
def test_hubs_keep_their_places_as_gamma_moves(ensemble):
    directions = []
    for gamma in (2.3, 2.35, 2.4):
        result = run(Experiment(n=100, gamma=gamma, ensemble=ensemble))
        first, *others = hubs = hubs_of(result.degrees)
        points = scene_of(result.complex, hubs=hubs).points
        assert result.degrees[first] == result.degrees.max()
        assert points[first].tolist() == [0, 0, 0]
        directions.append({hub: np.arctan2(*points[hub, :2]).round(6) for hub in others[:2]})
    assert len(directions[0]) == 2
    assert directions[0] == directions[1] == directions[2]
