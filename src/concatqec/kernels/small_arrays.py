"""What numba lacks for the decoders' inner loops: arrays on the stack, record copies, XOR-indexed sums and minima.

`states` is always a tuple, since the compiler knows a tuple's length. Only that length is used.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numba.np.arrayobj import make_array, populate_array

from concatqec.kernels.jit import item_pointer
from concatqec.kernels.vectors import broadcast

BYTES, _FLOATS = 64, 8  # in a vector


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


def _shuffle(builder: Any, order: Any, vector: Any) -> Any:
    return builder.shuffle_vector(vector, vector, order)


def _shuffles(builder: Any, shift: Any, lanes: int) -> Iterator[Callable[[Any], Any]]:
    """LLVM shuffles lanes only in a constant order. So this opens a branch for each value of `shift % lanes`.

    It yields the function that moves lane i of a vector to lane `i ^ shift` in that branch.
    """
    done = builder.append_basic_block()
    cases = builder.switch(builder.and_(shift, shift.type(lanes - 1)), done)
    for case in range(lanes):
        cases.add_case(case, block := builder.append_basic_block())
        builder.position_at_end(block)
        order = ir.VectorType(cgutils.int32_t, lanes)([lane ^ case for lane in range(lanes)])
        yield partial(_shuffle, builder, order)
        builder.branch(done)
    builder.position_at_end(done)


def _add_shifted(_typing: Any, target: Any, factor: Any, source: Any, shift: Any, states: Any) -> Any:
    """`target[i] += factor * source[i ^ shift]` for every pair of states i, a vector at a time."""

    def build(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        into, scale, out_of, offset, _ = arguments
        lanes = min(_FLOATS, len(states) ** 2)
        vector = ir.VectorType(ir.DoubleType(), lanes)

        def at(array: Any, value: Any, index: Any) -> Any:
            return builder.bitcast(item_pointer(context, builder, array, value, index), vector.as_pointer())

        scale, whole_vectors = broadcast(builder, scale, lanes), builder.and_(offset, offset.type(-lanes))
        for shuffled in _shuffles(builder, offset, lanes):
            with cgutils.for_range(builder, offset.type(len(states) ** 2 // lanes)) as loop:
                index = builder.mul(loop.index, offset.type(lanes))
                value = shuffled(builder.load(at(source, out_of, builder.xor(index, whole_vectors)), align=8))
                total = at(target, into, index)
                builder.store(builder.fadd(builder.load(total, align=8), builder.fmul(scale, value)), total, align=8)
        return context.get_dummy_value()

    return types.void(target, types.float64, source, types.int64, states), build


def _lower_pairs(_typing: Any, table: Any, half: Any, shift: Any, extra: Any) -> Any:
    """`table[i] = min(table[i], table[i ^ shift] + extra)` for all i below `2 * half`, in bytes whose sums stop at 255.

    `half` is the highest bit of `shift`, and at least BYTES.
    """

    def build(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        entries, stop, offset, added = arguments
        vector = ir.VectorType(cgutils.int8_t, BYTES)

        def apply(name: str, a: Any, b: Any) -> Any:
            signature = ir.FunctionType(vector, [vector, vector])
            return builder.call(builder.module.declare_intrinsic(f"llvm.{name}.v{BYTES}i8", fnty=signature), [a, b])

        def at(index: Any) -> Any:
            return builder.bitcast(item_pointer(context, builder, table, entries, index), vector.as_pointer())

        added = broadcast(builder, builder.trunc(added, cgutils.int8_t), BYTES)
        whole_vectors = builder.and_(offset, offset.type(-BYTES))
        for shuffled in _shuffles(builder, offset, BYTES):
            with cgutils.for_range_slice(builder, stop.type(0), stop, stop.type(BYTES)) as (index, _):
                places = at(index), at(builder.xor(index, whole_vectors))
                values = [builder.load(place, align=1) for place in places]
                for place, own, other in zip(places, values, reversed(values), strict=True):
                    builder.store(apply("umin", own, shuffled(apply("uadd.sat", other, added))), place, align=1)
        return context.get_dummy_value()

    return types.void(table, types.int64, types.int64, types.int64), build


copy_record: Any = intrinsic(_copy_record)
add_shifted: Any = intrinsic(_add_shifted)
lower_pairs: Any = intrinsic(_lower_pairs)
