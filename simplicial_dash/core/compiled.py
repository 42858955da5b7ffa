"""The one home of Numba's compile options, and the array type that kernels take."""

import os
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.core.cgutils import get_or_insert_function
from numba.core.compiler import Compiler
from numba.core.compiler_machinery import register_pass
from numba.core.lowering import Lower
from numba.core.typed_passes import NativeLowering
from numba.extending import intrinsic
from numpy.typing import NDArray

from .cache import cache_root, stamped_cache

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
    return _compiled(function)


def inline(function: _Function) -> _Function:
    """Compile a small helper into its callers. It may not allocate or return arrays.

    Reference counting is off, because it costs more than the helpers themselves.
    """
    return _compiled(function, forceinline=True, _nrt=False, pipeline_class=_HelperCompiler)


def _compiled(function: _Function, **options: Any) -> _Function:
    # A library that is imported from a zip file has no sources to stamp.
    cached = os.path.isfile(function.__code__.co_filename) and cache_root() is not None
    with stamped_cache():
        return cast(_Function, numba.njit(cache=cached, **_OPTIONS, **options)(function))


class _LowerForSize(Lower):
    """Leave a helper's loops as they are, until it is inlined.

    Numba first optimizes each helper alone. A loop over a row would be vectorized there for an
    unknown width, and could not be unrolled later, in a kernel where the width is 2 or 3.
    """

    def setup_function(self, description: Any) -> None:
        super().setup_function(description)
        # The second turns vectors off. llvmlite's `add` does not know it.
        self.function.attributes.update(("optsize", '"prefer-vector-width"="64"'))


@register_pass(mutates_CFG=True, analysis_only=False)
class _HelperLowering(NativeLowering):
    _name, lowering_class = "helper_lowering", _LowerForSize


class _HelperCompiler(Compiler):
    def define_pipelines(self) -> list[Any]:
        [pipeline] = super().define_pipelines()
        pipeline.passes = [
            (_HelperLowering if step is NativeLowering else step, text)
            for step, text in pipeline.passes
        ]
        pipeline.finalize()
        return [pipeline]


@intrinsic
def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        pointer, flag = ir.IntType(8).as_pointer(), ir.IntType(32)
        address = builder.bitcast(builder.gep(data, [arguments[1]]), pointer)
        kind = ir.FunctionType(ir.VoidType(), [pointer, flag, flag, flag])
        hint = get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(hint, [address, flag(0), flag(3), flag(1)])  # Read, keep, data.

    return numba.void(array, numba.int64), generate


# In a kernel, prefetch(array, i) starts to load entry i of a C-contiguous array, counted flat.
prefetch = cast(Callable[[Array, Any], None], _prefetch)
