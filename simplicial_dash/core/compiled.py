"""The one home of Numba's compile options, and the array type that kernels take."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic
from numpy.typing import NDArray

from .cache import cached_njit

Array = NDArray[Any]

# np.int64, which mypy would not take for an int. In a kernel it also keeps Numba from compiling
# the callee anew for a literal argument.
int64 = cast(Callable[[Any], int], np.int64)

_Function = TypeVar("_Function", bound=Callable[..., Any])

# Serial and free of the GIL: threads run whole realizations side by side. Numba's default
# threading layer aborts the process when two threads enter a parallel kernel.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: _Function) -> _Function:
    """Compile a hot loop on first use, and keep the machine code on disk."""
    return cast(_Function, cached_njit(function, **_OPTIONS))


def inline(function: _Function) -> _Function:
    """Compile a small helper into its callers. It may not allocate or return arrays.

    Reference counting is off, because it would make stub matching about twice as slow.
    """
    return cast(_Function, cached_njit(function, forceinline=True, _nrt=False, **_OPTIONS))


@intrinsic
def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        pointer, flag = ir.IntType(8).as_pointer(), ir.IntType(32)
        address = builder.bitcast(builder.gep(data, [arguments[1]]), pointer)
        function_type = ir.FunctionType(ir.VoidType(), [pointer, flag, flag, flag])
        hint = builder.module.declare_intrinsic("llvm.prefetch.p0", fnty=function_type)
        builder.call(hint, [address, flag(0), flag(3), flag(1)])  # Read, keep, data.

    return numba.void(array, numba.int64), generate


# In a kernel, prefetch(array, i) starts to load entry i of a C-contiguous array, counted flat.
prefetch = cast(Callable[[Array, Any], None], _prefetch)
