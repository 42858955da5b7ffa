"""When the views repaint: together, on the event loop, under the document's lock."""

import logging
import time
from collections.abc import Callable

import panel as pn
from bokeh.document import Document

Paint = Callable[[], object]

_LOG = logging.getLogger(__name__)
_QUIET_MS = 250
# The browser paints one chart while the server makes the next.
_BATCH_SECONDS = 0.02


class Painter:
    """Collects the paints that are due, and sends what they change in a few messages.

    Nothing is painted before the browser is ready, since Panel drops what changes between the
    browser's copy of the document and that moment.
    """

    def __init__(self, document: Document | None) -> None:
        self._document = document
        self._due: dict[Paint, None] = {}
        self.is_open = self._scheduled = False
        self._rounds = 0
        self.painting = False
        # Panel 1.9 can leave a message queued until the next one, if it was made just as the
        # queue drained. So one more change follows the last paint of every burst.
        self.nudge: Paint = lambda: None

    def open(self) -> None:
        """Start painting."""
        self.is_open = True
        self._schedule()

    def close(self) -> None:
        """Stop for good."""
        self.is_open = False
        self._due.clear()

    def request(self, paint: Paint) -> None:
        """Paint soon, once however often it is asked for."""
        self._due.pop(paint, None)  # To the end, so that "Done" follows what it tells of.
        self._due[paint] = None
        self._schedule()

    def _schedule(self) -> None:
        if self.is_open and self._document is not None and not self._scheduled:
            self._scheduled = True
            self._document.add_next_tick_callback(self._paint)

    def _paint(self) -> None:
        assert self._document is not None
        self.painting = True
        try:
            while self._due:
                with pn.io.hold(self._document):
                    self._paint_until(time.monotonic() + _BATCH_SECONDS)
        finally:
            self.painting = self._scheduled = False
        self._rounds += 1
        latest = self._rounds
        self._document.add_timeout_callback(
            lambda: self.is_open and latest == self._rounds and self.nudge(), _QUIET_MS
        )

    def _paint_until(self, end: float) -> None:
        while self._due and time.monotonic() < end:
            del self._due[paint := next(iter(self._due))]
            try:
                paint()
            except Exception:  # One broken view must not freeze the others.
                _LOG.exception("A view could not be painted")
