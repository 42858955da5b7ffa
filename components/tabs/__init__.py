"""The tabs, in the order of their controls in the sidebar."""

from .build import Build
from .compare import Compare
from .data import Data
from .explore import Explore
from .gallery import Gallery
from .pinned import Pinned

TABS = (Compare, Explore, Pinned, Build, Gallery, Data)
