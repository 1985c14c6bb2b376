"""The order in which traced code fills the min-plus table, and how much code that makes. It imports no numba.

Once no flag is left that flips a syndrome bit, each shot keeps only the half of the table that agrees with its
own bit. So the table stays far smaller than in `decoders/flags.py`, as a trellis does.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from concatqec.codes import gf2
from concatqec.codes.pauli import Basis
from concatqec.model.model import Model
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.descriptions import CycleDecoder, decoder_of
from concatqec.schemes.cycles.decoders.pairing import effects_in, is_matched_as_one
from concatqec.schemes.cycles.gadget import Ending

NO_FLAG = 0
MAX_VECTOR_WIDTH = 11  # bits of an effect on one block, so that an effect and two states share a word
_MAX_CLASS_BITS = 8  # of the blocks that are matched as one, so that a correction fits a byte
_MAX_UPDATES = 60_000  # of integer tables; more would take over 15 s to compile
_SOFT_CODE = 12  # how much longer the code of an update is with soft weights


def can_vectorize(model: Model[Concatenation]) -> bool:
    """Whether the vector engine serves the model: any form of the general rule whose tables are not too large."""
    decoder, layouts = decoder_of(model.decoding), [model.scheme.flag_map.layout(basis) for basis in Basis]
    if not decoder.is_general_rule or max(layout.width for layout in layouts) > MAX_VECTOR_WIDTH:
        return False
    if (decoder.pairs or model.scheme.line) and 2 * max(layout.class_bits for layout in layouts) > _MAX_CLASS_BITS:
        return False
    return sum(table_updates(model.scheme, decoder)) * (_SOFT_CODE if decoder.uses_probabilities else 1) <= _MAX_UPDATES


def matching_order(flags: Iterable[int], syndrome_bits: Iterable[int], *, soft: bool) -> Iterator[tuple[int, int]]:
    """The moves that fill the table: (flag, any bit) adds a flag, and (NO_FLAG, bit) halves the table by that bit.

    Soft weights are rounded, so their flags keep the rising order of `flags.py`. Integer weights may be added in
    any order, and the flags of the rarest bit go first. Flags are given by their effects, and those that
    flip no syndrome bit are left out.
    """
    open_bits = list(syndrome_bits)
    waiting = sorted(flag for flag in flags if any((flag >> bit) & 1 for bit in open_bits))
    while open_bits:
        flipping = {bit: [flag for flag in waiting if (flag >> bit) & 1] for bit in open_bits}
        bit = min(open_bits, key=lambda each: len(flipping[each]))
        if flipping[bit]:
            yield waiting.pop(0 if soft else waiting.index(flipping[bit][0])), bit
        else:
            open_bits.remove(bit)
            yield NO_FLAG, bit


@lru_cache(maxsize=64)
def table_updates(scheme: Concatenation, decoder: CycleDecoder) -> tuple[int, ...]:
    """[gadget]: about how many entries of tables its traced code computes, in both bases together."""
    updates = [0] * len(scheme.gadgets)
    for number, gadget in enumerate(scheme.gadgets):
        for basis in Basis if number != EXPERIMENT else ():
            layout, effects = scheme.flag_map.layout(basis), effects_in(gadget, basis)
            together = is_matched_as_one(gadget, basis, layout, decoder)
            bits, class_bits = layout.width << together, layout.class_bits << together
            syndrome_bits = [bit for bit in range(bits) if bit % layout.width >= layout.class_bits]
            for block, ending in enumerate(gadget.endings[basis][: 2 - together]):
                if ending in (Ending.NOTHING, Ending.CARRIED):
                    continue
                own = {(effect >> (block * layout.width)) & ((1 << bits) - 1) for effect in effects}
                span: list[int] = []
                for flag, bit in matching_order(own, syndrome_bits, soft=decoder.uses_probabilities):
                    span = list(gf2.independent([*span, flag] if flag else [each & ~(1 << bit) for each in span]))
                    updates[number] += 1 << len(span)
                updates[number] += class_bits << class_bits
    return tuple(updates)
