"""What the scheme `stim` spends outside its decoder, and its memory. Times are CPU time on one thread.

python benchmarks/whole_circuits.py [time] [memory]
"""

import argparse
import resource
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from timing import duration, seconds, table

import concatqec
from concatqec.model.task import CHUNK, Task
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.stim.decoders import compiled, error_model
from concatqec.schemes.stim.engine import locations_of

P = 1e-3


def patch(level: int, decoder: str, **settings: object) -> concatqec.Model:
    """A surface code of distance d, for 4d rounds."""
    return concatqec.load_model(scheme="stim", rounds=8 * level + 4, noise="si1000", decoder=decoder, **settings)


def times() -> Iterator[list[object]]:
    """The decoder alone gets the detection events of the very shots that are sampled."""
    for level in (1, 2, 3):
        for name in ("pymatching", "matching"):
            task = Task(model=patch(level, name), level=level, p=P)
            circuit, shots = task.model.scheme.circuit(level), CHUNK * max(2, int(0.2 / task.seconds_per_shot / CHUNK))
            events = locations_of(circuit).flipped(FaultStream(task).between(0, shots))[0]
            sampler, decode = task.model.scheme.sampler(task), compiled(name, error_model(circuit, P, name))
            runs = [(seconds(partial(sampler.count, 0, shots)), seconds(partial(decode, events))) for _ in range(5)]
            whole, alone = (min(own) / shots for own in zip(*runs, strict=True))
            yield [2 * level + 1, f"`{name}`", duration(whole), duration(alone), f"{1 - alone / whole:.0%}"]


def peak_megabytes(shots: int) -> int:
    concatqec.sample(patch(1, "pymatching"), level=1, p=P, shots=shots)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10


def memory() -> Iterator[list[object]]:
    for shots in (10**4, 10**5, 10**6):
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            yield [f"{shots:,}", fresh.submit(peak_megabytes, shots).result()]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["time", "memory"])
    parts = parser.parse_args().parts
    if "time" in parts:
        table(["distance", "decoder", "a shot", "the decoder alone", "outside it"], times())
    if "memory" in parts:
        table(["shots", "peak MB"], memory())
