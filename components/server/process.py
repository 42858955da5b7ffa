"""What is set once for the whole process of a server."""

import gc
import logging
from pathlib import Path

import panel as pn
from bokeh.settings import settings
from panel.io.reload import watch
from tornado.websocket import WebSocketClosedError


def prepare_process(assets: Path) -> None:
    """Make pages cheap to open and quiet to close. With `--dev`, watch the assets."""
    # Collections that walk all the libraries' objects take a quarter of the time of an opening.
    gc.freeze()
    settings.perform_document_validation.set_value(pn.config.autoreload)
    logging.getLogger("asyncio").addFilter(_is_news)
    if pn.config.autoreload:
        for path in filter(Path.is_file, assets.rglob("*")):
            watch(str(path))


def _is_news(record: logging.LogRecord) -> bool:
    """Panel can leave a write unawaited when a page closes, which asyncio logs as a failure."""
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))
