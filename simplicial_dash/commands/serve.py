"""`serve`: the dashboard, and the limits that it puts on each visitor."""

import argparse
import gc
import importlib.util
import os
import sys
from pathlib import Path
from types import ModuleType
from typing import Any

from ..core.background import stop_jobs
from ..core.checks import whole_number
from ..experiments import sweep_columns
from ..statistics import load_statistics

# Each limit's default and meaning. The dashboard reads them from the environment, so that they
# also hold under `panel serve app.py`.
LIMITS = {
    "max_n": (1_000_000, "nodes in a complex"),
    "max_realizations": (1000, "realizations in a run"),
    "max_stubs": (10_000_000, "stubs in a complex"),
    "max_work": (300_000_000, "stubs in all the complexes of one request"),
    "max_upload_mb": (100, "megabytes in an uploaded file"),
    "max_memory_mb": (4000, "megabytes in the results and jobs of all visitors together"),
    "max_silence": (60, "seconds that a visitor's connection may stay silent"),
}
_LEAST_N = 60  # The page opens on a complex of this size.
# Ctrl-C should end the server within two seconds, and an orderly exit takes about one.
_GRACE_SECONDS = 0.7
_INTERRUPTED = 130
_PACKAGE = "simplicial_dash_components"

_EXAMPLES = """examples:
  simplicial-dash serve
  simplicial-dash serve --address 0.0.0.0 --allow-websocket-origin lab.example.org:5006"""


def limit(name: str) -> int:
    """One of the `LIMITS`, as the server's owner has set it."""
    text = os.environ.get(_variable(name), str(LIMITS[name][0]))
    try:
        value: Any = float(text)
    except ValueError:
        value = text
    return whole_number(_variable(name), value, _LEAST_N if name == "max_n" else 1)


def add_parser(subparsers: Any) -> None:
    """Declare the command."""
    parser = subparsers.add_parser(
        "serve", help="run the dashboard", description="Run the dashboard.", epilog=_EXAMPLES
    )
    parser.add_argument("--port", type=int, default=5006, help="default: 5006")
    parser.add_argument(
        "--address", default="localhost", help="where to listen; default: this machine only"
    )
    parser.add_argument(
        "--allow-websocket-origin",
        action="append",
        default=[],
        metavar="HOST:PORT",
        help="a name that visitors type to reach this server; may be repeated",
    )
    parser.add_argument(
        "--num-procs",
        type=int,
        default=1,
        metavar="COUNT",
        help="server processes, to use more cores; not on Windows; default: 1",
    )
    add_content_flags(parser)
    parser.add_argument("--show", action="store_true", help="open the page in a browser")
    for name, (default, meaning) in LIMITS.items():
        flag = "--" + name.replace("_", "-")
        parser.add_argument(flag, metavar="COUNT", help=f"most {meaning}; default: {default:,}")
    parser.set_defaults(handler=_serve)


def add_content_flags(parser: argparse.ArgumentParser) -> None:
    """Declare the flags that add lessons and statistics to the dashboard."""
    parser.add_argument("--lessons", type=Path, metavar="FOLDER", help="more lessons, as .md files")
    parser.add_argument(
        "--statistics", type=Path, metavar="FILE.py", help="more statistics, as a Python file"
    )


def pass_on_content(options: argparse.Namespace) -> None:
    """Check those flags, and put them where the dashboard looks for them."""
    if options.lessons is not None:
        if not options.lessons.is_dir():
            raise ValueError(f"--lessons: {options.lessons} is not a folder")
        os.environ[_variable("lessons")] = str(options.lessons.resolve())
    if options.statistics is not None:
        if not options.statistics.is_file():
            raise ValueError(f"--statistics: {options.statistics} is not a file")
        sweep_columns(load_statistics(options.statistics))  # Both refuse a faulty file.
        os.environ[_variable("statistics")] = str(options.statistics.resolve())


def _serve(options: argparse.Namespace) -> None:
    port = whole_number("--port", options.port, 1, 65535)
    processes = whole_number("--num-procs", options.num_procs, 1)
    if processes > 1 and not hasattr(os, "fork"):
        raise ValueError("--num-procs must be 1 on Windows, which cannot fork a process")
    for name in LIMITS:
        if getattr(options, name) is not None:
            os.environ[_variable(name)] = getattr(options, name)
        limit(name)
    pass_on_content(options)
    origins = [f"localhost:{port}", f"127.0.0.1:{port}", *options.allow_websocket_origin]
    arguments = [str(app_path()), "--warm", "--port", str(port), "--address", options.address]
    arguments += [f"--allow-websocket-origin={origin}" for origin in origins]
    arguments += [f"--num-procs={processes}"]
    arguments += ["--index=app.py"]  # A redirect from / would drop a link's settings.
    # On a crowded network, a page may take longer to connect than the default of 15 s allows.
    arguments += ["--unused-session-lifetime=30000", "--check-unused-sessions=5000"]
    if options.show:
        arguments.append("--show")

    gc.set_threshold(50_000)  # The imports to come make many objects and little garbage.

    from ._server import run_server  # Panel is slow to import, and no other command needs it.

    page_handler = dashboard_module("server.admission").PageHandler
    routes = [dashboard_module("server.export_files").download_route()]
    run_server(arguments, limit("max_silence"), page_handler, routes)
    _exit_promptly()


def _exit_promptly() -> None:
    """Python would wait for a thread that is deep in the compiler or in a kernel."""
    if not stop_jobs(_GRACE_SECONDS):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(_INTERRUPTED)
    gc.freeze()  # Collecting a server's objects one last time is most of its exit.


def app_path() -> Path:
    """A wheel holds the dashboard inside the package; a checkout holds it beside."""
    package = Path(__file__).resolve().parent.parent
    packed = package / "dashboard" / "app.py"
    return packed if packed.exists() else package.parent / "app.py"


def dashboard_module(name: str) -> ModuleType:
    """Import a module of components/ by its path, as app.py does: it is no part of the library."""
    if _PACKAGE not in sys.modules:
        source = app_path().parent / "components" / "__init__.py"
        spec = importlib.util.spec_from_file_location(_PACKAGE, source)
        assert spec is not None
        sys.modules[_PACKAGE] = importlib.util.module_from_spec(spec)
    return importlib.import_module(f"{_PACKAGE}.{name}")


def _variable(name: str) -> str:
    return f"SIMPLICIAL_DASH_{name.upper()}"
