"""Text formats that are not read. Each is refused by name, with a way to a format that is."""

import re

from ..source import Source, plain_suffix

_TO_GRAPHML = "convert it with networkx: nx.write_graphml(nx.read_{}(path), 'graph.graphml')"
_TO_LIST = "save it as GraphML or as a list of groups"
_COMMENTS = r"(?:\s*+(?:#|%|//)[^\r\n]*+)*+\s*+"

# The opening of the text after any comments, the suffixes that suffice, and what the file is.
_KINDS = (
    (
        r"(?:(?:Creator|Version)\b[^\r\n]*+\s++)*graph\s*\[",
        (".gml",),
        f"GML; {_TO_GRAPHML.format('gml')}",
    ),
    (r"\*(?i:vertices\s+[0-9]|network\s)", (".paj",), f"Pajek; {_TO_GRAPHML.format('pajek')}"),
    (r"(?s:<.{0,999}?)?<gexf\b", (".gexf",), f"GEXF; {_TO_GRAPHML.format('gexf')}"),
    (r"<(?i:\?xml|!doctype|html)", (), "XML or HTML; give GraphML, HIF or a list of groups"),
    (r'(?:strict\s+)?(?:di)?graph\s*(?:\w+\s*|"[^"]*"\s*)?\{', (".dot", ".gv"), f"DOT; {_TO_LIST}"),
    (r"(?:c\b[^\r\n]*+\s++)*p (?:edge|col|sp|tw|cnf) +[0-9]", (), f"DIMACS; {_TO_LIST}"),
    (r"(?i:dl[\s,]+n[rcm]? *=)", (), f"UCINET's DL format; {_TO_LIST}"),
    (
        r"nodedef>|LEDA\.GRAPH|\(tlp ",
        (".sif", ".tgf", ".metis", ".lgl", ".g6", ".s6"),
        f"a graph format that is not read; {_TO_LIST}",
    ),
    (
        r"solid\b[^\r\n]*+\s++facet normal|\$MeshFormat|MeshVersionFormatted|DATASET [A-Z_]+\s",
        (".ply", ".stl", ".msh", ".vtk", ".ele"),
        "a mesh in a format that is not read; save it as OFF or OBJ",
    ),
    (
        r"\S+ [1-9][0-9]*\r?\n\S+ \{(?:\}|')",
        (),
        f"a multiline adjacency list; {_TO_GRAPHML.format('multiline_adjlist')}",
    ),
    (r"(?!)", (".gmt",), "GMT; delete its first two columns, and save it as .tsv"),
    (r"\[?(?!Counter)\w+\([\[{]", (), "Python's printout of sets or arrays; print lists"),
    (r"(?:Counter\()?\{(?:[0-9]+|'[^']*'): ", (), "a printed dict; save it with json.dump"),
    (r"\S+:\r?\n *- ", (), "YAML; save it as JSON"),
    (r"version https://git-lfs", (), "a Git LFS pointer; fetch the data with git lfs pull"),
    (r"\{\\rtf", (), "rich text; save it as plain text"),
)


def refuse_unsupported(source: Source) -> None:
    """Raise an error that names the format, if it is one that is known and not read."""
    start, suffix = source.data[: 2**14].decode(errors="ignore"), plain_suffix(source.path)
    for opening, suffixes, kind in _KINDS:
        if suffix in suffixes or re.match(f"{_COMMENTS}(?:{opening})", start):
            raise source.error(f"this file is {kind}")
