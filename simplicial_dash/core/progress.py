"""Progress and cancellation for long computations.

Kernels run in slices. Between two slices the library calls `checkpoint`, which is also where
Ctrl-C gets through.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Any, TextIO, TypeVar

Watcher = Callable[[str, float | None], None]
_Piece = TypeVar("_Piece")

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def checkpoint(stage: str, fraction: float | None = None) -> None:
    """Report progress to the watcher, if there is one, and so give it a chance to cancel.

    Call it now and then in a slow statistic of your own, so that Stop and Ctrl-C can end it.

    Parameters
    ----------
    stage
        A few words, such as "matching stubs".
    fraction
        The share of that stage that is done, if it is known.

    Examples
    --------
    >>> with watching(print):
    ...     checkpoint("spreading", 0.5)
    spreading 0.5
    """
    watcher = _watcher.get()
    if watcher is not None:
        watcher(stage, fraction)


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    """Follow the progress of the library's calls within a `with` block, and cancel them.

    Parameters
    ----------
    watcher
        Called as `watcher(stage, fraction)` between slices of work. `stage` is a few words, and
        `fraction` is the share of that stage that is done, or None. To cancel, it raises
        `concurrent.futures.CancelledError`, which then comes out of the library's call.

    Returns
    -------
    context manager
        For a `with` statement.

    Notes
    -----
    The block covers the thread that enters it. If `run`, `stream` or `sweep` is given a
    `ThreadPoolExecutor`, its threads call the watcher too. Jobs in other processes cannot: those
    that have started run to their end.

    Examples
    --------
    >>> from concurrent.futures import CancelledError
    >>> def stop_before_measuring(stage, fraction):
    ...     if stage == "measuring":
    ...         raise CancelledError
    >>> try:
    ...     with watching(stop_before_measuring):
    ...         run(Experiment(realizations=1000))
    ... except CancelledError:
    ...     print("Stopped.")
    Stopped.
    """
    if not callable(watcher):
        raise ValueError("watcher must be a function of a stage and a fraction")
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def with_this_watcher(job: Callable[[], _Piece]) -> Callable[[], _Piece]:
    """The job for another thread, which then reports to this thread's watcher as to its own."""
    watcher = _watcher.get()
    if watcher is None:
        return job

    def watched() -> _Piece:
        with _also_watching(watcher):
            return job()

    return watched


def _also_watching(watcher: Watcher) -> AbstractContextManager[None]:
    outer = _watcher.get()

    def both(stage: str, fraction: float | None) -> None:
        if outer is not None:
            outer(stage, fraction)
        watcher(stage, fraction)

    return watching(both)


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

    with tqdm(total=total, unit=unit, miniters=0, **style) as display:
        bar = Bar(display)
        with _also_watching(bar.show_stage):
            yield bar
        display.set_postfix_str("", refresh=False)
