"""Groups in JSON other than HIF: a dict of lists, XGI-DATA, HypergraphX and node-link graphs."""

import json
from itertools import chain
from typing import Any

from ..groups import Groups
from ..messages import shown
from ..source import Source
from ..text.headings import role_of
from ..text.labels import Label, caution_lookalikes
from .bipartite import groups_of_graph
from .json_text import content_of, name_of

_GROUP_KEYS = "edge-dict simplices facets hyperedges groups faces tetrahedra triangles edges links"
_NODE_KEYS = ("node-data", "nodes", "vertices", "labels", "names")

_Found = tuple[list[list[Label]], dict[Label, Any]]


def read(source: Source, two_sided: bool = False) -> Groups:
    """The groups, and the nodes that the file lists beside them."""
    content = content_of(source)
    rows, nodes = (_hypergraphx if isinstance(content, list) else _from_object)(source, content)
    groups = groups_of_graph(source, rows, nodes, two_sided)
    caution_lookalikes(source, groups.labels)
    groups.faces_implied = isinstance(content, dict) and content.get("type") == "simplicial complex"
    return groups


def neighbor_rows(source: Source) -> list[list[Label]] | None:
    """Each key before its members, if the file is a dict of lists."""
    content = content_of(source)
    if not isinstance(content, dict) or not all(map(_is_group, content.values())):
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


def _from_object(source: Source, content: Any) -> _Found:
    fields = dict(content) if isinstance(content, dict) else {}
    listed = next((fields.pop(key) for key in _NODE_KEYS if key in fields), None)
    nested = {key: lists for key, value in fields.items() if (lists := _groups_under(value))}
    keys = [key for key in _GROUP_KEYS.split() if key in nested]
    if not keys and fields and all(map(_is_group, fields.values())):
        lists = list(fields.values())
    elif keys or len(nested) == 1 or (nested and all(map(str.isdigit, nested))):
        tell = source.report.note if keys else source.report.caution
        tell(f"Took the groups from {' and '.join(map(shown, (keys or [*nested])[:5]))}.")
        lists = [group for key in keys or nested for group in nested[key]]
    else:
        raise source.error(
            "this is not valid HIF: Object missing required field `incidences`. Nor is it a list "
            "or a dict of lists, a table, or the JSON of XGI, HypergraphX or networkx"
        )
    rows = [_members(source, group) for group in lists]
    if isinstance(listed, list) and listed:
        return _resolved(source, rows, listed, is_d3="multigraph" not in fields)
    return rows, listed if isinstance(listed, dict) else {}


def _groups_under(value: Any) -> list[Any]:
    """The items of a list or a dict, if the first is a group."""
    items = list(value.values()) if isinstance(value, dict) else value
    return items if isinstance(items, list) and items and _is_group(items[0]) else []


def _is_group(value: Any) -> bool:
    members = _listed(value)
    return isinstance(members, list) and not any(isinstance(v, list | dict) for v in members)


def _resolved(source: Source, rows: list[list[Any]], listed: list[Any], is_d3: bool) -> _Found:
    """The groups and the nodes. As in d3, a number that is no id is a place in the list."""
    members = {str(member) for row in rows for member in row}
    ids = _ids_in(listed, members)
    nodes, label_of = dict(zip(ids, listed, strict=True)), {str(label): label for label in ids}
    by_place = [{str(place): v for place, v in enumerate(ids, first)} for first in (0, 1)]
    if members <= label_of.keys():
        if is_d3 and rows and members <= by_place[0].keys() and by_place[0] != label_of:
            source.add_doubt(
                "Took the numbers for ids. If they are places in the list, drop the ids."
            )
    elif firsts := [first for first in (0, 1) if members <= by_place[first].keys()]:
        tell = source.report.note if "0" in members else source.report.caution
        tell(f"Took the numbers in the groups for places in the list of nodes, from {firsts[0]}.")
        return [[by_place[firsts[0]][str(v)] for v in row] for row in rows], nodes
    else:
        source.add_doubt(
            f"Kept {shown(min(members - label_of.keys()))}, which is not a listed node."
        )
    return [[v if v in nodes else label_of.get(str(v), v) for v in row] for row in rows], nodes


def _ids_in(listed: list[Any], members: set[str]) -> list[Any]:
    """The field of the nodes that the groups use, or else their names, or else their places."""
    keys = listed[0] if isinstance(listed[0], dict) and not all(map(str.isdigit, members)) else ()
    fields = [list(map(name_of, listed))]
    fields += ([node.get(key) for node in listed if isinstance(node, dict)] for key in keys)
    fields = [f for f in fields if len({v for v in f if type(v) in (int, str)}) == len(listed)]
    used = (field for field in fields if members <= set(map(str, field)))
    return next(chain(used, fields, [list(range(len(listed)))]))


def _hypergraphx(source: Source, records: list[Any]) -> _Found:
    if records and all(type(record) is int for record in records):
        raise source.ambiguity("this list of numbers looks like degrees", "degrees", "groups")
    if all(isinstance(record, list) for record in records):
        return [_members(source, record) for record in records], {}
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
    return [_members(source, each) for each in lists], nodes


def _listed(group: Any) -> Any:
    if not isinstance(group, dict):
        return group
    for start, end in (("source", "target"), ("from", "to")):
        if start in group and end in group:
            return list(map(name_of, (group[start], group[end])))
    lists = (
        list(map(name_of, v))
        for key, v in group.items()
        if isinstance(v, list) and role_of(key) == "node"
    )
    is_by_member = all(isinstance(value, dict) for value in group.values())
    return next(lists, list(group) if is_by_member else group)


def _members(source: Source, group: Any) -> list[Label]:
    group = _listed(group)
    if not isinstance(group, list):
        raise source.error(f"{shown(json.dumps(group))} is not a list of nodes")
    return [_label(source, member) for member in group]


def _label(source: Source, value: Any) -> Label:
    if type(label := name_of(value)) in (int, str):
        return label
    raise source.error(f"the node {shown(json.dumps(value))} is not a string or an integer")
