"""A file that is cut short, empty or too large gets an error that names the cause."""

import bz2
import gc
import gzip
import io
import lzma
import tarfile
import weakref
import zipfile
from pathlib import Path

import networkx as nx
import openpyxl
import pytest

from simplicial_dash import read_facets
from simplicial_dash.formats import limits, source
from simplicial_dash.formats.options import Options
from simplicial_dash.formats.reading import groups_of

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

INPUTS = Path(__file__).parent / "fixtures" / "inputs"
TEXT = "".join(f"{i} {i + 1} {i + 2}\n" for i in range(2000)).encode()


def zipped(files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w") as tar:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            tar.addfile(entry, io.BytesIO(data))
    return buffer.getvalue()


def workbook(text):
    book = openpyxl.Workbook()
    for line in text.decode().splitlines():
        book.active.append(line.split())
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


CONTAINERS = {
    "a.txt.gz": gzip.compress,
    "a.txt.bz2": bz2.compress,
    "a.txt.xz": lzma.compress,
    "a.zip": lambda text: zipped({"a.txt": text}),
    "a.tar": lambda text: tarred({"a.txt": text}),
    "a.tgz": lambda text: gzip.compress(tarred({"a.txt": text})),
    "inner.zip": lambda text: zipped({"a.txt.gz": gzip.compress(text)}),
    "a.xlsx": workbook,
}


@pytest.mark.parametrize("name", CONTAINERS)
def test_containers(saved, monkeypatch, name):
    data = CONTAINERS[name](TEXT)
    assert len(read_facets(saved(data, name)).facets) == 2000
    with pytest.raises(ValueError, match="cut short"):
        read_facets(saved(data[: len(data) // 2], name))
    with pytest.raises(ValueError, match=r"empty|no data file"):
        read_facets(saved(CONTAINERS[name](b""), name))
    monkeypatch.setattr(source, "MAX_FILE_BYTES", len(TEXT) - 1)
    with pytest.raises(ValueError, match="larger than the limit"):
        read_facets(saved(data, name))


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_an_archive_must_hold_one_data_set(saved, pack):
    with pytest.raises(ValueError, match=r"2 data files \('a.txt', 'b.txt'\)"):
        read_facets(saved(pack({"a.txt": TEXT, "b.txt": TEXT})))
    with pytest.raises(ValueError, match="archive within an archive"):
        read_facets(saved(pack({"a.zip": zipped({"a.txt": TEXT})})))
    with pytest.raises(ValueError, match="limit"):
        read_facets(
            saved(pack(dict.fromkeys(map(str, range(limits.MAX_ARCHIVE_ENTRIES + 1)), b"")))
        )


@pytest.mark.parametrize(
    "name",
    [
        *("incidence.mtx", "incidence-01.txt", "incidence-named.csv", "list-in-one-cell.csv"),
        *("dict-of-lists.json", "xgi-old.json", "hypergraphx-native.json", "out.konect-bip"),
        *("tetra.off", "tetra.obj", "gudhi-filtration.txt", "tuple-nodes.edgelist"),
    ],
)
def test_text_that_ends_within_its_last_row(saved, name):
    text = (INPUTS / name).read_text().rstrip()
    cut = text[
        : -{"out.konect-bip": 2, "tuple-nodes.edgelist": 6, "gudhi-filtration.txt": 8}.get(name, 3)
    ]
    with pytest.raises(ValueError, match=r"cut short|not closed|not valid JSON|lacks a vertex"):
        read_facets(saved(cut, name))


def test_graphml_and_hmetis_that_lack_their_end(saved):
    graphml = "\n".join(nx.generate_graphml(nx.path_graph(3)))
    for text, name in ((graphml[:-20], "a.graphml"), ("3 6\n1 2 3\n2 3 4\n", "a.hgr")):
        with pytest.raises(ValueError, match="cut short"):
            read_facets(saved(text, name))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n99999999999 2 1\n1 1\n"),
        ("a.mtx", "%%MatrixMarket matrix array real general\n999999 999999\n1\n"),
        ("a.hgr", "1 99999999999\n1 2\n"),
        ("a.off", "OFF\n99999999999 1 0\n3 0 1 2\n"),
    ],
)
def test_a_small_file_that_states_a_huge_size(saved, name, text):
    with pytest.raises(ValueError, match=r"limit|states"):
        read_facets(saved(text, name))


def test_xml_entities_are_not_expanded(saved):
    declaration = b'<!DOCTYPE x [<!ENTITY name "Ann">]>'
    graphml = declaration + b'<graphml><graph><edge source="&name;" target="b"/></graph></graphml>'
    with zipfile.ZipFile(io.BytesIO(workbook(b"Ann Bo Cy"))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    for data in (graphml, zipped(parts | {sheet: declaration + parts[sheet]})):
        with pytest.raises(ValueError, match="entities, which are not expanded"):
            read_facets(saved(data))


def test_a_file_is_let_go_without_the_garbage_collector():
    gc.disable()
    try:
        for name in ("actor-movie.csv", "random-fives.txt", "incidence-01.txt"):
            opened = source.open_source(INPUTS / name)
            groups_of(opened, Options())
            kept, opened = weakref.ref(opened), None
            assert kept() is None, name
    finally:
        gc.enable()
