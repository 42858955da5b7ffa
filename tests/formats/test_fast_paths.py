"""The shortcuts for large files give what the plain way gives."""

import io
import json
import random
from pathlib import Path

import numpy as np
import pytest

from simplicial_dash import ConfigurationModel, read_complex, write_complex
from simplicial_dash.formats.readers import hif_schema
from simplicial_dash.formats.source import Source
from simplicial_dash.formats.text import cells, numbering
from simplicial_dash.formats.text.rows import split_line

PIECES = [*'\n\n\r\t  ,,,;""#%/[]{}\ufeff\xa0\u3000\x0c\x1fé名', "a", "a", "12", '"a b"', "sep="]


def line_by_line(source, separator, comment):
    lines = enumerate(io.StringIO(source.data.decode(), newline=""), 1)
    return [
        (number, column, cell.strip())
        for number, line in lines
        for _, row in split_line(source, number, line, lines, separator, comment)
        for column, cell in enumerate(row)
        if cell.strip()
    ]


def compiled(source, separator, comment):
    found = cells.split_cells(source, separator, comment)
    texts = [found.texts[code] for code in found.codes]
    return list(zip(found.lines[found.rows].tolist(), found.columns.tolist(), texts, strict=True))


@pytest.mark.parametrize("comment", [None, "", "a"])
@pytest.mark.parametrize("separator", " ,\t")
def test_kernels_split_lines_as_python_does(separator, comment):
    def outcome(split, text):
        try:
            return split(Source(Path("data.txt"), text.encode()), separator, comment)
        except ValueError as error:
            return str(error)

    rng = random.Random(0)
    for _ in range(2500):
        text = "".join(rng.choices(PIECES, k=rng.randint(1, 12)))
        assert outcome(compiled, text) == outcome(line_by_line, text), repr(text)


@pytest.mark.parametrize("suffix", [".json", ".csv"])
def test_a_file_of_many_nodes_round_trips(tmp_path, suffix):
    g = ConfigurationModel([2] * 30_000, 2).sample(1)
    write_complex(g, tmp_path / f"g{suffix}")
    assert np.array_equal(read_complex(tmp_path / f"g{suffix}").simplices, g.simplices)


def test_colliding_hashes_merge_no_nodes(monkeypatch, groups_in):
    spoilers = [np.zeros_like]
    hashes = numbering._hashes
    monkeypatch.setattr(
        numbering, "_hashes", lambda *given: (spoilers or [np.copy]).pop()(hashes(*given))
    )
    assert groups_in("12 13\n1 12\n") == [{12, 13}, {1, 12}]
    assert not spoilers


def test_hif_counts_2_0_as_2(groups_in):
    incidences = [{"edge": 1, "node": 2}, {"edge": 1.0, "node": "2"}, {"edge": 1, "node": 2.0}]
    assert groups_in(json.dumps({"incidences": incidences})) == [{2, "2"}]


@pytest.mark.parametrize("name", ["a", "},{", '"},{"edge":9,"node":"'])
def test_hif_batches_may_end_anywhere(monkeypatch, groups_in, name):
    monkeypatch.setattr(hif_schema, "_BATCH_BYTES", 1)
    incidences = [{"edge": i // 2, "node": f"{name}{i}"} for i in range(4)]
    expected = [{f"{name}0", f"{name}1"}, {f"{name}2", f"{name}3"}]
    assert groups_in(json.dumps({"incidences": incidences})) == expected
    incidences[1]["attrs"] = {"a": [{}, {}], "b": float("nan")}
    assert groups_in(json.dumps({"incidences": incidences})) == expected
    incidences[3]["extra"] = 1
    with pytest.raises(ValueError, match=r"`extra` - at `incidences\[3\]`"):
        groups_in(json.dumps({"incidences": incidences}))
