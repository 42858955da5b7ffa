"""The dashboard. Serve it with `panel serve app.py`."""

import importlib
import importlib.util
import sys
from pathlib import Path

import panel as pn

from simplicial_dash.warmup import warm_up

# All apps of one server share sys.modules, where another may have its own "components".
PACKAGE = "simplicial_dash_components"

if pn.config.autoreload:  # Scripts and styles are read on import, and may have been edited.
    for name in [name for name in sys.modules if name.startswith(PACKAGE)]:
        del sys.modules[name]

if PACKAGE not in sys.modules:
    source = Path(__file__).parent / "components" / "__init__.py"
    spec = importlib.util.spec_from_file_location(PACKAGE, source)
    assert spec is not None
    sys.modules[PACKAGE] = importlib.util.module_from_spec(spec)

page = importlib.import_module(f"{PACKAGE}.page")

# Only now, since two threads that import SciPy at once can deadlock. And not for `--warm`, which
# runs this file with no visitor, maybe before a fork that no thread survives.
context = pn.state.curdoc.session_context if pn.state.curdoc else None
if context is not None and context.server_context is not None:
    warm_up()

with pn.io.hold(freeze=True):  # Or Bokeh walks the whole page anew for each of its parts.
    page.build_page().servable(title="simplicial-dash")
