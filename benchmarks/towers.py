"""The decoders of towers beside Stim, and how they grow, under bit flips. Times are CPU time on one thread.

python benchmarks/towers.py [stim] [scaling] [priors] [memory]
"""

import argparse
import resource
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np
from timing import StimPeer, seconds

import concatqec
from concatqec.model.task import CHUNK, Task
from concatqec.noise.analog import analog_values


def model_of(code: str, decoder: str, analog: str | None = None) -> concatqec.Model:
    flips = {"idle": {"paulis": {"X": 1}, "analog": analog}}
    codes = [f"resources/codes/{name}.yaml" for name in code.split("/")]
    return concatqec.load_model(scheme="capacity", code=codes, decoder=decoder, noise=flips)


def timer(model: concatqec.Model, level: int, p: float, least_shots: int = CHUNK) -> Callable[[], float]:
    """It measures the seconds that one shot takes to draw, decode and count."""
    task = Task(model=model, level=level, p=p)
    sampler, shots = model.scheme.sampler(task), max(least_shots, int(0.1 / task.seconds_per_shot) // CHUNK * CHUNK)
    sampler.count(0, 64)
    return lambda: seconds(partial(sampler.count, 0, shots)) / shots


def against_stim() -> None:
    """`hard` draws, decodes and counts. Stim's FlipSimulator only draws the errors, and its sampler adds syndromes."""
    print("| tower | level | p | `hard`, µs | Stim's errors | Stim's syndromes |")
    print("|---" * 6 + "|")
    for code, level, p in [
        ("steane", 3, 0.065),
        ("steane", 5, 0.065),
        ("hypercube", 4, 0.01),
        ("hamming15", 2, 0.015),
        ("hamming15", 3, 0.015),
        ("hamming15", 3, 0.001),
    ]:
        model = model_of(code, "hard")
        sampler = concatqec.export(model, level=level, p=p).compile_detector_sampler(seed=2026)
        shots = 1 << 13 if model.count(level) < 10_000 else 1 << 11
        timers = [
            timer(model, level, p),
            StimPeer(model, level, p).seconds_per_shot,
            lambda: seconds(partial(sampler.sample, shots, bit_packed=True, separate_observables=True)) / shots,  # noqa: B023
        ]
        ours, *theirs = np.min([[each() for each in timers] for _ in range(3)], axis=0)
        ratios = " | ".join(f"{each / ours:.2f} times that" for each in theirs)
        print(f"| {code} | {level} | {p:g} | {ours * 1e6:.3g} | {ratios} |", flush=True)


def scaling() -> None:
    """At 9% `joint` is far above its threshold, so at every level it runs nearly all its rounds."""
    print("| tower | decoder | p | ns a qubit at level 2 | 3 | 4 | 5 |")
    print("|---" * 7 + "|")
    for code, decoder, p, top in [
        *(("hamming15", decoder, 0.015, 4) for decoder in ("hard", "flags", "soft")),
        ("hypercube", "joint", 0.09, 5),
    ]:
        model = model_of(code, decoder)
        cells = [timer(model, level, p, 64)() / model.count(level) for level in range(2, top + 1)]
        shown = [f"{cell * 1e9:.3g}" for cell in cells] + [""] * (5 - top)
        print(f"| {code} | `{decoder}` | {p:g} | {' | '.join(shown)} |", flush=True)


def decode_timers(model: concatqec.Model, level: int, p: float, analog: str) -> list[Callable[[], float]]:
    """The seconds that `decode` takes for a shot without priors, and for the same shot with them."""
    task, values = Task(model=model, level=level, p=p), analog_values(analog, p)
    shots, (hx, hz, _, _) = max(64, int(0.05 / task.seconds_per_shot)), concatqec.check_matrices(model, level=level)
    drawn = np.random.default_rng(2026).choice(values.chances.size, (shots, hz.shape[1]), p=values.chances.ravel())
    flips, bins = np.divmod(drawn, len(values.priors))
    syndromes = np.hstack([flips @ hz.T % 2, np.zeros((shots, hx.shape[0]))]).astype(np.uint8)
    priors = np.hstack([values.priors[bins], np.zeros(bins.shape)])
    decode = partial(concatqec.decode, model, syndromes, level=level)
    return [lambda: seconds(partial(decode, p=p)) / shots, lambda: seconds(partial(decode, priors=priors)) / shots]


def with_priors() -> None:
    """Bit flips beside analog noise with as many flips. `sample` then also draws a value for every qubit."""
    print("| tower | level | decoder | noise | p | `sample`, µs | with priors | `decode`, µs | with priors |")
    print("|---" * 9 + "|")
    for code, level, decoder, analog, p in [
        ("steane", 2, "soft", "gkp", 0.1),
        ("steane", 3, "flags", "gkp", 0.1),
        ("steane", 3, "soft", "gkp", 0.1),
        ("steane", 3, "soft", "gaussian", 0.01),
        ("c4/c6", 5, "joint", "gkp", 0.13),
        ("hamming15", 2, "soft", "gaussian", 0.03),
        ("hypercube", 3, "flags", "gkp", 0.01),
        ("hypercube", 3, "joint", "gkp", 0.05),
        ("hamming15", 2, "joint", "gkp", 0.01),
    ]:
        model = model_of(code, decoder)
        timers = [timer(each, level, p, 64) for each in (model, model_of(code, decoder, analog))]
        timers += decode_timers(model, level, p, analog)
        times = np.min([[each() for each in timers] for _ in range(3)], axis=0).reshape(2, 2)
        cells = " | ".join(f"{plain * 1e6:.3g} | {weighed / plain:.2f} times that" for plain, weighed in times)
        print(f"| {code} | {level} | `{decoder}` | `{analog}` | {p:g} | {cells} |", flush=True)


def peak_megabytes(decoder: str, p: float) -> float:
    concatqec.sample(model_of("hamming15", decoder), level=4, p=p, shots=64 if decoder == "joint" else CHUNK, threads=1)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def memory() -> None:
    """Each decoder has a process of its own."""
    for decoder in ("hard", "flags", "soft", "joint"):
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            peak = pool.submit(peak_megabytes, decoder, 0.03).result()
        print(f"level 4 of the Hamming tower, `{decoder}`: {peak:.0f} MB at the peak", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help="by default all")
    arguments = parser.parse_args()
    # Memory comes first, since a new process starts with the peak of its parent.
    for name, part in {"memory": memory, "stim": against_stim, "scaling": scaling, "priors": with_priors}.items():
        if name in arguments.parts or not arguments.parts:
            part()
            print()
