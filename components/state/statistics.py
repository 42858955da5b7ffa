"""The statistics that the server's owner has added with `--statistics FILE.py`."""

import os

from simplicial_dash import load_statistics

# Only the environment names the file, so that no visitor can supply code.
_PATH = os.environ.get("SIMPLICIAL_DASH_STATISTICS")
STATISTICS = load_statistics(_PATH) if _PATH else {}
# For exported scripts. The rest of the path is the owner's own business.
STATISTICS_FILE = os.path.basename(_PATH or "")
