"""`python -m simplicial_dash.warmup [STAGE ...]` fills the cache, with every stage by default."""

import gc
import sys

from .stages import STAGES, compile_kernels

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(STAGES):
        sys.exit(f"no stage {min(unknown)!r}; choose from {', '.join(STAGES)}")
    gc.set_threshold(200_000)  # The compiler makes many objects and little garbage.
    compile_kernels(sys.argv[1:] or STAGES)
