"""How a sampled complex was made, and from which law."""

from dataclasses import dataclass

LAWS = {
    "uniform": "exactly uniform",
    "mixing": "uniform up to mixing",
    "biased_n_f": "biased by n_F",
    "biased_redraw": "biased by redrawing",
    "canonical": "exactly canonical",
    "factorized": "canonical only for K_max ≪ K_d",
}


@dataclass(frozen=True)
class Provenance:
    """The record on a sampled complex.

    Attributes
    ----------
    method
        "stubs", "swaps" or "listing" in the configuration model; "exact" or "factorized" in
        the canonical ensemble.
    law
        A key of `LAWS`.
    restarts
        How often stub matching started over.
    forbidden_moves
        The forbidden moves of all passes together.
    clipped
        Whether a factorized probability exceeded 1 and was cut to 1.
    moves
        All moves of stub matching, allowed or forbidden, in all passes together.
    """

    method: str
    law: str
    restarts: int = 0
    forbidden_moves: int = 0
    clipped: bool = False
    moves: int = 0

    @property
    def exactly_uniform(self) -> bool:
        """Whether every complex with these degrees was equally likely."""
        return self.law == "uniform"
