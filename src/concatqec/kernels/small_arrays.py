"""What numba lacks for belief propagation's inner loops: arrays on the stack, record copies and XOR-indexed sums.

`states` is always a tuple, since the compiler knows a tuple's length. Only that length is used.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numba.np.arrayobj import make_array, populate_array

from concatqec.kernels.jit import item_pointer
from concatqec.kernels.vectors import broadcast

_LANES = 4


def _zeros(size_for: Callable[[int], int]) -> Any:
    """Makes `zeros(states)`, which gives an array of floats on the stack. A kernel must not return that array."""

    @intrinsic
    def zeros(_typing: Any, states: Any) -> Any:
        size, array_type = size_for(len(states)), types.float64[::1]

        def build(context: Any, builder: Any, _signature: Any, _arguments: Any) -> Any:
            data = cgutils.alloca_once(builder, context.get_data_type(types.float64), size=size)
            length, stride, total = (context.get_constant(types.intp, value) for value in (size, 8, 8 * size))
            cgutils.memset(builder, data, total, 0)
            array = make_array(array_type)(context, builder)
            populate_array(array, data=data, shape=[length], strides=[stride], itemsize=stride, meminfo=None)
            return array._getvalue()

        return array_type(states), build

    return zeros


zeros_by_state = _zeros(lambda states: states)
zeros_by_state_pair = _zeros(lambda states: states * states)


def _copy_record(_typing: Any, target: Any, place: Any, source: Any, index: Any) -> Any:
    """`target[place] = source[index]`, which numba does a byte at a time."""

    def build(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        ends = (
            item_pointer(context, builder, target, *arguments[:2]),
            item_pointer(context, builder, source, *arguments[2:]),
        )
        cgutils.raw_memcpy(builder, *ends, context.get_constant(types.intp, 1), source.dtype.size)
        return context.get_dummy_value()

    return types.void(target, place, source, index), build


def _add_shifted(_typing: Any, target: Any, factor: Any, source: Any, shift: Any, states: Any) -> Any:
    """`target[i] += factor * source[i ^ shift]` for every pair of states i, four at a time."""

    def build(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        into, scale, out_of, offset, _ = arguments
        vector = ir.VectorType(ir.DoubleType(), _LANES)

        def rearranged(value: Any, lanes: list[int]) -> Any:
            return builder.shuffle_vector(value, value, ir.Constant(ir.VectorType(cgutils.int32_t, _LANES), lanes))

        def at(array: Any, value: Any, index: Any) -> Any:
            return builder.bitcast(item_pointer(context, builder, array, value, index), vector.as_pointer())

        scale = broadcast(builder, scale, _LANES)
        with cgutils.for_range(builder, offset.type(len(states) ** 2 // _LANES)) as loop:
            index = builder.mul(loop.index, offset.type(_LANES))
            moved = builder.xor(index, builder.and_(offset, offset.type(-_LANES)))
            value = builder.load(at(source, out_of, moved), align=8)
            for bit in (1, 2):
                is_set = cgutils.is_not_null(builder, builder.and_(offset, offset.type(bit)))
                value = builder.select(is_set, rearranged(value, [lane ^ bit for lane in range(_LANES)]), value)
            total = at(target, into, index)
            builder.store(builder.fadd(builder.load(total, align=8), builder.fmul(scale, value)), total, align=8)
        return context.get_dummy_value()

    return types.void(target, types.float64, source, types.int64, states), build


copy_record: Any = intrinsic(_copy_record)
add_shifted: Any = intrinsic(_add_shifted)
