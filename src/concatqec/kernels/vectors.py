"""A `Vector` is several numbers, its *lanes*, that kernels treat as one value. There are two kinds:

    of words    8 words, and so a bit for each of 512 shots   has & | ^ ~ << >> and +
    of floats   a float for each of 16 shots                  has + - * and /

`load(array, row)` gives the kind that the array holds. LLVM maps 512 bits onto the CPU's widest instructions: one with
AVX-512, two with AVX2, four with SSE or NEON. So kernels read as scalar code. IEEE 754 fixes + - * and / to the last
bit, so every CPU gives the same result.
"""

import operator
from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable
from numpy.typing import DTypeLike

from concatqec.kernels.jit import item_pointer

CACHE_LINE = 64  # bytes
WORD_BITS = 64
WORDS = 8  # in a vector of words
SHOTS = 16  # in a vector of floats

Vector = Any  # for annotations: the type exists only inside kernels

_INDEX = ir.IntType(32)


class _VectorType(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype, self.holds_floats = dtype, isinstance(dtype, types.Float)
        self.lanes = SHOTS if self.holds_floats else WORDS
        super().__init__(name=f"Vector({dtype})")


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Any) -> None:
        super().__init__(manager, vector, ir.VectorType(manager.lookup(vector.dtype).get_value_type(), vector.lanes))


def new_vectors(dtype: DTypeLike, *shape: int) -> np.ndarray:
    """A zeroed array of this shape and one more axis, which is a `Vector`."""
    lanes = SHOTS if np.dtype(dtype).kind == "f" else WORDS
    return aligned(int(np.prod(shape)) * lanes, np.dtype(dtype)).reshape(*shape, lanes)


def aligned(count: int, dtype: np.dtype) -> np.ndarray:
    """A zeroed array that starts at a cache line."""
    memory = np.zeros(count * dtype.itemsize + CACHE_LINE, np.uint8)
    skip = -memory.ctypes.data % CACHE_LINE
    return memory[skip : skip + count * dtype.itemsize].view(dtype)


def broadcast(builder: Any, value: Any, lanes: int) -> Any:
    """For intrinsics: an LLVM vector that has one value in every lane."""
    vector = ir.Constant(ir.VectorType(value.type, lanes), ir.Undefined)
    for lane in range(lanes):
        vector = builder.insert_element(vector, value, _INDEX(lane))
    return vector


def _row_pointer(context: Any, builder: Any, array_type: Any, array: Any, row: Any) -> Any:
    first = item_pointer(context, builder, array_type, array, row.type(0))
    vector = context.get_value_type(_VectorType(array_type.dtype))
    return builder.gep(builder.bitcast(first, vector.as_pointer()), [row])


@intrinsic
def _load(_: Any, array: Any, row: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_row_pointer(context, builder, array, *arguments), align=array.dtype.bitwidth // 8)

    return _VectorType(array.dtype)(array, types.int64), generate


@intrinsic
def _store(_: Any, array: Any, row: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pointer = _row_pointer(context, builder, array, *arguments[:2])
        builder.store(arguments[2], pointer, align=array.dtype.bitwidth // 8)

    return types.none(array, types.int64, _VectorType(array.dtype)), generate


def _fill_with_last(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return broadcast(builder, arguments[-1], signature.return_type.lanes)


@intrinsic
def _repeated(_: Any, word: Any) -> Any:
    return _VectorType(types.int64)(types.int64), _fill_with_last


@intrinsic
def _fill(_: Any, array: Any, number: Any) -> Any:
    return _VectorType(array.dtype)(array, array.dtype), _fill_with_last


@intrinsic
def _count_ones(_: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        total = ir.IntType(WORD_BITS)(0)
        for lane in range(WORDS):
            total = builder.add(total, builder.ctpop(builder.extract_element(arguments[0], _INDEX(lane))))
        return total

    return types.int64(value), generate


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
        return builder.bitcast(builder.fptosi(arguments[0], ir.VectorType(_INDEX, SHOTS)), arguments[0].type)

    return value(value), generate


@intrinsic
def _to_bits(_: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.sitofp(builder.bitcast(arguments[0], ir.VectorType(_INDEX, SHOTS)), arguments[0].type)

    return value(value), generate


# A *row* is one vector of an array. Rows are counted through the whole of a contiguous array, whatever its shape.
load = cast(Callable[[np.ndarray, int], Vector], _load)
store = cast(Callable[[np.ndarray, int, Vector], None], _store)

# For words.
repeated = cast(Callable[[int], Vector], _repeated)  # one word in every lane
count_ones = cast(Callable[[Vector], int], _count_ones)

# For floats. A *mask* is an integer with a bit for each lane.
fill = cast(Callable[[np.ndarray, float], Vector], _fill)  # one number in every lane, as a float of the array's type
less = cast(Callable[[Vector, Vector], int], _less)  # the mask of the lanes in which the first is less
where = cast(Callable[[int, Vector, Vector], Vector], _where)  # the first vector in a mask's lanes, else the second
minimum = cast(Callable[[Vector, Vector], Vector], _extreme("<"))
maximum = cast(Callable[[Vector, Vector], Vector], _extreme(">"))

# For float32 only: 0x3F800000 to 1.0, which has those 32 bits, and back. The whole number is itself held as a float.
from_bits = cast(Callable[[Vector], Vector], _from_bits)
to_bits = cast(Callable[[Vector], Vector], _to_bits)


def _define(function: Any, on_words: str | None, on_floats: str | None, operands: int = 2) -> None:
    """Give vectors a Python operator, as one LLVM instruction for each kind that has it."""

    def instruction(vector: Any) -> Any:
        return on_floats if vector.holds_floats else on_words

    def result_type(a: Any, b: Any) -> Any:
        return a if isinstance(a, _VectorType) and a == b and instruction(a) else None

    @type_callable(function)
    def typing(_: Any) -> Any:
        return result_type if operands == 2 else lambda a: result_type(a, a)

    @lower_builtin(function, *[_VectorType] * operands)
    def lowering(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return getattr(builder, instruction(signature.return_type))(*arguments)


_ON_WORDS = {"and": "and_", "or": "or_", "xor": "xor", "add": "add", "lshift": "shl", "rshift": "lshr"}
_ON_FLOATS = {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}
for _name in _ON_WORDS | _ON_FLOATS:
    for _method in (f"__{_name}__", f"__i{_name}__"):  # such as + and +=
        _define(getattr(operator, _method), _ON_WORDS.get(_name), _ON_FLOATS.get(_name))
_define(operator.invert, "not_", None, operands=1)
