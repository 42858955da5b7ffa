"""Where machine code is kept, on a copy of the package's core."""

import shutil
from pathlib import Path

import pytest

import simplicial_dash
from tests.support import run_python

DRAW = """
from simplicial_dash.draws.kernels import draw
print(draw(), sum(draw.stats.cache_hits.values()))
"""
SOURCES = {
    "__init__.py": "",
    "constants.py": "BASE = 10\n",
    "helpers.py": "from .constants import BASE\nfrom .core.compiled import inline\n"
    "@inline\ndef helper():\n    return BASE + 1\n",
    "draws/__init__.py": "",
    "draws/kernels.py": "from ..core.compiled import kernel\nfrom ..helpers import helper\n"
    "@kernel\ndef draw():\n    return helper()\n",
}


@pytest.fixture
def package(tmp_path):
    copy, core = tmp_path / "simplicial_dash", Path(simplicial_dash.__file__).parent / "core"
    shutil.copytree(core, copy / "core", ignore=shutil.ignore_patterns("__pycache__"))
    (copy / "draws").mkdir()
    for name, text in SOURCES.items():
        (copy / name).write_text(text)
    return copy


def test_an_install_that_cannot_be_written_to_runs_and_says_how_to_get_a_cache(package, tmp_path):
    # A file in each folder's place stops even the superuser.
    for folder in (package, package / "core", package / "draws"):
        (folder / "__pycache__").touch()
    nowhere = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"), package / "__pycache__")
    done = run_python(DRAW, path=tmp_path, NUMBA_CACHE_DIR="", **nowhere)
    assert done.stdout == "11 0\n"
    assert done.stderr.count("\n") == done.stderr.count("set NUMBA_CACHE_DIR") == 1
    done = run_python(DRAW, path=tmp_path, NUMBA_CACHE_DIR=tmp_path / "cache", **nowhere)
    assert (done.stdout, done.stderr) == ("11 0\n", "")
    assert list((tmp_path / "cache").rglob("*draw*.nbc"))
