"""The page's symbols and terms, read from the glossary that the manual shares."""

import re
from pathlib import Path

ASSETS = Path(__file__).resolve().parents[2] / "assets"

_ROWS = re.findall(
    r"^\| (`.+?`) \| (.+?) \|$", (ASSETS / "glossary.md").read_text("utf-8"), re.MULTILINE
)
MEANINGS = tuple(meaning for _, meaning in _ROWS)
# Each spelling's place in MEANINGS.
TERMS = {
    spelling: place
    for place, (cell, _) in enumerate(_ROWS)
    for term in re.findall(r"`(.+?)`", cell)
    for spelling in {term, term.capitalize() if re.match("[a-z]{4}", term) else term}
}
