"""Random words and geometric gaps for kernels: no global state, and the same on every CPU.

The generator is eight SFC64 generators side by side. The logarithm uses only +, × and ÷, which IEEE 754 fixes
to the last bit, and unlike the C library's it runs in vector instructions.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from concatqec.kernels.jit import inline, unsigned
from concatqec.kernels.vectors import WORDS, load, new_vectors, repeated, store

GOLDEN_RATIO = -0x61C8864680B583EB  # 2^64 / the golden ratio, as a signed word: a good multiplier for hashing

_A, _B, _C, _COUNTER = range(4)  # the rows of a generator
_WARM_UP = 12
_FRACTION_BITS = 52
_ONE_BITS = 0x3FF0000000000000  # of the float 1.0
_ROOT_HALF_BITS = 0x3FE6A09E667F3BCD  # of √½
_SHIFT = 2.0**_FRACTION_BITS  # adding it to a small whole float leaves that number in the low bits
_SHIFT_BITS = 0x4330000000000000
_LONGEST_GAP = 2.0**50  # past the end of any experiment


def new_generator() -> np.ndarray:
    return new_vectors(np.int64, 4)


def key_words(digest: str) -> np.ndarray:
    """Three words of a hash, as a key for `seed`."""
    return np.frombuffer(bytes.fromhex(digest)[:24], "<i8").astype(np.int64)


@inline
def scramble(word: int) -> int:
    word = (word ^ ((word >> 32) & 0xFFFFFFFF)) * GOLDEN_RATIO
    word = (word ^ ((word >> 29) & 0x7FFFFFFFF)) * GOLDEN_RATIO
    return word ^ ((word >> 32) & 0xFFFFFFFF)


@inline
def seed(generator: np.ndarray, key: np.ndarray, number: int) -> None:
    """Start the stream of this key and number."""
    for lane in range(WORDS):
        distinct = scramble(key[_A] + number * WORDS + lane)
        generator[_A, lane], generator[_B, lane], generator[_C, lane] = distinct, key[_B], key[_C]
        generator[_COUNTER, lane] = 1
    a, b, c, counter = load(generator, _A), load(generator, _B), load(generator, _C), load(generator, _COUNTER)
    for _ in range(_WARM_UP):
        _, a, b, c, counter = _advance(a, b, c, counter)
    _save(generator, a, b, c, counter)


@inline
def draw_words(generator: np.ndarray, words: np.ndarray, count: int) -> None:
    """Fill `words` up to `count`, rounded up to a multiple of eight."""
    a, b, c, counter = load(generator, _A), load(generator, _B), load(generator, _C), load(generator, _COUNTER)
    for row in range((count + WORDS - 1) // WORDS):
        output, a, b, c, counter = _advance(a, b, c, counter)
        store(words, row, output)
    _save(generator, a, b, c, counter)


@inline
def _advance(a: Any, b: Any, c: Any, counter: Any) -> tuple[Any, Any, Any, Any, Any]:
    output = a + b + counter
    rotated = (c << repeated(24)) | (c >> repeated(40))
    return output, b ^ (b >> repeated(11)), c + (c << repeated(3)), rotated + output, counter + repeated(1)


@inline
def _save(generator: np.ndarray, a: Any, b: Any, c: Any, counter: Any) -> None:
    store(generator, _A, a)
    store(generator, _B, b)
    store(generator, _C, c)
    store(generator, _COUNTER, counter)


def _cast(source: Any, target: Any) -> Any:
    @intrinsic
    def reinterpret(_: Any, value: Any) -> Any:
        return target(source), lambda context, builder, signature, arguments: builder.bitcast(
            arguments[0], context.get_value_type(target)
        )

    return reinterpret


as_float: Callable[[int], float] = _cast(types.int64, types.float64)
_as_bits: Callable[[float], int] = _cast(types.float64, types.int64)


@inline
def uniform(word: int) -> float:
    """A word as a number in [0, 1)."""
    return as_float((word & ((1 << _FRACTION_BITS) - 1)) | _ONE_BITS) - 1.0


def gap_scale(chance: float) -> float:
    """1 / ln(1 - chance): the `scale` of `gap`, for trials that succeed with a chance above 0."""
    return 0.0 if chance >= 1 else max(1 / math.log1p(-chance), -1e300)


@inline
def gap(word: int, scale: float) -> int:
    """A word as the number of trials that fail before one succeeds: ln(x) * scale, for a uniform x in (0, 1]."""
    coarse, ratio = _split(1.0 - uniform(word))
    return _whole((coarse + _twice_atanh(ratio)) * scale)


@inline
def make_strides(words: np.ndarray, scratch: np.ndarray, scale: float) -> None:
    """Replace each word by its `gap` + 1, which is the distance from one success to the next."""
    _logarithms(words, scratch)
    for index in range(unsigned(len(words))):
        words[index] = 1 + _whole((as_float(words[index]) + as_float(scratch[index])) * scale)


@inline
def make_exponentials(words: np.ndarray, scratch: np.ndarray) -> None:
    """Replace each word by the bits of a float that is exponentially distributed with mean 1."""
    _logarithms(words, scratch)
    for index in range(unsigned(len(words))):
        words[index] = _as_bits(abs(as_float(words[index]) + as_float(scratch[index])))


@inline
def _logarithms(words: np.ndarray, scratch: np.ndarray) -> None:
    """Turn each word into ln(x) for a uniform x in (0, 1], as `as_float(words[i]) + as_float(scratch[i])`.

    Two short loops are faster than one, in which each operation would wait for the one before.
    """
    for index in range(unsigned(len(words))):
        coarse, ratio = _split(1.0 - uniform(words[index]))
        words[index], scratch[index] = _as_bits(coarse), _as_bits(ratio)
    for index in range(unsigned(len(words))):
        scratch[index] = _as_bits(_twice_atanh(as_float(scratch[index])))


@inline
def _split(x: float) -> tuple[float, float]:
    """c and s such that ln x = c + 2 atanh s. s is (m - 1) / (m + 1), for x's mantissa m in [√½, √2)."""
    biased = ((_as_bits(x) + _ONE_BITS - _ROOT_HALF_BITS) >> _FRACTION_BITS) & 0x7FF
    mantissa = as_float(_as_bits(x) + _ONE_BITS - (biased << _FRACTION_BITS))
    exponent = as_float(biased | _SHIFT_BITS) - (_SHIFT + 1023)
    return exponent * math.log(2), (mantissa - 1.0) / (mantissa + 1.0)


@inline
def _twice_atanh(s: float) -> float:
    """2 atanh s by its series. The relative error is below 1e-13 for the s of `_split`."""
    t = s * s
    u = t * t
    return s * (
        (2 + t * (2 / 3)) + u * (2 / 5 + t * (2 / 7)) + u * u * ((2 / 9 + t * (2 / 11)) + u * (2 / 13 + t * (2 / 15)))
    )


@inline
def _whole(length: float) -> int:
    """`int(length)`, up to _LONGEST_GAP, in operations that every CPU has for vectors."""
    return _as_bits(np.floor(length if length < _LONGEST_GAP else _LONGEST_GAP) + _SHIFT) - _SHIFT_BITS
