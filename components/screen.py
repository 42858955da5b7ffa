"""The link between one visitor's state and their browser.

Views ask for a repaint, and all repaints that are due go out as one message on the document's
websocket. So a frame arrives whole and in order, and "Done" never shows over old plots.
"""

import base64
import gzip
from collections.abc import Callable
from typing import Any

import msgspec
import numpy as np
from bokeh.document import Document
from bokeh.document.events import MessageSentEvent

_MESSAGE_TYPE = "dash"


class Screen:
    """Collects changes to the page's elements, by their ids, and sends them in frames."""

    def __init__(
        self,
        document: Document,
        receive: Callable[[dict[str, Any]], None],
        gone: Callable[[], None],
    ) -> None:
        self._gone = gone
        document.on_message(_MESSAGE_TYPE, lambda text: receive(msgspec.json.decode(text)))
        self._document: Document | None = document
        self._due: dict[Callable[[], None], None] = {}
        self._elements: dict[str, dict[str, Any]] = {}
        self._extras: dict[str, Any] = {}
        self._connected = self._scheduled = False

    def connect(self) -> None:
        """The browser is listening: send what has waited."""
        self._connected = True
        if self._document is not None:
            _send_without_delay(self._document)
        self._schedule()

    def close(self) -> None:
        """The browser has gone."""
        self._document = None
        self._due.clear()

    def repaint(self, view: Callable[[], None]) -> None:
        """Call `view` once, in the next frame."""
        self._due[view] = None
        self._schedule()

    def set(self, element: str, **properties: Any) -> None:
        """Change an element's `html`, `text`, `scene`, `chart` or attributes (_ for a hyphen)."""
        self._elements.setdefault(element, {}).update(properties)
        self._schedule()

    def send(self, **extras: Any) -> None:
        """Pass values to the script's handlers of the same names."""
        self._extras.update(extras)
        self._schedule()

    def _schedule(self) -> None:
        if self._connected and not self._scheduled and self._document is not None:
            self._scheduled = True
            self._document.add_next_tick_callback(self._frame)

    def _frame(self) -> None:
        # Bokeh keeps a closed page's session for a while, but nobody waits for its work.
        if (
            self._document is not None
            and not self._document.session_context.session.connection_count
        ):
            self._gone()
        try:
            while self._due:
                view = next(iter(self._due))
                del self._due[view]
                view()
        finally:
            self._scheduled = False
            frame = {"elements": self._elements, **self._extras}
            self._elements, self._extras = {}, {}
            if (document := self._document) is not None:
                text = msgspec.json.encode(frame, enc_hook=_plain).decode()
                document.callbacks.trigger_on_change(
                    MessageSentEvent(document, _MESSAGE_TYPE, text)
                )


def _send_without_delay(document: Document) -> None:
    """Bokeh writes a message in three parts, and TCP would hold the last ones back for 40 ms."""
    for connection in document.session_context.session._subscribed_connections:
        if connection._socket.ws_connection is not None:
            connection._socket.set_nodelay(True)


def _plain(value: object) -> object:
    """NumPy's values as Python's, and markup as a string. NaN is written as null."""
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else str(value)


def packed_file(name: str, text: str) -> dict[str, str]:
    """A file as the script's `download` handler takes it."""
    return {"name": name, "data": base64.b64encode(gzip.compress(text.encode(), 1)).decode()}
