"""The `simplicial-dash` command: gathers the subcommands, and turns errors into one line."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from ..core.errors import GaveUpError
from . import analyze, handout, sample, serve, sweep

_PROGRAM = "simplicial-dash"


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when a flag is added.
        options.update(allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter)
        super().__init__(**options)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see --help)\n")


def build_parser() -> argparse.ArgumentParser:
    """The parser, with a subcommand for each command's module."""
    parser = _Parser(
        prog=_PROGRAM,
        description="Random simplicial complexes with given generalized degrees.",
        epilog=f"examples:\n  {_PROGRAM} serve\n  {_PROGRAM} sample --help",
    )
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in (analyze, handout, sample, serve, sweep):
        command.add_parser(subparsers)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Files and pipes get UTF-8 whatever the locale, which may lack γ and Σ.
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    options = build_parser().parse_args(arguments)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = partial(_tell, "warning: ")
            code = options.handler(options) or 0
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Keep Python from flushing again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        _tell("", f"{Path(error.filename)}: {error.strerror}" if error.filename else error)
        return 2
    except (ValueError, GaveUpError) as error:
        _tell("", error)
        return 2
    except MemoryError:
        _tell("", "out of memory; try a smaller complex or fewer threads")
        return 2
    except KeyboardInterrupt:
        _tell("", "interrupted")
        return 130
    return code


def _tell(prefix: str, message: object, *details: Any, **more: Any) -> None:
    print(f"{_PROGRAM}: {prefix}{' '.join(str(message).splitlines())}", file=sys.stderr)
