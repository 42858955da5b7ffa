"""Reading and writing files. Each format has one module, and one line in `registry`."""

from .degrees import parse_degrees
from .limits import MAX_FILE_BYTES

__all__ = ["MAX_FILE_BYTES", "parse_degrees"]
