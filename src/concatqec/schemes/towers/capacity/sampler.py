"""Counts a task's shots, whose faults go from the stream straight into sliced bits."""

from collections.abc import Iterator, Mapping

import numpy as np

from concatqec.codes.pauli import ERASED, Basis
from concatqec.kernels.jit import hot_kernel
from concatqec.model.task import CHUNK, Task
from concatqec.noise.soft_values import SoftValues
from concatqec.sampling.by_basis import counter_by_basis
from concatqec.sampling.packing import drawn_lane, drawn_location
from concatqec.sampling.sampler import Batch, BatchSampler
from concatqec.sampling.stream import END, MORE, Stream, new_stream, refill, start_chunk
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.block import WORD, unslice_bits
from concatqec.schemes.towers.capacity.engine import HERALDS, CapacityEngine
from concatqec.schemes.towers.capacity.soft_values import ValueStream, flip_chances, stream_of_flips

_BATCH_SECONDS = 0.02  # the most that is decoded in vain after the last failure that was asked for
_BATCH_BITS = 1 << 22  # for each kind of fault, so that a batch stays in the processor's cache
_BATCH_CHUNKS = 64


class CapacitySampler(BatchSampler):
    def __init__(self, task: Task[TowerScheme], accept: int, values: Mapping[Basis, SoftValues]) -> None:
        """`values` are those of `Capacity.soft_values`."""
        super().__init__(task, accept)
        flips = flip_chances(values) if values else None
        self._engine = CapacityEngine(task.model.at(task.p), task.level, flips)
        self._stream = stream_of_flips(task, flips) if flips else new_stream(task)
        seen = values if task.model.decoding.analog else {}
        self._values = {basis: ValueStream(task, basis, own) for basis, own in seen.items()}
        chunks = min(_BATCH_SECONDS / task.seconds_per_shot, _BATCH_BITS / self._engine.qubits) // CHUNK
        self._batch = CHUNK * int(np.clip(chunks, 1, _BATCH_CHUNKS))
        self._is_by_basis = task.model.decoding.by_basis
        self._decode(0, self._draw(0, 1) & 0)  # so that loading the kernels is not counted as sampling

    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        for first in range(start, stop, self._batch):
            yield self._decode(first, self._draw(first, min(self._batch, stop - first)))

    def _decode(self, start: int, faults: np.ndarray) -> Batch:
        priors = {int(basis): values.priors(start, faults[basis]) for basis, values in self._values.items()}
        if not self._is_by_basis:
            return batch_of(*self._engine.wrong_results(faults, priors))
        wrong, confidence, apart = self._engine.wrong_by_basis(faults, priors)
        return batch_of(wrong, confidence)._replace(costs=counter_by_basis(unslice_bits(wrong[:, 0]), apart))

    def _draw(self, start: int, shots: int) -> np.ndarray:
        chunks = -(-shots // CHUNK)
        faults = np.zeros((HERALDS + 1, self._engine.qubits, chunks * CHUNK // WORD), np.uint64)
        _slice_faults(self._stream, start // CHUNK, faults.view(np.uint8))
        return faults[..., : -(-shots // WORD)]


def batch_of(wrong: np.ndarray, confidence: np.ndarray) -> Batch:
    wrong_qubits = np.bitwise_or.reduce(wrong)  # in either basis
    return Batch(unslice_bits(np.bitwise_or.reduce(wrong_qubits)), confidence, wrong_qubits)


@hot_kernel
def _slice_faults(stream: Stream, first_chunk: int, faults: np.ndarray) -> None:
    """Set the bits of `faults` [X flips, Z flips or heralds, qubit, byte], chunk by chunk."""
    for chunk in range(faults.shape[2] * 8 // CHUNK):
        start_chunk(stream, first_chunk + chunk)
        cursor = 0
        while stream.buffer[np.uint64(cursor)] != END:
            fault = stream.buffer[np.uint64(cursor)]
            cursor += 1
            if fault == MORE:
                refill(stream)
                cursor = 0
                continue
            shot = chunk * CHUNK + drawn_lane(fault)
            qubit, byte, bit = np.uint64(drawn_location(fault)), np.uint64(shot >> 3), shot & 7
            faults[0, qubit, byte] |= (fault & 1) << bit
            faults[1, qubit, byte] |= ((fault >> 2) & 1) << bit
            if fault & ERASED:
                faults[HERALDS, qubit, byte] |= 1 << bit
