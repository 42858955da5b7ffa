"""The holes of a complex, over Z/2: their numbers, one loop to show, and words for them."""

from .betti import betti_numbers
from .cells import largest_piece
from .hole_names import describe_betti, name_holes
from .loops import short_loop

__all__ = ["betti_numbers", "describe_betti", "largest_piece", "name_holes", "short_loop"]
