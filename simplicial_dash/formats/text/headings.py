"""What the name of a column says about its contents."""

import re
from typing import NamedTuple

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
