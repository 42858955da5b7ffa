"""`python -m simplicial_dash.warmup [STAGE ...]` fills the cache, with every stage by default.

The name `first-screen` stands for all the stages that the page needs when it opens.
"""

import gc
import os
import sys
import threading

from .stages import FIRST_SCREEN, STAGES, compile_kernels


def _exit_with_server() -> None:
    """The server holds the other end of standard input, which closes even if it is killed."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    if os.environ.get("SIMPLICIAL_DASH_COMPILING_FOR_SERVER") and os.name == "posix":
        # On Windows, a pending read of standard input would block the loading of libraries.
        threading.Thread(target=_exit_with_server, daemon=True).start()
    groups = {"first-screen": FIRST_SCREEN} | {name: (name,) for name in STAGES}
    if unknown := set(sys.argv[1:]) - set(groups):
        sys.exit(f"no stage {min(unknown)!r}; choose from {', '.join(groups)}")
    gc.set_threshold(200_000)  # The compiler makes many objects and little garbage.
    for name in sys.argv[1:] or STAGES:
        compile_kernels(groups[name])
