"""Traces as machine code: compiled by LLVM, cached like kernels, and called from kernels by address."""

import pickle
import threading
from collections.abc import Callable, Sequence
from typing import Any, cast

import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.extending import intrinsic

from concatqec.kernels import cache
from concatqec.kernels.jit import inline, signed
from concatqec.kernels.tracing import ARGUMENTS, Trace

_LOADED: dict[str, tuple[Any, np.ndarray]] = {}  # by cache file: what keeps the code alive, and its addresses
_LOCK = threading.Lock()


def compile_traces(write: Callable[[], Sequence[Trace]], key: str) -> np.ndarray:
    """The address of each trace that `write` returns. It is called only if the cache does not have them.

    `key` names the cached code. It must hold all the data that the traces depend on; source files are hashed anyway.
    """
    path = cache.cache_path(write, key)
    with _LOCK:
        if path.name not in _LOADED:
            if (stored := cache.read(path)) is None:
                stored = pickle.dumps(_object_code(write()))
                cache.write(path, stored)
            code, names = pickle.loads(stored)
            loader = binding.create_mcjit_compiler(binding.parse_assembly(""), _target_machine())
            loader.add_object_file(binding.ObjectFileRef.from_data(code))
            loader.finalize_object()
            _LOADED[path.name] = loader, np.array([loader.get_function_address(name) for name in names], np.int64)
        return _LOADED[path.name][1]


def _object_code(traces: Sequence[Trace]) -> tuple[bytes, list[str]]:
    """The code, and each trace's name in it. Equal traces share one function.

    LLVM's optimiser is not run: it moves all sums and minima to the end, and their inputs overflow the registers.
    """
    functions: dict[str, str] = {}
    names = [functions.setdefault(trace.body(), f"traced{len(functions)}") for trace in traces]
    arguments = ", ".join(f"ptr %a{number}" for number in range(ARGUMENTS))
    text = sorted({line for trace in traces for line in trace.functions.values()})
    text += [f"define void @{name}({arguments}) nounwind {{\n{body}\n}}" for body, name in functions.items()]
    module, machine = binding.parse_assembly("\n".join(text)), _target_machine()
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    return machine.emit_object(module), names


def _target_machine() -> Any:
    """For the CPU that numba compiles for."""
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    name, features = cache.target_cpu()
    target = binding.Target.from_triple(binding.get_process_triple())
    return target.create_target_machine(cpu=name, features=features, opt=2, reloc="pic", codemodel="small", jit=True)


@inline
def address(array: np.ndarray, index: int) -> int:
    """Of an item of a flat array, as an argument for `call`."""
    return signed(array.ctypes.data) + index * array.itemsize


@intrinsic
def _call(_: Any, function: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        function_type = ir.FunctionType(ir.VoidType(), [ir.IntType(64)] * ARGUMENTS)
        builder.call(builder.inttoptr(arguments[0], function_type.as_pointer()), arguments[1:])

    return types.none(*[types.int64] * (1 + ARGUMENTS)), generate


# For kernels: run the traced function at the first address, with the other four as its arguments.
call = cast(Callable[[int, int, int, int, int], None], _call)
