"""`simplicial-dash sample`: write random complexes to files."""

import argparse
import sys
from typing import Any

from ..complexes.provenance import LAWS
from ..complexes.simplicial import SimplicialComplex
from ..experiments.experiment import export_metadata
from ..experiments.result import Result
from ..experiments.running import realize, sample_realization
from ..formats import WRITERS
from ..formats.writers.atomic import write_atomically
from ..formats.writing import writer_for
from ._experiment_flags import add_experiment_flags, experiment_of
from ._plotting import check_plot_name
from ._workers import terminal_progress_bar

_NUMBER_MARK = "{i}"
_EXAMPLES = """\
examples:
  simplicial-dash sample --d 2 --n 1000 --gamma 2.3 --seed 1 --output complex.json
  simplicial-dash sample --degrees 3,2x4,1 --n-f 0
  simplicial-dash sample --ensemble canonical --realizations 3 --output "run-{i}.edges"
  simplicial-dash sample --n 10000 --realizations 20 --plot overview.pdf
"""


def add_parser(subparsers: Any) -> None:
    """Register the command."""
    parser = subparsers.add_parser(
        "sample",
        help="write a random complex",
        description="Write a random complex. The same settings give the same one on the page.",
        epilog=_EXAMPLES,
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help=f"its suffix picks the format, and {_NUMBER_MARK} stands for the realization's "
        "number (default: a list of simplices on standard output)",
    )
    parser.add_argument("--format", choices=WRITERS, help="overrule the suffix")
    parser.add_argument(
        "--plot",
        metavar="FILE",
        help="also draw the six plots, as .pdf, .svg, .png or .html; several realizations then "
        "need no --output",
    )
    add_experiment_flags(parser, several=False)
    parser.set_defaults(handler=_write_samples)


def _write_samples(options: argparse.Namespace) -> None:
    experiment, output = experiment_of(options), options.output
    writer = writer_for(output, options.format) if output else WRITERS[options.format or "groups"]
    plotting = options.plot is not None
    writing = bool(output) or experiment.realizations == 1 or not plotting
    if writing and experiment.realizations > 1 and _NUMBER_MARK not in (output or ""):
        raise ValueError(
            f'several realizations need a name such as --output "run-{_NUMBER_MARK}.json"'
        )
    if plotting:
        check_plot_name(options.plot, output)
    parts = []
    with terminal_progress_bar(experiment.realizations, "complex") as bar:
        for number in range(experiment.realizations):
            first_realization = None
            if plotting:
                parts.append(realize(experiment, number, faces=True))
                first_realization = parts[-1].first_realization
            if writing:
                g = (
                    first_realization.complex
                    if first_realization
                    else sample_realization(experiment, number)[1]
                )
                text = writer.write(g, export_metadata(experiment, number))
                if output:
                    write_atomically(output.replace(_NUMBER_MARK, str(number)), text)
                else:
                    bar.close()
                    sys.stdout.writelines(text)
                bar.write(_described(g), sys.stderr)
            bar.update()
    if plotting:
        from .. import plots

        plots.save(plots.overview(Result(experiment, parts)), options.plot)


def _described(g: SimplicialComplex) -> str:
    assert g.provenance is not None
    clipped = "; probabilities above 1 were clipped" if g.provenance.clipped else ""
    return (
        f"M = {len(g.simplices)}, K_max = {g.generalized_degrees().max()}; "
        f"{g.provenance.method}, {LAWS[g.provenance.law]}{clipped}"
    )
