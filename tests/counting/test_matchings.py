"""The count of complexes from stub matchings, factor by factor, as the lesson derives it."""

from collections import Counter
from itertools import combinations
from math import comb, exp, factorial

import pytest

from simplicial_dash import all_complexes, count_complexes, entropy_breakdown

DEGREES, OWNERS = [2, 2, 2, 1, 1, 1], "AABBCCDEF"


def matchings(stubs):
    """Each way to split the stubs into unordered triples, as the triples' nodes."""
    if not stubs:
        yield []
    for others in combinations(stubs[1:], 2):
        triple = "".join(OWNERS[stub] for stub in (stubs[0], *others))
        for rest in matchings([stub for stub in stubs[1:] if stub not in others]):
            yield [triple, *rest]


def doubled(matching):
    return {node for triple in matching for node in triple if triple.count(node) > 1}


def test_each_factor_by_brute_force():
    every = list(matchings(range(9)))
    assert len(every) == 280 == factorial(9) // (factorial(3) * factorial(3) ** 3)

    with_doubled = [sum(set("ABC"[:j]) <= doubled(one) for one in every) for j in range(4)]
    assert with_doubled == [280, 7 * 10, 5 * 4, 3 * 2]
    distinct_nodes = [one for one in every if not doubled(one)]
    excluded = sum((-1) ** j * comb(3, j) * count for j, count in enumerate(with_doubled))
    assert len(distinct_nodes) == excluded == 124

    repeats = [one for one in distinct_nodes if len(set(one)) < 3]
    assert repeats == [["ABC", "ABC", "DEF"]] * 4

    copies = Counter(frozenset(one) for one in distinct_nodes if one not in repeats)
    assert set(copies.values()) == {2 * 2 * 2}
    assert len(copies) == (124 - 4) / 8 == count_complexes(DEGREES, 2) == 15
    assert set(copies) == {
        frozenset("".join("ABCDEF"[node] for node in row) for row in g.simplices)
        for g in all_complexes(DEGREES, 2)
    }


def test_what_the_formulas_make_of_it():
    found = entropy_breakdown(DEGREES, 2)
    assert exp(found.gibbs_corrected) == pytest.approx(280 / 8 * exp(-2 / 3) * exp(-8 / 729))
    assert round(exp(found.gibbs_asymptotic)) == 67
