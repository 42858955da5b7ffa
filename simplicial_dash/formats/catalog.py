"""The formats, the reading that holds every choice, and the error for a file with several."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from .messages import shown

LISTS = ("groups", "headed", "named", "weighted", "edges", "contacts")
TABLES = ("table-reversed", "table")
MATRICES = ("incidence", "incidence-transposed", "adjacency")


class Format(NamedTuple):
    """A format's short label, and what it assumes."""

    label: str
    description: str


def _by_format(*rows: tuple[str, str, str]) -> dict[str, Format]:
    return {name: Format(label, description) for name, label, description in rows}


FORMATS = _by_format(
    ("groups", "List of groups", "a list with one group in each row"),
    ("headed", "Groups below a header", "a list of groups whose first row is a header"),
    ("named", "Groups after a name", "a list of groups, each after its name, number or size"),
    ("weighted", "Groups before a weight", "a list of groups, each before a weight or a remark"),
    ("columns", "Groups in columns", "a table with a group in each column, below a header"),
    ("members", "Members in one cell", "a table with all members of a group in one cell"),
    ("table", "Node and group table", "a table with a node, then its group, in each row"),
    ("table-reversed", "Group and node table", "a table with a group, then a node, in each row"),
    ("edges", "Edge list", "an edge list with two nodes in each row, then any weights"),
    ("contacts", "Contact list", "a contact list with a time and two nodes in each row"),
    ("neighbors", "Neighbor lists", "a graph given as each node and its neighbors"),
    ("incidence", "Matrix, nodes in rows", "an incidence matrix with a row for each node"),
    ("incidence-transposed", "Matrix, groups in rows", "an incidence matrix with a row per group"),
    ("adjacency", "Adjacency matrix", "the adjacency matrix of a graph"),
    ("hif", "HIF", "HIF"),
    ("json", "JSON groups", "groups in JSON"),
    ("nverts", "Pair of nverts and simplices", "a pair of nverts and simplices files"),
    ("konect", "KONECT", "a KONECT network"),
    ("graphml", "GraphML", "a graph in GraphML"),
    ("bipartite", "Bipartite graph", "a graph that links nodes (side 0) to groups (side 1)"),
    ("hmetis", "hMETIS", "an hMETIS hypergraph, whose first line gives its size"),
    ("mesh", "Mesh (OFF, OBJ)", "the faces of a mesh"),
    ("filtration", "Filtration", "a printed filtration"),
)
DEGREE_READINGS = _by_format(
    ("degrees", "Degree sequence", "a degree sequence"),
    ("degree-list", "Every number a degree", "a list in which every number is a degree"),
    ("degrees-headed", "Degrees below a header", "a list of degrees whose first row is a header"),
    ("node-degrees", "Nodes and degrees", "a table of nodes and their degrees"),
    ("degree-counts", "Degrees and counts", "a histogram of degrees and their counts"),
)
READINGS = FORMATS | DEGREE_READINGS


@dataclass(frozen=True)
class Reading:
    """Every choice that reading a file takes. Columns are positions from 0.

    Attributes
    ----------
    format
        The kind of file or table: a key of `READINGS`.
    is_table
        Whether the file is read as cells. If not, its own notation leaves nothing to choose.
    header_line, headings
        The last line above the data, or 0; and the headings of the columns, if there are any.
    node, group, members, list_sep, columns, weight, skipfooter, fill_down
        As the keywords of `read_facets`. `columns` is None for all of them. In a matrix, `node`
        holds the names of the rows, and `columns` the entries.
    has_prefixes, remarks
        Whether each row opens with a bullet or the like, and the texts that end rows as remarks.

    Examples
    --------
    >>> Reading("table", node=1, group=(2,)).label
    'Node and group table'
    """

    format: str
    is_table: bool = True
    header_line: int = 0
    headings: tuple[str, ...] = ()
    node: int | None = None
    group: tuple[int, ...] = ()
    members: int | None = None
    list_sep: str | None = None
    columns: tuple[int, ...] | None = None
    weight: int | None = None
    skipfooter: int = 0
    fill_down: bool = False
    has_prefixes: bool = False
    remarks: frozenset[str] = frozenset()

    @property
    def label(self) -> str:
        """The format's short name."""
        return READINGS[self.format].label

    @property
    def description(self) -> str:
        """What the format assumes."""
        return READINGS[self.format].description

    @property
    def option(self) -> str:
        """How to ask for the format, in Python and on the command line."""
        if self.format == "degrees":
            return "read_degrees or simplicial-dash sample --degrees-file"
        flag = "--degrees-format" if self.format in DEGREE_READINGS else "--format"
        return f'format="{self.format}" or {flag} {self.format}'

    def column_name(self, column: int) -> str:
        """A column's heading in quotes, or else its position."""
        heading = self.headings[column] if column < len(self.headings) else ""
        return shown(heading) if heading else str(column)


def offered(readings: Iterable[Reading]) -> str:
    """The readings as a phrase, each with its option."""
    return ", or ".join(f"{reading.description} ({reading.option})" for reading in readings)


class AmbiguousFileError(ValueError):
    r"""A file has several plausible readings. The message gives the option for each.

    Attributes
    ----------
    name, cause
        The file's name, and what raised the doubt, as a clause without any option.
    readings
        The readings that work, the likeliest first.
    advice
        What else can be done, as a sentence.
    suspected
        All the readings that the file looks like, also those that fail.

    Examples
    --------
    >>> import pathlib
    >>> _ = pathlib.Path("rows.txt").write_text("1 1\n2 1\n3 1\n2 2\n3 2\n4 2\n")
    >>> try:
    ...     read_facets("rows.txt")
    ... except AmbiguousFileError as error:
    ...     likeliest = error.readings[0].format
    >>> likeliest, len(read_facets("rows.txt", format=likeliest).facets)
    ('table', 2)
    """

    def __init__(
        self,
        name: str,
        cause: str,
        readings: tuple[Reading, ...],
        advice: str = "",
        suspected: tuple[Reading, ...] = (),
    ) -> None:
        super().__init__(name, cause, readings, advice, suspected)
        self.name, self.cause, self.readings, self.advice = name, cause, readings, advice
        self.suspected = suspected or readings

    @property
    def suggests_degrees(self) -> bool:
        """Whether the file most likely holds degrees, and no groups."""
        return bool(self.suspected) and self.suspected[0].format == "degrees"

    def __str__(self) -> str:
        ways = f" Read it as {offered(self.readings)}." if self.readings else ""
        return f"{self.name}: {self.cause}.{ways} {self.advice}".rstrip()
