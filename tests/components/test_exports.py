"""Every card of every tab: the data that it sends to the screen, its CSV, and its script."""

import asyncio
import io
import json
from functools import partial
from urllib.parse import parse_qsl
from xml.etree import ElementTree

import holoviews as hv
import numpy as np
import pandas as pd
import pytest

from components.classroom import pictures
from components.handout.headless import HeadlessPage
from components.server import computations
from components.tabs import TABS
from components.text.script import script
from simplicial_dash import plots
from simplicial_dash.experiments import paper_experiments
from simplicial_dash.formats import csv_text

pytestmark = pytest.mark.slow

PIN = "d%3D1%26n%3D90"
LINKS = {
    "explore": [
        "n=300&realizations=10&select=k+2-4&linear=knn",
        f"d=3&n=2000&gamma=2.2&ensemble=canonical&apart=on&select=node+7&formulas=1&pin=|{PIN}",
        "n=500&select=loop&show=complex",
    ],
    "compare-pinned": [f"tab=compare&compare=pinned&pin={PIN}"],
    "compare-figure": ["tab=compare&figure=1&linear=figure-knn-28"],
    "compare-sweep": [
        "tab=compare&compare=sweep&sweep_steps=3&realizations=3",
        "tab=compare&compare=sweep&sweep=n_f&sweep_steps=4&n=200&realizations=3",
    ],
    "compare-map": ["tab=compare&compare=map&map_x_steps=2&map_y_steps=3&map_y_to=100"],
    "build-steps": ["tab=build&moves=r3", "tab=build&build_ensemble=canonical&moves=r12"],
    "build-gallery": ["tab=build&build=gallery&draws=300"],
    "data": [
        "tab=data&example=les-miserables&groups=all&null_samples=19&data_select=k+3-5",
        "tab=data&example=les-miserables&groups=one&null_samples=19",
        "tab=data&example=karate-club&groups=one&data_d=1&null_samples=19",
        "tab=data&example=karate-club&groups=one&null_model=by_size&null_samples=19",
        "tab=data&example=karate-club&groups=all&null_model=by_size&null_samples=19&linear=null-knn",
    ],
}


def on_page(link, act):
    async def session():
        page = HeadlessPage()
        try:
            assert await page.show(parse_qsl(link)) == []
            return act(page)
        finally:
            page.session.close()

    return asyncio.run(session())


def run_script(call):
    """The script's figure. Its last line, which only saves that, is left out."""
    *lines, last = script([call.source.setup()], [call.code()], "name").splitlines()
    assert last == "plots.save(figure, 'name.pdf')"
    exec("\n".join(lines), names := {})
    return names["figure"]


def in_order(layer):
    """The page computes a map's cells in another order than `sweep` does."""
    return layer.dframe().sort_values([each.name for each in layer.kdims], ignore_index=True)


def assert_chart_is_exported(card, table):
    frame, redrawn = json.loads(card.pane.frame), run_script(card.call())
    if "words" in frame:
        assert " ".join(next(iter(redrawn))["text"]) == next(iter(card.pane.object))["text"][0]
        return
    if isinstance(redrawn, hv.Bars):  # The gallery's histogram.
        assert frame["columns"][0]["draws_value"] == [*redrawn["draws"]] == [*table.draws[:36]]
        return
    layers = [*redrawn] + [None] * (len(frame["columns"]) - len(redrawn))
    compared = 0
    for sent, shown, layer in zip(frame["columns"], card.pane.object, layers, strict=True):
        if layer is None:  # A script leaves out an empty layer of rings.
            assert not len(shown)
            continue
        pd.testing.assert_frame_equal(in_order(layer), in_order(shown))
        x, y = (each.name for each in shown.dimensions()[:2])
        is_curve = isinstance(shown, hv.Curve) and len(shown) > 2
        if isinstance(shown, hv.Area) and len(shown.vdims) == 2:
            # A band is sent as its outline, which has the upper end of each row.
            for high in shown.dimension_values(2):
                assert np.isclose(sent["y"], high).any()
                assert np.isclose(table[f"{y}_high"].astype(float), high).any()
        elif (isinstance(shown, hv.Scatter) or is_curve) and len(shown) and y != "y":
            assert sent[y] == pytest.approx(layer[y])
            # Where 0 is drawn at a place of its own, the table has the 0.
            places = np.where(np.equal(sent[x], 0.5) & (x == "n_f"), 0, sent[x])
            # The place of a mark beside a bar is no quantity, and is not in the table.
            columns = {y: sent[y]} if x == "place" else {x: places, y: sent[y]}
            for point in zip(*columns.values(), strict=True):
                assert np.isclose(table[[*columns]].astype(float), point).all(axis=1).any(), shown
            compared += 1
        elif isinstance(shown, hv.Rectangles) and len(shown):
            for name in (each.name for each in shown.vdims if each.name.endswith("_value")):
                column = table[name.removesuffix("_value")].astype(float)
                assert all(np.isclose(column, value).any() for value in sent[name])
            compared += 1
    assert compared


def assert_drawing_is_exported(card, table):
    geometry, staging = map(json.loads, card.pane.scene.split("\n"))
    labels, redrawn = np.array(geometry["labels"]), run_script(card.call())
    members = table.dropna(subset="simplex").groupby("simplex").node
    assert [[*each] for _, each in members] == [[*labels[row]] for row in geometry["simplices"]]
    assert set(table.node[table.marked == 1]) == set(labels[staging["marked"]])

    dots = redrawn.traverse(specs=[hv.Points])
    nodes = pd.concat([each.dframe().assign(kind=each.label) for each in dots]).set_index("node")
    points = staging.get("apart", geometry)["points"]
    assert nodes.loc[labels, ["x", "y"]].to_numpy() == pytest.approx(
        np.array(points)[:, :2], abs=1e-3
    )
    assert nodes.k[labels].tolist() == geometry["k"]
    assert set(nodes.index[nodes.kind == "marked"]) == set(labels[staging["marked"]])
    beyond = set(labels[np.array(geometry["k"]) > (staging["cutoff"] or np.inf)])
    assert set(nodes.index[nodes.kind == "k > K_d"]) == beyond - set(labels[staging["marked"]])
    faces = next(iter(redrawn)).opts.get("style", backend="bokeh").kwargs
    assert faces["color"] == staging["colors"]["fill"]


@pytest.mark.parametrize("place", [place for tab in TABS for place in tab.PLOTS])
def test_the_screen_the_table_and_the_script_agree(place, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(
        computations, "paper_experiments", partial(paper_experiments, n=300, realizations=2)
    )
    seen = set()

    def compare_cards(page):
        for card in page.downloads.on_screen():
            table = pd.read_csv(io.StringIO(csv_text(card.table())), dtype={"node": str})
            check = assert_drawing_is_exported if card.plot.drawing else assert_chart_is_exported
            check(card, table)
            seen.add(card.plot.name)
            if place == "compare-figure":
                assert set(table.gamma) == {card.call().options["gamma"]}

    for link in LINKS[place]:
        on_page(link, compare_cards)
    assert seen == {plot.name for tab in TABS for plot in tab.PLOTS.get(place, ())}


def test_a_picture_has_the_zoom_the_turn_and_its_settings(tmp_path):
    def save(page):
        drawing, _, knn, *_ = page.downloads.on_screen()
        still = drawing.figure()
        drawing.pane.view, knn.pane.view = [0.5, 0.2], [[3, 9], [4, 8]]
        nodes = [each.traverse(specs=[hv.Points])[0] for each in (still, drawing.figure())]
        assert not np.allclose(nodes[0]["x"], nodes[1]["x"])
        assert knn.call().code().endswith(".opts(xlim=(3.0, 9.0), ylim=(4.0, 8.0))")
        assert knn.figure().opts.get("plot", backend="bokeh").kwargs["xlim"] == (3, 9)
        plots.save(drawing.figure() + knn.figure(), tmp_path / "a.svg", settings_line=True)

    on_page("d=3&seed=4&select=k+2", save)
    words = " ".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    assert "configuration, d = 3, N = 60" in words


def test_the_diagram_the_coins_and_the_gallery_are_files():
    built = on_page("tab=build&moves=r2", lambda page: page.session.state.construction)
    texts = [
        each.strip() for each in ElementTree.fromstring(pictures.construction_svg(built)).itertext()
    ]
    assert set("ABCDEF") < set(texts)
    built = on_page(LINKS["build-steps"][1], lambda page: page.session.state.construction)
    coins = pd.read_csv(io.StringIO(pictures.coins_csv(built)))
    assert (coins.p.sum(), coins.coin.count()) == (pytest.approx(4), 12)
    assert coins.present.sum() == (coins.coin < coins.p).sum() == len(built.scene.simplices)
    census = on_page(LINKS["build-gallery"][0], lambda page: page.session.state.gallery)
    assert pd.read_csv(io.StringIO(pictures.gallery_csv(census))).draws.sum() == 300
    assert (
        len(ElementTree.fromstring(pictures.gallery_svg(census)).findall(".//{*}polygon")) == 36 * 4
    )
