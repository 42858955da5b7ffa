"""Where machine code is kept, on a copy of the package's core."""

import ast
import os
import re
import shutil
from importlib.util import find_spec, resolve_name
from pathlib import Path

import pytest

import simplicial_dash
from simplicial_dash.core.cache import sources_of
from tests.support import run_python

pytestmark = pytest.mark.slow

DRAW = """
from simplicial_dash.draws.kernels import draw
print(draw(), sum(draw.stats.cache_hits.values()))
"""
# Unlike permissions, a limit on the size of files stops the superuser too.
NO_ROOM = """
import resource, sys
sys.dont_write_bytecode = True
resource.setrlimit(resource.RLIMIT_FSIZE, ({0}, {0}))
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


def test_a_cache_that_cannot_be_written_is_still_read(package, tmp_path):
    assert run_python(DRAW, path=tmp_path, NUMBA_CACHE_DIR="").stdout == "11 0\n"
    done = run_python(NO_ROOM.format(0) + DRAW, path=tmp_path, NUMBA_CACHE_DIR="")
    assert (done.stdout, done.stderr) == ("11 1\n", "")


# The limits leave room for nothing, for the probe alone, and for the index but not the code.
@pytest.mark.parametrize("room", [0, 100, 4000])
def test_a_full_cache_fails_no_computation_and_recovers(package, tmp_path, room):
    done = run_python(NO_ROOM.format(room) + DRAW, path=tmp_path, NUMBA_CACHE_DIR="")
    assert done.stdout == "11 0\n"
    assert done.stderr.count("\n") == done.stderr.count("set NUMBA_CACHE_DIR") == 1
    for hits in (0, 1):
        assert run_python(DRAW, path=tmp_path, NUMBA_CACHE_DIR="").stdout == f"11 {hits}\n"


def test_paths_leave_room_for_a_deep_installation_on_windows(package, tmp_path):
    run_python(DRAW, path=tmp_path, NUMBA_CACHE_DIR="")
    [index] = package.rglob("*draw*.nbi")
    folder = index.parent.relative_to(tmp_path)
    names = [
        f"{path.stem}.{name}"
        for path in Path(simplicial_dash.__file__).parent.rglob("*.py")
        for name in re.findall(r"@(?:kernel|inline)\ndef (\w+)", path.read_text("utf-8"))
    ]
    longest = f"{folder}/{max(names, key=len)}-999.py311.1.nbc.tmp.0123456789abcdef"
    assert len(longest) <= 125


def test_machine_code_lasts_until_a_source_that_it_may_hold_changes(package, tmp_path):
    def draw():
        # Python's own cache goes by seconds and sizes, and would miss these edits.
        return run_python(DRAW, path=tmp_path, PYTHONDONTWRITEBYTECODE=1).stdout

    assert draw() == "11 0\n"
    (package / "unrelated.py").write_text("BASE = 0\n")
    assert draw() == "11 1\n"
    (package / "helpers.py").write_text(SOURCES["helpers.py"].replace("+ 1", "+ 2"))
    assert draw() == "12 0\n"
    (package / "constants.py").write_text("BASE = 20\n")
    assert draw() == "22 0\n"


def test_an_upgrade_that_renames_a_class_opens_no_old_machine_code_and_clears_it(package, tmp_path):
    source = """from collections import namedtuple
from ..core.compiled import kernel
Old = namedtuple("Old", "x")
@kernel
def draw(box):
    return box.x
print(draw(Old(3)))
"""
    for name in ("Old", "Newer"):
        (package / "draws" / "kernels.py").write_text(source.replace("Old", name))
        done = run_python("import simplicial_dash.draws.kernels", path=tmp_path, NUMBA_CACHE_DIR="")
        assert (done.stdout, done.stderr) == ("3\n", "")
        [index] = package.rglob("*draw*.nbi")
        os.utime(index.parent, (0, 0))


def test_each_stamp_covers_all_that_its_module_imports_from_the_library():
    home, checked = Path(simplicial_dash.__file__).parent, 0
    for path in home.rglob("*.py"):
        covered, parent = sources_of(str(path)), ".".join(path.relative_to(home.parent).parts[:-1])
        if str(home / "plots") in str(path):  # They hold no kernel, and are slow to import.
            continue
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                modules = [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                modules = [resolve_name("." * node.level + (node.module or ""), parent)]
            else:
                continue
            for module in modules:
                if module.startswith(home.name) and "plots" not in module:
                    assert find_spec(module).origin in covered, (path, module)
                    checked += 1
    assert checked > 300
