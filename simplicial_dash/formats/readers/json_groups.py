"""Groups in JSON other than HIF: a dict of lists, XGI-DATA, HypergraphX and node-link graphs."""

import json
from collections.abc import Iterable
from typing import Any

from ..groups import Groups
from ..messages import shown
from ..source import Source
from ..text.labels import Label, caution_lookalikes, readable_names
from .bipartite import groups_of_graph
from .json_text import content_of

_GROUP_KEYS = "edge-dict simplices facets hyperedges groups faces triangles edges links"

_Found = tuple[Iterable[Any], dict[Label, Any]]


def read(source: Source, two_sided: bool = False) -> Groups:
    """The groups, and the nodes that the file lists beside them."""
    content = content_of(source)
    if isinstance(content, list):
        lists, nodes = _hypergraphx(source, content)
    else:
        lists, nodes = _from_object(source, content)
    groups = groups_of_graph(source, [_members(source, each) for each in lists], nodes, two_sided)
    caution_lookalikes(source, groups.labels)
    groups.readable_names = readable_names(nodes, groups.labels)
    groups.faces_implied = isinstance(content, dict) and content.get("type") == "simplicial complex"
    return groups


def neighbor_rows(source: Source) -> list[list[Label]] | None:
    """Each key before its members, if the file is a dict of lists."""
    content = content_of(source)
    if not _is_keyed(content):
        return None
    if any(isinstance(member, list | dict) for row in content.values() for member in row):
        return None
    rows = {key: _members(source, row) for key, row in content.items()}
    # The keys of JSON are strings even where the nodes are numbers.
    label_of = {str(member): member for row in rows.values() for member in row}
    return [[label_of.get(key, key), *row] for key, row in rows.items()]


def refuse_neighbor_lists(source: Source) -> None:
    """A dict in which b lists a whenever a lists b is more likely a graph than named groups."""
    pairs = {(row[0], member) for row in neighbor_rows(source) or () for member in row[1:]}
    if pairs and all(a != b and (b, a) in pairs for a, b in pairs):
        raise source.ambiguity("each key is listed by all that it lists", "neighbors", "json")


def _is_keyed(content: Any) -> bool:
    """Whether each key has a list, or an object with members, as HyperNetX takes them."""
    return isinstance(content, dict) and all(
        isinstance(_listed(value), list) for value in content.values()
    )


def _from_object(source: Source, content: Any) -> _Found:
    if isinstance(content, dict):
        for key in _GROUP_KEYS.split():
            found = content.get(key)
            lists = list(found.values()) if isinstance(found, dict) else found
            if isinstance(lists, list) and lists and isinstance(lists[0], list | dict):
                return lists, _listed_nodes(source, content.get("node-data", content.get("nodes")))
        if content and _is_keyed(content):
            return content.values(), {}
    raise source.error(
        "this is not valid HIF: Object missing required field `incidences`. Nor is it a list or a "
        "dict of lists, a table, or the JSON of XGI, HypergraphX or networkx"
    )


def _listed_nodes(source: Source, nodes: Any) -> dict[Label, Any]:
    if isinstance(nodes, dict):
        return nodes
    records = (
        [n if isinstance(n, dict) else {"id": n} for n in nodes] if isinstance(nodes, list) else []
    )
    return {_label(source, record["id"]): record for record in records if "id" in record}


def _hypergraphx(source: Source, records: list[Any]) -> _Found:
    if records and all(type(record) is int for record in records):
        raise source.ambiguity("this list of numbers looks like degrees", "degrees", "groups")
    if all(isinstance(record, list) for record in records):
        return records, {}
    try:
        # Its earlier versions store each record as a string of JSON.
        records = [json.loads(r) if isinstance(r, str) else r for r in records]
        nodes = {
            _label(source, r["idx"] if "idx" in r else r["name"]): r.get("metadata")
            for r in records
            if r.get("type") == "node"
        }
        lists = [r["interaction"] for r in records if r.get("type") == "edge"]
        if records[0].get("hypergraph_type") == "DirectedHypergraph":
            source.report.caution("Ignored the directions of the edges.")
            lists = [[*tail, *head] for tail, head in lists]
    except (ValueError, AttributeError, KeyError, TypeError, RecursionError):
        raise source.error("this JSON list holds neither groups nor HypergraphX records") from None
    return lists, nodes


def _listed(group: Any) -> Any:
    if not isinstance(group, dict):
        return group
    if {"source", "target"} <= group.keys():
        return [group["source"], group["target"]]
    is_by_member = all(isinstance(value, dict) for value in group.values())
    return group.get("members", group.get("nodes", list(group) if is_by_member else group))


def _members(source: Source, group: Any) -> list[Label]:
    group = _listed(group)
    if not isinstance(group, list):
        raise source.error(f"{shown(json.dumps(group))} is not a list of nodes")
    return [_label(source, member) for member in group]


def _label(source: Source, value: Any) -> Label:
    if type(value) in (int, str):
        return value
    if isinstance(value, float) and value.is_integer():
        return int(value)
    raise source.error(f"the node {shown(json.dumps(value))} is not a string or an integer")
