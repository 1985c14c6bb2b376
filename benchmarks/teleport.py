"""Knill's scheme beside Stim, in one run on one thread. Times are CPU time.

python benchmarks/teleport.py [--seconds S] [stim] [noise] [memory]
"""

import argparse
import resource
import statistics
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from timing import StimPeer, seconds

import concatqec
from concatqec.model.task import Task
from concatqec.schemes.towers.teleport.stages import acceptance_in, locations_of_a_shot

P = 5e-3
ROUNDS = 5  # in which the three take turns
STIM_BATCH = 1024


def c4c6(**settings: object) -> concatqec.Model:
    return concatqec.load_model("config/studies/c4c6.yaml", **settings)


def against_stim(budget: float) -> None:
    """Our time is divided by the locations that the shots needed, rejected attempts included, and spares left out.

    Stim samples the exported circuit with its detectors, and at its fastest the noisy locations alone.
    A ratio is Stim's time over ours.
    """
    print("| level | decoder | locations | of one attempt | ours, ns | Stim, ns | ratio | bare Stim, ns | ratio |")
    print("|---|---|---|---|---|---|---|---|---|")
    for level, decoder in [(2, "knill"), (3, "knill"), (3, "flags"), (3, "soft")]:
        model = c4c6(decoder=decoder)
        task = Task(model=model, level=level, p=P)
        sampler, bare = model.scheme.sampler(task), StimPeer(model, level, P)
        stim = concatqec.export(model, level=level, p=P).compile_detector_sampler()
        shots = 1 << round(budget / task.seconds_per_shot).bit_length() - 1
        sampler.count(0, 1)
        times = []
        for number in range(1, ROUNDS + 1):
            counts = sampler.count(number * shots, (number + 1) * shots)
            locations = sum(locations_of_a_shot(model.scheme, level, acceptance_in(counts, level)).values())
            theirs = seconds(partial(stim.sample, 4 * STIM_BATCH, bit_packed=True)) / (4 * STIM_BATCH)
            attempt = model.count(level)
            times.append((counts.seconds / shots / locations, theirs / attempt, bare.seconds_per_shot() / attempt))
        ours, whole, fastest = (1e9 * statistics.median(each) for each in zip(*times, strict=True))
        print(
            f"| {level} | `{decoder}` | {locations:,.0f} | {attempt:,} | {ours:.2f} | {whole:.2f} | {whole / ours:.2f} "
            f"| {fastest:.2f} | {fastest / ours:.2f} |",
            flush=True,
        )


def by_noise(budget: float) -> None:
    """A location's time with loss and with analog readout, under `flags` at p = 0.2%. The three take turns."""
    print("| level | Pauli noise, ns | with loss, ns | with analog readout, ns |\n|---|---|---|---|")
    noises = [{}, {"cnot": {"loss": 1}}, {"measure": {"analog": "gaussian"}}]
    tower = {"scheme": "teleport", "code": ["resources/codes/c4.yaml", "resources/codes/c6.yaml"], "rounds": 4}
    models = [concatqec.load_model(**tower, noise=noise) for noise in noises]
    for level in (2, 3):
        tasks = [Task(model=model, level=level, p=2e-3) for model in models]
        samplers = [task.model.scheme.sampler(task) for task in tasks]
        shots = 1 << round(budget / tasks[0].seconds_per_shot).bit_length() - 1
        times: list[list[float]] = [[] for _ in tasks]
        for number in range(ROUNDS):
            for task, sampler, own in zip(tasks, samplers, times, strict=True):
                counts = sampler.count(number * shots, (number + 1) * shots)
                locations = sum(locations_of_a_shot(task.model.scheme, level, acceptance_in(counts, level)).values())
                own.append(1e9 * counts.seconds / shots / locations)
        print(f"| {level} | {' | '.join(f'{statistics.median(own):.2f}' for own in times)} |", flush=True)


def peak_megabytes(settings: dict[str, object]) -> float:
    concatqec.sample(c4c6(**settings), level=4, p=P, shots=128)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def memory(budget: float) -> None:
    print("| level 4 | peak memory of the process |\n|---|---|")
    for settings in [{"decoder": "knill"}, {"decoder": "soft", "verify": 3, "hand_on_weights": True}]:
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            print(f"| {settings} | {fresh.submit(peak_megabytes, settings).result():.0f} MB |", flush=True)


PARTS = {"stim": against_stim, "noise": by_noise, "memory": memory}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(PARTS))
    parser.add_argument("--seconds", type=float, default=1.0, help="for each of our timings")
    arguments = parser.parse_args()
    for part in arguments.parts:
        PARTS[part](arguments.seconds)
        print()
