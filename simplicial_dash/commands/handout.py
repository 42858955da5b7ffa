"""`handout`: the whole course, or one page, as a single HTML file."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..core.progress import progress_bar
from .serve import add_content_flags, dashboard_module, pass_on_content

_EXAMPLES = """examples:
  simplicial-dash handout --output course.html
  simplicial-dash handout --lessons my-lessons --answers --output teacher.html
  simplicial-dash handout --link 'd=3&n=80' --output page.html"""


def add_parser(subparsers: Any) -> None:
    """Declare the command."""
    parser = subparsers.add_parser(
        "handout",
        help="write the course as one file that needs no server",
        description="Write every step of every lesson, or one page, as a single HTML file.",
        epilog=_EXAMPLES,
    )
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE.html")
    parser.add_argument("--link", help="write only this page: its settings, or its whole address")
    parser.add_argument("--answers", action="store_true", help="include the lessons' answers")
    add_content_flags(parser)
    parser.set_defaults(handler=_write)


def _write(options: argparse.Namespace) -> None:
    from ..formats.writers.atomic import write_atomically

    if options.output.suffix.lower() not in (".html", ".htm"):
        raise ValueError(f"--output must end in .html, not {options.output.name!r}")
    if not options.output.resolve().parent.is_dir():
        raise ValueError(f"--output: there is no folder {options.output.parent}")
    pass_on_content(options)
    course = dashboard_module("handout.course")
    if options.link is None:
        text = course.course_file(options.answers, _with_progress)
    else:
        text = course.page_file(options.link, options.answers)
    write_atomically(options.output, [content := text.encode()])
    print(f"Wrote {options.output} ({len(content) / 1e6:.1f} MB).", file=sys.stderr)


def _with_progress(steps: list[Any]) -> Iterator[Any]:
    with progress_bar(len(steps), "step", True) as bar:
        yield from bar.counting(steps)
