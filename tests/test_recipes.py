"""The recipes work as written, on public names only. Their app is in browser/test_recipe_app.py."""

import ast
import doctest
from pathlib import Path

import numpy as np
import pytest
import yaml

import simplicial_dash as sd
from simplicial_dash import plots

ROOT = Path(__file__).resolve().parents[1]
RECIPES = ROOT / "docs" / "recipes"


@pytest.mark.parametrize("name", ["contagion.md", "hodge.md"])
def test_a_page_is_true(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    found = doctest.testfile(str(RECIPES / name), module_relative=False, encoding="utf-8")
    assert (found.failed, found.attempted > 0) == (0, True)


@pytest.mark.parametrize("name", ["app.py", "contagion.py"])
def test_a_script_uses_public_names_only(name):
    public = {"sd": sd.__all__, "plots": plots.__all__}
    for node in ast.walk(ast.parse((RECIPES / name).read_text("utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert "simplicial_dash." not in ast.unparse(node)
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) in public:
            assert node.attr in public[ast.unparse(node.value)]


def test_the_lesson_on_contagion_claims_what_its_sweep_shows():
    text = (RECIPES / "contagion-lessons" / "13-contagion.md").read_text("utf-8")
    settings = yaml.safe_load(text.split("---")[1])["settings"]
    gammas = np.linspace(*(settings[f"sweep_{part}"] for part in ("from", "to", "steps")))
    fields = {name: settings[name] for name in ("d", "n", "law", "mean", "realizations")}
    mine = sd.load_statistics(RECIPES / "contagion.py")
    table = sd.sweep(sd.Experiment(**fields), statistics=mine, gamma=gammas, k_max=[None, 6])
    free, capped = table.infected[::2].tolist(), table.infected[1::2]
    assert "(?k_max=6)" in text
    assert (table.simplices == 1000).all()
    assert free[0] > 0.15 > 0.01 > free[-1]
    assert capped.max() < 0.001
