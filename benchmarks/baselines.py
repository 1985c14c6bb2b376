"""The decoder `joint` beside other projects' decoders, each under several settings. Times are CPU time on one thread.

python benchmarks/baselines.py [--seconds S] [cycles] [towers]

`interop/peers.py` takes its settings from the part `cycles`, whose shots are not those of the study `race`.
"""

import argparse
import time
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.sparse import csc_matrix
from timing import duration, table

import concatqec
from concatqec.interop.formats import shots_of_bits
from concatqec.interop.peers import PEERS, Decode
from concatqec.schemes.cycles.engines.joint import JointEngine

SEED = 7
_MIN_SUM = {"bp_method": "minimum_sum", "max_iter": 30}
_PRODUCT_SUM = {"bp_method": "product_sum", "max_iter": 30}
_OSD_7, _LSD_7 = {"osd_method": "osd_cs", "osd_order": 7}, {"lsd_method": "lsd_cs", "lsd_order": 7}

# A baseline, the levels at which it is quick enough, and what differs from its entry in PEERS.
ON_CYCLES: list[tuple[str, tuple[int, ...], dict[str, Any]]] = [
    ("tesseract", (2,), {}),
    ("tesseract", (2,), {"settings": {"orders": 20}}),  # its default
    ("tesseract", (2, 3), {"by_basis": True}),
    ("bposd", (2, 3), {}),
    ("bposd", (2,), {"settings": _MIN_SUM | _OSD_7}),
    ("bposd", (2,), {"settings": _PRODUCT_SUM | _OSD_7, "by_basis": False}),
    ("bplsd", (2, 3), {}),
    ("bplsd", (2, 3), {"settings": _MIN_SUM | {"max_iter": 5, "ms_scaling_factor": 0.9}}),
    ("bplsd", (2,), {"settings": _PRODUCT_SUM}),
    ("relaybp", (2, 3), {}),
    ("relaybp", (2, 3), {"settings": {"num_sets": 30, "stop_nconv": 3}}),
    ("relaybp", (2, 3), {"settings": {"num_sets": 5, "pre_iter": 20, "set_max_iter": 20}}),
]
ON_TOWERS: list[tuple[str, dict[str, Any]]] = [
    ("bposd", _PRODUCT_SUM | _OSD_7),
    ("bposd", _MIN_SUM | _OSD_7 | {"ms_scaling_factor": 0.625}),
    ("bplsd", _PRODUCT_SUM),
    ("bplsd", _MIN_SUM | _LSD_7 | {"ms_scaling_factor": 0.625}),
    ("relaybp", {"num_sets": 30, "alpha": 0.7}),
]
HEADER = ["baseline", "settings", "it fails", "`joint` fails", "its time", "`joint`'s", "ratio"]


def timed(decode: Decode, events: np.ndarray, flips: np.ndarray, budget: float = np.inf) -> tuple[np.ndarray, float]:
    """Which shots it fails, of the first that it decodes within the budget, and its seconds a shot."""
    failed, began = np.zeros(0, bool), time.process_time()
    first_batch = 1 if budget < np.inf else len(events)
    while len(failed) < len(events) and time.process_time() - began < budget:
        batch = slice(len(failed), first_batch + len(failed) * 5 // 4)
        failed = np.append(failed, (decode(events[batch]) != flips[batch]).any(axis=1))
    return failed, (time.process_time() - began) / len(failed)


def compared(theirs: tuple[np.ndarray, float], ours: tuple[np.ndarray, float]) -> list[object]:
    """`joint` is scored on the shots that the baseline reached."""
    (failed, cost), (our_failed, our_cost) = theirs, ours
    counts = [f"{failed.sum():,} / {len(failed):,}", our_failed[: len(failed)].sum()]
    return [*counts, duration(cost), duration(our_cost), f"{cost / our_cost:,.1f}"]


def on_cycles(budget: float, level: int, shots: int, p: float = 4e-4) -> Iterator[list[object]]:
    model = concatqec.load_model(decoder="joint", confidences={"p": p})
    circuit = concatqec.export(model, level=level, p=p)
    dem, engine = circuit.detector_error_model(), JointEngine(model, level)
    events, flips = circuit.compile_detector_sampler(seed=SEED).sample(shots, separate_observables=True)

    def joint(rows: np.ndarray) -> np.ndarray:
        return engine.predict(shots_of_bits(rows)).observables(flips.shape[1])

    joint(events[:2])  # loads the kernels
    ours = timed(joint, events, flips)
    for name, levels, changes in ON_CYCLES:
        if level in levels:
            theirs = timed(PEERS[name]._replace(**changes).compile(dem), events, flips, budget)
            yield [level, name, changes or "as in `race`", *compared(theirs, ours)]


def on_tower(budget: float, code: str, level: int, p: float, shots: int) -> Iterator[list[object]]:
    """Under bit flips."""
    noise = {"idle": {"paulis": {"X": 1}}}
    model = concatqec.load_model(scheme="capacity", code=f"resources/codes/{code}.yaml", decoder="joint", noise=noise)
    hx, hz, _, lz = concatqec.check_matrices(model, level=level)
    errors = (np.random.default_rng(SEED).random((shots, hz.shape[1])) < p).astype(np.uint8)
    syndromes, flips = np.ascontiguousarray(errors @ hz.T % 2), errors @ lz.T % 2

    def joint(rows: np.ndarray) -> np.ndarray:
        both_bases = np.hstack([rows, np.zeros((len(rows), hx.shape[0]), np.uint8)])
        return concatqec.decode(model, both_bases, level=level, p=p).observables[:, : lz.shape[0]]

    joint(syndromes[:64])  # loads the kernels, and builds the trellises
    ours, problem = timed(joint, syndromes, flips), (csc_matrix(hz), csc_matrix(lz), np.full(hz.shape[1], p))
    for name, settings in ON_TOWERS:
        theirs = timed(PEERS[name].build(*problem, **settings), syndromes, flips, budget)
        yield [f"{code}, {level}, {p:g}", name, settings, *compared(theirs, ours)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seconds", type=float, default=5, help="what a baseline may spend on each row")
    parser.add_argument("parts", nargs="*", help="by default both")
    arguments = parser.parse_args()
    parts, budget = arguments.parts or ["cycles", "towers"], arguments.seconds
    if "cycles" in parts:
        table(["level", *HEADER], (row for case in [(2, 10_000), (3, 1000)] for row in on_cycles(budget, *case)))
    if "towers" in parts:
        towers = [("hypercube", 3, 0.05, 2048), ("hypercube", 4, 0.05, 512)]
        towers += [("hamming15", 2, 0.055, 2048), ("hamming15", 3, 0.055, 128)]
        table(["tower, level, p", *HEADER], (row for case in towers for row in on_tower(budget, *case)))


if __name__ == "__main__":
    main()
