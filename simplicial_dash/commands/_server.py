"""Panel's `serve`, tuned for a process that serves nothing but the dashboard.

These settings hold for the whole process. The app does not make them, because under
`panel serve` it may share its process with other apps.
"""

import argparse
import gc
import logging
import sys
from typing import Any

from bokeh.server.urls import per_app_patterns
from bokeh.settings import settings
from panel.command.serve import Serve
from panel.io.server import DocHandler
from tornado.websocket import WebSocketClosedError

from ..warmup import warm_up


class _DashboardServe(Serve):
    def customize_kwargs(self, args: argparse.Namespace, server_kwargs: Any) -> dict[str, Any]:
        kwargs: dict[str, Any] = super().customize_kwargs(args, server_kwargs)
        return kwargs | {
            "extra_patterns": [*args.routes, *kwargs["extra_patterns"]],
            # Tornado closes a connection whose ping gets no answer, and Bokeh frees its session.
            "websocket_ping_interval": args.max_silence,
            "websocket_ping_timeout": args.max_silence,
        }

    def customize_server(self, server: Any) -> Any:
        """This runs in each serving process, after any fork."""
        warm_up()
        # Collections that walk all the libraries' objects take a quarter of a page's opening.
        gc.freeze()
        # Young collections stay short in a crowd, and full ones, which stop every page, stay rare.
        gc.set_threshold(10_000, 10, 60)
        return super().customize_server(server)


def run_server(
    arguments: list[str], max_silence: int, page_handler: type, routes: list[Any]
) -> None:
    """Serve with these arguments of `panel serve`, until the process is told to stop.

    `page_handler` takes the place of Panel's handler of the page, and `routes` are added.
    """
    # Bokeh matches an app's own routes first, so Panel too puts its handlers in this list.
    per_app_patterns[:] = [
        (pattern, page_handler if handler is DocHandler else handler)
        for pattern, handler, *_ in per_app_patterns
    ]
    settings.perform_document_validation.set_value(False)
    # A job and the event loop pass the GIL back and forth hundreds of times for one repaint.
    sys.setswitchinterval(0.001)
    logging.getLogger("asyncio").addFilter(_is_worth_logging)
    parser = argparse.ArgumentParser()
    command = _DashboardServe(parser=parser)
    parser.set_defaults(max_silence=max_silence, routes=routes)
    command.invoke(parser.parse_args(arguments))


def _is_worth_logging(record: logging.LogRecord) -> bool:
    """Panel can leave a write unawaited when a page closes, which asyncio logs as a failure."""
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))
