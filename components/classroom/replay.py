"""The state of a construction after some moves, in either ensemble."""

from dataclasses import dataclass
from itertools import combinations
from math import comb
from typing import Any

import numpy as np

from simplicial_dash import CanonicalEnsemble, ConfigurationModel
from simplicial_dash.configuration import MATCHED, REPEATED_NODE, Matching, Move, require_graphical
from simplicial_dash.core import Array, random_state, uniforms
from simplicial_dash.drawing import Scene, simplices_in_words
from simplicial_dash.formats import counted

from .diagram import diagram
from .moves import Moves, parse_moves
from .sequence import LETTERS, circle_scene, small_degrees, spelled

# A lesson does not make a class sit through a matching that restarts for ever.
_MOST_MOVES_IN_A_LESSON = 500


@dataclass(frozen=True)
class Construction:
    """What to show: a template with its context, the complex so far, and the last move in words."""

    template: str
    context: dict[str, Any]
    scene: Scene
    story: str
    done: bool
    # How many of the moves were made. Those after the end are not.
    made: int


def replay_matching(
    k: Array, d: int, n_f: int, seed: int, moves: Moves, touch: bool
) -> Construction:
    """Stub matching, by the sampler's own rule."""
    require_graphical(ConfigurationModel(k, d), random_state(0))
    matching, owners = Matching(k, d, n_f, seed), np.repeat(np.arange(len(k)), k).tolist()
    matched: list[tuple[int, ...]] = []
    released: list[tuple[int, ...]] = []
    refused: tuple[int, ...] = ()
    story = f"{len(owners)} stubs wait. Press Step, or pick {d + 1} of them yourself."
    number = 0
    for number, picked in enumerate(moves.finished(d + 1), 1):
        free = [stub for stub in range(len(owners)) if not any(stub in row for row in matched)]
        if picked and len(set(picked) & set(free)) != d + 1:
            raise ValueError(
                f"move {number} of moves does not pick {d + 1} free stubs; press “Start over”"
            )
        move = matching.move([owners[stub] for stub in picked] or None)
        # A node's stubs are all alike, so a random move shows as the first free ones.
        stubs = picked or tuple(
            free.pop([owners[stub] for stub in free].index(node)) for node in move.nodes
        )
        refused, released = () if move.verdict == MATCHED else stubs, []
        if move.restarted:
            released, matched = matched, []
        elif not refused:
            matched.append(stubs)
        story = f"Move {number}: {_told(move, matching.mistakes, n_f)}"
        if matching.done:
            break
    if matching.done:
        story = f"Done. {story} All stubs are matched: M = {len(matched)}, K_max = {k.max()}."
    elif _is_dead_end(k, d, matching.simplices):
        story = f"{story} This is a dead end: every move that is left is forbidden."
    context = diagram(k, d, matched, released, refused, moves.unfinished(d + 1), touch)
    context |= {"mistakes": matching.mistakes, "n_f": n_f, "restarts": matching.restarts}
    scene = circle_scene(matching.simplices, len(k))
    return Construction("matching", context, scene, story, matching.done, number)


def replay_coins(k: Array, d: int, seed: int, moves: Moves) -> Construction:
    """The canonical ensemble: one coin for each possible simplex."""
    ensemble, simplices = CanonicalEnsemble(k, d), list(combinations(range(len(k)), d + 1))
    chances = np.array([ensemble.probability(simplex) for simplex in simplices])
    coins, flipped = uniforms(seed, len(simplices)), len(moves.moves)
    rows = [
        {"name": spelled(simplex), "p": p, "coin": coin, "kept": coin < p, "flipped": i < flipped}
        for i, (simplex, p, coin) in enumerate(zip(simplices, chances, coins, strict=True))
    ]
    kept = np.array(simplices)[:flipped][(coins < chances)[:flipped]]
    scene, done = circle_scene(kept, len(k)), flipped >= len(rows)
    story = f"{counted(len(rows), 'coin')}, one for each possible simplex. Press Step to flip one."
    if last := rows[:flipped] and rows[:flipped][-1]:
        verdict = "is below it: present" if last["kept"] else "is not below it: absent"
        story = f"{last['name']} has p = {last['p']:.3f}. Its coin, {last['coin']:.3f}, {verdict}."
    if done:
        expected = simplices_in_words(len(kept), d)
        story = f"Done. {story} That makes {expected}, against {chances.sum():.3g} on average."
    degrees = list(zip(LETTERS, k.tolist(), scene.k.tolist(), strict=False))
    context = {"rows": rows, "degrees": degrees, "current": flipped}
    return Construction("coins", context, scene, story, done, min(flipped, len(rows)))


def moves_to_the_end(
    degrees: str, d: int, ensemble: str, n_f: int, seed: int, made: str
) -> tuple[str, ...]:
    """The `moves` setting after each further random move, until the construction is done."""
    k, start = small_degrees(degrees), parse_moves(made).finished(d + 1)
    if ensemble == "canonical":
        total = comb(len(k), d + 1)
    else:
        plenty = Moves(start + ((),) * _MOST_MOVES_IN_A_LESSON)
        total = replay_matching(k, d, n_f, seed, plenty, touch=False).made
    return tuple(str(Moves(start + ((),) * more)) for more in range(1, total - len(start) + 1))


def _is_dead_end(k: Array, d: int, simplices: Array) -> bool:
    """Return True if no d + 1 nodes with free stubs would make a new simplex."""
    with_free_stubs = np.flatnonzero(np.bincount(simplices.ravel(), minlength=len(k)) < k).tolist()
    made = {tuple(sorted(simplex)) for simplex in simplices.tolist()}
    return made.issuperset(combinations(with_free_stubs, d + 1))


def _told(move: Move, mistakes: int, n_f: int) -> str:
    name = spelled(move.nodes)
    if move.verdict == MATCHED:
        return f"{name} is allowed, and becomes a simplex."
    if move.verdict == REPEATED_NODE:
        twice = LETTERS[max(move.nodes, key=move.nodes.count)]
        fault = f"{name} is forbidden, a repeated node: it holds {twice} more than once."
    else:
        fault = f"{name} is forbidden, a repeated simplex: it exists already."
    if move.restarted:
        return (
            f"{fault} n_x = {n_f + 1} exceeds n_F = {n_f}: restart, and all stubs are free again."
        )
    return f"{fault} n_x = {mistakes} of n_F = {n_f}: these stubs go back."
