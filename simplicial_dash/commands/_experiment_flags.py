"""Flags with the names of the fields of `Experiment`, which is what validates them."""

import argparse
import sys
from dataclasses import fields
from decimal import Decimal
from typing import Any

from ..experiments.degree_laws import DEGREE_LAWS
from ..experiments.ensembles import ENSEMBLES
from ..experiments.experiment import MAX_D, PROBABILITIES, RESTART_RULES, Experiment
from ..experiments.sweeps import FIXED_BY_DEGREES, MAX_POINTS
from ..formats import DEGREE_READINGS, parse_degrees, read_degree_file
from ..formats.text.integers import NUMBER, whole_value

_HELP = {
    "d": f"dimension of the simplices, 1 to {MAX_D}",
    "n": "number of nodes",
    "gamma": "exponent of the power law, above 2, or above 1 with --k-max",
    "ensemble": " or ".join(ENSEMBLES),
    "n_f": "forbidden moves that stub matching tolerates; only 0 is unbiased",
    "on_restart": f"{' or '.join(RESTART_RULES)} the degrees when stub matching starts over",
    "realizations": "number of complexes",
    "seed": "seed of all randomness",
    "law": f"degree law: {', '.join(law for law in DEGREE_LAWS if law != 'list')}",
    "k_min": "smallest degree",
    "k_max": "largest degree: a number, cutoff for K_d, link_cutoff for √(T/d), or none",
    "mean": "mean degree, for the laws fixed_mean and poisson",
    "probabilities": f"{' or '.join(PROBABILITIES)}, for the canonical ensemble",
    "degree_seed": "give every complex the degrees of the first complex of this seed",
}
_SCALAR_FIELDS = [field for field in fields(Experiment) if field.name != "degrees"]


def add_experiment_flags(parser: argparse.ArgumentParser, several: bool) -> None:
    """Add a flag per field. With `several`, each takes lists and ranges."""
    group = parser.add_argument_group("experiment")
    many: dict[str, Any] = {"nargs": "+", "action": "extend"} if several else {}
    for field in _SCALAR_FIELDS:
        default = "none" if field.default is None else field.default
        group.add_argument(
            f"--{field.name.replace('_', '-')}",
            metavar="VALUE",
            help=f"{_HELP.get(field.name, field.name)} (default: {default})",
            **many,
        )
    listed = group.add_mutually_exclusive_group()
    listed.add_argument("--degrees", help="the degrees themselves, such as 4,3,2x4; 2x4 is four 2s")
    listed.add_argument("--degrees-file", metavar="FILE", help="the same, from a file")
    group.add_argument(
        "--degrees-format",
        choices=DEGREE_READINGS,
        metavar="FORMAT",
        help=f"how to read that file: {', '.join(DEGREE_READINGS)} (default: detected)",
    )


def experiment_of(options: argparse.Namespace) -> Experiment:
    """The experiment that single-valued flags describe."""
    given = {name: _value(text) for name, text in _given(options).items()}
    return Experiment(**given, degrees=_degrees(options))


def values_of(options: argparse.Namespace) -> dict[str, list[Any]]:
    """For each field, the values that flags with lists and ranges give it."""
    values = {
        name: [value for part in ",".join(texts).split(",") if part for value in _range(name, part)]
        or [""]
        for name, texts in _given(options).items()
    }
    return values | {"degrees": [_degrees(options)]}


def _given(options: argparse.Namespace) -> dict[str, Any]:
    texts = {field.name: getattr(options, field.name) for field in _SCALAR_FIELDS}
    return {name: text for name, text in texts.items() if text is not None}


def _degrees(options: argparse.Namespace) -> tuple[float, ...] | None:
    if options.degrees_format is not None and options.degrees_file is None:
        raise ValueError("--degrees-format needs --degrees-file FILE")
    if options.degrees is None and options.degrees_file is None:
        return None
    if unused := FIXED_BY_DEGREES & _given(options).keys():
        flag = min(unused).replace("_", "-")
        raise ValueError(f"--{flag} has no effect when the degrees are given; leave one out")
    if options.degrees is None:
        found = read_degree_file(options.degrees_file, options.degrees_format)
        print(f"{found.name}:", *found.how_read(), *found.report.sentences, file=sys.stderr)
        return tuple(found.values.tolist())
    cells = options.degrees.replace(",", " ").split()
    is_decimal = "." in options.degrees and all(map(NUMBER.fullmatch, cells))
    if is_decimal and options.ensemble in ("canonical", ["canonical"]):
        return tuple(map(float, cells))  # Expected degrees may be fractional.
    try:
        return tuple(parse_degrees(options.degrees).tolist())
    except ValueError as error:
        raise ValueError(f"--degrees: {error}") from None


def _value(text: str) -> Any:
    if not NUMBER.fullmatch(text):
        return None if text == "none" else text
    whole = int(text) if text.isdigit() else whole_value(text)
    return float(text) if whole is None else whole


def _range(name: str, text: str) -> list[Any]:
    """The values of FIRST:LAST or FIRST:LAST:STEP, both ends included, or one plain value."""
    if ":" not in text:
        return [_value(text)]
    parts = text.split(":")
    if len(parts) <= 3 and all(map(NUMBER.fullmatch, parts)):
        # Decimal steps, so that 2.1:2.3:0.1 ends at 2.3 exactly.
        first, last, step = map(Decimal, [*parts, "1"][:3])
        if step > 0 and 0 <= (last - first) / step < MAX_POINTS:
            return [_value(str(first + i * step)) for i in range(int((last - first) / step) + 1)]
    raise ValueError(
        f"{name}: {text!r} is no range FIRST:LAST:STEP that rises in under {MAX_POINTS:,} steps"
    )
