"""Each claim of a lesson is true at its step, and each number of an answer is right."""

import math
from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest
from matplotlib.path import Path as Polygon
from scipy.stats import poisson

import simplicial_dash as sd
from components.state.lessons import all_lessons
from tests.components.shown_lessons import Shown

pytestmark = pytest.mark.slow

CLAIMS = {}


def claims(check):
    CLAIMS[check.__name__.replace("_", "-")] = check
    return check


@pytest.mark.parametrize("key", [lesson.key for lesson in all_lessons()[0]])
def test_a_lesson_shows_what_it_claims(key):
    shown = Shown(key)
    CLAIMS[key](shown.says, *shown.steps)


def matchings(owners, width):
    """Every way to split the stubs into groups, each group as its sorted nodes."""
    if not owners:
        yield ()
        return
    for places in combinations(range(1, len(owners)), width - 1):
        group = (owners[0], *(owners[place] for place in places))
        rest = [owner for place, owner in enumerate(owners) if place and place not in places]
        yield from ((group, *others) for others in matchings(rest, width))


def repeats_a_node(matching):
    return any(len(set(group)) < len(group) for group in matching)


def is_allowed(matching):
    return not repeats_a_node(matching) and len(set(matching)) == len(matching)


def fall(step, card, label):
    """By what factor the first dot of a series lies above its last."""
    [values] = step.series(card, label, "knn" if "knn" in card else "clustering")
    return values[0] / values[-1]


def from_prediction(step, card, dots, line, x, y):
    """The median factor between the dots and the predicted curve."""
    (at, values), curve = step.series(card, dots, x, y), step.series(card, line, x, y)
    return np.exp(np.median(np.abs(np.log(values) - np.interp(np.log(at), *np.log(curve)))))


def ratios(step):
    return step.series("cutoff", "this run", "k_max_over_cutoff")[0]


@claims
def simplices(says, graph, triangle, link, tetrahedron, glued, apart):
    assert "3 links on 3 nodes" in graph.captions["complex"]
    assert "1 triangle on 3 nodes" in triangle.captions["complex"]
    assert link.tables["complex"].marked.sum() == 2
    faces = [len(tetrahedron.drawn.complex.faces(dimension)) for dimension in range(4)]
    says("{} nodes, {} links, {} triangles".format(*faces), f"That makes {sum(faces)},")
    assert glued.drawn.complex.generalized_degrees(1).max() > 1
    assert (glued.drawn.betti[0], apart.size[0], apart.state.apart) == (1, 6, "on")


@claims
def degrees(says, first, second, solid):
    k, kappa = first.drawn.nodes.k, first.drawn.nodes.kappa
    assert set(first.tables["complex"].query("marked == 1").node.astype(int)) == {0}
    says(f"k = {k[0]}, but κ = {kappa[0]} and not {2 * k[0]}", f"add up to {k.sum()},")
    says(f"M = {first.size[0]} triangles")
    assert second.drawn.nodes.k.tolist() == k.tolist()
    assert second.drawn.betti != first.drawn.betti
    assert solid.drawn.nodes.k.sum() == 4 * solid.size[0]


@claims
def matching(says, first, node, triangle, restart, dead_end, cleared, *moves):
    assert "a repeated node" in node.status
    assert "a repeated simplex" in triangle.status
    assert "exceeds n_F = 2: restart" in restart.status
    assert "dead end" in dead_end.status
    assert not any("dead end" in each.status for each in (first, node, triangle, restart, cleared))
    assert "12 stubs wait" in cleared.status
    assert "All stubs are matched" in moves[-1].status
    k = np.array([3, 2, 2, 2, 2, 1])
    for two in combinations(combinations(range(6), 3), 2):
        free = k - np.bincount(np.ravel(two), minlength=6)
        assert free.min() < 0 or set(combinations(np.flatnonzero(free), 3)) - set(two)
    made = dead_end.state.construction.scene.simplices
    names = ["".join(sorted("ABCDEF"[node] for node in row)) for row in made]
    assert sorted(names) == ["ADE", "BCD", "BCE"]
    assert (k - np.bincount(made.ravel(), minlength=6)).tolist() == [2, 0, 0, 0, 0, 1]
    says("After BCD, BCE and ADE", "A, A and F")


@claims
def counting(says, first, hubs, tolerant):
    says(f"Exactly {len(first.state.gallery.tally)} complexes")
    assert "show no bias" in first.captions["histogram"]
    assert "show no bias" in hubs.captions["histogram"]
    assert "Some complexes are favored" in tolerant.captions["histogram"]


@claims
def stub_count(says, first, drawn, formulas):
    every = list(matchings([0, 0, 1, 1, 2, 2, 3, 4, 5], 3))
    twice = sum(map(repeats_a_node, every))
    allowed = Counter(frozenset(each) for each in every if is_allowed(each))
    [times], left = set(allowed.values()), allowed.total()
    says(f"= {len(every)}$ ways", f"{twice} repeat a node and {len(every) - twice - left} more")
    says(f"leaves {left}", f"{left}/{times} = {len(allowed)}", f"here {left}/{len(every)}")
    assert np.count_nonzero(drawn.state.gallery.tally) == len(first.state.gallery.tally) == 15
    assert formulas.series("entropy", "Σ", "entropy")[0] == pytest.approx(math.log(15))
    for name in ("S − Ω_Poisson", "Σ_paper", "Σ_corrected"):
        assert 0.05 < abs(formulas.series("entropy", name, "entropy")[0] - math.log(15)) < 2.5


@claims
def tolerance(says, cost, clustering):
    [success] = cost.series("sweep-success", "pass_success", "pass_success")
    [moves] = cost.series("sweep-moves", "moves_per_complex", "moves_per_complex")
    says(f"one pass in {round(1 / success[0], -1):.0f} ", f"some {round(moves[0], -2):,.0f} moves")
    assert success[-1] > 0.9
    assert moves[-1] / moves[0] == pytest.approx(0.1, abs=0.01)
    [mean] = {f"{each:.1f}" for each in clustering.tables["sweep-clustering"].mean_clustering}
    says(f"stays near {mean} for every")
    assert np.ptp(clustering.tables["sweep-clustering"].mean_clustering) < 0.005


@claims
def constraints(says, soft, hard, hubs, coins, *flips):
    k, share = soft.series("degrees", "canonical, 50 realizations", "k", "probability")
    at, curve = soft.series("degrees", "Poisson", "k", "probability")
    assert soft.state.linear == "degrees"
    assert curve == pytest.approx(poisson.pmf(at, 2))
    assert share == pytest.approx(poisson.pmf(k, 2), abs=0.015)
    pinned = soft.series("degrees", "configuration, 1 realization", "k", "probability")
    assert np.ravel(pinned).tolist() == [2, 1]
    possible = math.comb(59, 2)
    says(f"about {share[0]:.0%} are 0", f"p = 2/{possible:,}")
    says(f"= {(1 - 2 / possible) ** possible:.3f}$")
    assert "Every node lies in 2 triangles" in hard.captions["degrees"]
    assert hubs.state.result.k_max.max() > 8 * hubs.state.result.degrees.mean()
    assert len(flips) == math.comb(5, 3)
    assert flips[-1].state.construction.done


@claims
def same_degrees(says, first, resampled, canonical, redrawn):
    k = first.drawn.nodes.k.tolist()
    assert resampled.drawn.nodes.k.tolist() == canonical.state.result.degrees.tolist() == k
    assert resampled.drawn.betti != first.drawn.betti
    says(f"M = {resampled.size[0]} stay", f"M = {canonical.size[0]} this time")
    says(f"change: M = {redrawn.size[0]},", f"It is {sum(k) // 3}.", f"sum is {sum(k)} ")


@claims
def cutoff(says, graph, triangles, tetrahedra, chart):
    says(f"beyond it in all {np.count_nonzero(ratios(graph) > 1)} complexes")
    assert len(ratios(graph)) == 20
    for step in (triangles, tetrahedra):
        assert 0 < np.count_nonzero(ratios(step) > 1) < 5
    assert "beyond the cutoff in the red cells" in chart.captions["map"]
    # Where the two exponents are equal.
    first, second, third = (1 + (d + 1) / d for d in (1, 2, 3))
    says(f"below {first:g} for graphs, below {second:g} for triangles, and below {third:.2f} ")
    largest = chart.state.mapped.table.query("n == 10000")
    assert (largest.query("gamma < 2.25").median_k_max_over_cutoff > 1).all()
    assert (largest.query("gamma > 2.7").median_k_max_over_cutoff < 1).all()


@claims
def factorized(says, small, large, formula, exact):
    assert small.state.result.degrees.sum() == large.state.result.degrees.sum() == 900
    says(f"50 give p = {2 * 50**3 / 900**2:.2f}", f"100 give p = {2 * 100**3 / 900**2:.1f},")
    assert ratios(small) ** 3 == pytest.approx(2 * 50**3 / 900**2)
    assert "p = 2.5" in large.captions["cutoff"]
    says(f"k = {large.state.result.cutoff[0]:.0f}.", f"lie {ratios(large)[0]:.2f} times")
    assert formula.size[1] == pytest.approx(75, abs=5)
    assert exact.size[1] == pytest.approx(100, abs=10)
    assert sd.CanonicalEnsemble(exact.state.result.degrees, 2).probability((0, 1, 2)) < 1


@claims
def correlations(says, hubs, tame, tetrahedra):
    assert fall(hubs, "knn", "no cap") == pytest.approx(100, rel=0.2)
    assert fall(hubs, "knn", "k ≤ K_d") < 1.3
    assert from_prediction(hubs, "knn", "no cap", "predicted, no cap", "kappa", "knn") < 1.1
    assert fall(tame, "knn", "sampled") < 1.3
    assert fall(tetrahedra, "knn", "sampled") > 5
    result = tetrahedra.state.result
    assert np.median(ratios(tetrahedra)) < 1 < np.median(result.k_max / result.link_cutoff)


@claims
def clustering(says, first, large, tetrahedra, links):
    kappa, c = first.series("clustering", "d = 2", "kappa", "clustering")
    assert (c >= 0.999 / (kappa - 1)).all()
    assert (c > 1.01 / (kappa - 1))[np.isin(kappa, (3, 5, 7))].all()
    assert c[kappa == 3] == pytest.approx(2 / 3, abs=0.01)
    assert first.series("clustering", "d = 1", "clustering")[0].max() < 0.01
    for step, d in ((large, 2), (tetrahedra, 3)):
        kappa, c = step.series("clustering", "sampled", "kappa", "clustering")
        assert np.median(c * (kappa - 1)) == pytest.approx(d - 1, rel=0.1)
        names = "clustering", "sampled", "predicted", "kappa", "clustering"
        assert from_prediction(step, *names) < 1.05
    assert from_prediction(links, "degrees", "links", "links, predicted", "k", "probability") < 2


@claims
def figure(says, redrawn, other_half, kept):
    assert fall(redrawn, "figure-knn-23", "d = 1") < 2
    assert fall(kept, "figure-knn-23", "d = 1") > 100
    for card, d in product(other_half.tables, (2, 3)):
        assert fall(other_half, card, f"d = {d}") > 100
    few, many = (np.median(step.state.figure_runs[0].k_max) for step in (redrawn, kept))
    assert many > 4 * few


@claims
def holes(says, apart, joined, loop, many, filled, swept, giant):
    assert apart.size == (3, 1)
    assert joined.drawn.betti[0] < apart.drawn.betti[0]
    assert 24 <= many.drawn.betti[1] < 100
    assert filled.drawn.betti[1] == 0 < filled.drawn.betti[2]
    # The marked loop surrounds an empty patch of the drawing, as large as two triangles.
    scene = loop.drawn.scene
    points = scene.points[:, :2]
    corners = points[[scene.nodes.tolist().index(node) for node in loop.drawn.loop]]
    grid = np.mgrid[-10:10:0.05, -10:10:0.05].reshape(2, -1).T
    inside = grid[Polygon(corners).contains_points(grid)]
    assert len(inside) * 0.05**2 > 1
    assert not any(Polygon(points[row]).contains_points(inside).any() for row in scene.simplices)

    [loops] = swept.series("sweep-holes", "loops β₁", "betti")
    assert max(loops[0], loops[-1]) < 1 < 25 < loops.max()
    mean, share = giant.series("sweep-giant", "sampled", "mean", "largest_component")
    assert share[mean < 0.4].max() < 0.02 < 0.2 < share[mean > 0.7].min()
    at, curve = giant.series("sweep-giant", "predicted for large N", "mean", "largest_component")
    assert share == pytest.approx(np.interp(mean, at, curve), abs=0.05)
    assert ((curve > 1e-6) == (at > 0.5)).all()

    rows = joined.drawn.complex.simplices.tolist()
    links = {pair for row in rows for pair in combinations(sorted(row), 2)}
    for new in combinations(np.unique(rows).tolist(), 3):
        if set(new) not in map(set, rows):
            change = sd.betti_numbers(sd.SimplicialComplex([*rows, new]))[1] - joined.drawn.betti[1]
            assert change <= 0 if links.issuperset(combinations(new, 2)) else change >= 0


@claims
def non_equivalence(says, power_law, larger, bars):
    assert power_law.series("sweep-entropy", "Ω", "entropy")[0] == pytest.approx(1.1, abs=0.06)
    for name in "SΣ":
        assert (np.diff(power_law.series("sweep-entropy", name, "entropy")[0]) > 0).all()
    assert larger.series("sweep-entropy", "Ω", "entropy")[0] == pytest.approx(2, abs=0.15)
    s, gap, sigma = (bars.series("entropy", name, "entropy_per_node")[0] for name in "SΩΣ")
    assert (s - sigma, abs(gap)) == (pytest.approx(2, abs=0.05), pytest.approx(2, abs=0.05))
    says("near 1.1 nats", "about 2 nats")


@claims
def entropy(says, held, free):
    assert set(held.state.swept.table.simplices) == {3000}
    assert (np.diff(held.series("sweep-entropy", "Σ", "entropy")[0]) > 0).all()
    assert (np.diff(held.state.swept.table.median_k_max_over_cutoff) < 0).all()
    [sigma] = free.series("sweep-entropy", "Σ", "entropy")
    assert sigma[0] > 1.5 * sigma[-1]
    says(f"ln 100! = {math.lgamma(101):.0f} nats")
    lone, merged = (
        sd.run(sd.Experiment(law="list", degrees=k)).entropy.gibbs
        for k in ([1] * 9000, [100] + [1] * 8900)
    )
    assert 0 < lone - merged - math.lgamma(101) < 5


@claims
def null_model(says, charts, verdict, karate):
    [observed] = charts.series("null-knn", "observed", "knn")
    outside = charts.captions["null-knn"].split()[0]
    says(f"{outside} of its {len(observed)} points")
    assert "up to about one in 20" in charts.captions["null-knn"]
    rows = {row.statistic: row for row in verdict.state.findings.analysis.rows() if row.departs}
    assert float(rows["Mean knn"].z) < -5
    assert verdict.tables == karate.tables == {}
    assert "karate" in karate.state.findings.title


@claims
def exercise_faces(says, hollow, solid):
    g = hollow.drawn.complex
    [degree], [kappa] = set(g.generalized_degrees(1)), set(hollow.drawn.nodes.kappa)
    says(f"M = 12/3 = {hollow.size[0]}", f"κ = {kappa},")
    says(f"There are {len(g.faces(1))} links, and each lies in {degree} triangles")
    assert (hollow.drawn.betti[2], solid.drawn.betti[2]) == (1, 0)


@claims
def exercise_possible(says, only):
    assert len(only.state.gallery.tally) == 1
    for k in ([2, 2, 2, 1, 1], [4, 2, 1, 1, 1], [3, 3, 2, 1]):
        says(", ".join(map(str, k)))
        assert not any(map(is_allowed, matchings(np.repeat(range(len(k)), k).tolist(), 3)))


@claims
def exercise_rings(says, gallery):
    graphs = gallery.state.gallery.complexes
    pieces = Counter(sd.betti_numbers(sd.SimplicialComplex(rows))[0] for rows in graphs)
    says(f"finds {len(graphs)} graphs", f"5!/2 = {pieces[1]} ways", f"/2 = {pieces[2]}$")
    allowed = list(map(is_allowed, matchings(np.repeat(range(6), 2).tolist(), 2)))
    says(f"= {len(allowed):,} ways", f"= {sum(allowed) // len(graphs)}$")
    says(f"{sum(allowed):,} are allowed, or {np.mean(allowed):.0%}")


@claims
def exercise_coins(says, run):
    p = sd.CanonicalEnsemble([2] * 6, 2).probability((0, 1, 2))
    says(f"p = 2/10 = {p:.1f}", f"M is {20 * p:.0f} on average", f"= {(1 - p) ** 10:.3f}$")
    says(f"Poisson value {run.series('degrees', 'Poisson', 'probability')[0][0]:.3f}")
    assert run.series("degrees", "nodes", "probability")[0][0] == pytest.approx(0.107, abs=0.012)


@claims
def exercise_gap(says, bars):
    s, gap, sigma = (abs(bars.series("entropy", name, "entropy")[0][0]) for name in "SΩΣ")
    says(f"ln {math.exp(sigma):.0f} = {sigma:.2f}", f"= {s:.2f}$", f"= {math.exp(-gap):.4f}$")
    says(f"logarithm is {gap:.2f}", f"{gap / 6:.2f} nats per node")
    assert pytest.approx(math.exp(-gap)) == 75 * 0.2**4 * 0.8**16


@claims
def exercise_cutoff(says, graph, triangles):
    first, second = (step.state.result.cutoff[0] for step in (graph, triangles))
    says(f"\\sqrt{{600}} = {first:.1f}$", f"^{{1/3}} = {second:.1f}$")
    says(f"/600 = {ratios(graph)[0] ** 2:.1f}$", f"/600^2 = {ratios(triangles)[0] ** 3:.2f}$")


@claims
def exercise_windmill(says, clustering, knn):
    kappa, c = clustering.series("clustering", "sampled", "kappa", "clustering")
    assert (kappa.tolist(), c) == ([2, pytest.approx(10, rel=0.15)], pytest.approx([1, 1 / 9]))
    outer, hub = knn.series("knn", "sampled", "knn")[0]
    says(f"κ = {clustering.drawn.nodes.kappa[0]}.", "C = 1/9", "κ = 2 and C = 1.")
    says(f"its k_nn = {hub:g}.", f"(10 + 2)/2 = {outer:g}.")


@claims
def exercise_giant(says, tetrahedra, graph):
    shares = [1.0]
    for _ in range(50):
        shares.append(1 - math.exp((1 - shares[-1]) ** 3 - 1))
    says(f"gives {shares[1]:.2f}, and settles at {shares[-1]:.2f}")
    mean, share = tetrahedra.series("sweep-giant", "sampled", "mean", "largest_component")
    assert share[-1] == pytest.approx(shares[-1], abs=0.02)
    assert share[mean < 0.28].max() < 0.03 < 0.1 < share[mean > 0.42].min()
    assert graph.series("sweep-giant", "sampled", "largest_component")[0].max() < 0.1
