"""Complexes from the objects of other libraries."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from .inputs import is_instance, occurring_labels, plain_labels
from .mixed import AnyComplex, MixedComplex
from .simplicial import SimplicialComplex, trusted_complex


def as_complex(thing: Any) -> AnyComplex:
    """Convert an object of another library, or lists of labels, to a complex.

    Parameters
    ----------
    thing
        An XGI `Hypergraph` or `SimplicialComplex`, a GUDHI `SimplexTree`, a networkx graph, a
        DataFrame with the columns `group` and `node`, or one list of labels per group. None and
        NaN are padding. A complex is returned as it is.

    Returns
    -------
    SimplicialComplex or MixedComplex
        A pure complex if all groups have the same size, of two or more, and else a mixed one.
        Labels and isolated nodes are kept. Weights, directions and filtration values are not.

    Notes
    -----
    A graph gives its links; its cliques are not filled. GUDHI cannot tell a facet of one node from
    an isolated node, so both come back as isolated nodes. For an incidence matrix, see
    `MixedComplex.from_incidence`.

    Examples
    --------
    >>> import networkx as nx
    >>> as_complex(nx.cycle_graph(5))
    SimplicialComplex(d=1, n=5, M=5)
    >>> g = as_complex([("a", "b", "c"), ("c", "d", None)])
    >>> g, as_complex(g.to_pandas()) == g
    (MixedComplex(n=4, facets=2, sizes 2 to 3), True)
    """
    if isinstance(thing, SimplicialComplex | MixedComplex):
        return thing
    g = _as_mixed(thing)
    tables = list(g.groups_by_size().values())
    if len(tables) == 1 and g.dimension > 0:
        return trusted_complex(tables[0], g.n, labels=g.labels)
    return g


def _as_mixed(thing: Any) -> MixedComplex:
    if is_instance(thing, "networkx", "Graph"):
        return _of_known_nodes(thing.edges(), thing.nodes)
    if is_instance(thing, "xgi", "SimplicialComplex"):
        return _of_known_nodes(thing.edges.maximal().members(), thing.nodes)
    if is_instance(thing, "xgi", "Hypergraph") or is_instance(thing, "xgi", "DiHypergraph"):
        return _of_known_nodes(thing.edges.members(), thing.nodes)
    if is_instance(thing, "gudhi", "SimplexTree"):
        return _from_gudhi(thing)
    if is_instance(thing, "pandas", "DataFrame"):
        return _from_pandas(thing)
    return MixedComplex(thing)


def _of_known_nodes(
    groups: Iterable[Iterable[Hashable]], nodes: Iterable[Hashable]
) -> MixedComplex:
    """For sources that name their nodes, so that no cell can be padding or a matrix's entry."""
    labels = plain_labels(nodes)
    number_of = {label: node for node, label in enumerate(labels)}
    rows = [[number_of[label] for label in plain_labels(group)] for group in groups]
    members = np.array([node for row in rows for node in row], np.int64)
    return MixedComplex.from_indices(np.cumsum([0, *map(len, rows)]), members, labels)


def _from_gudhi(tree: Any) -> MixedComplex:
    vertices = sorted(vertex for (vertex,), _ in tree.get_skeleton(0))
    faces = _of_known_nodes((face for face, _ in tree.get_simplices() if len(face) > 1), vertices)
    # `to_gudhi` leaves the labels on the tree.
    names = getattr(tree, "labels", None)
    if names is not None and not all(0 <= vertex < len(names) for vertex in vertices):
        raise ValueError(
            f"the tree has vertices beyond its {len(names):,} labels; "
            "extend tree.labels, or delete it to use the vertices' numbers"
        )
    labels = vertices if names is None else [names[vertex] for vertex in vertices]
    return MixedComplex.from_indices(faces.offsets, faces.members, tuple(labels), are_facets=True)


def _from_pandas(table: Any) -> MixedComplex:
    if {"group", "node"} <= set(table.columns):
        rows = table[table["node"].notna()]
        groups: dict[Hashable, list[Hashable]] = {}
        memberships = rows[rows["group"].notna()]
        for group, node in zip(memberships["group"], memberships["node"], strict=True):
            groups.setdefault(group, []).append(node)
        nodes = occurring_labels([plain_labels(rows["node"])])
        return _of_known_nodes(groups.values(), nodes)
    if list(table.columns) == list(range(table.shape[1])):
        return MixedComplex(table.itertuples(index=False))
    raise ValueError(
        "a table needs the columns group and node, with one row per membership; if each row is a "
        "group, call as_complex(table.to_numpy()), and for a matrix of nodes by groups, "
        "MixedComplex.from_incidence(table)"
    )
