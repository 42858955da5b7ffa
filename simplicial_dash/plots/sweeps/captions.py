"""What to say under the plots of a sweep. Each takes the arguments of its plot."""

import numpy as np
import pandas as pd

from ..formatting import joined, with_details, with_error
from .curves import errors_of, on_log_scale, plotted_columns
from .findings import finding
from .maps import map_axes, threshold_line
from .points import Points
from .quantities import BETTI, ENTROPIES, GIANT, MATCHING, MEDIAN_RATIO, RATIO, RATIOS, quantity_of

_MEANINGS = {
    "entropy": (
        "S is the entropy of the canonical ensemble, Σ that of the configuration model, and "
        "Ω = S − Σ is the gap between them."
    ),
    RATIO: "One huge hub can lift this mean above 1, while most realizations stay below 1.",
    "assortativity": (
        "r is the correlation between the degrees at the two ends of a link. Below 0, hubs link "
        "mostly to small nodes."
    ),
    "mean_clustering": "C is the share of the pairs of a node’s neighbors that are linked.",
    "pass_success": (
        "A pass is one attempt to match all the stubs. It fails once it has met more than n_F "
        "forbidden moves. If all passes fail, swaps make the complex instead."
    ),
    "moves_per_complex": (
        "A move tries one simplex. This counts the moves of all passes, the failed ones too, for "
        "each pass that succeeded. Where none did, there is no value."
    ),
    GIANT: (
        "The giant component is the largest connected piece. The curve is predicted from the "
        "degrees alone, for large N; it is rough for small N and where the giant first appears."
    ),
}


def sweep_caption(
    table: pd.DataFrame, y: str, x: str | None = None, log: bool | None = None
) -> str:
    """The caption of `sweep(table, y, x, log=log)`: the finding, then the details."""
    points = Points(table, x=x)
    points.require("y", y, families=True)
    if points.pending.all() or (y in MATCHING and points.only("ensemble") == "canonical"):
        return ""
    sentences = _about(points, y)
    if not _is_entropy(y) and any(
        (errors_of(points, c) > 0).any() for c in plotted_columns(points, y)
    ):
        sentences.append("Each bar is one standard error.")
    gaps = _gaps(points, y, "point", on_log_scale(points, y, log))
    return with_details(joined(finding(points, y), *gaps), _MEANINGS.get(y, ""), joined(*sentences))


def map_caption(
    table: pd.DataFrame, color: str = RATIO, x: str | None = None, y: str | None = None
) -> str:
    """The caption of `sweep_map(table, color, x, y)`: how to read it, then the details."""
    points, across, up = map_axes(table, x, y)
    points.require("color", color)
    sentences = [f"The color shows {quantity_of(color).label}."]
    if color in RATIOS:
        sentences = ["The largest hub is beyond the cutoff in the red cells, and below it in blue."]
    if threshold_line(points, across, up) is not None:
        sentences.append(
            "For γ below the line γ = 2 + 1/d, the largest hub outgrows K_d as N grows; for larger "
            "γ it falls behind."
        )
        if points.only("on_restart") == "redraw" and (points.column("restarts") > 0).any():
            sentences.append("But restarts redraw the degrees, which weeds out such hubs.")
    if pending := int(points.pending.sum()):
        done = len(points.table) - pending
        sentences.append(f"{done:,} of {len(points.table):,} cells are computed so far.")
        if not done:
            return joined(*sentences)
        sentences[-1] = sentences[-1][:-1] + "; the others show the nearest value."
    sentences += _gaps(points, color, "cell")
    return with_details(
        joined(*sentences), _MEANINGS.get(color, ""), joined(*_about(points, color))
    )


def _is_entropy(name: str) -> bool:
    return name == "entropy" or name in ENTROPIES


def _about(points: Points, name: str) -> list[str]:
    if _is_entropy(name):
        return _about_entropy(points, name)
    count = points.only("realizations")
    if points.pooled:
        sentences = ["Each value is a mean over the seeds."]
    elif count == 1:
        sentences = ["Each value is from one realization."]
    else:
        how = {MEDIAN_RATIO: "the median over", **dict.fromkeys(MATCHING[1:], "taken over all")}
        realizations = f"{count:,} realizations" if count else "the realizations"
        sentences = [f"Each value is {how.get(name, 'the mean over')} {realizations}."]
    if name == "restarts":
        sentences.append("Stub matching stops at its budget, so high counts are a floor.")
    if name == "betti" or name in BETTI:
        sentences.append("Holes are counted over Z/2, and an isolated node is a piece.")
    return sentences


def _about_entropy(points: Points, name: str) -> list[str]:
    omega = points.column("omega_per_node")
    if np.isnan(omega).all():
        return []
    whose = "each seed’s" if points.pooled else "each run’s"
    sentences = [f"The values are for {whose} first sequence of degrees."]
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
    values = np.array([points.column(column) for column in plotted_columns(points, name)])
    missing = np.isnan(values).any(axis=0)
    if count := int(failed.sum()):
        cause = str(points.table["failure"][failed].iloc[0]).rstrip(".")
        where = _counted(count, unit)
        what = f"At {where}, a seed failed" if points.pooled else f"{where} failed"
        sentences.append(f"{what}{'; the first' if count > 1 else ''}: {cause}.")
    if count := int((missing & ~failed & ~points.pending).sum()):
        what = "a Betti number is not known" if name.startswith("betti") else "there is no value"
        sentences.append(f"At {_counted(count, unit)}, {what}.")
    if log and (count := int((values <= 0).any(axis=0).sum())):
        sentences.append(f"At {_counted(count, unit)}, a value is 0, which a log scale leaves out.")
    return sentences


def _counted(count: int, unit: str) -> str:
    return f"{count:,} {unit}{'s' if count > 1 else ''}"
