"""What the page asks of the server that runs it, however that was started."""

from pathlib import Path

import panel as pn
from bokeh.document import Document
from panel.io.reload import watch
from panel.io.resources import get_dist_path


def watch_assets(assets: Path) -> None:
    """Under `panel serve --dev`, reload the page when one of these files changes."""
    if pn.config.autoreload:
        for path in filter(Path.is_file, assets.rglob("*")):
            watch(str(path))


def use_own_styles(document: Document) -> None:
    """Take Panel's style sheets from this server, and not from Panel's CDN.

    Panel arranges that only while it serves the HTML. A session that is built for a websocket,
    after it expired or in another process, would need the internet.
    """
    document.template_variables.setdefault("dist_url", get_dist_path())
