"""One module per command, which `program` gathers. The modules with an underscore are helpers.

A command has `add_parser(subparsers)`, which sets `handler` to a function of the parsed options.
The handler may return an exit code, and raises ValueError on bad input.
"""

from .serve import limit

__all__ = ["limit"]
