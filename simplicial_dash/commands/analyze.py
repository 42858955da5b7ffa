"""`simplicial-dash analyze`: set a file against its null models."""

import argparse
import json
from dataclasses import asdict
from math import isfinite
from typing import Any

from ..complexes.mixed import as_mixed
from ..formats import FORMATS, read_groups
from ..formats.subject import choose_subject
from ..null_models import COLUMNS, Analysis, Row, advance, summary_sentences
from ..null_models.analysis import Sample
from ._plotting import check_plot_name
from ._workers import add_threads_flag, local_threads, progress_bar

_EXAMPLES = """\
examples:
  simplicial-dash analyze groups.txt
  simplicial-dash analyze groups.txt --d 2 --plot null.pdf
  simplicial-dash analyze groups.txt --d 2 --faces --samples 999 --json
"""


def add_parser(subparsers: Any) -> None:
    """Register the command."""
    parser = subparsers.add_parser(
        "analyze",
        help="test a file against its null models",
        description="Has a complex structure that its degrees and group sizes do not explain?",
        epilog=_EXAMPLES,
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="HIF, a list of groups, a table or another file of groups")
    add("--d", type=int, help="keep the groups of d+1 nodes (default: the groups of every size)")
    add("--faces", action="store_true", help="with --d, also take the subsets of larger groups")
    formats = f"{', '.join(FORMATS)} (default: detected)"
    add("--format", choices=FORMATS, metavar="FORMAT", help=formats)
    add("--samples", type=int, default=199, help="samples of each model (default: %(default)s)")
    add("--seed", type=int, default=0, help="seed of all randomness (default: %(default)s)")
    add("--json", action="store_true", help="print JSON, with unrounded figures")
    add("--plot", metavar="FILE", help="also draw the charts, as .pdf, .svg, .png or .html")
    add_threads_flag(parser)
    parser.set_defaults(handler=_analyze)


def _analyze(options: argparse.Namespace) -> int:
    if options.plot is not None:
        check_plot_name(options.plot)
    with progress_bar(1, "file"):
        groups = read_groups(options.file, options.format)
        subject = choose_subject(groups, options.d, options.faces)
        analysis = Analysis(subject.complex, options.samples, options.seed, subject.cut_from)
    with (
        progress_bar(analysis.samples * len(analysis.models), "sample") as bar,
        local_threads(options, bar) as executor,
    ):
        for outcome in advance(analysis, executor):
            bar.update(isinstance(outcome, Sample))
    if options.json:
        source = {
            "file": groups.name,
            "faces": options.faces,
            "read_as": groups.how_read(),
            "report": subject.report.sentences,
        }
        print(json.dumps(source | _record(analysis), indent=2, allow_nan=False))
    else:
        print(analysis.verdict, "", f"{subject.title}, seed {options.seed}", sep="\n")
        print(*groups.how_read(), *subject.report.sentences, sep="\n")
        print("", *_aligned(analysis.rows()), "", *summary_sentences(analysis), sep="\n")
    if options.plot is not None:
        from .. import plots

        plots.save(plots.analysis(analysis), options.plot, metadata={"file": groups.name})
    return 1 if analysis.failures else 0


def _aligned(rows: list[Row]) -> list[str]:
    """Two columns of words to the left, figures to the right, and then what marks the row."""
    table = [COLUMNS, *(row.cells for row in rows)]
    marks = ["", *("  * departs" * row.departs + "  comparison" * row.comparison for row in rows)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return [
        "  ".join(f"{cell:{'<' if i < 2 else '>'}{widths[i]}}" for i, cell in enumerate(row)) + mark
        for row, mark in zip(table, marks, strict=True)
    ]


def _record(analysis: Analysis) -> dict[str, Any]:
    g = analysis.complex
    return {
        "seed": analysis.seed,
        "verdict": analysis.verdict,
        **_with_nulls({"p": analysis.p}),
        "verdict_model": analysis.models[0],
        "d": getattr(g, "d", None),
        "n": g.n,
        "simplices": len(as_mixed(g).sizes),
        "k_max": analysis.k_max,
        "cutoff": analysis.cutoff,
        "entropy": analysis.entropy and _with_nulls(asdict(analysis.entropy)),
        "laws": {model: sampler.law for model, sampler in sorted(analysis.prepared.items())},
        "failures": dict(sorted(analysis.failures.items())),
        "notes": summary_sentences(analysis),
        "statistics": [_with_nulls(row._asdict()) for row in analysis.comparisons()],
    }


def _with_nulls(record: dict[str, Any]) -> dict[str, Any]:
    return {
        key: None if isinstance(value, float) and not isfinite(value) else value
        for key, value in record.items()
    }
