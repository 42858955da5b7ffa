"""Plots in both back ends, and as files."""

import html
import json
import re
from xml.etree import ElementTree

import holoviews as hv
import matplotlib
import matplotlib.style
import numpy as np
import pypdf
import pytest
from bokeh import models
from PIL import Image

from simplicial_dash import Experiment, MixedComplex, plots, run
from simplicial_dash.commands.program import main
from simplicial_dash.plots.printing import RC, figure_of
from simplicial_dash.plots.style import load_matplotlib

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(scope="module")
def three():
    return [run(Experiment(d=d, n=200, ensemble="canonical", seed=7)) for d in (1, 2, 3)]


def words_in(svg):
    texts = ElementTree.parse(svg).iter(f"{SVG}text")
    return ["".join("".join(each.itertext()).split()) for each in texts]


def printed(plot, width=None):
    with matplotlib.style.context(["default", RC]):
        return figure_of(plot, width)


@pytest.mark.parametrize("name", ["degrees", "knn", "clustering", "cutoff", "entropy", "drawing"])
def test_both_back_ends_draw_the_dots(name, three):
    plot = plots.drawing(three[2]) if name == "drawing" else getattr(plots, name)(*three)
    dots = [each.array([0, 1]) for each in plot if type(each) in (hv.Scatter, hv.Points)]
    wanted = sorted(np.concatenate(dots).tolist())
    assert wanted

    marks = [r for r in hv.render(plot, "bokeh").renderers if isinstance(r.glyph, models.Scatter)]
    columns = [[r.data_source.data[field] for field in (r.glyph.x, r.glyph.y)] for r in marks]
    assert sorted(np.hstack(columns).T.tolist()) == wanted

    load_matplotlib()
    (axes,) = hv.render(plot, "matplotlib").axes
    marks = [each for each in axes.collections if type(each).__name__ == "PathCollection"]
    assert sorted(np.concatenate([each.get_offsets() for each in marks]).tolist()) == wanted
    assert axes.get_yscale() == ("linear" if name in ("entropy", "drawing") else "log")


def test_an_empty_first_layer_is_drawn_on_log_axes(three):
    plot = plots.knn(run(Experiment(degrees=[0] * 4)), three[0])
    load_matplotlib()
    for (axes,) in (hv.render(plot, "matplotlib").axes, printed(plot).axes):
        assert axes.get_ylim() == pytest.approx(plot.values()[0].vdims[0].range)


def has_legend(axes):
    return axes.get_legend() is not None and axes.get_legend().get_visible()


def test_a_legend_is_printed_once_for_panels_that_share_it_and_can_be_hidden(three):
    pair = plots.knn(*three[:2])
    layout = pair + pair.clone() + plots.knn(three[0]).opts(show_legend=False) + plots.knn(three[0])
    assert [has_legend(axes) for axes in printed(layout).axes] == [True, False, False, True]


def test_the_hover_gives_counts_for_dots_and_bars(three):
    figure = hv.render(plots.degrees(three[1]), "bokeh")
    tips = [[name for name, _ in tool.tooltips] for tool in figure.select(models.HoverTool)]
    assert sorted(tips) == [
        ["number of triangles k", "P(k)", "bin from", "bin to", "nodes"],
        ["series", "k", "share", "nodes"],
    ]


def test_a_pdf_is_one_column_of_real_text_with_its_settings(three, tmp_path):
    plot = plots.knn(*three) + plots.clustering(*three)
    plots.save(plot, tmp_path / "a.pdf", metadata={"note": "für Ann"})
    reader = pypdf.PdfReader(tmp_path / "a.pdf")
    (page,) = reader.pages
    assert float(page.mediabox.width) == pytest.approx(3.375 * 72)
    assert page.extract_text().count("number of neighbors") == 2
    assert {font["/Subtype"] for font in page["/Resources"]["/Font"].values()} == {"/Type0"}
    assert not page.images
    record = json.loads(reader.metadata.subject)
    assert [Experiment(**each) for each in record["settings"]] == [r.experiment for r in three]
    assert record["note"] == "für Ann"


def test_nothing_touches_the_edge_of_the_paper(three, tmp_path):
    plots.save(plots.entropy(three[1]) + plots.knn(three[1]), tmp_path / "a.png", dpi=130)
    with Image.open(tmp_path / "a.png") as image:
        pixels = np.array(image)
    assert (pixels[[0, 1, -2, -1]] == 255).all()
    assert (pixels[:, [0, 1, -2, -1]] == 255).all()


def test_a_png_is_white_whatever_the_style_in_force(three, tmp_path):
    with matplotlib.style.context("dark_background"):
        before = dict(matplotlib.rcParams)
        plots.save(plots.cutoff(three[0]), tmp_path / "a.PNG", width=4, dpi=100)
        assert dict(matplotlib.rcParams) == before
    with Image.open(tmp_path / "a.PNG") as image:
        assert image.width == 400
        assert np.median(np.array(image), axis=(0, 1)).tolist() == [255] * 4
        assert json.loads(image.text["Description"])["settings"][0]["seed"] == 7
    assert hv.Store.current_backend == "bokeh"


def test_an_svg_has_text_no_title_and_the_options_that_were_set(three, tmp_path):
    plot = (plots.knn(three[0]) * hv.HLine(4).opts(color="#123456")).opts(
        xlabel="neighbors", show_grid=True
    )
    for name in ("a.svg", "b.svg"):
        plots.save(plot, tmp_path / name)
    words = [each for each in words_in(tmp_path / "a.svg") if not each.isdigit()]
    wanted = [
        "knn(κ)",
        "neighbors",
        "sampled",
        "uncorrelated,⟨κ2⟩/⟨κ⟩",
        "predicted",
        "linkcutoff:",
        "hubssharelinks",
    ]
    # Matplotlib orders the letters of a formula by their font.
    assert sorted(map(sorted, words)) == sorted(map(sorted, wanted))
    text = (tmp_path / "a.svg").read_text("utf-8")
    assert "#123456" in text
    assert '"seed": 7' in text
    assert text == (tmp_path / "b.svg").read_text("utf-8")


def test_html_needs_no_network_and_names_stay_text(tmp_path):
    names = ["</script><b>", r"$\frac$", "a_b & c"]
    plot = plots.drawing(MixedComplex([names]))
    plots.save(plot, tmp_path / "a.html", metadata={"file": '"><i>'})
    page = (tmp_path / "a.html").read_text("utf-8")
    markup = re.sub(r"<script.*?</script>", "", page, flags=re.DOTALL)
    assert not re.search(r"<script[^>]* src=", page[:1000] + page[-20_000:])
    assert not re.search("<link|<b>|<i>", markup)
    (description,) = re.findall(r'name="description" content="(.*?)"', markup)
    assert json.loads(html.unescape(description))["file"] == '"><i>'
    plots.save(plot, tmp_path / "a.svg")
    assert sorted(words_in(tmp_path / "a.svg")) == sorted(name.replace(" ", "") for name in names)


def test_long_legends_stay_on_the_paper_and_off_the_data(three):
    other = run(Experiment(law="poisson", n=100, k_max=20, on_restart="redraw", realizations=2))
    figure = printed(plots.degrees(other, *three))
    (axes,) = figure.axes
    box = axes.get_legend().get_window_extent()
    assert len(axes.get_legend().get_texts()) == 6
    assert figure.bbox.contains(*box.p0)
    assert figure.bbox.contains(*box.p1)
    assert not box.overlaps(axes.bbox)


@pytest.mark.parametrize("settings", [{"degrees": [3, 2, 2, 2, 2, 1]}, {"n": 20_000, "gamma": 2.9}])
def test_the_entropy_labels_clear_their_bars(settings):
    plot = plots.entropy(run(Experiment(**settings)))
    (axes,) = printed(plot).axes
    corners = [
        each.array([0, 1, 2, 3]).reshape(2, 2) for each in plot if type(each) is hv.Rectangles
    ]
    bars = [matplotlib.transforms.Bbox(axes.transData.transform(each)) for each in corners]
    assert len(axes.texts) >= 3
    for text in axes.texts[:3]:
        assert not text.get_window_extent().padded(2).count_overlaps(bars)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"path": "a.jpg"}, "path must end in"),
        ({"path": 3}, "path must be"),
        ({"plot": "knn"}, "plot must be"),
        ({"plot": hv.Overlay([])}, "plot has no layers"),
        ({"width": 86}, "width must be from"),
        ({"width": "wide"}, "width"),
        ({"dpi": 0}, "dpi"),
        ({"dpi": 1e5}, "dpi"),
        ({"metadata": "seed"}, "metadata must be"),
    ],
)
def test_a_wrong_argument_is_named_and_nothing_is_written(change, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match=message):
        plots.save(**{"plot": hv.Curve([1, 2]), "path": "a.png"} | change)
    assert not list(tmp_path.iterdir())


def test_sample_plots_the_complex_that_it_writes(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["sample", "--seed", "3"]) == 0
    alone = capsys.readouterr().out
    assert main(["sample", "--seed", "3", "--plot", "a.svg"]) == 0
    assert capsys.readouterr().out == alone
    assert {f"({letter})" for letter in "abcdef"} <= set(words_in("a.svg"))
    assert '"seed": 3' in (tmp_path / "a.svg").read_text("utf-8")
    assert main(["sample", "--plot", "a.jpg"]) == 2
    assert not capsys.readouterr().out


def test_an_empty_complex_is_saved_with_its_notices(tmp_path):
    plots.save(plots.overview(run(Experiment(degrees=[0] * 4))), tmp_path / "a.svg")
    assert "Thiscomplexhasnosimplices." in words_in(tmp_path / "a.svg")
