"""The decoder joint beside its peers, in one run on one thread. Times are CPU time.

python benchmarks/joint.py [--tesseract-shots N]
"""

import argparse
import importlib.util
import resource
import time
from functools import partial

import numpy as np
from timing import StimPeer, seconds

from concatqec.config.load import load_config
from concatqec.estimates.intervals import binomial
from concatqec.interop.export import experiment_circuit
from concatqec.interop.formats import shots_of_bits
from concatqec.interop.peers import PEERS
from concatqec.model.task import CHUNK, Task
from concatqec.schemes.cycles.engines.choice import sampler_for
from concatqec.schemes.cycles.engines.joint import JointEngine

P = 4e-4
MODEL = load_config(overrides={"decoder": "joint", "confidences": {"p": P}}).model


def against_stim(rounds: int) -> None:
    """Level 4: drawing and decoding a shot, against Stim's fastest way to only sample it."""
    sampler = sampler_for(Task(model=MODEL, level=4, p=P))
    sampler.count(0, 64)
    ours = [seconds(partial(sampler.count, CHUNK, 2 * CHUNK)) / CHUNK]
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024  # before Stim's circuit is built
    peer, theirs = StimPeer(MODEL, 4, P), []
    for chunk in range(2, rounds + 2):
        theirs.append(peer.seconds_per_shot())
        ours.append(seconds(partial(sampler.count, chunk * CHUNK, (chunk + 1) * CHUNK)) / CHUNK)
    print(f"level 4, p = {P:g}, best of {rounds} rounds")
    print(f"  Stim       {min(theirs) * 1e6:7.0f} µs a shot")
    print(f"  joint      {min(ours) * 1e6:7.0f} µs a shot: {min(ours) / min(theirs):.1f} times Stim's time")
    print(f"  joint's peak memory: {megabytes:.0f} MB")


def against_tesseract(shots: int) -> None:
    """Level 2: both decode the same detection events from Stim."""
    circuit = experiment_circuit(MODEL, 2, P)
    events, observables = circuit.compile_detector_sampler(seed=2026).sample(shots, separate_observables=True)
    engine = JointEngine(MODEL, 2)
    decoders = {
        "Tesseract": PEERS["tesseract"].compile(circuit.detector_error_model()),
        "joint": lambda bits: engine.predict(shots_of_bits(bits)).observables(4),
    }
    print(f"level 2, p = {P:g}, the same {shots:,} shots")
    wrong, cost = [], []
    for name, decode in decoders.items():
        decode(events[:2])
        began = time.process_time()
        wrong.append((np.asarray(decode(events)) != observables).any(axis=1))
        cost.append((time.process_time() - began) / shots)
        failures = int(wrong[-1].sum())
        print(f"  {name:10} {cost[-1] * 1e6:7.1f} µs a shot, {failures} failures: {binomial(failures, shots)}")
    print(f"  only Tesseract failed {(wrong[0] & ~wrong[1]).sum()}, only joint {(wrong[1] & ~wrong[0]).sum()}")
    print(f"  joint is {cost[0] / cost[1]:.0f} times as fast")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=2, help="against Stim; 0 leaves that out")
    parser.add_argument("--tesseract-shots", type=int, default=2000, help="0 leaves Tesseract out")
    arguments = parser.parse_args()
    if arguments.rounds:
        against_stim(arguments.rounds)
    if importlib.util.find_spec("tesseract_decoder") is None:
        print("Tesseract is left out: install concatqec[baselines].")
    elif arguments.tesseract_shots:
        against_tesseract(arguments.tesseract_shots)


if __name__ == "__main__":
    main()
