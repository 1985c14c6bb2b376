"""Sampling and decoding, beside Stim's sampling alone, in one run. Run it on a machine with nothing else to do.

python benchmarks/speed.py [PART ...] [--rounds N] [--only TEXT]

Without a part it runs levels, widths, models and predict.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from functools import cache, partial
from multiprocessing import get_context
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

import numpy as np
import yaml
from llvmlite import binding
from stim import write_shot_data_file
from timing import StimPeer, duration, seconds, table

import concatqec
from concatqec.command.main import main as command
from concatqec.model.model import Model
from concatqec.model.task import CHUNK, Task
from concatqec.sampling.sampler import sample
from concatqec.schemes.cycles.engines.choice import sampler_for
from concatqec.schemes.cycles.engines.cost import cheapest_engine, task_costs

PAPER = concatqec.load_model()
P = 2e-4

# The CPU that numba compiles for, where None is this one, and the feature that it needs.
WIDTHS = {
    "128 bits (SSE2), as Stim's": ("x86-64", "sse2"),
    "256 bits (AVX2)": ("x86-64-v3", "avx2"),
    "512 bits (AVX-512)": (None, "avx512f"),
}

Timer = Callable[[], float]  # of seconds a shot


class Case(NamedTuple):
    """A row of the table of models."""

    name: str
    settings: dict[str, Any]  # keys of a config
    level: int = 3
    p: float = P

    def task(self, levels_up: int = 0) -> Task:
        return Task(model=concatqec.load_model(**self.settings), level=self.level + levels_up, p=self.p)


def _code(name: str) -> dict[str, str]:
    return {"code": f"resources/codes/{name}.yaml", "circuit": f"resources/circuits/{name}.stim"}


_HERALDED = {kind: {"rate": 0.1, "erasure": 0.9} for kind in ("idle", "prepare", "measure", "cnot")}
CASES = [
    Case("the paper's", {}),
    Case("confidences from rates", {"confidences": {"from_rates": True}}),
    Case("confidences by hand", {"confidences": {"idle": 3, "measure": 2}}),
    Case("`ties: [A]`", {"ties": ["A"]}),
    Case("`correlated: sum`", {"correlated": "sum"}),
    Case("`hard`", {"decoder": "hard"}),
    Case("`knill`", {"decoder": "knill"}),
    Case("erasure", {"noise": _HERALDED}, p=1e-3),
    Case("one qubit at 100 p, `thinning: false`", {"noise": {"qubits": {"A/2/1": 100}}, "thinning": False}),
    Case("the line", {"circuit": "resources/circuits/line.stim", "line": [0, 1, 4, 2, 5, 3]}, p=3e-5),
    Case("`pair`", {"decoder": "pair"}, p=3e-4),
    Case("Bacon-Shor", _code("bacon_shor"), level=2, p=7e-4),
    Case("Steane", _code("steane"), level=2),
    Case("`soft`", {"decoder": "soft"}),
    Case("`soft_pair`", {"decoder": "soft_pair"}, p=3e-4),
    Case("`joint`", {"decoder": "joint", "confidences": {"p": 4e-4}}, p=4e-4),
    Case("six stabilizers of a type", {"circuit": "benchmarks/unrotated_surface.stim"}, level=2, p=1.5e-3),
]
warnings.filterwarnings("ignore", ".*unrotated_surface")  # how it was read


def best(rounds: int, *timers: Timer) -> list[float]:
    """Timers take turns, so that a slow spell of the machine falls on all of them."""
    return np.min([[timer() for timer in timers] for _ in range(rounds)], axis=0).tolist()


def shots_for(task: Task, budget: float, engine: str | None = None) -> int:
    """Whole chunks, unless one would take far too long on an engine that runs a shot at a time."""
    engine = engine or cheapest_engine(task)
    shots = budget / task_costs(task)[engine]
    return max(8, round(shots)) if shots < CHUNK and engine == "general" else CHUNK * max(1, round(shots / CHUNK))


def ours(task: Task, accept: int = 0, engine: str | None = None, fewest: int = 1) -> Timer:
    """Every round has new shots, since the engines remember what they have met."""
    sampler, shots = sampler_for(task, accept, engine=engine), max(fewest, shots_for(task, 0.15, engine))
    starts = iter(range(0, 1 << 60, shots + (-shots % CHUNK)))
    return lambda: seconds(partial(sampler.count, start := next(starts), start + shots)) / shots


@cache
def stim_peer(scheme: Any, level: int, p: float) -> Timer:
    """Stim has the same circuit, with every location failing at p."""
    return StimPeer(Model(scheme), level, p).seconds_per_shot


def beside_stim(task: Task, rounds: int) -> list[str]:
    stim, own = best(rounds, stim_peer(task.model.scheme, task.level, task.p), ours(task, fewest=CHUNK))
    return [duration(stim), duration(own), f"{stim / own:.3g}"]


def levels(rounds: int, _: list[Case]) -> None:
    rows = ([level, *beside_stim(Task(model=PAPER, level=level, p=P), rounds)] for level in (1, 2, 3, 4))
    table([f"the paper's model at p = {P:g}, level", "Stim samples", "we sample and decode", "ratio"], rows)


def widths(rounds: int, _: list[Case]) -> None:
    """Level 4, compiled for each width of vectors that this x86 CPU has. Stim's wheel uses SSE2 on all of them."""
    features, timers = binding.get_host_cpu_features(), {}
    for name, (cpu, needed) in WIDTHS.items():
        if features.get(needed):
            pool = ProcessPoolExecutor(1, get_context("spawn"))
            with patch.dict(os.environ, {"NUMBA_CPU_NAME": cpu, "NUMBA_CPU_FEATURES": ""} if cpu else {}):
                pool.submit(_time_level_four).result()  # starts the process, which reads those variables, and compiles
            timers[name] = lambda pool=pool: pool.submit(_time_level_four).result()
    stim, *times = best(rounds, stim_peer(PAPER.scheme, 4, P), *timers.values())
    rows = [[name, duration(stim), duration(own), f"{stim / own:.3g}"] for name, own in zip(timers, times, strict=True)]
    table([f"our vectors, at level 4 and p = {P:g}", "Stim samples", "we sample and decode", "ratio"], rows)


@cache
def _level_four() -> Timer:
    return ours(Task(model=PAPER, level=4, p=P))


def _time_level_four() -> float:
    return _level_four()()


def models(rounds: int, cases: list[Case], levels_up: int = 0) -> None:
    def row(case: Case) -> list[object]:
        task = case.task(levels_up)
        return [case.name, f"{task.level}, {task.p:g}", cheapest_engine(task), *beside_stim(task, rounds)]

    table(["model", "level, p", "engine", "Stim samples", "we sample and decode", "ratio"], map(row, cases))


def predict(rounds: int, _: list[Case]) -> None:
    """Stim's detection events at level 3, from Python, through sinter's decoder, and through the command's code."""
    circuit, shots = concatqec.export(PAPER, level=3, p=P), 40 * CHUNK
    events = circuit.compile_detector_sampler(seed=1).sample(shots)
    packed = np.packbits(events, axis=1, bitorder="little")
    dem = circuit.detector_error_model()
    decoder = concatqec.sinter_decoders()["concatqec-flags"].compile_decoder_for_dem(dem=dem)

    def through_sinter() -> None:
        for batch in np.split(packed, shots // 1024):  # its largest batch, unless it is told otherwise
            decoder.decode_shots_bit_packed(bit_packed_detection_event_data=batch)

    def through_the_command(path: str, form: str) -> None:
        with Path(os.devnull).open("w") as nowhere, redirect_stdout(nowhere):
            command(["predict", "--level", "3", "--in", path, "--in-format", form])

    with tempfile.TemporaryDirectory() as folder:
        ways: dict[str, Callable[[], object]] = {
            "`concatqec.predict`, unpacked": partial(concatqec.predict, PAPER, events, level=3),
            "sinter's decoder, packed": through_sinter,
        }
        for form in ("b8", "01"):
            write_shot_data_file(data=packed, path=f"{folder}/{form}", format=form, num_detectors=events.shape[1])
            ways[f"the command, `{form}`"] = partial(through_the_command, f"{folder}/{form}", form)
        times = best(rounds, *(partial(seconds, way) for way in ways.values()))
    rows = ([name, duration(each / shots)] for name, each in zip(ways, times, strict=True))
    table([f"`predict` at level 3 and p = {P:g}", "a shot"], rows)


def experiments(rounds: int, _: list[Case]) -> None:
    def row(name: str, **settings: Any) -> list[object]:
        task = Task(model=concatqec.load_model(**settings), level=3, p=P)
        times = best(rounds, *(ours(task, engine=engine) for engine in ("sliced", "vector")))
        return [name, *(f"{each / task.model.count(3) * 1e12:.3g} ps" for each in times)]

    long = [(name, count) for name in ("memory", "cnots") for count in (10, 1000)]
    rows = [row("exrec"), *(row(f"{name}, {count} rounds", experiment=name, rounds=count) for name, count in long)]
    table([f"time a location at level 3, p = {P:g}", "bit-sliced", "vector"], rows)


def costs(rounds: int, cases: list[Case]) -> None:
    """What `cycles/engines/cost.py` is fitted to."""

    def rows() -> Iterator[list[object]]:
        for case in cases:
            model = case.task().model
            for level in range(1, case.level + 2):
                for p in (case.p / 100, case.p):
                    task = Task(model=model, level=level, p=p)
                    for engine, estimate in task_costs(task).items():
                        (measured,) = best(min(rounds, 2), ours(task, engine=engine))
                        yield [case.name, level, f"{p:g}", engine, duration(measured), f"{estimate / measured:.2f}"]

    table(["model", "level", "p", "engine", "a shot", "estimate / measured"], rows())


def scaling(rounds: int, _: list[Case]) -> None:
    four, five = (Task(model=PAPER, level=level, p=P) for level in (4, 5))
    at_four, at_five = best(rounds, ours(four), ours(five))
    print(f"\n- Level 5: {duration(at_five)} a shot, {at_five / at_four:.1f} times level 4.")
    (r_4,) = best(rounds, ours(Task(model=PAPER, level=3, faults=4)))
    print(f"- r_4 at level 3: {1e-6 / r_4:.1f} million shots a second.")

    def wall(threads: int) -> float:
        began = time.perf_counter()
        sample(four, shots_for(four, 2), threads=threads)
        return time.perf_counter() - began

    one, two = best(min(rounds, 3), partial(wall, 1), partial(wall, 2))
    print(f"- Two threads: {one / two:.2f} times as fast as one.")


def processes(_: int, cases: list[Case]) -> None:
    """Whole commands, with a cache of their own. The first of an engine also compiles the kernels that it shares."""
    with tempfile.TemporaryDirectory() as folder:

        def run(case: Case, levels_up: int, shots: int) -> tuple[float, float]:
            """Seconds of CPU time, and the peak of memory in MB."""
            with tempfile.NamedTemporaryFile("w", suffix=".yaml", dir=".") as config:
                yaml.safe_dump({"seed": 1} | case.settings, config)
                config.flush()
                command = f"-m concatqec sample --level {case.level + levels_up} --p {case.p} --shots {shots}".split()
                with subprocess.Popen(
                    [sys.executable, *command, "--config", config.name],
                    stdout=subprocess.DEVNULL,
                    env=os.environ | {"NUMBA_CACHE_DIR": folder},
                ) as process:
                    usage = os.wait4(process.pid, 0)[2]
            return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024

        def row(case: Case) -> list[object]:
            first, later = run(case, 0, 1)[0], run(case, 0, 1)[0]
            return [case.name, f"{first:.1f} s", f"{later:.2f} s", f"{run(case, 1, 2 * CHUNK)[1]:.0f} MB"]

        table(["model", "first run of one shot", "later runs", "memory a level higher"], map(row, cases))


# A child counts its parent's memory as its own, so the processes go first, while this one is small.
PARTS = {"processes": processes, "levels": levels, "widths": widths, "models": models, "predict": predict}
PARTS |= {"higher": partial(models, levels_up=1), "experiments": experiments, "scaling": scaling, "costs": costs}
USUAL = ["levels", "widths", "models", "predict"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", default=USUAL, help=f"of {', '.join(PARTS)}")
    parser.add_argument("--rounds", type=int, default=5, help="each figure is the best of this many")
    parser.add_argument("--only", nargs="+", default=[""], metavar="TEXT", help="the models with this in their names")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    cases = [case for case in CASES if any(text in case.name for text in arguments.only)]
    for name, part in PARTS.items():
        if name in arguments.parts:
            part(arguments.rounds, cases)


if __name__ == "__main__":
    main()
