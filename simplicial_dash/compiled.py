"""The one home of Numba's compile options, and the array type that kernels take."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numpy.typing import NDArray

Array = NDArray[Any]

_Function = TypeVar("_Function", bound=Callable[..., Any])

# Serial and free of the GIL: threads run whole realizations side by side. Numba's default
# threading layer aborts the process when two threads enter a parallel kernel.
_OPTIONS = {"cache": True, "nogil": True, "error_model": "numpy"}


def kernel(function: _Function) -> _Function:
    """Compile a hot loop on first use, and keep the machine code on disk."""
    return cast(_Function, numba.njit(**_OPTIONS)(function))


def inline(function: _Function) -> _Function:
    """Compile a small helper into its callers. It may not allocate or return arrays.

    Reference counting is off, because it costs more than the helpers themselves.
    """
    options = {"forceinline": True, "_nrt": False, "no_cfunc_wrapper": True}
    return cast(_Function, numba.njit(**_OPTIONS, **options)(function))
