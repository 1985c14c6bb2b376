"""The decoders of a whole circuit. Each works from Stim's error model, and comes from another package."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from importlib.util import find_spec

import numpy as np
import stim

from concatqec.errors import InputError
from concatqec.interop.peers import PEERS
from concatqec.model.decoding import Decoder
from concatqec.schemes.stim.noise import WholeCircuit

Predict = Callable[[np.ndarray], np.ndarray]  # from detection events to flipped observables, both [shot, byte]


@dataclass(frozen=True, kw_only=True)
class CircuitDecoder(Decoder):
    step_by_step: bool = False
    uses_probabilities: bool = True
    module: str = "pymatching"  # that it needs
    needs_edges: bool = True  # every error must split into parts that flip at most two detectors
    alias: str = ""  # its name in sinter, if that is another
    has_gap: bool = False


DECODERS = {
    "matching": CircuitDecoder(alias="pymatching-correlated", has_gap=True, relative_cost=3),
    # Those that sinter knows. Importing it to ask would slow every start.
    "pymatching": CircuitDecoder(),
    "pymatching-correlated": CircuitDecoder(relative_cost=3),
    "fusion_blossom": CircuitDecoder(module="fusion_blossom", relative_cost=10),
    "hypergraph_union_find": CircuitDecoder(module="mwpf", needs_edges=False, relative_cost=100),
    "mw_parity_factor": CircuitDecoder(module="mwpf", needs_edges=False, relative_cost=1000),
    "vacuous": CircuitDecoder(module="sinter", needs_edges=False, uses_probabilities=False),
    **{
        name: CircuitDecoder(module=peer.distribution.replace("-", "_"), needs_edges=False, relative_cost=1000)
        for name, peer in PEERS.items()
    },
}


def check_installed(name: str) -> None:
    if not find_spec(module := DECODERS[name].module):
        raise InputError(f"the decoder `{name}` is not installed", f"Run `pip install {module.replace('_', '-')}`")


@lru_cache(maxsize=4)
def error_model(circuit: WholeCircuit, p: float, name: str) -> stim.DetectorErrorModel:
    """The one that a decoder takes."""
    if name not in DECODERS:  # `sinter_decoders` also has those of other schemes
        raise InputError(f"the scheme `stim` has no decoder {name!r}", f"Use {', '.join(DECODERS)}")
    noisy = circuit.at(min(p, 0.4 / circuit.peak_rate))  # at a half, a flip would have no weight
    try:
        model = noisy.detector_error_model(approximate_disjoint_errors=True)
    except ValueError as error:
        raise InputError(
            f"Stim finds no error model: {str(error).splitlines()[0].rstrip('.')}",
            "Every detector and observable must have a fixed value without noise. `stim analyze_errors` shows more",
        ) from None
    if not DECODERS[name].needs_edges:
        return model
    try:
        return noisy.detector_error_model(approximate_disjoint_errors=True, decompose_errors=True)
    except ValueError:
        able = [other for other, own in DECODERS.items() if own.uses_probabilities and not own.needs_edges]
        listed = (f"`{other}`" + " (not installed)" * (not find_spec(DECODERS[other].module)) for other in able)
        raise InputError(
            f"`{name}` cannot decode this circuit, as some error does not split into parts of at most two detectors",
            f"Set `decoder` to one of {', '.join(listed)}",
        ) from None


def compiled(name: str, model: stim.DetectorErrorModel) -> Predict:
    check_installed(name)
    if name in PEERS:
        decode = PEERS[name]._replace(by_basis=False).compile(model)  # nothing tells a detector's basis here
        return lambda events: np.packbits(decode(unpacked(events, model.num_detectors)), axis=1, bitorder="little")
    import sinter

    decoder = sinter.BUILT_IN_DECODERS[DECODERS[name].alias or name].compile_decoder_for_dem(dem=model)
    return lambda events: decoder.decode_shots_bit_packed(bit_packed_detection_event_data=events)


def unpacked(rows: np.ndarray, count: int) -> np.ndarray:
    return np.unpackbits(rows, axis=1, count=count, bitorder="little")
