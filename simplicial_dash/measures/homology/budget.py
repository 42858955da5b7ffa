"""A budget that refuses work before it starts, so that cheaper work can still be done."""

from ...core.checks import whole_number
from ...core.errors import GaveUpError
from ...core.progress import checkpoint

DEFAULT_BUDGET = 4_000_000_000
STAGE = "finding holes"
# The steps between two checkpoints.
SLICE = 20_000_000


class WorkBudget:
    """Steps of compiled code, of about a nanosecond each. Memory is paid for in steps too."""

    def __init__(self, budget: int) -> None:
        self.left = self._budget = whole_number("budget", budget, 0)

    def require(self, steps: int) -> None:
        """Raise GaveUpError unless this many steps are left."""
        if steps > self.left:
            raise GaveUpError(
                f"this complex is too dense to find its holes in {self._budget:,} steps; "
                "pass a larger budget"
            )

    def spend(self, steps: int) -> None:
        """Take these steps, or raise GaveUpError and take none."""
        self.require(steps)
        self.left -= int(steps)
        checkpoint(STAGE)
