"""Seeded random complexes, written by the tools themselves, read back with no option."""

import io
import json
import tarfile
import zipfile
from itertools import combinations

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
import xgi

from simplicial_dash import read_degrees
from simplicial_dash.formats import read_facets

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning", "ignore::DeprecationWarning")

SEEDS = range(2)


def random_groups(seed, sizes=(3,), n=24, count=30):
    """Groups that cover the nodes 0, 1, …, and of which none lies in another."""
    rng, groups = np.random.default_rng(seed), []
    while len(groups) < count:
        group = rng.choice(n, rng.choice(sizes), replace=False).tolist()
        if not any(set(group) <= set(other) or set(other) <= set(group) for other in groups):
            groups.append(group)
    nodes = sorted({node for group in groups for node in group})
    return [[nodes.index(node) for node in group] for group in groups]


def with_names(groups):
    return [[f"Zoë{chr(97 + node % 26)}{'x' * (node // 26)}" for node in row] for row in groups]


def as_sets(groups):
    return set(map(frozenset, groups))


def long(groups, node="node", group="group"):
    return pd.DataFrame([{node: v, group: i} for i, row in enumerate(groups) for v in row])


def listed(groups, column="members", cell=list):
    return pd.DataFrame({"paper": [f"p{i}" for i in range(len(groups))], column: map(cell, groups)})


def joined(mark):
    return lambda row: mark.join(map(str, row))


def crossed(groups):
    table = long(groups)
    return pd.crosstab(table.node, table.group)


def matrix(groups):
    return crossed(groups).to_numpy()


def two_sheets(groups, path):
    with pd.ExcelWriter(path) as book:
        notes = pd.DataFrame(["Collected in 2020, by hand", "Ask Ann before use"])
        notes.to_excel(book, sheet_name="Notes", index=False, header=False)
        long(groups).to_excel(book, sheet_name="Data", startrow=2, startcol=1, index=False)


def by_openpyxl(groups, path):
    book = openpyxl.Workbook()
    for row in groups:
        book.active.append(row)
    book.save(path)


def in_tar(groups, path):
    text = long(groups).to_csv().encode()
    with tarfile.open(path, f"w:{path.suffix[1:].removeprefix('tar')}") as tar:
        for name, data in {"set/README": b"About", "set/a.csv": text, "set/._a.csv": b"\0"}.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            tar.addfile(entry, io.BytesIO(data))


def pair_in_zip(groups, path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a/a-nverts.txt", "".join(f"{len(row)}\n" for row in groups))
        archive.writestr("a/a-simplices.txt", "".join(f"{v}\n" for row in groups for v in row))
        for name in ("a/a-times.txt", "a/a-node-labels.txt", "__MACOSX/a/._a-nverts.txt"):
            archive.writestr(name, "1\n")


def headed(node, group, **options):
    return lambda g, p: long(g, node, group).iloc[::-1, ::-1].to_csv(p, **options)


ANY_LABELS = {
    "default.csv": lambda g, p: pd.DataFrame(g).to_csv(p),
    "shuffled.csv": lambda g, p: pd.DataFrame(g).sample(frac=1, random_state=0).to_csv(p),
    "gaps.tsv": lambda g, p: pd.DataFrame(g, 7 * np.arange(len(g))).to_csv(p, sep="\t"),
    "named-rows.csv": lambda g, p: pd.DataFrame(g, [f"e{i}" for i in range(len(g))]).to_csv(p),
    "no-index.csv": lambda g, p: pd.DataFrame(g).to_csv(p, index=False),
    "prefixed.csv": lambda g, p: pd.DataFrame(g).add_prefix("player").rename_axis("id").to_csv(p),
    "saved-twice.csv": lambda g, p: pd.read_csv(io.StringIO(long(g).to_csv())).to_csv(p),
    "long.csv": lambda g, p: long(g).assign(weight=0.5, seen="yes", colour="red").to_csv(p),
    "plural.csv": headed("Nodes", "HYPEREDGES"),
    "semicolons.csv": headed("Student ID", "Course", sep=";", index=False),
    "camel.csv": headed("actorId", "movieId", index=False),
    "one-known.csv": headed("Chercheur", "Publication", index=False),
    "exploded.csv": lambda g, p: listed(g, "authors").explode("authors").to_csv(p),
    "lists.csv": lambda g, p: listed(g).to_csv(p),
    "sets.csv": lambda g, p: listed(g, "whom", frozenset).to_csv(p, index=False),
    "arrays.csv": lambda g, p: listed(g, "nodes", np.array).to_csv(p),
    "series.csv": lambda g, p: pd.Series(map(tuple, g)).to_csv(p),
    "joined.csv": lambda g, p: listed(g, "Authors", joined("; ")).assign(Year=2020).to_csv(p),
    "commas.csv": lambda g, p: listed(g, "authors", joined(", ")).to_csv(p, index=False),
    "bars.csv": lambda g, p: listed(g, "x", joined("|")).to_csv(p, index=False, header=False),
    "by-node.csv": lambda g, p: long(g, "author", "papers").groupby("author").agg(list).to_csv(p),
    "crosstab.csv": lambda g, p: crossed(g).to_csv(p),
    "transposed.csv": lambda g, p: crossed(g).T.to_csv(p),
    "booleans.csv": lambda g, p: crossed(g).astype(bool).rename_axis(None).to_csv(p),
    "blanks.csv": lambda g, p: crossed(g).replace(0, np.nan).add_prefix("g").to_csv(p),
    "wide.xlsx": lambda g, p: pd.DataFrame(g).to_excel(p),
    "long.xlsx": lambda g, p: long(g, "actor", "movie").to_excel(p),
    "merged.xlsx": lambda g, p: long(g).assign(weight=1).set_index(["group", "node"]).to_excel(p),
    "joined.xlsx": lambda g, p: listed(g, "authors", joined("; ")).to_excel(p, index=False),
    "crosstab.xlsx": lambda g, p: crossed(g).to_excel(p),
    "sheets.xlsx": two_sheets,
    "rows.xlsx": by_openpyxl,
    "records.json": lambda g, p: long(g).to_json(p, orient="records"),
    "columns.json": lambda g, p: long(g).to_json(p),
    "lines.jsonl": lambda g, p: listed(g).to_json(p, orient="records", lines=True),
    "dict.json": lambda g, p: p.write_text(json.dumps(dict(enumerate(g)), indent=2)),
    "wrapped.json": lambda g, p: p.write_text(json.dumps({"name": "a", "hyperedges": g})),
    "long.csv.zip": lambda g, p: long(g).to_csv(p),
    "long.csv.bz2": lambda g, p: long(g).to_csv(p),
    "set.tar": in_tar,
    "set.tar.gz": in_tar,
    "set.tar.xz": in_tar,
    "xgi.txt": lambda g, p: xgi.write_edgelist(xgi.Hypergraph(g), p),
    "xgi.edgelist": lambda g, p: xgi.write_edgelist(xgi.Hypergraph(g), p),
    "xgi.csv": lambda g, p: xgi.to_bipartite_pandas_dataframe(xgi.Hypergraph(g)).to_csv(p),
}
NUMBERS_ONLY = {
    "savetxt.txt": lambda g, p: np.savetxt(p, matrix(g)),
    "savetxt.csv": lambda g, p: np.savetxt(p, matrix(g), "%d", ","),
    "matrix.csv": lambda g, p: pd.DataFrame(matrix(g)).to_csv(p),
    "matrix-no-index.csv": lambda g, p: pd.DataFrame(matrix(g)).to_csv(p, index=False),
    "matrix.json": lambda g, p: p.write_text(json.dumps(matrix(g).tolist(), indent=1)),
    "sparse.mtx": lambda g, p: scipy.io.mmwrite(p, scipy.sparse.csr_array(matrix(g))),
    "dense.mtx": lambda g, p: scipy.io.mmwrite(p, matrix(g).astype(float)),
    "pair.zip": pair_in_zip,
}


@pytest.mark.parametrize("name", ANY_LABELS | NUMBERS_ONLY)
def test_groups(tmp_path, labeled, name):
    for seed in SEEDS:
        for sizes in [(3,), (2, 3, 4, 5)]:
            numbered = random_groups(seed, sizes)
            for groups in [numbered] + [with_names(numbered)] * (name in ANY_LABELS):
                (ANY_LABELS | NUMBERS_ONLY)[name](groups, tmp_path / name)
                assert labeled(read_facets(tmp_path / name)) == as_sets(groups), (seed, groups[0])


def test_xgis_older_json(tmp_path, labeled):
    groups = with_names(random_groups(0, (2, 3, 4)))
    theirs = xgi.Hypergraph(groups)
    theirs.add_node("alone")
    (tmp_path / "x.json").write_text(json.dumps(xgi.to_hypergraph_dict(theirs)))
    g = read_facets(tmp_path / "x.json")
    assert (labeled(g), set(g.labels)) == (as_sets(groups), set(theirs.nodes))


GRAPHS = {
    "weighted.edgelist": nx.write_weighted_edgelist,
    "weighted.txt": nx.write_weighted_edgelist,
    "g.txt": nx.write_weighted_edgelist,
    "g.csv": lambda g, p: nx.write_weighted_edgelist(g, p, delimiter=","),
    "g.edges": nx.write_edgelist,
    "bare.txt": lambda g, p: nx.write_edgelist(g, p, data=False),
    "attributes.csv": lambda g, p: nx.write_edgelist(g, p, delimiter=","),
    "g.adjlist": nx.write_adjlist,
    "g.graphml": nx.write_graphml,
    "g.graphml.gz": nx.write_graphml,
    "latin.graphml": lambda g, p: nx.write_graphml(g, p, encoding="iso-8859-1"),
    "g.json": lambda g, p: p.write_text(json.dumps(nx.node_link_data(g, edges="links"))),
    "frame.csv": lambda g, p: nx.to_pandas_edgelist(g).assign(kind="a").to_csv(p),
    "adjacency.csv": lambda g, p: nx.to_pandas_adjacency(g).to_csv(p),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_graphs(tmp_path, labeled, name):
    graphs = [nx.karate_club_graph(), nx.les_miserables_graph()]
    for seed in SEEDS:
        rng = np.random.default_rng(seed)
        links = [link for row in random_groups(seed) for link in combinations(row, 2)]
        for weights in (rng.integers(1, 10, 90), rng.random(90), np.ones(90, int)):
            graphs.append(graph := nx.Graph())
            graph.add_weighted_edges_from(
                (*link, w) for link, w in zip(links, weights.tolist(), strict=True)
            )
    for number, graph in enumerate(graphs):
        GRAPHS[name](graph, tmp_path / name)
        assert labeled(read_facets(tmp_path / name)) == as_sets(graph.edges), number


DEGREES = {
    "series.csv": lambda k, p: k.to_csv(p),
    "series.xlsx": lambda k, p: k.rename("degree").to_excel(p),
    "counts.csv": lambda k, p: k.value_counts().to_csv(p),
    "named.csv": lambda k, p: k.rename("k").value_counts().sort_index().to_csv(p),
    "nodes.csv": lambda k, p: k.rename("Degree").value_counts().rename("Number of nodes").to_csv(p),
    "n.tsv": lambda k, p: k.rename("k").value_counts().reset_index(name="n").to_csv(p, sep="\t"),
    "savetxt.txt": lambda k, p: np.savetxt(p, k.value_counts().reset_index(), header="k N(k)"),
}


@pytest.mark.parametrize("name", DEGREES)
def test_degrees(tmp_path, name):
    k = pd.Series(np.random.default_rng(0).zipf(2.5, 60))
    DEGREES[name](k, tmp_path / name)
    assert sorted(read_degrees(tmp_path / name).tolist()) == sorted(k)
