"""The dashboard. Serve it with `panel serve app.py`."""

from components.page import build_page

build_page().servable(title="simplicial-dash")
