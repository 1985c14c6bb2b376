"""What the benchmarks share: a clock, tables, and Stim's fastest way to sample a rectangle."""

import time
from collections.abc import Callable, Iterable
from functools import partial

import stim

from concatqec.interop.export import experiment_circuit
from concatqec.model.model import Model

_LARGEST_RECORD = 1 << 32  # bits of results in one batch
_LONGEST_BATCH = 0.2  # seconds, for a circuit of noise alone, whose batches no record limits
_PAST_THE_BEST = 1.15  # once larger batches are this much slower, they have outgrown the CPU's caches


def seconds(work: Callable[[], object]) -> float:
    """CPU time."""
    began = time.process_time()
    work()
    return time.process_time() - began


def duration(length: float) -> str:
    unit, size = next(each for each in (("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 0)) if length >= each[1])
    return f"{length / (size or 1e-9):.3g} {unit}"


def table(header: list[str], rows: Iterable[list[object]]) -> None:
    print(f"\n| {' | '.join(header)} |\n{'|---' * len(header)}|")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


class StimPeer:
    """`FlipSimulator` with stabilizer randomization off, on wide instructions, at its best batch size.

    The circuit has the noisy locations alone: no detectors, and no result is read out.
    """

    def __init__(self, model: Model, level: int, p: float) -> None:
        self._circuit = experiment_circuit(model, level, p, detectors=False)
        times: dict[int, float] = {}
        for batch in (1 << bits for bits in range(8, 19)):
            if times and (
                self._circuit.num_measurements * batch >= _LARGEST_RECORD
                or (not self._circuit.num_measurements and times[batch // 2] * batch > _LONGEST_BATCH)
                or times[batch // 2] > _PAST_THE_BEST * min(times.values())
            ):
                break
            times[batch] = min(self._time(batch) for _ in range(2))
        self.batch = min(times, key=times.__getitem__)

    def seconds_per_shot(self) -> float:
        return self._time(self.batch)

    def _time(self, batch: int) -> float:
        simulator = stim.FlipSimulator(
            batch_size=batch, disable_stabilizer_randomization=True, num_qubits=self._circuit.num_qubits
        )
        runs = max(1, round(0.05 / seconds(partial(simulator.do, self._circuit))))

        def run() -> None:
            for _ in range(runs):
                simulator.clear()
                simulator.do(self._circuit)

        return seconds(run) / runs / batch
