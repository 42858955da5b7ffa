"""Graphs whose nodes carry networkx's attribute `bipartite`, as XGI stores a hypergraph."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..groups import Groups
from ..source import Source
from ..text.labels import Label, groups_of_labels, readable_names


def groups_of_graph(
    source: Source, links: Sequence[Sequence[Label]], nodes: Mapping[Label, Any], two_sided: bool
) -> Groups:
    """The links; or, if `two_sided`, the nodes of side 0 that each node of side 1 is linked to."""
    sides = {
        node: str(data.get("bipartite")) if isinstance(data, dict) else ""
        for node, data in nodes.items()
    }
    is_bipartite = set(sides.values()) == {"0", "1"} and all(
        sorted(sides.get(end, "") for end in link) == ["0", "1"] for link in links
    )
    rows, kept = links, list(nodes)
    if two_sided and not is_bipartite:
        raise source.error("each link must join a node with bipartite=0 to one with bipartite=1")
    if two_sided:
        members: dict[Label, list[Label]] = {}
        for link in links:
            node, group = sorted(link, key=sides.__getitem__)
            members.setdefault(group, []).append(node)
        rows, kept = list(members.values()), [node for node in nodes if sides[node] == "0"]
    elif is_bipartite:
        source.add_doubt("Read each link as a group, though the graph has two sides.", "bipartite")
    groups = groups_of_labels(source, rows, kept)
    groups.readable_names = readable_names(nodes, groups.labels)
    return groups
