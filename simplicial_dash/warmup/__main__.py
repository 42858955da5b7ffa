"""`python -m simplicial_dash.warmup [STAGE ...]` fills the cache, with every stage by default.

The name `first-screen` stands for all the stages that the page needs when it opens.
"""

import gc
import sys

from .stages import FIRST_SCREEN, STAGES, compile_kernels

if __name__ == "__main__":
    groups = {"first-screen": FIRST_SCREEN} | {name: (name,) for name in STAGES}
    if unknown := set(sys.argv[1:]) - set(groups):
        sys.exit(f"no stage {min(unknown)!r}; choose from {', '.join(groups)}")
    gc.set_threshold(200_000)  # The compiler makes many objects and little garbage.
    for name in sys.argv[1:] or STAGES:
        compile_kernels(groups[name])
