"""`python -m simplicial_dash` is the `simplicial-dash` command."""

import sys

from .commands.program import main

if __name__ == "__main__":
    sys.exit(main())
