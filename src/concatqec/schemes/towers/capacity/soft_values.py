"""A task whose qubits have soft values. X and Z are flipped independently, and a value is drawn given its flip.

The values have a stream of their own for each basis and chunk. So the flips are the same if the values are hidden.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from concatqec.codes.pauli import ERASED, Basis, parse_pauli
from concatqec.kernels.jit import hot_kernel, routine, stand_alone, unsigned
from concatqec.kernels.randomness import draw_words, key_words, new_generator, seed
from concatqec.kernels.vectors import WORDS, new_vectors
from concatqec.model.record import digest
from concatqec.model.task import CHUNK, Task
from concatqec.noise.channel import Channel, Noise
from concatqec.noise.soft_values import SoftValues
from concatqec.sampling.soft_values import alias_table, entry_of, pick_bin
from concatqec.sampling.stream import Stream, new_stream
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.block import WORD
from concatqec.schemes.towers.capacity.locations import KIND
from concatqec.schemes.towers.capacity.priors import PAULIS, independent
from concatqec.schemes.towers.decoders.decoder import Priors


def flip_chances(values: Mapping[Basis, SoftValues]) -> list[float]:
    return [values[basis].flip_chance if basis in values else 0.0 for basis in Basis]


def stream_of_flips(task: Task[TowerScheme], flips: list[float]) -> Stream:
    """The task's erasures, and on the other qubits a flip with its chance in each basis.

    The chance of a Y is no multiple of p, so this is the stream of another channel at p = 1.
    """
    rates = (task.p or 0.0) * task.model.noise.channel(KIND).rates(1)
    rates[[parse_pauli(pauli, 1) for pauli in PAULIS]] = independent(*flips) * (1 - rates[ERASED:].sum())
    model = replace(task.model, noise=Noise({KIND: Channel.from_rates(rates, 1)}), thinning=True)
    return new_stream(replace(task, model=model, p=1.0))._replace(key=key_words(task.fault_key))


class ValueStream:
    """Of one basis."""

    def __init__(self, task: Task[TowerScheme], basis: Basis, values: SoftValues) -> None:
        # A bin that never occurs must not look certain, since a decoder prepares for the sharpest prior.
        self._priors, self._table = np.where(values.chances.any(axis=0), values.priors, 0.5), alias_table(values)
        self._key, self._generator = key_words(digest([task.fault_key, "soft values", basis.name])), new_generator()
        self._room = new_vectors(np.int64, 2, -(-task.model.count(task.level) // WORDS)).reshape(2, -1)

    def priors(self, start: int, flips: np.ndarray) -> Priors:
        """For the shots from `start`, a multiple of CHUNK, whose sliced flips are [qubit, word]."""
        bins = np.empty((flips.shape[1] * WORD, len(flips)), np.uint8)
        _draw(self._table, self._generator, self._key, start, np.ascontiguousarray(flips.T), self._room, bins)
        return Priors(self._priors, bins)


@hot_kernel
def _draw(
    table: np.ndarray,
    generator: np.ndarray,
    key: np.ndarray,
    start: int,
    flips: np.ndarray,
    room: np.ndarray,
    bins: np.ndarray,
) -> None:
    """Fill `bins` [shot, qubit], from `flips` [word, qubit]. `room` has two words for each qubit."""
    words, entries = room[0], room[1]
    for shot in range(len(bins)):
        if shot % CHUNK == 0:
            seed(generator, key, (start + shot) // CHUNK)
        draw_words(generator, words, bins.shape[1])
        _draw_shot(table, flips[shot // WORD], unsigned(shot % WORD), words, entries, bins[shot])


@routine
def _draw_shot(
    table: np.ndarray, flips: np.ndarray, bit: int, words: np.ndarray, entries: np.ndarray, bins: np.ndarray
) -> None:
    stand_alone()
    for qubit in range(unsigned(len(bins))):
        entries[qubit] = entry_of(table, (flips[qubit] >> bit) & unsigned(1), words[qubit])
    for qubit in range(unsigned(len(bins))):
        bins[qubit] = pick_bin(unsigned(entries[qubit]), words[qubit])
