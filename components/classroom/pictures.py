"""The diagram of stubs, the coins and the gallery as files of their own."""

import math
import re

from simplicial_dash.formats import csv_text
from simplicial_dash.plots import ROLES

from ..text.markup import render, styles
from .census import Census
from .replay import Construction

# The side of a thumbnail with its margin, and the room for the line below it.
_CELL, _LINE = 100, 18


def construction_svg(built: Construction) -> str:
    """The diagram of stubs, as the page draws it."""
    if built.template != "matching":
        raise ValueError("the canonical ensemble has no stubs; export its coins instead")
    page = render(built.template, **built.context)
    [drawn] = re.findall(r"<svg[^>]*>(.*?)</svg>", page, re.DOTALL)
    return _svg(built.context["width"], 330, f'<g class="matching">{drawn}</g>')


def coins_csv(built: Construction) -> str:
    """Each possible simplex with its probability, and its coin if that has been flipped."""
    if built.template != "coins":
        raise ValueError("the configuration model flips no coins; export its stubs instead")
    rows = built.context["rows"]
    return csv_text(
        {
            "simplex": [row["name"] for row in rows],
            "p": [row["p"] for row in rows],
            "coin": [row["coin"] if row["flipped"] else "" for row in rows],
            "present": [int(row["kept"]) if row["flipped"] else "" for row in rows],
        }
    )


def gallery_svg(census: Census) -> str:
    """Every complex with its number and its draws, row by row."""
    drawn = re.findall(r"<svg[^>]*>(.*?)</svg>", render("thumbnails", census=census), re.DOTALL)
    columns, cells = math.ceil(math.sqrt(1.5 * len(drawn))), []
    for place, (shapes, draws) in enumerate(zip(drawn, census.tally.tolist(), strict=True)):
        row, column = divmod(place, columns)
        name = f"{place + 1}: {draws:,} draws" if census.last is not None else f"{place + 1}"
        x, y = (column + 0.5) * _CELL, row * (_CELL + _LINE) + _CELL / 2
        label = f'<text y="{_CELL / 2 + 10}" text-anchor="middle" font-size="11">{name}</text>'
        cells.append(f'<g class="thumbnails" transform="translate({x} {y})">{shapes}{label}</g>')
    height = math.ceil(len(drawn) / columns) * (_CELL + _LINE)
    return _svg(columns * _CELL, height, "".join(cells))


def gallery_csv(census: Census) -> str:
    """The simplices of every complex, and how often it was drawn."""
    names = [name for name, _ in census.thumbnails()[1]]
    numbers = list(range(1, len(names) + 1))
    return csv_text({"complex": numbers, "simplices": names, "draws": census.tally.tolist()})


def _svg(width: float, height: float, content: str) -> str:
    """A file with the page's styles. Colors are written out, as slides know no variables."""
    colors = {role: light for role, (light, _) in ROLES.items()}
    sheet = re.sub(
        r"var\(--([\w-]+)\)", lambda found: colors.get(found[1], "grey"), styles("classroom")[0]
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        f'font-family="sans-serif"><style><![CDATA[{sheet}]]></style>{content}</svg>\n'
    )
