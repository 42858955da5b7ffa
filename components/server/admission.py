"""The line in which new pages wait, so that the visitors who are already in go first.

A page that waits has no session yet, so it cannot expire. It holds one HTTP response open, which
first tells its place in the line, and then goes on with the page itself. So it needs no ticket,
stays with one process, and leaves the line by closing its connection.
"""

import asyncio
from collections import deque
from typing import Any

from panel.io.server import DocHandler

from ..text.markup import icon_url, render
from .event_loop import until_idle

# However busy the visitors keep the server, the line moves this often.
_LONGEST_PAUSE_SECONDS = 1.0
# A wait shorter than this is not worth a message.
_UNNOTICED_SECONDS = 0.25
# The messages also keep proxies and browsers from giving up on the response.
_MESSAGE_SECONDS = 1.0


class WaitingLine:
    """Admits one page whenever the event loop has nothing else to do, in the order of arrival."""

    def __init__(self) -> None:
        self._turns: deque[asyncio.Future[None]] = deque()
        self._admitting: asyncio.Task[None] | None = None

    def join(self) -> "asyncio.Future[None]":
        """Return a future that is done when it is this page's turn."""
        turn = asyncio.get_running_loop().create_future()
        self._turns.append(turn)
        if self._admitting is None or self._admitting.done():
            self._admitting = asyncio.create_task(self._admit_all())
        return turn

    def leave(self, turn: "asyncio.Future[None]") -> None:
        """Give up a place, unless its turn has come."""
        if turn.cancel():
            self._turns.remove(turn)

    def place_of(self, turn: "asyncio.Future[None]") -> int:
        """Return 1 for the page that is next, and so on."""
        return self._turns.index(turn) + 1

    async def _admit_all(self) -> None:
        while self._turns:
            await until_idle(_LONGEST_PAUSE_SECONDS)
            if self._turns:
                self._turns.popleft().set_result(None)


LINE = WaitingLine()


class PageHandler(DocHandler):
    """Panel's handler of a page's HTML, behind the line."""

    _turn: "asyncio.Future[None] | None" = None

    async def get(self, *args: Any, **kwargs: Any) -> None:
        """Wait for this page's turn, and then send it."""
        self._turn = turn = LINE.join()
        if LINE.place_of(turn) == 1:
            await asyncio.wait([turn], timeout=_UNNOTICED_SECONDS)
        if not turn.done():
            await self._show_place_until(turn)
        if not turn.cancelled():
            await super().get(*args, **kwargs)

    def on_connection_close(self) -> None:
        """Leave the line."""
        if self._turn is not None:
            LINE.leave(self._turn)
        super().on_connection_close()

    async def _show_place_until(self, turn: "asyncio.Future[None]") -> None:
        self.set_header("Cache-Control", "no-store")
        self.set_header("X-Accel-Buffering", "no")  # Or nginx would hold the messages back.
        theme = self.request.arguments.get("theme", [b"auto"])[-1].decode(errors="replace")
        self.write(render("line", icon=icon_url(), theme=theme))
        while not turn.done():
            self.write(f"<script>showPlace({LINE.place_of(turn)})</script>\n")
            self.flush()
            await asyncio.wait([turn], timeout=_MESSAGE_SECONDS)
        # HTML's parsing rules merge the second <html> and <body> that follow into the first.
        self.write("<script>leaveLine()</script>\n")
