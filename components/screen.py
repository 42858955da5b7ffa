"""The link between one visitor's state and their browser.

Views never write to the document directly. They ask for a repaint, and all repaints that are
due go out together, under the document's lock.
"""

import base64
import gzip
import json
from collections.abc import Callable
from typing import Any

import panel as pn
from bokeh.document import Document
from panel.custom import JSComponent


class Channel(JSComponent):
    """Carries JSON between the page's script and Python. It shows nothing itself."""

    _esm = "export function render({model}) { window.dash.connect(model) }"


class Screen:
    """Collects changes to the page's elements, by their ids, and sends them in frames."""

    def __init__(self, document: Document, receive: Callable[[dict[str, Any]], None]) -> None:
        self.channel = Channel(width=0, height=0, margin=0)
        self.channel.on_msg(lambda event: receive(json.loads(event.data)))
        self._document: Document | None = document
        self._due: dict[Callable[[], None], None] = {}
        self._elements: dict[str, dict[str, Any]] = {}
        self._extras: dict[str, Any] = {}
        self._connected = self._scheduled = False

    def connect(self) -> None:
        """The browser is listening: send what has waited."""
        self._connected = True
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
        """Change an element: `html`, `text`, `scene`, or attributes, with _ for a hyphen."""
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
        try:
            with pn.io.hold(self._document):
                while self._due:
                    view = next(iter(self._due))
                    del self._due[view]
                    view()
        finally:
            self._scheduled = False
            # After the plots' data, so that "Done" never shows over old plots.
            frame = {"elements": self._elements, **self._extras}
            self._elements, self._extras = {}, {}
            self.channel._send_msg(json.dumps(frame))


def packed_file(name: str, text: str) -> dict[str, str]:
    """A file as the script's `download` handler takes it."""
    return {"name": name, "data": base64.b64encode(gzip.compress(text.encode(), 1)).decode()}
