"""Every use of a private part of numba or llvmlite. `tests/test_kernel_cache.py` checks that each has its effect."""

import pickle
from collections.abc import Callable
from typing import Any

from numba import types
from numba.core import caching, compiler, serialize
from numba.core.runtime import rtsys

from concatqec.kernels import cache

NO_REFERENCE_COUNTS = {"_nrt": False}  # an option of `numba.jit`


def use_our_cache(dispatcher: Any) -> None:
    dispatcher._cache = _KernelCache(dispatcher.py_func)


def ignore_constants(dispatcher: Any) -> None:
    """numba would compile a function again for every constant that it is called with."""
    template = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, kws: template(tuple(map(types.unliteral, args)), kws)


def add_attributes(function: Any, *attributes: str) -> None:
    """To an LLVM function. llvmlite's own `add` knows only the attributes that have no value."""
    set.update(function.attributes, attributes)


class OptimisedByCaller(compiler.Compiler):
    """Leaves a function unoptimised until it is merged into its caller, whose constants can then unroll its loops."""

    def compile_extra(self, func: Callable[..., Any]) -> Any:
        self.state.library = self.state.targetctx.codegen().create_library(func.__qualname__)
        self.state.library._optimize_final_module = lambda: None
        return super().compile_extra(func)


class _KernelCache(caching.NullCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        if (stored := cache.read(cache.cache_path(self._function, str(sig)))) is None:
            return None
        rtsys.initialize(target_context)  # all that a compiled kernel needs; `refresh` would load the compiler
        return compiler.CompileResult._rebuild(target_context, *pickle.loads(stored))

    def save_overload(self, sig: Any, cres: Any) -> None:
        if not cres.library.has_dynamic_globals:
            cache.write(cache.cache_path(self._function, str(sig)), serialize.dumps(cres._reduce()))
