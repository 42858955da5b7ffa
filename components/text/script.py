"""Python scripts that draw a page's plots again. Text gets into them only through `repr`."""

import pprint
import textwrap
from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from simplicial_dash import Experiment, MixedComplex
from simplicial_dash.complexes import AnyComplex

# The settings that are written out even at their defaults.
ESSENTIAL = ("d", "n", "gamma", "ensemble", "seed")


def script(setups: Sequence[str], calls: Sequence[str], name: str) -> str:
    """The setups, each once, and then a figure of the calls that is saved under `name`."""
    figure = calls[0] if len(calls) == 1 else "(\n    " + "\n    + ".join(calls) + "\n).cols(3)"
    # A setup that another one starts with is already part of that one.
    distinct = dict.fromkeys(setups)
    needed = [a for a in distinct if not any(b != a and b.startswith(a) for b in distinct)]
    return (
        '"""Plots from simplicial-dash, made again with its library."""\n\n'
        "import simplicial_dash as sd\n"
        "from simplicial_dash import plots\n\n"
        + "".join(f"{each}\n" for each in needed)
        + f"figure = {figure}\n"
        f"plots.save(figure, {name + '.pdf'!r})\n"
    )


def experiment_code(experiment: Experiment) -> str:
    """The constructor call, with the main fields and those that are not at their defaults."""
    values = ((each, getattr(experiment, each.name)) for each in fields(Experiment))
    written = (
        f"{each.name}={value!r}"
        for each, value in values
        if each.name in ESSENTIAL or value != each.default
    )
    return f"sd.Experiment({', '.join(written)})"


def runs_code(experiments: Sequence[Experiment]) -> str:
    """Lines that make `results`, and write the first complex."""
    return (
        "experiments = [\n"
        + "".join(f"    {experiment_code(each)},\n" for each in experiments)
        + "]\n"
        "results = [sd.run(experiment, faces=True) for experiment in experiments]\n"
        "result = results[0]\n"
        'print(f"M = {len(result.complex.simplices)}, K_max = {result.k_max[0]}")\n'
        'sd.write_complex(result.complex, "complex.json")\n'
    )


def sweep_code(experiments: Sequence[Experiment], axes: Sequence[str], statistics: str) -> str:
    """A line that makes `table`. `statistics` names a file of own ones, if it is needed."""
    values = {name: list(dict.fromkeys(getattr(e, name) for e in experiments)) for name in axes}
    arguments = [experiment_code(experiments[0]), *(f"{name}={values[name]!r}" for name in axes)]
    if statistics:
        arguments.append(f"statistics=sd.load_statistics({statistics!r})")
    return "table = sd.sweep(\n" + "".join(f"    {each},\n" for each in arguments) + ")\n"


def complex_code(g: AnyComplex) -> str:
    """Lines that make `g`, with its groups and labels written out."""
    if isinstance(g, MixedComplex):
        groups = [[g.labels[node] for node in group] for group in g.groups]
        return f"g = sd.MixedComplex(\n{_literal(groups)},\n{_literal([*g.labels])},\n)\n"
    if g.cut_from is not None:
        return (
            f"{complex_code(g.cut_from)}"
            "# The null model shuffles the whole groups, so the complex must know them.\n"
            'sd.write_complex(g, "groups.json", all_groups=True)\n'
            f'g = sd.read_complex("groups.json", d={g.d}, faces=True)\n'
        )
    rows, labels = _literal(g.simplices.tolist()), _literal([*g.labels])
    return f"g = sd.SimplicialComplex(\n{rows},\n    {g.n},\n{labels},\n)\n"


def _literal(values: list[Any]) -> str:
    return textwrap.indent(pprint.pformat(values, width=96, compact=True), "    ")
