"""Σ from `entropy_breakdown` against `measure_gibbs`, beside the paper's two estimates.

Run it as `python -m benchmarks.entropy_table`. It prints a Markdown table, and fails if a
reported Σ is further from the measured one than its stated error plus three standard errors,
or if at d ≥ 2 the stated error is 2 nats or more.
"""

from dataclasses import dataclass
from itertools import product

from simplicial_dash.degrees.laws import power_law_degrees, structural_cutoff
from simplicial_dash.entropy import EntropyBreakdown, Measurement, entropy_breakdown, measure_gibbs

DIMENSIONS, SIZES, GAMMAS = (1, 2, 3), (200, 1000, 10_000), (2.1, 2.3, 2.8)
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


def main() -> None:
    """Print the table, a row at a time."""
    print(HEADER)
    misses = 0
    for d, n, gamma in product(DIMENSIONS, SIZES, GAMMAS):
        comparison = compare(d, n, gamma)
        print(comparison.markdown(), flush=True)
        misses += not comparison.agrees
    if misses:
        raise SystemExit(f"{misses} rows disagree")


if __name__ == "__main__":
    main()
