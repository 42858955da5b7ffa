"""What every part uses: errors, checks, compile options, randomness and progress."""

from .background import ServerPool, is_stopping
from .checks import quoted
from .compiled import Array
from .cores import usable_cores
from .randomness import random_state, uniforms

__all__ = [
    "Array",
    "ServerPool",
    "is_stopping",
    "quoted",
    "random_state",
    "uniforms",
    "usable_cores",
]
