"""The ways in which a file can be read, and the error for a file that allows several."""

from collections.abc import Iterable
from typing import NamedTuple


class Reading(NamedTuple):
    """One way to read a file: the `format` that selects it, a short label, and what it assumes."""

    format: str
    label: str
    description: str

    @property
    def option(self) -> str:
        """How to ask for it, in Python and on the command line."""
        if self.format == "degrees":
            return "read_degrees or simplicial-dash sample --degrees-file"
        flag = "--degrees-format" if self.format in DEGREE_READINGS else "--format"
        return f'format="{self.format}" or {flag} {self.format}'


def _by_format(*rows: tuple[str, str, str]) -> dict[str, Reading]:
    return {row[0]: Reading(*row) for row in rows}


GROUP_READINGS = _by_format(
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
READINGS = GROUP_READINGS | DEGREE_READINGS


def offered(readings: Iterable[Reading]) -> str:
    """The readings as a phrase, each with its option."""
    return ", or ".join(f"{reading.description} ({reading.option})" for reading in readings)


class AmbiguousFileError(ValueError):
    """A file has several plausible readings. The message gives the option for each.

    Attributes
    ----------
    name, cause
        The file's name, and what raised the doubt, as a clause without any option.
    readings
        The readings, the likeliest first.
    """

    def __init__(self, name: str, cause: str, readings: tuple[Reading, ...]) -> None:
        super().__init__(name, cause, readings)
        self.name, self.cause, self.readings = name, cause, readings

    def __str__(self) -> str:
        return f"{self.name}: {self.cause}. Read it as {offered(self.readings)}."
