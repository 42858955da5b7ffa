"""The picture of a complex has its simplices, and says when it has only some."""

from itertools import combinations

import holoviews as hv
import numpy as np
import pytest

from simplicial_dash import Experiment, MixedComplex, plots, run


def layers(plot, kind):
    return [each for each in plot if type(each) is kind]


def nodes_by_place(plot):
    rows = (each.dframe().itertuples() for each in layers(plot, hv.Points))
    return {(row.x, row.y): row.node for each in rows for row in each}


def faces_and_links(plot):
    at = nodes_by_place(plot)
    (polygons,), (segments,) = layers(plot, hv.Polygons), layers(plot, hv.Segments)
    faces = [{at[tuple(xy)] for xy in each} for each in polygons.split(datatype="array")]
    return faces, {frozenset((at[a, b], at[c, d])) for a, b, c, d in segments.array()}


@pytest.mark.parametrize("d", [1, 2, 3])
def test_a_small_complex_is_drawn_whole(d):
    result = run(Experiment(d=d, n=40))
    plot, rows = plots.drawing(result), result.complex.simplices.astype(str).tolist()
    faces, links = faces_and_links(plot)
    if d > 1:
        # The outline of a tetrahedron may hide its fourth node.
        assert all(
            len(face) > 2 and face <= set(row) for face, row in zip(faces, rows, strict=True)
        )
    if d != 2:
        assert links == {frozenset(pair) for row in rows for pair in combinations(row, 2)}
    (nodes,) = layers(plot, hv.Points)
    assert nodes["k"].tolist() == [sum(node in row for row in rows) for node in nodes["node"]]
    assert len(nodes) == 40
    assert not layers(plot, hv.Labels)


def test_a_part_says_how_much_it_shows():
    result = run(Experiment(law="poisson", mean=50, n=300))
    plot, rows = plots.drawing(result, center=7), result.complex.simplices.astype(str).tolist()
    faces, _ = faces_and_links(plot)
    assert {frozenset(face) for face in faces} < {frozenset(row) for row in rows}
    assert sum("7" in face for face in faces) > 20
    ((note,),) = (each["text"] for each in layers(plot, hv.Labels))
    nodes = len(nodes_by_place(plot))
    assert note == f"Only a part: {len(faces)} of {len(rows):,} triangles, {nodes} of 300 nodes"


def test_nodes_beyond_the_cutoff_stand_out():
    k = np.array([9] + [1] * 9)
    plot = plots.drawing(run(Experiment(d=1, degrees=k)))
    usual, beyond = layers(plot, hv.Points)
    assert (beyond.label, beyond["node"].tolist(), len(usual)) == ("k > K_d", ["0"], 9)


def test_a_mixed_complex_has_its_names_faces_and_links():
    plot = plots.drawing(MixedComplex([("Ann", "Bo", "Cy"), ("Cy", "Di")]))
    assert faces_and_links(plot) == ([{"Ann", "Bo", "Cy"}], {frozenset(("Cy", "Di"))})
    assert sorted(layers(plot, hv.Labels)[0]["text"]) == ["Ann", "Bo", "Cy", "Di"]


def test_a_wrong_argument_is_named():
    with pytest.raises(ValueError, match=r"result_or_complex must be .* not list"):
        plots.drawing([[0, 1, 2]])
