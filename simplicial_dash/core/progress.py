"""Progress and cancellation for long computations.

Kernels run in slices. Between two slices the library calls `checkpoint`, which is also where
Ctrl-C gets through.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TextIO, TypeVar

Watcher = Callable[[str, float | None], None]
_Piece = TypeVar("_Piece")

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def checkpoint(stage: str, fraction: float | None = None) -> None:
    """Report a stage, such as "matching stubs". The watcher may raise to cancel the work."""
    watcher = _watcher.get()
    if watcher is not None:
        watcher(stage, fraction)


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    """Send this thread's checkpoints to `watcher`."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


class Bar:
    """Counts finished pieces of work and names the present stage, on a tqdm bar or nowhere."""

    def __init__(self, display: Any = None) -> None:
        self._display = display

    def update(self, pieces: int = 1) -> None:
        """Count pieces as done."""
        if self._display is not None:
            self._display.update(pieces)

    def counting(self, pieces: Iterable[_Piece]) -> Iterator[_Piece]:
        """The pieces, each counted as it arrives."""
        for piece in pieces:
            self.update()
            yield piece

    def write(self, line: str, file: TextIO) -> None:
        """Print a line above the bar."""
        if self._display is None:
            print(line, file=file)
        else:
            self._display.write(line, file)

    def close(self) -> None:
        """End the bar early, before other output."""
        if self._display is not None:
            self._display.close()
            self._display = None

    def show_stage(self, stage: str, fraction: float | None) -> None:
        """A watcher, which any thread may call."""
        if self._display is not None:
            words = f"{stage} {fraction:.0%}" if fraction else stage
            self._display.set_postfix_str(words, refresh=False)
            self._display.update(0)


@contextmanager
def progress_bar(total: int, unit: str, shown: bool, **style: Any) -> Iterator[Bar]:
    """A bar on standard error if `shown`, which names the stages of this thread's checkpoints.

    `shown` is a public function's `progress` argument, and `style` goes to tqdm.
    """
    if shown not in (True, False):
        raise ValueError(f"progress must be True or False, not {shown!r}")
    if not shown:
        yield Bar()
        return
    from tqdm import tqdm

    outer = _watcher.get()

    def watcher(stage: str, fraction: float | None) -> None:
        if outer is not None:
            outer(stage, fraction)
        bar.show_stage(stage, fraction)

    with tqdm(total=total, unit=unit, miniters=0, **style) as display, watching(watcher):
        bar = Bar(display)
        yield bar
        display.set_postfix_str("", refresh=False)
