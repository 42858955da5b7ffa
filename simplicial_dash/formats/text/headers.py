"""What the name of a column says about its contents."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..source import Source
from .integers import NUMBER
from .rows import Row, last_leading_comment, top_rows

# For each role, by rank: the words that say it outright, the usual ones, those that may well be
# names, and those that only tell a place in the row.
OUTRIGHT, USUAL, POSSIBLE, PLACE = range(4)
_WORDS = {
    "node": (
        "node|vertex|vertices|member",
        "person|people|author|actor|participant|character|student|user|gene|protein|species|item",
        "actress|actresses|cast|player|employee|director|researcher|scientist|inventor|coauthor"
        "|co author|contributor|developer|attendee|individual|agent|entity|entities|element"
        "|legislator|senator|sponsor|cosponsor|recipient|musician|artist|ingredient|drug|substance"
        "|patient|customer|vid|nid|n id"
        "|metabolite|neuron|tag|keyword|word|term|product|country|countries|animal|vert",
        "source|target|from|to|src|dst|dest|destination|v|x|col|column",
    ),
    "group": (
        "group|edge|hyperedge|hyper edge|simplex|simplices|simplexes|facet",
        "set|clique|paper|publication|event|team|committee|meeting|scene|complex|complexes",
        "movie|film|project|article|doi|pmid|document|doc|book|patent|work|course|class|classes"
        "|club|board|company|companies|organi[sz]ation|bill|email|message|thread|post|question"
        "|session|match|game|album|band|recipe|basket|order|transaction|reaction|pathway|cluster"
        "|community|communities|household|family|families|crime|case|chapter|episode|face"
        "|invoice|ward|eid|hid|gid|[eh]e? id"
        "|triangle|hyperlink|interaction|affiliation|repo|repository",
    ),
    "degree": ("deg|degree|degree sequence|generali[sz]ed degree|node degree", "k"),
    "count": (
        "count|frequency|frequencies|freq|occurrence|multiplicity"
        r"|n ?[({]?k[)}]?|(?:n|num|no|nb|number|count|#) ?(?:of )?(?:nodes|vertices)|node count",
    ),
    "other": (
        "id|index|weight|time|timestamp|date|year|size|remark|note|comment|unnamed:",
        "datetime|value|score|strength|duration|rating|role|type|label|misc properties|properties",
    ),
}
_ENDING = (
    r"(?: ?(?P<kind>ids?|idx|names?|label|index|title|key|code|list|number|no|nr|#)"
    r"| ?(?P<place>[0-9]+| [a-z]))?"
)
_PATTERNS = [
    (role, rank, re.compile(f"(?P<stem>{words})(?P<plural>s?){_ENDING}"))
    for role, ranked in _WORDS.items()
    for rank, words in enumerate(ranked)
]
_END_OF_LINK = re.compile(
    r"(?:(source|from|src|start)|(target|to|dst|dest|destination|end))(?: ?(?:node|vertex))?"
    r"(?: ?(?:id|name))?"
)
_PLACE_IN_RUN = re.compile(r"(.*[^0-9])?((?<=[^0-9])[0-9]|\b[a-z])")
_TIMES = ("t", "time", "timestamp", "ts")
_IRREGULAR_PLURALS = ("vertices", "people", "cast", "species", "entities", "countries", "actresses")


class Heading(NamedTuple):
    """What a heading says: its role, how plainly (0 is the plainest), and the parts of its text."""

    role: str
    rank: int
    stem: str
    plural: bool
    numbered: bool
    is_id: bool


def heading_of(text: str) -> Heading | None:
    """The meaning of a heading such as "Node_ID", "authors" or "member 2", if it has one."""
    plain = _plain(text)
    for role, rank, pattern in _PATTERNS:
        if found := pattern.fullmatch(plain):
            stem, kind = found["stem"], found["kind"] or ""
            plural = (
                bool(found["plural"]) or stem in _IRREGULAR_PLURALS or kind.endswith(("s", "list"))
            )
            return Heading(role, rank, stem, plural, bool(found["place"]), kind.startswith("id"))
    return None


def role_of(text: str) -> str | None:
    """The role of a heading: "node", "group", "degree", "count", "other" or None."""
    heading = heading_of(text)
    return heading.role if heading else None


def link_columns(headings: list[str]) -> list[int]:
    """The two columns with headings such as "source" and "target", or else none."""
    ends = {
        column: found.lastindex
        for column, text in enumerate(headings)
        if (found := _END_OF_LINK.fullmatch(_plain(text)))
    }
    return list(ends) if len(ends) == len(set(ends.values())) == 2 else []


def _paired_columns(source: Source, header: Row) -> list[int]:
    """The two columns such as "id1" and "id2", if several others stand beside them."""
    known = {column: h for column, h in enumerate(map(heading_of, header[1])) if h}
    pair = [c for c, h in known.items() if h.role == "node" or (h.stem == "id" and h.numbered)]
    is_pair = len(pair) == 2 and len({(known[c].stem, known[c].numbered) for c in pair}) == 1
    is_pair = is_pair and known[pair[0]].numbered and len(header[1]) > 3
    return pair if is_pair and heads_other_names(source, header) else []


def run_columns(headings: list[str]) -> list[int]:
    """The most columns that are headed as a run: p1, p2, p3; Name A, Name B; a, b, c."""
    runs: dict[tuple[str, int], list[int]] = {}
    for column, text in enumerate(headings):
        if found := _PLACE_IN_RUN.fullmatch(_plain(text)):
            runs.setdefault((found[1] or "", int(found[2], 36) - column), []).append(column)
    return max((run for run in runs.values() if len(run) > 1), key=len, default=[])


def style_of(name: str) -> tuple[bool, ...]:
    """How a name is written: whether in several words, and with what at either end."""
    first, last = name.partition(" ")[0], name.rpartition(" ")[2]
    return " " in name, first.islower(), last.islower(), name[0].isdigit(), name[-1].isdigit()


def _plain(text: str) -> str:
    text = text[:99].lower().replace("(s)", "s").replace("(id)", "id")
    return re.sub(r"[\s_.\-]+", " ", text).strip()


def possible_headers(source: Source) -> Iterator[Row]:
    """The first few rows, up to one that is surely data: bare numbers, or marked as text."""
    for line, cells in top_rows(source)[:10]:
        filled = [cell for cell in cells if cell]
        if all(map(NUMBER.fullmatch, filled)) or any(cell[0] == "'" for cell in filled):
            return
        yield line, cells


def rows_below(source: Source, line: int) -> list[list[str]]:
    """The cells of the first rows after a line."""
    return [cells for number, cells in top_rows(source) if number > line]


def stands_alone(source: Source, header: Row) -> bool:
    """Whether rows follow a header, and the first of them repeat none of its headings."""
    below = rows_below(source, header[0])
    return bool(below) and all(map(set(filter(None, header[1])).isdisjoint, below))


def heads_other_names(source: Source, header: Row) -> bool:
    """Nodes may well be called v1 and v2, or team1 and team2, but then so are those below."""
    below = rows_below(source, header[0])
    stems = {h.stem for h in map(heading_of, header[1]) if h and h.numbered}
    lower = (heading_of(cell) for row in below[:20] for cell in row[:20])
    fits = all(len(row) <= len(header[1]) for row in below)
    return fits and stands_alone(source, header) and not any(h and h.stem in stems for h in lower)


def is_first_of_its_width(source: Source, header: Row) -> bool:
    """Whether the rows above a header can all be titles."""
    line, headings = header
    above = (cells for number, cells in top_rows(source) if number < line)
    return all(len(cells) != len(headings) or not all(cells[1:]) for cells in above)


def possible_table_headers(source: Source) -> Iterator[Row]:
    """The same, and then a comment that names every column, as NumPy's `savetxt` writes it."""
    yield from possible_headers(source)
    line, cells = last_leading_comment(source)
    if all(map(role_of, cells)) and any(len(row) == len(cells) for _, row in top_rows(source)[:1]):
        yield line, cells


def link_header(source: Source) -> tuple[Row, list[int]] | None:
    """A header such as source,target,value, and the two columns that hold the nodes."""
    for header in possible_table_headers(source):
        ends = link_columns(header[1]) or _paired_columns(source, header)
        if ends and is_first_of_its_width(source, header):
            return (header, ends) if stands_alone(source, header) else None
    return None


def contact_header(source: Source) -> Row | None:
    """The header of SocioPatterns: t i j."""
    for header in top_rows(source)[:5]:
        line, headings = header
        if len(headings) > 2 and headings[0].lower() in _TIMES:
            is_pair = len(headings) == 3 or [text.lower() for text in headings[1:3]] == ["i", "j"]
            times = [row[0] for row in rows_below(source, line)]
            if is_pair and stands_alone(source, header) and all(map(NUMBER.fullmatch, times)):
                return header if "k" not in headings else None
    return None
