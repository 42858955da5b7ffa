"""Finding the two columns of an edge list or a contact list by their headings."""

from ..catalog import Reading
from ..messages import shown
from ..text.headings import heading_of, link_columns
from ..text.integers import are_numbers
from ..text.rows import Row
from .head import Head
from .totals_and_weights import is_weight_heading

_TIMES = ("t", "time", "timestamp", "ts")


def headed_links(head: Head) -> Reading | None:
    """The reading under a header such as source,target,value."""
    for header in head.possible_headers():
        ends = link_columns(header[1]) or _paired_columns(head, header)
        if ends and head.follows_only_titles(header):
            return (
                _below(head, header, "edges", ends) if head.is_unlike_rows_below(header) else None
            )
    return None


def headed_contacts(head: Head) -> Reading | None:
    """The reading under the header of SocioPatterns: t i j."""
    for header in head.word_rows() if head.is_stated else head.rows[:5]:
        line, headings = header
        if len(headings) > 2 and headings[0].lower() in _TIMES:
            is_pair = len(headings) == 3 or [text.lower() for text in headings[1:3]] == ["i", "j"]
            times = [row[0] for row in head.table.below(line)]
            if is_pair and head.is_unlike_rows_below(header) and are_numbers(times):
                return _below(head, header, "contacts", [0, 1, 2]) if "k" not in headings else None
    return None


def _paired_columns(head: Head, header: Row) -> list[int]:
    """The two columns such as "id1" and "id2", if several others stand beside them."""
    known = {column: h for column, h in enumerate(map(heading_of, header[1])) if h}
    pair = [c for c, h in known.items() if h.role == "node" or (h.stem == "id" and h.numbered)]
    is_pair = len(pair) == 2 and len({(known[c].stem, known[c].numbered) for c in pair}) == 1
    is_pair = is_pair and known[pair[0]].numbered and len(header[1]) > 3
    return pair if is_pair and head.heads_other_names(header) else []


def _below(head: Head, header: Row, format: str, columns: list[int]) -> Reading:
    line, headings = header[0], head.table.headings(header)
    columns = [column + len(headings) - len(header[1]) for column in columns]
    for column, text in enumerate(headings):
        if text and column not in columns[-2:] and not is_weight_heading(text):
            head.source.report.caution(f"Ignored the column {shown(text)}.")
    return Reading(format, header_line=line, headings=headings, columns=tuple(columns))
