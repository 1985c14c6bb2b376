"""Calling Python from a kernel. The function is passed as its address, so the kernel can still be cached."""

import ctypes
import threading
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from concatqec.kernels.jit import inline

_PROTOTYPE = ctypes.CFUNCTYPE(*[ctypes.c_int64] * 4)
_RETURNED = 0x5EED5EED5EED  # means success. If Ctrl-C interrupts a call, ctypes returns garbage, which could be 1.
_kept: list[Any] = []  # an address is valid only while its ctypes object lives
_thread = threading.local()


class _RaisedInPython(Exception):
    """A kernel can raise only a class that is fixed at compile time. This one's constructor raises the real error."""

    def __init__(self) -> None:
        raise vars(_thread).pop("error", KeyboardInterrupt())


def address_of(function: Callable[[int, int, int], None]) -> int:
    """For `call_back`."""

    def guarded(first: int, second: int, third: int) -> int:
        try:
            function(first, second, third)
        except BaseException as error:
            _thread.error = error
            return 0
        return _RETURNED

    _kept.append(_PROTOTYPE(guarded))
    return ctypes.cast(_kept[-1], ctypes.c_void_p).value or 0


@intrinsic
def _call(_: Any, address: Any, first: Any, second: Any, third: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        word = ir.IntType(64)
        function = builder.inttoptr(arguments[0], ir.FunctionType(word, [word] * 3).as_pointer())
        return builder.call(function, arguments[1:])

    return types.int64(*[types.int64] * 4), generate


@inline
def call_back(address: int, first: int, second: int, third: int) -> None:
    """For kernels: call the Python function at an address. Whatever it raises ends the kernel."""
    if _call(address, first, second, third) != _RETURNED:  # type: ignore[call-arg]
        raise _RaisedInPython
