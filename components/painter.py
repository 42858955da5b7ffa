"""When the views repaint: together, on the event loop, under the document's lock."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext

import panel as pn
from bokeh.document import Document
from bokeh.server.session import ServerSession
from panel.io.state import set_curdoc

from .server.event_loop import on_event_loop
from .server.workers import slowdown

Paint = Callable[[], object]

_LOG = logging.getLogger(__name__)
_QUIET_MS = 250
# The browser paints one chart while the server makes the next. A crowd gets fewer messages.
_BATCH_SECONDS = 0.02


class Painter:
    """Collects the paints that are due, and sends what they change in a few messages.

    Nothing is painted from when the browser connects until it is ready, since Panel drops what
    changes in that time.
    """

    def __init__(self, document: Document | None) -> None:
        self._document = document
        self._due: dict[Paint, None] = {}
        self._is_started = self._scheduled = self._expects_parts = False
        self.is_ready = False
        self._painting_thread: int | None = None
        self._rounds = 0
        # Panel 1.9 can leave a message queued until the next one, if it was made just as the
        # queue drained. So one more change follows the last paint of every burst.
        self.nudge: Paint = lambda: None

    @property
    def server_session(self) -> ServerSession | None:
        """The document's session, on a server."""
        context = self._document and self._document.session_context
        return context.session if context else None

    @property
    def painting(self) -> bool:
        """Whether the caller is part of a paint. Meanwhile, other threads may get real input."""
        return self._painting_thread == threading.get_ident()

    def start(self, is_ready: bool) -> None:
        """Paint from now on. Say so again when the browser is ready."""
        self._is_started, self.is_ready = True, self.is_ready or is_ready
        self._schedule()

    def close(self) -> None:
        """Stop for good."""
        self._is_started = self.is_ready = False
        self._due.clear()

    @on_event_loop
    def request(self, paint: Paint) -> None:
        """Paint soon, once however often it is asked for."""
        self._due.pop(paint, None)  # To the end, so that "Done" follows what it tells of.
        self._due[paint] = None
        self._schedule()

    def paint_now(self) -> None:
        """Paint all that is due."""
        self._painting_thread = threading.get_ident()
        try:
            while self._due:
                with pn.io.hold(self._document), self._adding_parts():
                    self._paint_until(time.monotonic() + _BATCH_SECONDS * slowdown())
        finally:
            self._painting_thread, self._scheduled = None, False
            self._expects_parts = False

    def expect_new_parts(self) -> None:
        """Say that the next paints add or remove several parts of the page."""
        self._expects_parts = True

    def _adding_parts(self) -> AbstractContextManager[object]:
        """Let Bokeh walk the whole page once for a batch, and not for each part that is added."""
        if self._expects_parts and self._document is not None:
            return self._document.models.freeze()
        return nullcontext()

    def _schedule(self) -> None:
        if self._is_started and self._document is not None and not self._scheduled:
            self._scheduled = True
            self._document.add_next_tick_callback(self._paint)

    async def _paint(self) -> None:  # Bokeh keeps a coroutine on the event loop.
        assert self._document is not None
        if self.server_session and self.server_session.connection_count and not self.is_ready:
            self._scheduled = False
            return
        # Bokeh sets the current document only for plain callbacks. Panel finds the design by it.
        with set_curdoc(self._document):
            self.paint_now()
        self._rounds += 1
        latest = self._rounds

        async def nudge_if_quiet() -> None:
            if self.is_ready and latest == self._rounds:
                self.nudge()

        self._document.add_timeout_callback(nudge_if_quiet, _QUIET_MS)

    def _paint_until(self, end: float) -> None:
        while self._due and time.monotonic() < end:
            del self._due[paint := next(iter(self._due))]
            try:
                paint()
            except Exception:  # One broken view must not freeze the others.
                _LOG.exception("A view could not be painted")
