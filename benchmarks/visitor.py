"""A visitor without a browser: it speaks Bokeh's protocol, so that thirty fit on one machine."""

import asyncio
import json
import re
import time
from typing import Any

from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect

_PATIENCE = 20
_EMPTY = {"type": "map"}


class Visitor:
    """Opens the page, changes settings, and keeps the status line."""

    status = ""

    async def open(self, url: str) -> "Visitor":
        """Load the page and wait for its first run."""
        page = (await AsyncHTTPClient().fetch(url, request_timeout=120)).body.decode()
        token = re.findall(r'"token":\s*"([^"]+)"', page)[0]
        address = url.split("?")[0].rstrip("/").replace("http", "ws", 1) + "/ws"
        self._socket = await websocket_connect(address, subprotocols=["bokeh", token])
        self._socket.protocol.set_nodelay(True)  # As browsers do.
        self._sent = self._received = 0
        await self._read()  # The server listens once it has said so.
        self._send("PULL-DOC-REQ", {})
        while '"roots"' not in await self._read():
            pass
        self._message("bokeh_event", {"type": "event", "name": "document_ready", "values": _EMPTY})
        await self._tell({"hello": {"dark": False}})
        return self

    async def change(self, **settings: object) -> float:
        """Change settings, and return the seconds until the run has ended."""
        start = time.perf_counter()
        await self._tell({"set": {name: str(value) for name, value in settings.items()}})
        return time.perf_counter() - start

    async def begin(self, **settings: object) -> None:
        """Change settings, and wait only a moment."""
        await asyncio.wait([task := asyncio.create_task(self.change(**settings))], timeout=0.1)
        task.cancel()

    def close(self) -> None:
        """Leave the page."""
        self._socket.close()

    async def _tell(self, message: dict[str, Any]) -> None:
        self._sent += 1
        text = json.dumps({"number": self._sent, **message})
        self._message("dash", text)
        while True:
            part = await self._read()
            if '"MessageSent"' in part and self._ends_run(part):
                return

    async def _read(self) -> str:
        try:
            async with asyncio.timeout(_PATIENCE):
                part = await self._socket.read_message()
        except TimeoutError:
            raise TimeoutError(f"the server fell silent after “{self.status}”") from None
        if part is None:
            raise ConnectionError("the server closed the connection")
        return str(part)

    def _ends_run(self, patch: str) -> bool:
        ended = False
        for event in json.loads(patch)["events"]:
            if event["kind"] == "MessageSent":
                frame = json.loads(event["msg_data"])
                self._received = frame.get("received", self._received)
                if status := frame["elements"].get("status"):
                    self.status = re.sub("<[^>]+>", "", status["html"])
                    ended = status["aria_busy"] == "false" and self._received == self._sent
        return ended

    def _message(self, kind: str, data: object) -> None:
        event = {"kind": "MessageSent", "msg_type": kind, "msg_data": data}
        self._send("PATCH-DOC", {"events": [event]})

    def _send(self, kind: str, content: dict[str, Any]) -> None:
        for part in ({"msgid": str(time.monotonic_ns()), "msgtype": kind}, {}, content):
            self._socket.write_message(json.dumps(part))
