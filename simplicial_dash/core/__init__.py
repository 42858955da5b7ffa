"""What every part uses: errors, checks, compile options, randomness and progress."""

from .background import ServerPool, is_stopping
from .checks import quoted
from .compiled import Array
from .cores import usable_cores
from .randomness import stream, uniforms

__all__ = ["Array", "ServerPool", "is_stopping", "quoted", "stream", "uniforms", "usable_cores"]
