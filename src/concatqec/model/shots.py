"""Batches of shots, as every engine takes and returns them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

REJECTED = -1  # in place of a confidence: the shot holds an ancilla that would have been made again
GUESSED = -2  # the same: the decoder drew lots, so the same faults might have another verdict


class Shots(NamedTuple):
    """Shot s has `events[starts[s] : starts[s + 1]]`, in rising order: its faults, or its detection events."""

    events: np.ndarray  # int64
    starts: np.ndarray  # int64

    @classmethod
    def of(cls, shots: Iterable[Sequence[int]]) -> "Shots":
        rows = [np.sort(np.asarray(shot, np.int64)) for shot in shots]
        return cls(np.concatenate([np.zeros(0, np.int64), *rows]), np.cumsum([0, *map(len, rows)]))

    @property
    def size(self) -> int:
        return len(self.starts) - 1

    def shot(self, number: int) -> np.ndarray:
        return self.events[self.starts[number] : self.starts[number + 1]]


class Outcomes(NamedTuple):
    """What an engine says of each shot."""

    flips: np.ndarray  # uint8 [shot], or [shot, byte] past 8 observables: a bit for each, as in Stim's format b8
    confidence: np.ndarray  # int64 [shot]: the top-level confidence, 0 or more, or REJECTED or GUESSED

    @property
    def packed(self) -> np.ndarray:
        """[shot, byte]"""
        return self.flips if self.flips.ndim == 2 else self.flips[:, None]

    @property
    def failed(self) -> np.ndarray:
        """[shot]: whether any observable is flipped."""
        return np.asarray(self.packed.any(axis=1))

    @property
    def rejected(self) -> np.ndarray:
        """[shot]: whether it has no answer, so that its flips mean nothing."""
        return np.asarray(self.confidence == REJECTED)

    @property
    def verdicts(self) -> list[str]:
        return [str(word) for word in np.select([self.rejected, self.failed], ["rejected", "fail"], "pass")]

    def observables(self, count: int) -> np.ndarray:
        """[shot, observable]: whether it is flipped."""
        return np.unpackbits(self.packed, axis=1, count=count, bitorder="little").view(bool)


class Engine(Protocol):
    """A decoder at work on the faults of one model and level. It serves one thread at a time."""

    def run(self, faults: Shots) -> Outcomes:
        """The results that are wrong after decoding. A shot fails if there is any."""


class Ancillas(Protocol):
    """The ancillas of a scheme that makes them again until they are accepted."""

    locations: int  # the first so many of a shot are theirs, and a fault at any other rejects nothing

    def draw(self, count: int, chance: float, outside: float) -> Shots:
        """Accepted shots, whose attempts had a fault with this chance at each location, or `outside` the ancillas."""

    @property
    def overhead(self) -> float:
        """How many times the locations of one attempt a shot takes, at the chance of the last draw."""

    def rejected(self, faults: Shots) -> np.ndarray:
        """Three rows, with a column for each rejected ancilla: its set, and the start and stop of its locations."""


class Predictor(Protocol):
    """The same, on the detection events of the exported circuit."""

    def predict(self, detection_events: Shots) -> Outcomes:
        """The observables that the decoder believes flipped, from detectors numbered as in the exported circuit."""
