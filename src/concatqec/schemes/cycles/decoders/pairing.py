"""Which gadgets have their two blocks matched as one. No numba, so that planning stays quick."""

from concatqec.schemes.cycles.decoders.descriptions import CycleDecoder
from concatqec.schemes.cycles.flag_map import Layout
from concatqec.schemes.cycles.gadget import Ending, Gadget


def effects_in(gadget: Gadget, basis: int) -> set[int]:
    """Of all single errors in a gadget, those that come in with its blocks included."""
    lists = (*gadget.incoming[basis], *(step.effects[basis] for step in gadget.steps))
    return {effect for effects in lists for effect in effects}


def is_matched_as_one(gadget: Gadget, basis: int, layout: Layout, decoder: CycleDecoder) -> bool:
    """Under `pair`; and wherever one error can be logical on a block and be seen only on the other, as on a line."""
    if gadget.endings[basis] != (Ending.CYCLE, Ending.CYCLE):
        return False
    on_blocks = (divmod(effect, 1 << layout.width) for effect in effects_in(gadget, basis))
    return decoder.pairs or any(layout.logical in both and set(both) - {0, layout.logical} for both in on_blocks)
