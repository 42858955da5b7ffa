"""Where to put the nodes of a small complex, so that its simplices can be told apart."""

from .layout import layout
from .neighborhood import neighborhood

__all__ = ["layout", "neighborhood"]
