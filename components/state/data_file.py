"""A visitor's file, and how it is read. Unlike the settings, none of this travels in a link."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import param


class Upload(NamedTuple):
    """A stored file, when it came, and the options that the visitor has chosen for it."""

    path: Path
    stamp: int
    options: Mapping[str, Any]


class DataFile(param.Parameterized):
    """What the page shows of the file."""

    preview = param.Parameter(doc="How the file was read, or None if no file is in use.")
    roles = param.Parameter(doc="The roles that the visitor gave the columns, or None.")
    problem = param.String("", doc="Why those roles do not make a reading yet.")
    is_open = param.Boolean(False, doc="Whether the preview is unfolded.")
    unread = param.Parameter((), doc="The names of the files that came with it, and are not used.")
