"""Python that runs once, on stand-ins for vectors, and leaves machine code with no loop and no index in it.

A `Trace` records one function. Its arguments are addresses, each of the first of some *rows* that lie a fixed
number of bytes apart. The function reads and writes one vector of each row that it names:

    trace = Trace(np.uint8, lanes=32, row_bytes=512)
    rows = trace.rows(0)
    rows[2] = minimum(rows[0], rows[1] + 1)

`machine_code.compile_traces` turns traces into addresses, and kernels run those with `call`.
"""

import re
import struct
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import DTypeLike

ARGUMENTS = 4  # of every traced function; it may ignore some

_NAME = re.compile(r"%v\d+")


class Trace:
    """A function in the making, as lines of LLVM's assembly language."""

    def __init__(self, dtype: DTypeLike, lanes: int, row_bytes: int) -> None:
        self.dtype, self.lanes, self.row_bytes = np.dtype(dtype), lanes, row_bytes
        self.item = f"i{8 * self.dtype.itemsize}"
        self.type = self.vector_of(self.item)
        self.sign = "s" if self.dtype.kind == "i" else "u"
        self.functions: dict[str, str] = {}  # by name: the declarations or definitions of those that it calls
        self._lines: list[tuple[str, str]] = []  # (the name of the result, the instruction); a store has no name
        self._known: dict[str, str] = {}

    def vector_of(self, item: str) -> str:
        return f"<{self.lanes} x {item}>"

    def rows(self, argument: int) -> "Rows":
        return Rows(self, argument)

    def constant(self, value: int) -> "Traced":
        return Traced(self, self.repeated(self.item, value))

    def repeated(self, item: str, value: object) -> str:
        """The name of a vector that has one value of the type `item` in every lane."""
        vector = self.vector_of(item)
        one = self.emit(f"insertelement {vector} undef, {item} {value}, i32 0")
        return self.emit(f"shufflevector {vector} {one}, {vector} undef, {self.vector_of('i32')} zeroinitializer")

    def emit(self, instruction: str) -> str:
        """Add an instruction and name its result. One that was given before is not repeated, unless it is a load."""
        if instruction not in self._known or instruction.startswith("load"):
            self._known[instruction] = f"%v{len(self._lines)}"
            self._lines.append((self._known[instruction], instruction))
        return self._known[instruction]

    def store(self, vector: "Traced", address: str) -> None:
        self._lines.append(("", f"store {self.type} {vector.name}, ptr {address}, align 1"))

    def body(self, result: "Traced | None" = None) -> str:
        """The instructions on which the result or some store depends."""
        needed, kept = {"", result.name if result else ""}, [f"ret {result.typed if result else 'void'}"]
        for name, instruction in reversed(self._lines):
            if name in needed:
                needed.update(_NAME.findall(instruction))
                kept.append(f"{name} = {instruction}" if name else instruction)
        return "\n".join(reversed(kept))


@dataclass(frozen=True)
class Traced:
    """A stand-in for a number in every lane, or for a truth value in every lane. Its operators add to the trace."""

    trace: Trace
    name: str
    is_truth: bool = False

    @property
    def typed(self) -> str:
        return f"{self.trace.vector_of('i1') if self.is_truth else self.trace.type} {self.name}"

    def like(self, other: "Traced | int") -> "Traced":
        return other if isinstance(other, Traced) else self.trace.constant(other)

    def _with(self, instruction: str, other: "Traced | int") -> "Traced":
        name = self.trace.emit(f"{instruction} {self.typed}, {self.like(other).name}")
        return Traced(self.trace, name, self.is_truth or instruction.startswith("icmp"))

    def __and__(self, other: "Traced | int") -> "Traced":
        return self._with("and", other)

    def __or__(self, other: "Traced | int") -> "Traced":
        return self._with("or", other)

    def __xor__(self, other: "Traced | int") -> "Traced":
        return self._with("xor", other)

    def __invert__(self) -> "Traced":
        return self ^ -1

    def __add__(self, other: "Traced | int") -> "Traced":
        return self._with("add", other)

    def __sub__(self, other: "Traced | int") -> "Traced":
        return self._with("sub", other)

    def __lshift__(self, other: "Traced | int") -> "Traced":
        return self._with("shl", other)

    def __rshift__(self, other: "Traced | int") -> "Traced":
        return self._with("lshr", other)

    def as_float(self) -> "TracedFloat":
        return TracedFloat(self.trace, self.trace.emit(f"sitofp {self.typed} to {self.trace.vector_of('double')}"))

    def equals(self, other: "Traced | int") -> "Traced":
        return self._with("icmp eq", other)

    def has_bit(self, bit: int) -> "Traced":
        return (self & (1 << bit)).equals(1 << bit)


@dataclass(frozen=True)
class TracedFloat:
    """A stand-in for a float in every lane. A product and a sum may be fused, so last bits can differ between CPUs."""

    trace: Trace
    name: str

    def _with(self, instruction: str, other: "TracedFloat | float") -> "TracedFloat":
        trace = self.trace
        if not isinstance(other, TracedFloat):
            other = TracedFloat(trace, trace.repeated("double", "0x" + struct.pack(">d", other).hex()))
        operands = f"{trace.vector_of('double')} {self.name}, {other.name}"
        return TracedFloat(trace, trace.emit(f"{instruction} contract {operands}"))

    def __add__(self, other: "TracedFloat | float") -> "TracedFloat":
        return self._with("fadd", other)

    def __mul__(self, other: "TracedFloat | float") -> "TracedFloat":
        return self._with("fmul", other)

    def __truediv__(self, other: "TracedFloat") -> "TracedFloat":
        return self._with("fdiv", other)

    def whole_part(self) -> Traced:
        trace = self.trace
        return Traced(trace, trace.emit(f"fptosi {trace.vector_of('double')} {self.name} to {trace.type}"))


@dataclass(frozen=True)
class Rows:
    """The rows that start at one argument's address."""

    trace: Trace
    argument: int

    def __getitem__(self, row: int) -> Traced:
        return Traced(self.trace, self.trace.emit(f"load {self.trace.type}, ptr {self._address(row)}, align 1"))

    def __setitem__(self, row: int, value: Traced | int) -> None:
        self.trace.store(value if isinstance(value, Traced) else self.trace.constant(value), self._address(row))

    def _address(self, row: int) -> str:
        return self.trace.emit(f"getelementptr inbounds i8, ptr %a{self.argument}, i64 {row * self.trace.row_bytes}")


def where(condition: Traced, chosen: Traced | int, otherwise: Traced | int) -> Traced:
    first, second = condition.like(chosen), condition.like(otherwise)
    if first == second:
        return first
    return Traced(condition.trace, condition.trace.emit(f"select {condition.typed}, {first.typed}, {second.typed}"))


def minimum(a: Traced, b: Traced | int) -> Traced:
    return _intrinsic("min", a, a.like(b))


def maximum(a: Traced, b: Traced | int) -> Traced:
    return _intrinsic("max", a, a.like(b))


def saturating_add(a: Traced, b: Traced) -> Traced:
    """a + b, or the lanes' largest number if that is less."""
    return _intrinsic("add.sat", a, b)


def called(function: Callable[[Traced], Traced], argument: Traced, *, zero_from: int) -> Traced:
    """`function(argument)`, in lanes of int32. Its code is written once, however often it is called.

    The argument must lie from 0 to `zero_from`, where the function is 0. If all lanes are there, it returns at once.
    """
    trace, inner = argument.trace, Trace(np.int32, argument.trace.lanes, 0)
    header, is_wider = f"{inner.type} @{function.__name__}.{trace.lanes}", trace.type != inner.type
    if header not in trace.functions:
        given, limits = Traced(inner, "%argument"), ", ".join([f"i32 {zero_from}"] * inner.lanes)
        body = "\n".join(
            [
                f"%lanes = icmp eq {given.typed}, <{limits}>",
                f"%mask = bitcast {inner.vector_of('i1')} %lanes to i{inner.lanes}",
                f"%all = icmp eq i{inner.lanes} %mask, -1",
                "br i1 %all, label %zero, label %work",
                f"zero:\nret {inner.type} zeroinitializer",
                f"work:\n{inner.body(function(given))}",
            ]
        )
        trace.functions[header] = f"define internal fastcc {header}({inner.type} %argument) nounwind {{\n{body}\n}}"
        trace.functions |= inner.functions
    narrow = trace.emit(f"trunc {argument.typed} to {inner.type}") if is_wider else argument.name
    result = trace.emit(f"call fastcc {header}({inner.type} {narrow})")
    return Traced(trace, trace.emit(f"sext {inner.type} {result} to {trace.type}") if is_wider else result)


def _intrinsic(name: str, a: Traced, b: Traced) -> Traced:
    trace = a.trace
    function = f"{trace.type} @llvm.{trace.sign}{name}.v{trace.lanes}{trace.item}"
    trace.functions[function] = f"declare {function}({trace.type}, {trace.type})"
    return Traced(trace, trace.emit(f"call {function}({a.typed}, {b.typed})"))
