"""A Python script that makes runs again and draws them."""

from dataclasses import fields

from simplicial_dash import Experiment

# The settings that are written out even at their defaults.
ESSENTIAL = ("d", "n", "gamma", "ensemble", "seed")


def script(runs: list[Experiment], calls: list[str], name: str) -> str:
    """`calls` may use `results` and its first, `result`. Experiments hold no free text."""

    def construction(experiment: Experiment) -> str:
        values = ((each, getattr(experiment, each.name)) for each in fields(Experiment))
        written = (f"{f.name}={v!r}" for f, v in values if f.name in ESSENTIAL or v != f.default)
        return f"    Experiment({', '.join(written)}),\n"

    figure = calls[0] if len(calls) == 1 else "(\n    " + "\n    + ".join(calls) + "\n).cols(3)"
    measures = "measure_gibbs, " if "measure_gibbs" in figure else ""
    return (
        f'"""A run from simplicial-dash. It writes complex.json and {name}.pdf."""\n\n'
        f"from simplicial_dash import Experiment, {measures}plots, run, write_complex\n\n"
        "# The run, and then any that were pinned.\n"
        f"experiments = [\n{''.join(map(construction, runs))}]\n"
        "results = [run(experiment) for experiment in experiments]\n"
        "result = results[0]\n"
        'print(f"M = {len(result.complex.simplices)}, K_max = {result.k_max[0]}")\n'
        'write_complex(result.complex, "complex.json")\n\n'
        f"figure = {figure}\n"
        f'plots.save(figure, "{name}.pdf")\n'
    )
