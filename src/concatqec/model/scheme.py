"""What every scheme has. `protocols.py` lists what some have beside it, and `schemes.py` lists the schemes.

The store, the planner, the estimates, the figures and the commands see a scheme only through these classes. A scheme
imports its kernels inside the methods that need them, so that planning stays quick.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar, Protocol, Self, TypeAlias

from concatqec.model.counts import Counts
from concatqec.model.decoding import Decoder, Decoding
from concatqec.noise.channel import Channel, Noise

# A model and a task hold their scheme, so this file cannot name them. A scheme writes `Task[ItsClass]` in their place.
OwnModel: TypeAlias = Any
OwnTask: TypeAlias = Any


class Sampler(Protocol):
    """Counts any range of one task's shots. It serves one thread at a time."""

    def count(self, start: int, stop: int, max_errors: int | None = None) -> Counts:
        """Shots from `start`, a multiple of CHUNK, to `stop` or to the end of the chunk that reaches `max_errors`."""


class Scheme(ABC):
    """A concatenated code, with the circuits that protect it and the experiment that tests it, at any level."""

    name: ClassVar[str]
    decoders: ClassVar[Mapping[str, Decoder]]
    own_decoder: ClassVar[Decoder]  # describes any decoder that a user brings
    priors_follow_p: ClassVar[bool] = False  # a point's decoder takes its priors at that point's p
    analog_noise: ClassVar[Mapping[str, tuple[str, ...]]] = {}  # for a kind of location, the `analog` that it may have
    has_inner: ClassVar[bool] = False  # it is an `OverInner` of `model/inner.py`
    counters: ClassVar[tuple[str, ...]] = ()  # the keys of `model/counts.py` that its samplers count

    # What defines it.

    @abstractmethod
    def record(self) -> dict[str, Any]:
        """Plain data that defines the scheme. It is hashed, so a new key must be left out at its default."""

    @classmethod
    @abstractmethod
    def from_record(cls, record: dict[str, Any], *, trusted: bool = True) -> Self:
        """The inverse of `record`. A record that is not trusted is checked, since kernels index by it unchecked."""

    def plainest_decoding(self, decoding: Decoding) -> Decoding:
        """The one spelling of all the settings that decode alike, so that they share a hash."""
        return Decoding().with_decoder(decoding)

    def decoding_as_inner(self, decoding: Decoding, level: int) -> Decoding:
        """The settings with which its sampler also counts as `sampling/by_basis.py` does."""
        return replace(decoding, by_basis=True)

    def revisions(self, model: OwnModel, level: int) -> list[str]:
        """A name for each change since release 0.2 that alters a model's answers at this level.

        The names are hashed, so what was stored before a change is made again just where the change matters.
        """
        return []

    def at_level(self, level: int) -> Self:
        """The scheme without the settings that play no part at this level, so that they stay out of a task's hashes."""
        return self

    @abstractmethod
    def describe(self) -> str:
        """The experiment in a few words, such as "CNOT extended rectangle"."""

    @property
    def rounds(self) -> int | None:
        """How often the experiment repeats its round, if a rate per round means anything."""
        return None

    @abstractmethod
    def data_qubits(self, level: int) -> int:
        """The n of a block's [[n, k, d]]."""

    def logical_qubits(self, level: int) -> int:
        return 1

    @abstractmethod
    def code_distance(self, level: int) -> int: ...

    @abstractmethod
    def count(self, level: int) -> int:
        """N, the number of physical locations. It refuses a level past the scheme's limits."""

    @abstractmethod
    def observable_count(self, level: int) -> int:
        """The logical results of a shot. The first half see X errors, and the second half Z errors."""

    @abstractmethod
    def channels(self, noise: Noise) -> list[Channel]:
        """The channel of each kind of location that the scheme has, in a fixed order. Other noise reaches nothing."""

    def peak_rate(self, noise: Noise) -> float:
        """The largest chance of a fault at any location, as a multiple of p."""
        worst_qubit, channels = max(noise.qubits.values(), default=0.0), self.channels(noise.before_erasing)
        return max(max(channel.rate, worst_qubit) + channel.erasure for channel in channels)

    def analog_rate(self, noise: Noise) -> float:
        """The chance that an analog value is flipped, as a multiple of p. It sets the width σ."""
        (kind,) = self.analog_noise
        return noise.channel(kind).rate

    # Sampling.

    @abstractmethod
    def sampler(self, task: OwnTask, accept: int = 0) -> Sampler:
        """It discards the shots whose top-level confidence is below `accept`."""

    @abstractmethod
    def seconds_per_shot(self, task: OwnTask) -> float:
        """A fixed estimate for one core. It sizes jobs and automatic shots, so it never reads a clock."""

    def can_clone(self, model: OwnModel) -> bool:
        """Whether its sampler takes a task that has `clones`."""
        return False

    # Hints for the planner.

    @property
    def pilot_level(self) -> int:
        """The lower of the two levels whose crossing places the automatic points."""
        return 1

    def is_within_reach(self, task: OwnTask) -> bool:
        """Whether a direct point is sure enough to finish that a config may choose it automatically."""
        return True

    def advice(self, task: OwnTask) -> list[str]:
        """Notices about a task: settings with which it would run much faster, or a limit that its decoder meets."""
        return []
