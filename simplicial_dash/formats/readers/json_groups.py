"""Groups in JSON other than HIF: a dict of lists, XGI-DATA, HypergraphX and node-link graphs."""

import json
from itertools import chain
from typing import Any

from ..groups import Groups
from ..messages import shown
from ..source import Source
from ..text.headers import role_of
from ..text.labels import Label, caution_lookalikes, readable_names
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
    fields = dict(content) if isinstance(content, dict) else {}
    listed = next((fields.pop(key) for key in _NODE_KEYS if key in fields), None)
    nested = {key: lists for key, value in fields.items() if (lists := _groups_under(value))}
    keys = [key for key in _GROUP_KEYS.split() if key in nested]
    if not keys and _is_keyed(fields) and _groups_under(fields):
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
        return _resolved(source, rows, listed, may_be_places="multigraph" not in fields)
    return rows, listed if isinstance(listed, dict) else {}


def _groups_under(value: Any) -> list[Any]:
    """The items of a list or a dict, if the first is a group."""
    items = list(value.values()) if isinstance(value, dict) else value
    first = _listed(items[0]) if isinstance(items, list) and items else None
    is_group = isinstance(first, list) and not any(isinstance(v, list | dict) for v in first)
    return items if is_group else []


def _resolved(
    source: Source, rows: list[list[Any]], listed: list[Any], may_be_places: bool
) -> _Found:
    """The groups and the nodes. As in d3, a number that is no id is a place in the list."""
    ids = list(map(name_of, listed))
    if not all(type(each) in (int, str) for each in ids) or len(set(ids)) < len(ids):
        ids = list(range(len(listed)))
    members, places = set(chain(*rows)), set(range(len(ids)))
    label_of: dict[Any, Label] = {str(label): label for label in ids}
    if all(str(member) in label_of for member in members):
        if may_be_places and members <= places and any(str(ids[v]) != str(v) for v in members):
            source.report.caution(
                "Took the numbers in the groups for ids. If they are places in the list of nodes, "
                "remove the ids."
            )
    elif members <= places or members <= {place + 1 for place in places}:
        first = int(not members <= places)
        tell = source.report.caution if first or 0 not in members else source.report.note
        tell(f"Took the numbers in the groups for places in the list of nodes, from {first}.")
        label_of = {str(place): label for place, label in enumerate(ids, first)}
    else:
        stray = next(member for member in chain(*rows) if str(member) not in label_of)
        source.report.caution(f"Kept {shown(stray)}, which the list of nodes lacks.")
    rows = [[label_of.get(str(member), member) for member in row] for row in rows]
    return rows, dict(zip(ids, listed, strict=True))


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
            return [name_of(group[start]), name_of(group[end])]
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
    if type(value) in (int, str):
        return value
    if isinstance(value, float) and value.is_integer():
        return int(value)
    raise source.error(f"the node {shown(json.dumps(value))} is not a string or an integer")
