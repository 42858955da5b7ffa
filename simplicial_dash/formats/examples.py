"""Real data to try the null models on: the cliques of graphs that networkx ships."""

from dataclasses import dataclass

import numpy as np

from .groups import Groups
from .messages import Report


@dataclass(frozen=True)
class Example:
    """A bundled data set, with the credit that is due to its authors."""

    title: str
    credit: str
    networkx_graph: str

    def groups(self) -> Groups:
        """Every clique of the graph as a group."""
        import networkx  # Slow to import, and few callers need it.

        graph = getattr(networkx, self.networkx_graph)()
        numbered = networkx.convert_node_labels_to_integers(graph)
        cliques = [c for c in networkx.enumerate_all_cliques(numbered) if len(c) > 1]
        groups = np.repeat(np.arange(len(cliques)), [len(clique) for clique in cliques])
        report = Report((f"The groups are the cliques of a graph: {self.credit}",))
        return Groups.from_incidences(
            self.title, list(graph), groups, np.concatenate(cliques), report
        )


EXAMPLES = {
    "les-miserables": Example(
        "Les Misérables",
        "characters who appear together, from D. E. Knuth, The Stanford GraphBase (1993).",
        "les_miserables_graph",
    ),
    "karate-club": Example(
        "Zachary's karate club",
        "members who met outside the club, from W. W. Zachary, J. Anthropol. Res. 33, 452 (1977).",
        "karate_club_graph",
    ),
}
