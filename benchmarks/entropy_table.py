"""Σ from `entropy_breakdown` against `measure_gibbs`, beside the paper's two estimates.

Run it as `python -m benchmarks.entropy_table`. It prints two Markdown tables. The first has hard
sequences whose Σ is known, and the second has power laws; `--hard` stops after the first. It fails
if a reported Σ leaves its stated error (plus three standard errors, if measured), or if that error
is 2 nats or more for a power law at d ≥ 2.
"""

import sys
from dataclasses import dataclass
from itertools import product
from unittest.mock import patch

import numpy as np

from benchmarks.entropy_cases import FAMILIES, cases
from simplicial_dash.core.compiled import Array
from simplicial_dash.degrees.laws import power_law_degrees, structural_cutoff
from simplicial_dash.entropy import EntropyBreakdown, Measurement, entropy_breakdown, measure_gibbs

DIMENSIONS, SIZES, GAMMAS = (1, 2, 3), (200, 1000, 10_000), (2.1, 2.3, 2.8)
HARD_CASES = 150
HARD_HEADER = (
    "| Family | d | Cases | Largest miss | Median stated error | Largest stated error "
    "| Outside it |\n| --- " + "| ---: " * 6 + "|"
)
HEADER = (
    "| d | N | γ | K_max/K_d | Measured Σ | Reported − measured | Stated error "
    "| S − Ω_Poisson − measured | Σ_paper − measured | Agrees |\n" + "| ---: " * 10 + "|"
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
            f"{reported.gibbs - value:+,.1f}",
            f"{reported.gibbs_error:,.2f}",
            f"{reported.shannon - reported.omega_poisson - value:+,.1f}",
            f"{reported.gibbs_asymptotic - value:+,.1f}",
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
    if "--hard" not in sys.argv:
        print(f"\n{HEADER}")
        for d, n, gamma in product(DIMENSIONS, SIZES, GAMMAS):
            comparison = compare(d, n, gamma)
            print(comparison.markdown(), flush=True)
            failures += not comparison.agrees
    if failures:
        raise SystemExit(f"{failures} sequences disagree")


if __name__ == "__main__":
    main()
