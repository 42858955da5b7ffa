"""What to say under the plots of a sweep. Each takes the arguments of its plot."""

import numpy as np
import pandas as pd

from ...complexes.provenance import LAWS
from ..wording import number, with_error
from .curves import columns_of, errors_of, on_log_scale
from .maps import map_rulers, threshold_line
from .points import Points
from .quantities import BETTI, ENTROPIES, RATIO


def sweep_caption(
    table: pd.DataFrame, y: str, x: str | None = None, log: bool | None = None
) -> str:
    """The caption of `sweep(table, y, x, log=log)`."""
    points = Points(table, x=x)
    points.require("y", y, families=True)
    if points.pending.all() or (y == "restarts" and points.only("ensemble") == "canonical"):
        return ""
    sentences = _about(points, y)
    if not _is_entropy(y) and any((errors_of(points, c) > 0).any() for c in columns_of(points, y)):
        sentences.append("Bars: one standard error.")
    return " ".join([*sentences, *_gaps(points, y, "point", on_log_scale(points, y, log))])


def map_caption(
    table: pd.DataFrame, color: str = RATIO, x: str | None = None, y: str | None = None
) -> str:
    """The caption of `sweep_map(table, color, x, y)`."""
    points, across, up = map_rulers(table, x, y)
    points.require("color", color)
    sentences = ["Red: K_max/K_d above 1. Blue: below."] if color == RATIO else []
    if threshold_line(points, across, up) is not None:
        sentences.append(
            "For γ below the line γ = 2 + 1/d, the law’s largest degree outgrows K_d as N grows, "
            "and above it falls behind."
        )
        if points.only("on_restart") == "redraw" and (points.column("restarts") > 0).any():
            sentences.append("But restarts redraw the degrees, which weeds out such hubs.")
    if pending := int(points.pending.sum()):
        done = len(points.table) - pending
        sentences.append(f"{done:,} of {len(points.table):,} cells are computed so far.")
        if not done:
            return " ".join(sentences)
        sentences[-1] = sentences[-1][:-1] + "; the others show the nearest value."
    return " ".join([*sentences, *_about(points, color), *_gaps(points, color, "cell")])


def sampling_laws(table: pd.DataFrame) -> str:
    """The laws that a sweep's samples follow, such as "biased by n_F, or uniform up to mixing"."""
    used = {law for cell in table["sampling_law"].dropna() for law in cell.split("+")}
    return ", or ".join(words for law, words in LAWS.items() if law in used)


def _is_entropy(name: str) -> bool:
    return name == "entropy" or name in ENTROPIES


def _about(points: Points, name: str) -> list[str]:
    if _is_entropy(name):
        return _about_entropy(points, name)
    count = points.only("realizations")
    if points.pooled:
        sentences = ["Means over the seeds."]
    elif count == 1:
        sentences = ["One realization each."]
    else:
        sentences = [f"Means over {f'{count:,}' if count else 'the'} realizations."]
    if name == "restarts":
        sentences.append("Stub matching stops at its budget, so high counts are a floor.")
    if name == "betti" or name in BETTI:
        sentences.append("Holes are counted over Z/2, and an isolated node is a piece.")
    return sentences


def _about_entropy(points: Points, name: str) -> list[str]:
    omega = points.column("omega_per_node")
    if np.isnan(omega).all():
        return []
    low, high = number(np.nanmin(omega)), number(np.nanmax(omega))
    gap = f"Ω/N = {low}." if low == high else f"Ω/N lies between {low} and {high}."
    sentences = [gap] if name == "entropy" else []
    whose = "each seed’s" if points.pooled else "each run’s"
    sentences.append(f"For {whose} first sequence of degrees.")
    if name != "shannon_per_node" and points.filled("gibbs_error_per_node").any():
        worst = np.nanmax(points.column("gibbs_error_per_node"), initial=0)
        bound = with_error(0, worst).split(" ± ")[1]
        sentences.append(
            f"Σ and Ω are right to within about {bound} per node (an empirical bound)."
            if worst
            else "Σ and Ω are exact."
        )
    return sentences


def _gaps(points: Points, name: str, unit: str, log: bool = False) -> list[str]:
    """Why rows that are done have no mark."""
    failed, sentences = points.filled("failure"), []
    values = np.array([points.column(column) for column in columns_of(points, name)])
    missing = np.isnan(values).any(axis=0)
    if count := int(failed.sum()):
        cause = str(points.table["failure"][failed].iloc[0]).rstrip(".")
        where = _counted(count, unit)
        what = f"At {where}, a seed failed" if points.pooled else f"{where} failed"
        sentences.append(f"{what}{'; the first' * (count > 1)}: {cause}.")
    if count := int((missing & ~failed & ~points.pending).sum()):
        what = "a Betti number is not known" if name.startswith("betti") else "there is no value"
        sentences.append(f"At {_counted(count, unit)}, {what}.")
    if log and (count := int((values <= 0).any(axis=0).sum())):
        sentences.append(f"At {_counted(count, unit)}, a value is 0, which a log scale leaves out.")
    return sentences


def _counted(count: int, unit: str) -> str:
    return f"{count:,} {unit}{'s' * (count > 1)}"
