"""Random simplicial complexes with given generalized degrees.

After Courtney and Bianconi, Phys. Rev. E 93, 062311 (2016). The names in `__all__` are the
public API; everything else, submodules included, is private.
"""

from .complex import SimplicialComplex
from .errors import GaveUpError, NotGraphicalError

__all__ = ["GaveUpError", "NotGraphicalError", "SimplicialComplex"]
