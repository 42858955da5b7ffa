"""A complex is exported through a file, at an address that only its visitor is told."""

import asyncio
import tempfile
import threading
from dataclasses import replace

import pytest
from tornado.httpclient import AsyncHTTPClient
from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from tornado.web import Application

from components.server import export_files, memory
from components.state import limits
from components.views.controls import Controls
from components.views.downloads import Downloads
from simplicial_dash import Experiment, run
from simplicial_dash.formats import WRITERS
from tests.components.sessions import arrive, settled, stop, until

COMPLEX = run(Experiment(n=40_000)).complex  # Its text comes in several pieces.


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(export_files, "_routes", [])
    return tmp_path


class Exporter:
    """A visitor with the buttons of a complex, and a server that has only the route of files."""

    async def __aenter__(self):
        [socket] = bind_sockets(0, "127.0.0.1")
        self.url = f"http://127.0.0.1:{socket.getsockname()[1]}/"
        self.server = HTTPServer(Application([export_files.download_route()]))
        self.server.add_socket(socket)
        self.session = await settled(arrive())
        buttons = Downloads(Controls(self.session)).of_complex(lambda: (COMPLEX, {}))[1:]
        self.buttons = dict(zip(WRITERS, buttons, strict=True))
        return self

    async def __aexit__(self, *error):
        self.session.close()
        self.server.stop()

    async def export(self, key):
        self.buttons[key].clicks += 1
        return (await settled(self.session)).state.download

    async def get(self, address):
        return await AsyncHTTPClient().fetch(self.url + address, raise_error=False)


def test_every_format_arrives_whole_and_goes_with_its_visitor(folder):
    async def scenario():
        async with Exporter() as exporter:
            for key, writer in WRITERS.items():
                answer = await exporter.get(address := await exporter.export(key))
                assert answer.body.decode() == "".join(writer.write(COMPLEX, {}))
                assert answer.headers["Content-Disposition"] == "attachment"
                assert address.endswith(f"-seed0{writer.suffix}")
            assert len(list(folder.iterdir())) == 2
            exporter.session.close()
            assert (await exporter.get(address)).code == 404
            assert not list(folder.iterdir())

    asyncio.run(scenario())


def test_only_the_address_that_the_visitor_was_told_leads_to_the_file(folder):
    async def scenario():
        async with Exporter() as exporter, Exporter() as other:
            _, token, name = (await exporter.export("hif")).split("/")
            [path] = folder.iterdir()
            assert not other.session.state.download
            assert token not in await other.export("hif")
            assert token not in path.name
            assert path.stat().st_mode & 0o077 == 0
            for wrong in (token[:-1], path.name, path.name.rpartition("-")[2]):
                assert (await exporter.get(f"download/{wrong}/{name}")).code == 404

    asyncio.run(scenario())


def test_a_file_expires(folder, monkeypatch):
    monkeypatch.setattr(export_files, "LIFETIME_SECONDS", 0)

    async def scenario():
        async with Exporter() as exporter:
            assert await exporter.export("hif")
            await until(lambda: not list(folder.iterdir()))

    asyncio.run(scenario())


def test_a_stopped_export_leaves_no_file(folder, monkeypatch):
    gate = threading.Event()

    def slow(g, metadata):
        yield "first"
        gate.wait()
        yield "second"

    monkeypatch.setitem(WRITERS, "hif", replace(WRITERS["hif"], write=slow))

    async def scenario():
        async with Exporter() as exporter:
            exporter.buttons["hif"].clicks += 1
            await until(lambda: any(path.stat().st_size for path in folder.iterdir()))
            stop(exporter.session)
            await until(lambda: not list(folder.iterdir()))
            gate.set()
            return exporter.session.state.download

    assert asyncio.run(scenario()) == ""
    assert not list(folder.iterdir())


def test_a_file_that_outgrows_the_servers_memory_is_refused(folder, monkeypatch):
    endless = replace(WRITERS["hif"], write=lambda g, metadata: iter(lambda: "x" * 10**6, ""))
    monkeypatch.setitem(WRITERS, "hif", endless)
    monkeypatch.setattr(limits, "MAX_MEMORY_MB", 30 + memory.in_use() // 10**6)

    async def scenario():
        async with Exporter() as exporter:
            assert await exporter.export("hif") == ""
            assert "--max-memory-mb" in exporter.session.state.notices[-1]
            assert not list(folder.iterdir())

    asyncio.run(scenario())
