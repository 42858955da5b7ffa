"""The notebook runs, in a real kernel, and shows what it makes."""

from pathlib import Path

import nbformat
import pypdf
import pytest
from nbclient import NotebookClient

pytestmark = pytest.mark.slow

ROOT = Path(__file__).resolve().parents[2]


def test_the_tour_runs_and_saves_the_figure(tmp_path, monkeypatch):
    notebook = nbformat.read(ROOT / "docs" / "tour.ipynb", as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in code)

    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    NotebookClient(notebook, timeout=900, resources={"metadata": {"path": tmp_path}}).execute()

    shown = [
        out.data for cell in code for out in cell.outputs if out.output_type == "execute_result"
    ]
    assert len(shown) == len(code) - 2
    assert all("text/html" in each for each in shown)
    # The notebook never calls hv.extension.
    assert sum("application/vnd.holoviews_exec.v0+json" in each for each in shown) == 6
    assert any("Result of 20 realizations" in each["text/html"] for each in shown)
    assert not [
        out.text for cell in code for out in cell.outputs if "Warning" in out.get("text", "")
    ]
    (page,) = pypdf.PdfReader(tmp_path / "natural-correlations.pdf").pages
    assert page.extract_text().count("number of neighbors") == 4
