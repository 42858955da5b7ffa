"""Σ from `entropy_breakdown` against values found by other means, and the closed forms against it.

Run it as `python -m benchmarks.entropy_table`. It prints three Markdown tables: hard sequences
whose Σ is known, the closed forms, and power laws whose Σ is measured; `--quick` leaves out the
last. It fails if a reported Σ leaves its stated error (plus three standard errors, if measured), or
if that error is 2 nats or more for a power law at d ≥ 2.
"""

import sys
from dataclasses import dataclass
from itertools import product
from unittest.mock import patch

import numpy as np

from benchmarks.entropy_cases import FAMILIES, cases
from simplicial_dash.core.compiled import Array
from simplicial_dash.degrees.laws import link_cutoff, power_law_degrees, structural_cutoff
from simplicial_dash.entropy import (
    EntropyBreakdown,
    Measurement,
    compare_formulas,
    entropy_breakdown,
    measure_gibbs,
)

DIMENSIONS, SIZES, GAMMAS = (1, 2, 3), (200, 1000, 10_000), (2.1, 2.3, 2.8)
HARD_CASES = 150
HARD_HEADER = (
    "| Family | d | Cases | Largest miss | Median stated error | Largest stated error "
    "| Outside it |\n| --- " + "| ---: " * 6 + "|"
)
FORMULA_HEADER = (
    "| K_max | Sequences | S − Ω_Poisson | Σ_paper | Σ_corrected |\n| --- " + "| ---: " * 4 + "|"
)
REGIMES = (
    "Up to half the link cutoff",
    "From there to the link cutoff",
    "Beyond it, below K_d/2",
    "Beyond it, from K_d/2 to K_d",
    "Beyond K_d",
)
HEADER = (
    "| d | N | γ | K_max/K_d | Measured Σ | Reported − measured | Stated error "
    "| S − Ω_Poisson − measured | Σ_paper − measured | Σ_corrected − measured | Agrees |\n"
    + "| ---: " * 11
    + "|"
)


@dataclass(frozen=True)
class Comparison:
    """The entropies of one power-law sequence."""

    d: int
    n: int
    gamma: float
    hub_over_cutoff: float
    reported: EntropyBreakdown
    measured: Measurement

    @property
    def agrees(self) -> bool:
        gap = abs(self.reported.gibbs - self.measured.value)
        stated = self.reported.gibbs_error
        return gap <= stated + 3 * self.measured.error and (self.d == 1 or stated < 2)

    def markdown(self) -> str:
        reported, value = self.reported, self.measured.value
        cells = (
            f"{self.d} | {self.n:,} | {self.gamma} | {self.hub_over_cutoff:.1f}",
            f"{value:,.1f} ± {self.measured.error:.2f}",
            f"{reported.gibbs - value:+z,.1f}",
            f"{reported.gibbs_error:,.2f}",
            f"{reported.shannon - reported.omega_poisson - value:+z,.1f}",
            f"{reported.gibbs_asymptotic - value:+z,.1f}",
            f"{reported.gibbs_corrected - value:+z,.1f}",
            "yes" if self.agrees else "NO",
        )
        return f"| {' | '.join(cells)} |".replace("-", "−")


def compare(d: int, n: int, gamma: float, seed: int = 1) -> Comparison:
    """Draw a sequence, and get its Σ both ways."""
    k = power_law_degrees(n, gamma, d, seed=seed)
    ratio = k.max() / structural_cutoff(k, d)
    return Comparison(d, n, gamma, ratio, entropy_breakdown(k, d), measure_gibbs(k, d, seed))


def estimated(k: list[int], d: int) -> EntropyBreakdown:
    """The breakdown as it would be if the complexes were too many to count."""
    with patch("simplicial_dash.entropy.breakdown.quick_count", return_value=None):
        return entropy_breakdown(k, d)


def misses_and_errors(family: str, count: int) -> Array:
    """How far the estimate is from the known Σ, and its stated error, as two rows."""
    found = [(estimated(case.k, case.d), case.gibbs) for case in cases(family, count)]
    return np.array([(abs(one.gibbs - gibbs), one.gibbs_error + 1e-9) for one, gibbs in found]).T


def formula_rows() -> list[str]:
    """The range of each closed form less the reported Σ, by where the largest hub lies."""
    misses: list[list[list[float]]] = [[] for _ in REGIMES]
    sizes, gammas = (100, 1000, 10_000, 100_000), (2.1, 2.3, 2.8, 3.5, 4.5)
    for d, n, gamma, seed in product(range(1, 6), sizes, gammas, range(5)):
        k = power_law_degrees(n, gamma, d, seed=seed)
        links, structural = k.max() / link_cutoff(k, d), k.max() / structural_cutoff(k, d)
        regime = (
            int(links > 0.5) if links <= 1 else 2 + int(structural >= 0.5) + int(structural > 1)
        )
        formulas = compare_formulas(entropy_breakdown(k, d), k, d).formulas
        misses[regime].append([each.miss for each in formulas])
    return [
        f"| {name} | {len(found)} | "
        + " | ".join(f"{min(each):+z,.1f} to {max(each):+z,.1f}" for each in np.transpose(found))
        + " |"
        for name, found in zip(REGIMES, misses, strict=True)
    ]


def main() -> None:
    """Print the tables, a row at a time."""
    print(HARD_HEADER)
    failures = 0
    for family, (_, last_d) in FAMILIES.items():
        misses, errors = misses_and_errors(family, HARD_CASES)
        outside = int((misses > errors).sum())
        figures = f"{misses.max():.2f} | {np.median(errors):.1f} | {errors.max():.1f} | {outside}"
        print(
            f"| {family} | {'1–' * (last_d > 1)}{last_d} | {HARD_CASES} | {figures} |", flush=True
        )
        failures += outside
    print(f"\n{FORMULA_HEADER}", *(row.replace("-", "−") for row in formula_rows()), sep="\n")
    if "--quick" not in sys.argv:
        print(f"\n{HEADER}")
        for d, n, gamma in product(DIMENSIONS, SIZES, GAMMAS):
            comparison = compare(d, n, gamma)
            print(comparison.markdown(), flush=True)
            failures += not comparison.agrees
    if failures:
        raise SystemExit(f"{failures} sequences disagree")


if __name__ == "__main__":
    main()
