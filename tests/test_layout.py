"""The layout's rules, read from the source: imports run down, and private names stay at home."""

import ast
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).resolve().parents[1]
LIBRARY = "simplicial_dash"
# A part may import those in later rows, and none in its own.
ROWS = (
    ("app",),
    ("components",),
    ("__main__",),
    ("commands",),
    ("warmup",),
    ("plots",),
    (LIBRARY,),  # Its __init__, which gathers the public names.
    ("null_models", "formats"),
    ("experiments",),
    ("entropy", "prediction", "statistics"),
    ("configuration", "canonical", "facets", "measures", "drawing"),
    ("counting",),
    ("multipliers",),
    ("degrees",),
    ("complexes",),
    ("core",),
)
ROW_OF = {part: number for number, row in enumerate(ROWS) for part in row}
NAMED_TUPLE_MEMBERS = {"_asdict", "_field_defaults", "_fields", "_make", "_replace"}
HEAVY = ("holoviews", "panel", "bokeh", "matplotlib", "pandas")


def read_sources():
    """The text of each module by its dotted name. A package's name ends in `.__init__`."""
    paths = [ROOT / "app.py", *ROOT.glob(f"{LIBRARY}/**/*.py"), *ROOT.glob("components/**/*.py")]
    return {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): path.read_text(encoding="utf-8")
        for path in paths
    }


def part_of(module):
    top, *inner = module.removesuffix(".__init__").split(".")
    return inner[0] if top == LIBRARY and inner else top


def is_door(module):
    """Whether a module is the __init__ of the library or of a part, or is named in one."""
    is_part = module.endswith(".__init__") and module.count(".") <= 2
    return is_part or module == f"{LIBRARY}.plots.captions.__init__"


def is_private(name):
    return name.startswith("_") and not name.endswith("__") and name not in NAMED_TUPLE_MEMBERS


def imported_names(module, tree):
    """The full dotted name of all that a module imports, inside functions too."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = module.split(".")[: -node.level] if node.level else []
            yield from (".".join(filter(None, (*base, node.module, a.name))) for a in node.names)


def home_of(name, modules):
    """The module of ours that a dotted name is or stands in, if any."""
    while name:
        for candidate in (name, f"{name}.__init__"):
            if candidate in modules:
                return candidate
        name = name.rpartition(".")[0]
    return None


def attributes_defined(tree):
    """The names that a module gives to its functions, classes, fields and attributes."""
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id
        elif (
            isinstance(node, ast.Attribute)
            and isinstance(node.ctx, ast.Store)
            and ast.unparse(node.value) == "self"
        ):
            yield node.attr


def attributes_reached(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute):
            yield node.attr
        elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("getattr", "setattr"):
            yield from (name.value for name in node.args[1:2] if isinstance(name, ast.Constant))


def import_faults(trees):
    graph = nx.DiGraph()
    for module, tree in trees.items():
        part = part_of(module)
        if part not in ROW_OF:
            yield f"{module} is in no row"
            continue
        for name in imported_names(module, tree):
            if name.split(".")[0] == "holoviews" and module.startswith(LIBRARY) and part != "plots":
                yield f"{module} imports holoviews"
            if (home := home_of(name, trees)) is None:
                continue
            graph.add_edge(module, home)
            if part_of(home) == part:
                continue
            if ROW_OF.get(part_of(home), 0) <= ROW_OF[part]:
                yield f"{module} imports {home}, which is not below it"
            if part in ("app", "components") and home.startswith(LIBRARY) and not is_door(home):
                yield f"{module} imports {home}, and not its part's __init__"
            if any(map(is_private, name.split("."))):
                yield f"{module} imports the private {name}"
    for circle in nx.strongly_connected_components(graph):
        if len(circle) > 1:
            yield f"a circle: {', '.join(sorted(circle))}"


def attribute_faults(trees):
    """Types are not known here, so a private attribute is foreign if only other parts define it."""
    owners = {}
    for module, tree in trees.items():
        for name in filter(is_private, attributes_defined(tree)):
            owners.setdefault(name, set()).add(part_of(module))
    for module, tree in trees.items():
        part = part_of(module)
        for name in attributes_reached(tree):
            if part not in owners.get(name, {part}):
                yield f"{module} reaches the private {name}"


def faults(sources):
    trees = {module: ast.parse(text) for module, text in sources.items()}
    return sorted({*import_faults(trees), *attribute_faults(trees)})


def test_the_source_keeps_the_layout():
    sources = read_sources()
    assert set(map(part_of, sources)) == set(ROW_OF)
    assert faults(sources) == []


SOUND = {
    f"{LIBRARY}.__init__": "from .measures.a import measure",
    f"{LIBRARY}.core.a": "class Box:\n def __init__(self): self._lid = 1\ndef _hidden(): ...",
    f"{LIBRARY}.core.b": "from .a import _hidden",
    f"{LIBRARY}.measures.a": "from ..core.a import Box\ndef measure(row): return row._asdict()",
    f"{LIBRARY}.canonical.__init__": "",
    f"{LIBRARY}.plots.a": "import holoviews",
}


@pytest.mark.parametrize(
    ("module", "planted", "fault"),
    [
        ("core.b", "def late():\n from ..canonical import x", "not below it"),
        ("core.b", f"import {LIBRARY}.canonical", "not below it"),
        ("measures.a", "from .. import canonical", "not below it"),
        ("canonical.__init__", "from .. import measure", "not below it"),
        ("core.a", "def late():\n from . import b", "a circle"),
        ("measures.a", "from ..core.a import _hidden", "imports the private"),
        ("measures.a", "Box()._lid", "reaches the private _lid"),
        ("measures.a", "Box()._lid = 2", "reaches the private _lid"),
        ("measures.a", "getattr(Box(), '_lid')", "reaches the private _lid"),
        ("measures.a", "from ..core import a\na._hidden()", "reaches the private _hidden"),
        ("measures.a", "from holoviews.core import Element", "imports holoviews"),
        ("loose", "", "is in no row"),
    ],
)
def test_a_planted_fault_is_found(module, planted, fault):
    assert faults(SOUND) == []
    name = f"{LIBRARY}.{module}"
    [found] = faults(SOUND | {name: f"{SOUND.get(name, '')}\n{planted}"})
    assert name in found
    assert fault in found


def test_the_page_must_use_the_front_door():
    through_the_door = {"components.page": f"from {LIBRARY} import canonical, measure"}
    assert faults(SOUND | through_the_door) == []
    [found] = faults(SOUND | {"components.page": f"from {LIBRARY}.measures.a import measure"})
    assert "not its part's __init__" in found


def test_importing_the_library_loads_no_plotting_or_tables():
    code = f"import sys, {LIBRARY}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "numpy" in loaded
    assert set(HEAVY).isdisjoint(loaded)
    assert {"scipy.special", "scipy.sparse", "xgi", "gudhi"}.isdisjoint(loaded)
    assert {f"{LIBRARY}.formats", f"{LIBRARY}.null_models"}.isdisjoint(loaded)
