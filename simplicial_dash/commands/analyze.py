"""`simplicial-dash analyze`: set a file against its null models."""

import argparse
import json
from dataclasses import asdict, fields
from math import isfinite
from pathlib import Path
from typing import Any

import numpy as np

from ..complexes.mixed import as_mixed
from ..core.checks import whole_number
from ..formats import FORMATS, Groups, choose_subject, read_groups, write_complex
from ..formats.options import Options
from ..formats.writing import writer_for
from ..null_models import (
    COLUMNS,
    VERDICT_MODELS,
    Analysis,
    ComparisonText,
    Sample,
    advance,
    summary_sentences,
)
from ..statistics import load_statistics
from ._plotting import check_plot_name
from ._workers import add_threads_flag, local_threads, terminal_progress_bar

_EXAMPLES = """\
examples:
  simplicial-dash analyze groups.txt
  simplicial-dash analyze groups.txt --d 2 --plot null.pdf
  simplicial-dash analyze groups.txt --d 2 --faces --samples 999 --json
  simplicial-dash analyze papers.csv --node Autor --group Titel --model by_size
  simplicial-dash analyze groups.txt --export "null-{i}.json" --export-count 10
"""
_NUMBER_MARK = "{i}"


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
    add(
        "--model",
        choices=VERDICT_MODELS,
        help="the null model; by_size keeps the groups that lie inside others (default: facets, "
        "or configuration for groups of one size)",
    )
    add("--statistics", metavar="FILE.py", help="also test the functions in its dict STATISTICS")
    add("--samples", type=int, default=199, help="samples of each model (default: %(default)s)")
    add("--seed", type=int, default=0, help="seed of all randomness (default: %(default)s)")
    add("--json", action="store_true", help="print JSON, with unrounded figures")
    add("--plot", metavar="FILE", help="also draw the charts, as .pdf, .svg, .png or .html")
    add(
        "--export",
        metavar="FILE",
        help="also write a random complex of the null model, with your labels; the suffix picks "
        f"the format, and {_NUMBER_MARK} stands for its number",
    )
    add("--export-count", type=int, default=1, metavar="N", help="how many (default: 1)")
    add_threads_flag(parser)
    _add_reading_flags(parser)
    parser.set_defaults(handler=_analyze)


def _add_reading_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "reading the file",
        "What is not given is guessed. A column is its heading, or its position from 0.",
    ).add_argument
    one: dict[str, Any] = {"type": _name_or_position, "metavar": "COLUMN"}
    several: dict[str, Any] = one | {"nargs": "+", "action": "extend"}
    add("--format", choices=FORMATS, metavar="FORMAT", help=", ".join(FORMATS))
    add("--node", **one, help="with --group: one row per membership")
    add("--group", **several, help="the columns that together name a group")
    add("--members", **one, help="one row per group, with all members in this column")
    add("--list-sep", metavar="MARK", help="what separates those members")
    add("--columns", **several, help="one row per group, with a member in each of these")
    add("--weight", **one, help="leave out the rows whose weight is 0")
    add(
        "--header",
        type=_header,
        nargs="?",
        const=True,
        metavar="ROW",
        help="the header is the first row, or the row with this number from 0",
    )
    add("--no-header", dest="header", action="store_const", const=False, help="every row is data")
    add("--sep", metavar="CHARACTER", help="what separates the cells; or tab, or space")
    add("--comment", metavar="MARK", help='what starts a comment, or "" for none')
    add("--sheet", type=_name_or_position, help="the title or position of a workbook's sheet")
    add("--skipfooter", type=int, metavar="N", help="leave out so many rows at the end")
    add(
        "--fill-down",
        action=argparse.BooleanOptionalAction,
        help="an empty cell means the group above it",
    )


def _name_or_position(text: str) -> str | int:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 4 else text


def _header(text: str) -> bool | int:
    words = {"true": True, "yes": True, "false": False, "no": False, "none": False}
    if text.lower() not in words and not text.isdecimal():
        raise argparse.ArgumentTypeError(f"give a row's number, true or false, not {text!r}")
    return words[text.lower()] if text.lower() in words else int(text)


def _analyze(options: argparse.Namespace) -> int:
    if options.plot is not None:
        check_plot_name(options.plot)
    exports = _export_names(options)
    statistics = None if options.statistics is None else load_statistics(options.statistics)
    with terminal_progress_bar(1, "file"):
        reading = {each.name: getattr(options, each.name) for each in fields(Options)}
        groups = read_groups(options.file, **reading)
        subject = choose_subject(groups, options.d, options.faces, options.model == "by_size")
        analysis = Analysis(
            subject.complex,
            options.samples,
            options.seed,
            subject.cut_from,
            whole=subject.whole,
            model=options.model,
            statistics=statistics,
        )
    with (
        terminal_progress_bar(analysis.samples * len(analysis.models), "sample") as bar,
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
        print(_degrees_sentence(analysis))
        print("", *_aligned(analysis.rows()), "", *summary_sentences(analysis), sep="\n")
    _export(analysis, groups, exports)
    if options.plot is not None:
        from .. import plots

        plots.save(plots.analysis(analysis), options.plot, metadata={"file": groups.name})
    return 1 if analysis.failures else 0


def _export_names(options: argparse.Namespace) -> list[str]:
    """The files to write, checked before the work starts."""
    name, count = options.export, whole_number("--export-count", options.export_count, 1, 10**6)
    if count > 1 and _NUMBER_MARK not in (name or ""):
        raise ValueError(f'several exports need a name such as --export "null-{_NUMBER_MARK}.json"')
    if name is None:
        return []
    writer_for(name)
    names = [name.replace(_NUMBER_MARK, str(number)) for number in range(count)]
    if not (folder := Path(names[0]).parent).is_dir():
        raise ValueError(f"--export: there is no folder {folder}")
    if Path(options.file).resolve() in (Path(each).resolve() for each in names):
        raise ValueError(f"--export would overwrite the data, {options.file}; give another name")
    return names


def _export(analysis: Analysis, groups: Groups, names: list[str]) -> None:
    if not names or analysis.models[0] in analysis.failures:
        return
    with terminal_progress_bar(len(names), "export") as bar:
        for number, name in enumerate(names):
            metadata = {"file": groups.name} | analysis.origin_of(number)
            write_complex(analysis.sample(number), name, metadata=metadata, all_groups=True)
            bar.update()


def _degree_counts(analysis: Analysis) -> dict[int, int]:
    degrees, counts = np.unique(analysis.degrees, return_counts=True)
    return dict(zip(degrees.tolist(), counts.tolist(), strict=True))


def _degrees_sentence(analysis: Analysis) -> str:
    parts = [f"{k}: {count:,}" for k, count in _degree_counts(analysis).items()]
    if len(parts) > 12:
        parts[10:-1] = ["…"]
    return f"Nodes of each degree k: {'; '.join(parts)}."


def _aligned(rows: list[ComparisonText]) -> list[str]:
    """Two columns of words to the left, figures to the right, and then what marks the row."""
    table = [COLUMNS, *(row.cells for row in rows)]
    marks = ["", *map(_mark, rows)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return [
        "  ".join(f"{cell:{'<' if i < 2 else '>'}{widths[i]}}" for i, cell in enumerate(row)) + mark
        for row, mark in zip(table, marks, strict=True)
    ]


def _mark(row: ComparisonText) -> str:
    if row.comparison:
        return "  comparison"
    return "  * departs" if row.departs else ""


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
        "degree_counts": _degree_counts(analysis),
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
