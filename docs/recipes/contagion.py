"""Simplicial contagion, after Iacopini et al., Nat. Commun. 10, 2485 (2019), as a statistic."""

import numpy as np

import simplicial_dash as sd

# The chances in one step: to catch it from one infected neighbor, to catch it from a triangle
# whose other two nodes are both infected, and to recover.
BETA, BETA_TRIANGLE, MU = 0.01, 0.03, 0.1
SEEDS, STEPS = 0.05, 400


def infected(g: sd.SimplicialComplex | sd.MixedComplex) -> float:
    """The share of the nodes that are infected, averaged over the last quarter of the steps."""
    links = g.adjacency()
    triangles = g.faces(2) if g.dimension >= 2 else np.empty((0, 3), int)
    # A fixed seed makes this a function of the complex alone, so a sweep can be repeated.
    rng = np.random.default_rng(0)
    sick, history = rng.random(g.n) < SEEDS, []
    for step in range(STEPS):
        sd.checkpoint("spreading", step / STEPS)
        threatening = triangles[sick[triangles].sum(axis=1) == 2]
        by_triangles = np.bincount(threatening.reshape(-1), minlength=g.n)
        escapes = (1 - BETA) ** (links @ sick) * (1 - BETA_TRIANGLE) ** by_triangles
        sick = rng.random(g.n) < np.where(sick, 1 - MU, 1 - escapes)
        history.append(sick.mean())
    return float(np.mean(history[-STEPS // 4 :]))


STATISTICS = {"infected": infected}
