"""A relay on loopback between a browser and the server, whose connections can go silent."""

import select
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress


class Relay(socketserver.ThreadingTCPServer):
    """Passes bytes to `target`, a port. Silent connections neither pass bytes nor close."""

    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Connection)
        self.port = self.server_address[1]
        self.target = None
        self.is_up = threading.Event()
        self.is_up.set()
        self.ended = threading.Event()
        self.connections = []

    def go_silent(self):
        self.is_up.clear()

    def recover(self, keep_connections):
        """Pass bytes again. A network that has forgotten the old connections passes only new."""
        for connection in self.connections:
            connection.is_forgotten |= not keep_connections
        self.is_up.set()


class _Connection(socketserver.BaseRequestHandler):
    is_forgotten = False

    def handle(self):
        relay = self.server
        relay.connections.append(self)
        with suppress(OSError), socket.create_connection(("localhost", relay.target)) as server:
            other_end = {self.request: server, server: self.request}
            while True:
                ready = select.select(list(other_end), [], [])[0][0]
                relay.is_up.wait()
                if self.is_forgotten:
                    relay.ended.wait()
                    return
                if not (data := ready.recv(65536)):
                    return
                other_end[ready].sendall(data)


@contextmanager
def relaying():
    with Relay() as relay:
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        try:
            yield relay
        finally:
            relay.ended.set()
            relay.recover(keep_connections=False)
            relay.shutdown()
