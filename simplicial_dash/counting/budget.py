"""Budgets in steps, so that no outcome depends on the machine's speed."""

from ..core.progress import checkpoint

_STEPS_PER_SLICE = 4096


class OutOfStepsError(Exception):
    """The budget is spent."""


class Budget:
    """Steps of interpreted code, of about a microsecond each."""

    def __init__(self, steps: int) -> None:
        self._steps, self._spent, self._next_checkpoint = steps, 0, _STEPS_PER_SLICE

    def spend(self, steps: int = 1) -> None:
        """Count these steps, and raise OutOfStepsError if they are too many."""
        self._spent += steps
        if self._spent > self._steps:
            raise OutOfStepsError
        if self._spent >= self._next_checkpoint:
            self._next_checkpoint = self._spent + _STEPS_PER_SLICE
            checkpoint("counting complexes", self._spent / self._steps)
