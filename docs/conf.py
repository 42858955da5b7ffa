"""Sphinx's settings for `make docs`. The sources are the repository's root, so that the README and
the glossary are pages of the manual, and links work the same there as in the repository."""

from importlib import metadata
from pathlib import PurePosixPath
from typing import Any

project = "simplicial-dash"
release = metadata.version(project)
copyright = "The simplicial-dash developers"

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
root_doc = "docs/index"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs/**", "assets/*.md"]

myst_heading_anchors = 4
myst_enable_extensions = ["dollarmath"]
autodoc_member_order = "bysource"
autodoc_typehints = "none"
default_role = "literal"
napoleon_google_docstring = False
napoleon_custom_sections = [("Attributes", "params_style")]
napoleon_use_rtype = False

html_theme = "furo"
html_title = f"{project} {release}"


def _show_lessons_as_text(app: Any, name: str, source: list[str]) -> None:
    """An example of a lesson is no page of the manual: its links lead into the dashboard."""
    path = PurePosixPath(name)
    if path.parent.name.endswith("lessons"):
        source[0] = f"---\norphan: true\n---\n# {path.name}.md\n\n`````text\n{source[0]}`````\n"


def setup(app: Any) -> None:
    app.connect("source-read", _show_lessons_as_text)
