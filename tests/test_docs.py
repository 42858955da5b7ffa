"""The examples in the reference pages and in the docstrings are true.

In a page, a `pycon` block is a doctest. A `console` block holds commands and their output, where
`cat` shows a file that the example needs. In any output, "..." stands for any text.
"""

import contextlib
import doctest
import importlib
import inspect
import io
import re
import shlex
from pathlib import Path

import pytest

import simplicial_dash
from simplicial_dash import plots
from simplicial_dash.commands.program import main

ROOT = Path(__file__).resolve().parent.parent
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
MODULES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted((ROOT / "simplicial_dash").rglob("*.py"))
    if ">>> " in path.read_text("utf-8")
]


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


PAGES = [path.name for path in sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(r"```(pycon|console)\n(.*?)```", re.DOTALL)


def output_of(arguments):
    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
        try:
            code = main(arguments)
        except SystemExit as stop:
            code = stop.code
    return output.getvalue(), code


def run_doctest(test):
    report = io.StringIO()
    results = doctest.DocTestRunner(optionflags=FLAGS).run(
        test, out=report.write, clear_globs=False
    )
    assert not results.failed, report.getvalue()


def run_console(block):
    for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        line, _, expected = step.partition("\n")
        program, *arguments = shlex.split(line)
        if program == "cat":
            Path(*arguments).write_text(expected, "utf-8")
            continue
        assert program == "simplicial-dash"
        found, code = output_of(arguments)
        assert doctest.OutputChecker().check_output(expected, found, FLAGS), f"{line}\n{found}"
        assert code == (2 if expected.startswith("simplicial-dash: ") else 0), f"{line}\n{found}"


@pytest.mark.parametrize(
    "name", [name for name in PAGES if EXAMPLE.search(page(name))] + ["../README.md"]
)
def test_page(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks, names = EXAMPLE.findall(page(name)), {}
    assert blocks
    for kind, block in blocks:
        if kind == "console":
            run_console(block)
        else:
            run_doctest(test := doctest.DocTestParser().get_doctest(block, names, name, name, 0))
            names = test.globs


@pytest.mark.parametrize("module", MODULES)
def test_docstrings(module, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    imported = importlib.import_module(module)
    public = {name: getattr(simplicial_dash, name) for name in simplicial_dash.__all__}
    tests = doctest.DocTestFinder().find(imported, globs=public | vars(imported))
    assert any(test.examples for test in tests)
    for test in tests:
        run_doctest(test)


@pytest.mark.parametrize("name", simplicial_dash.__all__)
def test_the_api_page_has_every_name_with_its_parameters(name):
    found = re.search(rf"`{name}(?:\((.*?)\))?`", page("api.md"))
    assert found
    if found[1]:
        listed = re.findall(r"(?:^|, )\**(\w+)", found[1])
        real = list(inspect.signature(getattr(simplicial_dash, name)).parameters)
        assert listed == (real[: len(listed)] if found[1].endswith("…") else real)


@pytest.mark.parametrize(
    "public",
    [getattr(module, name) for module in (simplicial_dash, plots) for name in module.__all__],
    ids=lambda public: public.__name__,
)
def test_a_public_docstring_has_its_parameters_its_result_and_an_example(public):
    text = inspect.getdoc(public)
    assert ">>> " in text
    if public is simplicial_dash.Result or (
        inspect.isclass(public) and issubclass(public, Exception)
    ):
        return  # The library makes these, and its users do not.
    signature = inspect.signature(public)
    section = re.search(r"Parameters\n-+\n(.*?)\n\n\w[\w ]*\n---", text, re.DOTALL)[1]
    headings = [line.split(":")[0] for line in section.splitlines() if not line.startswith(" ")]
    assert set(signature.parameters) <= set(re.findall(r"\w+", " ".join(headings)))
    if inspect.isfunction(public) and signature.return_annotation not in (None, "None"):
        assert re.search("^(Returns|Yields)$", text, re.MULTILINE)


@pytest.mark.parametrize("command", ["serve", "handout", "sample", "analyze", "sweep"])
def test_the_manual_has_every_flag(command):
    flags = set(re.findall(r"--[a-z][\w-]*", output_of([command, "--help"])[0]))
    assert flags <= set(re.findall(r"--[a-z][\w-]*", "".join(map(page, PAGES))))
