"""`simplicial-dash analyze`: set a file against its null models."""

import argparse
import json
from dataclasses import asdict
from math import isfinite
from typing import Any

from ..formats import READERS, Report, read_groups
from ..null_models import (
    COLUMNS,
    MODELS,
    Analysis,
    Sample,
    advance,
    summary_sentences,
    table_cells,
)
from ._workers import add_threads_flag, local_threads, progress_bar

_EXAMPLES = """\
examples:
  simplicial-dash analyze groups.txt --d 2
  simplicial-dash analyze groups.txt --d 2 --faces --samples 1000 --json
"""


def add_parser(subparsers: Any) -> None:
    """Register the command."""
    parser = subparsers.add_parser(
        "analyze",
        help="test a file against its null models",
        description="Is a complex more clustered or correlated than its degrees explain?",
        epilog=_EXAMPLES,
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="HIF, a list of groups, an nverts pair or a table")
    add("--d", type=int, help="keep the groups of d+1 nodes (default: the file's only size)")
    add("--faces", action="store_true", help="also take the subsets of larger groups")
    add("--format", choices=READERS, help="default: detected")
    add("--samples", type=int, default=199, help="samples of each model (default: %(default)s)")
    add("--seed", type=int, default=0, help="seed of all randomness (default: %(default)s)")
    add("--json", action="store_true", help="print JSON, with unrounded figures")
    add_threads_flag(parser)
    parser.set_defaults(handler=_analyze)


def _analyze(options: argparse.Namespace) -> int:
    with progress_bar(options.samples * len(MODELS), "sample") as bar:
        groups = read_groups(options.file, options.format)
        g, report = groups.select(options.d, options.faces)
        analysis = Analysis(g)
        with local_threads(options, bar) as executor:
            for outcome in advance(analysis, options.samples, options.seed, executor):
                bar.update(isinstance(outcome, Sample))
    if options.json:
        settings = {"file": groups.name, "faces": options.faces, "seed": options.seed}
        print(json.dumps(settings | _record(analysis, report), indent=2, allow_nan=False))
    else:
        print(f"{groups.name}, d={g.d}, seed {options.seed}", *report.sentences, sep="\n")
        print("", *_aligned([COLUMNS, *table_cells(analysis)]), "", sep="\n")
        print(*summary_sentences(analysis), sep="\n")
    return 1 if analysis.failures else 0


def _aligned(rows: list[tuple[str, ...]]) -> list[str]:
    """Two columns of words to the left, and figures to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(f"{cell:{'<' if i < 2 else '>'}{widths[i]}}" for i, cell in enumerate(row))
        for row in rows
    ]


def _record(analysis: Analysis, report: Report) -> dict[str, Any]:
    g = analysis.complex
    return {
        "d": g.d,
        "n": g.n,
        "simplices": len(g.simplices),
        "k_max": analysis.k_max,
        "cutoff": analysis.cutoff,
        "report": report.sentences,
        "entropy": analysis.entropy and _with_nulls(asdict(analysis.entropy)),
        "laws": dict(sorted(analysis.laws.items())),
        "failures": dict(sorted(analysis.failures.items())),
        "statistics": [_with_nulls(row._asdict()) for row in analysis.comparisons()],
    }


def _with_nulls(record: dict[str, Any]) -> dict[str, Any]:
    return {
        key: None if isinstance(value, float) and not isfinite(value) else value
        for key, value in record.items()
    }
