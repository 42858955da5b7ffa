"""A visitor without a browser: it speaks Bokeh's protocol, so that a hundred fit on one machine."""

import asyncio
import json
import re
import time
from typing import Any
from urllib.parse import parse_qsl

from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect

_PATIENCE = 120


class Visitor:
    """Opens the page, changes settings, and keeps the status line."""

    def __init__(self) -> None:
        # The id of each setting's text field, and the last value that any model's attribute got.
        self._fields: dict[str, str] = {}
        self._window, self._links = "", 0
        # The seconds until the first bytes of the page, which may say that it waits in line.
        self.first_answer = 0.0
        self._heard: dict[str, Any] = {"status": "", "busy": True, "query": ""}

    @property
    def status(self) -> str:
        """The status line, as text."""
        return re.sub("<[^>]+>", "", self._heard["status"])

    async def open(self, url: str, loading: float = 0, rendering: float = 0) -> "Visitor":
        """Load the page and wait for its first run. A browser takes some seconds over each step."""
        page = await self._fetch(url)
        token = re.findall(r'"token":\s*"([^"]+)"', page)[0]
        address = url.split("?")[0].rstrip("/").replace("http", "ws", 1) + "/ws"
        await asyncio.sleep(loading)
        self._socket = await websocket_connect(address, subprotocols=["bokeh", token])
        self._socket.protocol.set_nodelay(True)  # As browsers do.
        await self._read()  # The server listens once it has said so.
        self._send("PULL-DOC-REQ", {})
        while '"roots"' not in (document := await self._read()):
            pass
        json.loads(document, object_hook=self._note_model)
        await asyncio.sleep(rendering)
        ready = {"type": "event", "name": "document_ready", "values": {"type": "map"}}
        event = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": ready}
        self._send("PATCH-DOC", {"events": [event]})
        await self._end_of_run({})
        return self

    async def change(self, **settings: object) -> float:
        """Change settings, and return the seconds until the run has ended."""
        start = time.perf_counter()
        texts = {name: str(value) for name, value in settings.items()}
        events = [
            {
                "kind": "ModelChanged",
                "model": {"id": self._fields[name]},
                "attr": "value",
                "new": new,
            }
            for name, new in texts.items()
        ]
        self._heard["status"] = ""
        self._send("PATCH-DOC", {"events": events})
        await self._end_of_run(texts)
        return time.perf_counter() - start

    async def follow(self, query: str) -> float:
        """Click a link in the page's text, and return the seconds until its work has ended."""
        start, self._links = time.perf_counter(), self._links + 1
        event = {"kind": "ModelChanged", "model": {"id": self._window}, "attr": "followed"}
        self._heard["status"] = ""
        self._send("PATCH-DOC", {"events": [event | {"new": [self._links, f"?{query}"]}]})
        await self._end_of_run(dict(parse_qsl(query)[:1]))
        return time.perf_counter() - start

    async def begin(self, **settings: object) -> None:
        """Change settings, and wait only a moment."""
        await asyncio.wait([task := asyncio.create_task(self.change(**settings))], timeout=0.3)
        task.cancel()

    def close(self) -> None:
        """Leave the page."""
        self._socket.close()

    async def _fetch(self, url: str) -> str:
        start, chunks = time.perf_counter(), list[bytes]()

        def receive(chunk: bytes) -> None:
            self.first_answer = self.first_answer or time.perf_counter() - start
            chunks.append(chunk)

        # A shared client would make only ten requests at a time, and so hide the server's line.
        client = AsyncHTTPClient(force_instance=True)
        await client.fetch(url, streaming_callback=receive, request_timeout=_PATIENCE)
        client.close()
        return b"".join(chunks).decode()

    def _note_model(self, part: dict[str, Any]) -> dict[str, Any]:
        attributes = part.get("attributes", {})
        self._heard |= {name: attributes[name] for name in self._heard.keys() & attributes.keys()}
        if "id" in part and part.get("name", "").startswith("Window"):
            self._window = part["id"]
        if part.get("name", "").endswith("TextInput"):
            names = (each for each in attributes["css_classes"] if each.startswith("set-"))
            self._fields |= {name.removeprefix("set-"): part["id"] for name in names}
        return part

    async def _end_of_run(self, texts: dict[str, str]) -> None:
        heard = self._heard
        while (
            heard["busy"]
            or not heard["status"]
            or not texts.items() <= dict(parse_qsl(heard["query"])).items()
        ):
            if '"ModelChanged"' in (part := await self._read()):
                events = json.loads(part, object_hook=self._note_model)["events"]
                heard |= {each.get("attr"): each.get("new") for each in events}

    async def _read(self) -> str:
        try:
            async with asyncio.timeout(_PATIENCE):
                part = await self._socket.read_message()
        except TimeoutError:
            raise TimeoutError(f"the server fell silent after “{self.status}”") from None
        if part is None:
            raise ConnectionError("the server closed the connection")
        return str(part)

    def _send(self, kind: str, content: dict[str, Any]) -> None:
        for part in ({"msgid": str(time.monotonic_ns()), "msgtype": kind}, {}, content):
            self._socket.write_message(json.dumps(part))
