"""The `moves` setting, such as "r3.h0-4-7.h2": three random moves, one by hand, one begun."""

import re
from dataclasses import dataclass, replace

from simplicial_dash.core import quoted

MAX_MOVES = 2000
_TOKEN = re.compile(r"r[0-9]{1,4}|h[0-9]{1,2}(-[0-9]{1,2}){0,3}")


@dataclass(frozen=True)
class Moves:
    """Each move is the stubs picked by hand, or empty for a random one."""

    moves: tuple[tuple[int, ...], ...] = ()

    def stepped(self, width: int) -> "Moves":
        """With a random move in place of an unfinished pick."""
        return Moves((*self.finished(width), ()))

    def undone(self) -> "Moves":
        """Without the last move."""
        return replace(self, moves=self.moves[:-1])

    def picked(self, stub: int, width: int) -> "Moves":
        """With a stub added to the pick under way, or taken out if it is in."""
        pick = self.unfinished(width)
        pick = tuple(each for each in pick if each != stub) if stub in pick else (*pick, stub)
        return Moves((*self.finished(width), pick) if pick else self.finished(width))

    def unfinished(self, width: int) -> tuple[int, ...]:
        """The stubs of the pick under way."""
        return self.moves[-1] if self.moves and len(self.moves[-1]) < width else ()

    def finished(self, width: int) -> tuple[tuple[int, ...], ...]:
        """The moves before it."""
        return self.moves[:-1] if self.unfinished(width) else self.moves

    def __str__(self) -> str:
        tokens: list[str] = []
        for move in self.moves:
            if move:
                tokens.append("h" + "-".join(map(str, move)))
            else:
                before = int(tokens.pop()[1:]) if tokens and tokens[-1][0] == "r" else 0
                tokens.append(f"r{before + 1}")
        return ".".join(tokens)


def parse_moves(text: str) -> Moves:
    """The moves that the setting stands for."""
    moves: list[tuple[int, ...]] = []
    for token in filter(None, text.split(".")):
        if not _TOKEN.fullmatch(token):
            raise ValueError(f"moves must be like r3.h0-4-7, not {quoted(text)}")
        moves += (
            [()] * int(token[1:]) if token[0] == "r" else [tuple(map(int, token[1:].split("-")))]
        )
        if len(moves) > MAX_MOVES:
            raise ValueError(f"moves holds more than {MAX_MOVES:,} moves; press “Start over”")
    return Moves(tuple(moves))
