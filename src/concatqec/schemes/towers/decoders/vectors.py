"""A `Vector` is sixteen floats, one for each of sixteen shots, that kernels treat as one number.

Only +, -, × and ÷ are used, which IEEE 754 fixes to the last bit. So every CPU gives the same result. A comparison
gives a *mask*: an integer with a bit for each shot.
"""

import operator
from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba.core import types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from concatqec.kernels.jit import item_pointer

SHOTS = 16
EVERY_SHOT = (1 << SHOTS) - 1
_ALIGNMENT = 64  # bytes, a cache line

_INTEGERS = ir.VectorType(ir.IntType(32), SHOTS)

Vector = Any  # for annotations: the type exists only inside kernels


class _VectorType(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(name=f"Vector({dtype})")


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Any) -> None:
        super().__init__(manager, vector, ir.VectorType(manager.lookup(vector.dtype).get_value_type(), SHOTS))


def new_vectors(dtype: Any, *shape: int) -> np.ndarray:
    """A zeroed array whose last axis is one `Vector`, aligned with cache lines."""
    size = int(np.prod(shape)) * SHOTS * np.dtype(dtype).itemsize
    memory = np.zeros(size + _ALIGNMENT, np.uint8)
    skip = -memory.ctypes.data % _ALIGNMENT
    return memory[skip : skip + size].view(dtype).reshape(*shape, SHOTS)


def _row_pointer(context: Any, builder: Any, array_type: Any, array: Any, row: Any) -> Any:
    first = item_pointer(context, builder, array_type, array, builder.mul(row, row.type(SHOTS)))
    return builder.bitcast(first, context.get_value_type(_VectorType(array_type.dtype)).as_pointer())


@intrinsic
def _load(_: Any, array: Any, row: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_row_pointer(context, builder, array, *arguments), align=4)

    return _VectorType(array.dtype)(array, types.int64), generate


@intrinsic
def _store(_: Any, array: Any, row: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _row_pointer(context, builder, array, *arguments[:2]), align=4)

    return types.none(array, types.int64, _VectorType(array.dtype)), generate


@intrinsic
def _fill(_: Any, array: Any, number: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = ir.Constant(context.get_value_type(signature.return_type), ir.Undefined)
        for shot in range(SHOTS):
            vector = builder.insert_element(vector, arguments[1], ir.IntType(32)(shot))
        return vector

    return _VectorType(array.dtype)(array, array.dtype), generate


@intrinsic
def _less(_: Any, a: Any, b: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.zext(builder.bitcast(builder.fcmp_ordered("<", *arguments), ir.IntType(SHOTS)), ir.IntType(64))

    return types.int64(a, a), generate


@intrinsic
def _where(_: Any, mask: Any, a: Any, b: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        bits = builder.bitcast(builder.trunc(arguments[0], ir.IntType(SHOTS)), ir.VectorType(ir.IntType(1), SHOTS))
        return builder.select(bits, *arguments[1:])

    return a(types.int64, a, a), generate


def _extreme(comparison: str) -> Any:
    @intrinsic
    def pick(_: Any, a: Any, b: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return builder.select(builder.fcmp_ordered(comparison, *arguments), *arguments)

        return a(a, a), generate

    return pick


@intrinsic
def _from_bits(_: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.bitcast(builder.fptosi(arguments[0], _INTEGERS), arguments[0].type)

    return value(value), generate


@intrinsic
def _to_bits(_: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.sitofp(builder.bitcast(arguments[0], _INTEGERS), arguments[0].type)

    return value(value), generate


# Rows are counted through the whole of a contiguous array, whatever its shape.
load = cast(Callable[[np.ndarray, int], Vector], _load)
store = cast(Callable[[np.ndarray, int, Vector], None], _store)
fill = cast(Callable[[np.ndarray, float], Vector], _fill)  # the number sixteen times, as a float of the array's kind
less = cast(Callable[[Vector, Vector], int], _less)
where = cast(Callable[[int, Vector, Vector], Vector], _where)  # the first vector at a mask's shots, else the second
minimum = cast(Callable[[Vector, Vector], Vector], _extreme("<"))
maximum = cast(Callable[[Vector, Vector], Vector], _extreme(">"))

# For float32 only: the float whose 32 bits spell a whole number, and the number that a float's bits spell.
from_bits = cast(Callable[[Vector], Vector], _from_bits)
to_bits = cast(Callable[[Vector], Vector], _to_bits)


def _define(function: Any, instruction: str) -> None:
    @type_callable(function)
    def typing(_: Any) -> Any:
        return lambda a, b: a if isinstance(a, _VectorType) and a == b else None

    @lower_builtin(function, _VectorType, _VectorType)
    def lowering(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return getattr(builder, instruction)(*arguments)


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    _define(getattr(operator, f"__{_name}__"), _instruction)
    _define(getattr(operator, f"__i{_name}__"), _instruction)
