"""GraphML, streamed, since a tree of a million links takes gigabytes."""

import re

from ...core.progress import checkpoint
from ..groups import Groups
from ..source import Source
from ..text.labels import Label
from ..text.spreadsheet import plain_label
from .bipartite import groups_of_graph

_DECLARATION = re.compile(rb"\s*<\?xml[^>]*>")
_PIECE = 2**20


def recognizes(source: Source) -> bool:
    """Return True if the file is XML with a graphml element near its start."""
    start = source.data[: 2**16].lstrip()
    return start.startswith(b"<") and bool(re.search(rb"<(?:\w+:)?graphml[\s>/]", start))


def read(source: Source, two_sided: bool = False) -> Groups:
    """Every edge as a group, on all the nodes; or the groups of a bipartite graph."""
    graph = _parsed(source)
    if graph.graphs != 1:
        raise source.error(f"this XML or HTML file holds {graph.graphs} GraphML graphs, not one")
    if graph.directed:
        source.report.caution("Ignored the directions of the edges.")
    # Ids such as n0 stand in for labels that XML does not allow, or that igraph calls names.
    stand_ins = all(re.fullmatch("n[0-9]+", node) for node in graph.nodes)
    label_of: dict[str, Label] = {}
    for node, data in graph.nodes.items():
        text = data.get("label", data.get("name", node)) if stand_ins else node
        label_of[node] = text if data.get("label_is_text") == "true" else plain_label(text)
    if len(set(label_of.values())) < len(label_of):
        label_of = {node: node for node in graph.nodes}
    rows = [[label_of.get(end, end) for end in edge] for edge in graph.edges]
    nodes = {label_of[node]: data for node, data in graph.nodes.items()}
    return groups_of_graph(source, rows, nodes, two_sided)


class _Graph:
    """The target of an XML parser, which keeps only ids and the data of nodes."""

    def __init__(self) -> None:
        self.nodes: dict[str, dict[str, str]] = {}
        self.edges: list[list[str]] = []
        self.graphs, self.directed = 0, False
        self._names: dict[str, str] = {}
        self._node: dict[str, str] | None = None
        self._key, self._text = "", [""]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        match tag.rpartition("}")[2]:
            case "edge":
                self.edges.append([attributes["source"], attributes["target"]])
            case "node":
                self._node = self.nodes.setdefault(attributes["id"], {})
            case "data" if self._node is not None:
                self._key, self._text = self._names.get(attributes["key"], ""), []
            case "hyperedge":
                self.edges.append([])
            case "endpoint" if self.edges:
                self.edges[-1].append(attributes["node"])
            case "key":
                self._names[attributes["id"]] = attributes.get("attr.name", "").lower()
            case "graph" if self._node is None:
                self.graphs += 1
                self.directed = attributes.get("edgedefault") == "directed"

    def data(self, text: str) -> None:
        if self._key:
            self._text.append(text)

    def end(self, tag: str) -> None:
        if self._key and self._node is not None:
            self._node[self._key] = "".join(self._text)
        self._key = ""
        if tag.rpartition("}")[2] == "node":
            self._node = None


def _parsed(source: Source) -> _Graph:
    from defusedxml import DefusedXmlException, ElementTree

    graph = _Graph()
    parser = ElementTree.XMLParser(target=graph, encoding="utf-8")
    declaration = _DECLARATION.match(source.data)
    try:
        for start in range(declaration.end() if declaration else 0, len(source.data), _PIECE):
            checkpoint("reading XML", start / len(source.data))
            parser.feed(source.data[start : start + _PIECE])
        parser.close()
    except DefusedXmlException:
        raise source.error("the XML declares entities, which are not expanded") from None
    except ElementTree.ParseError as error:
        raise source.error(f"the GraphML is damaged or cut short ({error})") from None
    except KeyError as error:
        raise source.error(f"an element of the GraphML lacks its attribute {error}") from None
    return graph
