"""Feedback: a decoder that learns its device, between one that knows nothing and one that knows the truth."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from concatqec.codes.pauli import FIRST, PARTS, Basis, fault_at
from concatqec.config.noise import qubit_named
from concatqec.estimates.intervals import Estimate, binomial, student_reach
from concatqec.estimates.paired import PairedCounts
from concatqec.estimates.records import Row, table_text
from concatqec.model.circuit import MEASUREMENTS, Gate
from concatqec.model.model import Model
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.noise.channel import Noise
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.address import path_to
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.belief_propagation.network import LocationNetwork
from concatqec.schemes.cycles.engines.choice import engine_for
from concatqec.schemes.cycles.engines.detection import Detection
from concatqec.schemes.cycles.rates import part_rates
from concatqec.schemes.cycles.unrolling import Unrolling
from concatqec.store.files import write_text
from concatqec.studies.feedback.learner import Causes, RateLearner
from concatqec.studies.feedback.settings import devices

LEVEL = 2  # a level-1 syndrome cannot tell a block's qubits apart, and a level-3 shot is never quiet
KNOWLEDGE = ("nothing", "learned", "truth")
_STAGES = 4  # between two tests, a drifting device changes in this many steps

QubitRates = Mapping[tuple[int, ...], float]


class Device(NamedTuple):
    """Bad qubits whose rates go from `start` to `end`, evenly, between two numbers of cycles."""

    start: QubitRates
    end: QubitRates
    drift_from: float = 0
    drift_to: float = 1

    def qubits(self, cycles: float) -> QubitRates:
        done = min(max((cycles - self.drift_from) / (self.drift_to - self.drift_from), 0), 1)
        return {
            name: (1 - done) * self.start.get(name, 1) + done * self.end.get(name, 1)
            for name in {*self.start, *self.end}
        }


def learn(model: Model[Concatenation], device: str, settings: dict[str, Any], seed: int, output: Path) -> None:
    """One device's learning curve."""
    start, drift = model.noise.qubit_rates(LEVEL), settings["drift"]
    truth = Device(start, start)
    if device == "drifting":
        end = {qubit_named(name, model.scheme.flag_map.block_size): rate for name, rate in drift["qubits"].items()}
        truth = Device(start, Noise(qubits=end).qubit_rates(LEVEL), drift["from"], drift["to"])
    curve = learning_curve(model, truth, settings | {"cycles": devices(settings)[device]}, seed)
    write_text(output, table_text([{"device": device, **row} for row in curve]))


def learner_for(model: Model[Concatenation], p: float, memory: float) -> tuple[Detection, Callable[[], RateLearner]]:
    """What turns faults into detection events, and a maker of learners that watch them."""
    detection = Detection(LocationNetwork(model.scheme, LEVEL, tables.sites(model.scheme, {})))
    return detection, partial(RateLearner, _single_faults(model, detection), p, memory)


def _single_faults(model: Model[Concatenation], detection: Detection) -> Causes:
    """The causes that a learner reasons with. They come from the circuit and the nominal noise, not the device."""
    scheme, size = model.scheme, model.scheme.flag_map.block_size
    names: dict[tuple[int, ...], int] = {}
    faults, rows = [], []
    for location in range(model.count(LEVEL)):
        path = path_to(scheme, LEVEL, location)
        blocks: list[tuple[int, ...]] = [(qubit,) for qubit in path[0].qubits]
        for step in path[1:]:
            blocks = [(*blocks[qubit // size], qubit % size) for qubit in step.qubits]
        first, second = (names.setdefault(blocks[end], len(names)) for end in (0, -1))
        channel = path[-1].channel(model.noise)
        rates = replace(channel, rate=1.0).rates(len(blocks))
        for basis in Basis:
            for part, share in enumerate(part_rates(rates, basis)[FIRST:PARTS], start=FIRST):
                if share:
                    faults.append(fault_at(location, part << (2 * basis)))
                    rows.append((basis, first, second, share, channel.rate))
    events = detection.record(Shots(np.array(faults), np.arange(len(faults) + 1))).detection_events
    seen = np.diff(events.starts) > 0
    table = np.array(rows)[seen]
    detectors = Shots(events.events, np.append(events.starts[:-1][seen], len(events.events)))
    return Causes(detectors, table[:, 0].astype(int), table[:, 1:3].astype(int), table[:, 3], table[:, 4], list(names))


def cycles_per_shot(model: Model[Concatenation]) -> int:
    """The level-1 cycles of one extended rectangle."""
    no_cycle = (*MEASUREMENTS, Gate.READOUT)
    cycles = np.array([gadget.gate.width * (gadget.gate not in no_cycle) for gadget in model.scheme.gadgets])
    return int(cycles[dict(Unrolling(model.scheme, LEVEL).levels())[1].gadget].sum())


def learning_curve(
    model: Model[Concatenation], device: Device, settings: Mapping[str, Any], seed: int
) -> Iterator[Row]:
    """Failure rates after each number of cycles seen, on new shots that the three decoders share.

    Each repeat learns from a history of its own. The learner is handed detection events and nothing else.
    """
    p, shots, per_shot = settings["p"], settings["shots"], cycles_per_shot(model)
    nominal = replace(model.noise, qubits={})
    detection, new_learner = learner_for(model, p, settings["memory"] / per_shot)
    learners = [new_learner() for _ in range(settings["repeats"])]
    seeds = iter(np.random.SeedSequence(seed).generate_state(len(settings["cycles"]) * (_STAGES + 1)).tolist())

    def stream(cycles: float) -> FaultStream:
        truth = replace(model, noise=replace(nominal, qubits=device.qubits(cycles)))
        return FaultStream(Task(model=truth, level=LEVEL, p=p, seed=next(seeds)))

    def failed(assumed: Noise, faults: Sequence[Shots]) -> np.ndarray:
        """[repeat, shot]"""
        decoding = replace(model.decoding, from_rates=True, p=p, assumed=assumed)
        engine = engine_for(replace(model, decoding=decoding), LEVEL)
        return np.array([engine.run(batch).failed for batch in faults])

    seen = 0
    for cycles in sorted(settings["cycles"]):
        for until in np.linspace(seen, round(cycles / per_shot), _STAGES + 1)[1:].astype(int).tolist():
            history, new = stream((seen + until) / 2 * per_shot), until - seen
            for repeat, learner in enumerate(learners):
                for faults in history.batches(repeat * new, (repeat + 1) * new):
                    learner.watch(detection.record(faults).detection_events)
            seen = until
        now = stream(cycles)
        tests = [now.between(repeat * shots, (repeat + 1) * shots) for repeat in range(len(learners))]
        learned = [failed(learner.noise(nominal), [test]) for learner, test in zip(learners, tests, strict=True)]
        truth = failed(replace(nominal, qubits=device.qubits(cycles)), tests)
        for knowledge, own in zip(KNOWLEDGE, (failed(nominal, tests), np.vstack(learned), truth), strict=True):
            yield {"cycles": seen * per_shot, "decoder_knows": knowledge, **_rates(own, truth)}


def _rates(failed: np.ndarray, truth_failed: np.ndarray) -> Row:
    """From whether a decoder, and the one that knows the truth, failed each [repeat, shot].

    `excess` is the first's failure rate minus the second's, from the shots on which they differ.
    """
    pair, by_repeat = PairedCounts.of(failed.ravel(), truth_failed.ravel()), failed.mean(axis=1)
    rate = _widened(binomial(int(failed.sum()), failed.size), by_repeat)
    excess = _widened(pair.difference, by_repeat - truth_failed.mean(axis=1))
    return {
        "shots": failed.size,
        "failures": int(failed.sum()),
        **rate._replace(low=max(rate.low, 0)).cells("p_L"),
        "only_this": pair.only_first,
        "only_truth": pair.only_second,
        **excess.cells("excess", "excess_low", "excess_high"),
    }


def _widened(pooled: Estimate, by_repeat: np.ndarray) -> Estimate:
    """The interval of all shots together, widened to Student's where histories differ by more than shot noise."""
    spread = student_reach(by_repeat.std(ddof=1), len(by_repeat))
    return Estimate(pooled.value, min(pooled.low, pooled.value - spread), max(pooled.high, pooled.value + spread))
