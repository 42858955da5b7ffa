"""A server reads files in one thread while another is still importing pandas."""

import sys
from types import ModuleType

from simplicial_dash import read_facets


def test_a_file_is_read_while_pandas_is_half_imported(tmp_path, monkeypatch):
    (path := tmp_path / "groups.txt").write_text("a b c\nc d\n")
    monkeypatch.setitem(sys.modules, "pandas", ModuleType("pandas"))
    assert read_facets(path).n == 4
