"""The decorators that compile a function with numba. Python calls a *kernel*, and kernels call the other two kinds."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from concatqec.errors import InputError
from concatqec.kernels import internals

Function = TypeVar("Function", bound=Callable[..., Any])

if getattr(numba.config, "DISABLE_JIT", False):
    raise InputError(
        "NUMBA_DISABLE_JIT is set, but concatqec's kernels use vector instructions and cannot run as plain Python",
        "Unset NUMBA_DISABLE_JIT",
    )

# For kernels: a number as 64 bits. numba tests each signed index for being negative, but not `array[unsigned(index)]`.
signed, unsigned = cast(Callable[[Any], int], np.int64), cast(Callable[[Any], int], np.uint64)


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It is cached, may allocate, and releases the GIL."""
    return _cached(function)


def hot_kernel(function: Function) -> Function:
    """Like `kernel`, without reference counts, which would dominate a tight loop. It cannot allocate."""
    return _cached(function, **internals.NO_REFERENCE_COUNTS)


def routine(function: Function) -> Function:
    """Compile a function that only kernels call. It cannot allocate."""
    return _internal(function, forceinline=False)  # without this, it would take its caller's `forceinline`


def inline(function: Function) -> Function:
    """Like `routine`, but merged into its callers, so that passing tuples of arrays is free."""
    return _internal(function, forceinline=True, pipeline_class=internals.OptimisedByCaller)


def item_pointer(context: Any, builder: Any, array_type: Any, array: Any, index: Any) -> Any:
    """For intrinsics: the address of an item of a contiguous array."""
    return builder.gep(context.make_array(array_type)(context, builder, array).data, [index])


@intrinsic
def _prefetch(_: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        item = item_pointer(context, builder, array, *arguments)
        option, pointer = ir.IntType(32), ir.IntType(8).as_pointer()
        function_type = ir.FunctionType(ir.VoidType(), [pointer, option, option, option])
        function = builder.module.declare_intrinsic("llvm.prefetch.p0", fnty=function_type)
        builder.call(function, [builder.bitcast(item, pointer), option(0), option(3), option(1)])  # read, keep, data

    return types.none(array, types.int64), generate


@intrinsic
def _stand_alone(_: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        internals.add_attributes(builder.function, "noinline", '"prefer-vector-width"="512"')

    return types.none(), generate


# For kernels: ask for an array's item to be brought into the CPU's cache. An index out of range does no harm.
prefetch = cast(Callable[[np.ndarray, int], None], _prefetch)

# Keeps the calling function from being merged into a larger one, where its loop would run out of registers.
# Its loops may use 512-bit instructions, which LLVM avoids unless it is asked.
stand_alone = cast(Callable[[], None], _stand_alone)


def _internal(function: Function, **options: Any) -> Function:
    dispatcher = _compiled(function, no_cpython_wrapper=True, **internals.NO_REFERENCE_COUNTS, **options)
    internals.ignore_constants(dispatcher)
    return dispatcher


def _cached(function: Function, **options: Any) -> Function:
    dispatcher = _compiled(function, nogil=True, **options)
    internals.use_our_cache(dispatcher)
    return dispatcher


def _compiled(function: Function, **options: Any) -> Function:
    options.update(no_cfunc_wrapper=True)
    return cast(Function, numba.jit(nopython=True, error_model="numpy", **options)(function))
