"""All that defines a simulation, but for its level and its error rate."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath
from typing import Any, Generic, Self

from typing_extensions import TypeVar

from concatqec.errors import InputError
from concatqec.model.decoding import Decoder, Decoding
from concatqec.model.own_decoder import SUFFIX, is_own
from concatqec.model.scheme import Scheme
from concatqec.noise.channel import Noise

# A plain `Model` shows only the interface. A scheme's own code writes `Model[ItsClass]`, and sees the rest.
SchemeType = TypeVar("SchemeType", bound=Scheme, default=Scheme, covariant=True)


@dataclass(frozen=True)
class Model(Generic[SchemeType]):
    """A concatenated code with its circuits, its noise and its decoder."""

    scheme: SchemeType
    noise: Noise = field(default_factory=Noise)
    decoding: Decoding = field(default_factory=Decoding)
    thinning: bool = True  # if false, a direct point draws each location's faults at its own rate

    def count(self, level: int) -> int:
        """N, the number of physical locations in the level's experiment."""
        return self.scheme.count(int(level) if level == int(level) else level)  # numpy's numbers too

    @property
    def decoder(self) -> Decoder:
        name, decoders = self.decoding.name, self.scheme.decoders
        if self.decoding.source:
            return self.scheme.own_decoder
        if is_own(name):
            raise InputError(
                f"an exported circuit does not hold the code of {PurePath(name).name}", "Give that file with --decoder"
            )
        if name not in decoders:
            raise InputError(f"the scheme `{self.scheme.name}` has no decoder {name!r}", f"Use {', '.join(decoders)}")
        return decoders[name]

    @property
    def uses_rates(self) -> bool:
        """Whether the decoder's weights come from the noise. A confidence c then stands for 2^-c, and not for p^c."""
        return self.decoding.from_rates or self.decoder.uses_probabilities

    @property
    def sees_analog(self) -> bool:
        """Whether the noise has analog values, and the decoder is shown them."""
        return bool(self.noise.analog) and self.decoding.analog

    def has_width(self, p: float) -> bool:
        """Whether some width σ flips the analog values, if there are any, as often as this p asks."""
        return not self.noise.analog or self.scheme.analog_rate(self.noise) * p < 0.5

    @property
    def assumed_noise(self) -> Noise:
        """The noise from which a decoder may take weights and priors."""
        return self.decoding.assumed or self.noise

    @cached_property
    def peak_rate(self) -> float:
        """The largest chance of a fault at any location, as a multiple of p.

        Faults are drawn at this rate everywhere, and do nothing with the remaining chance. So the series is
        Σ r_i C(N, i) q^i (1 - q)^(N - i) with q = peak_rate × p, for any noise.
        """
        return self.scheme.peak_rate(self.noise)

    @property
    def flag_map(self) -> Any:
        """The flag map, of a scheme that has one. It is here because release 0.1 had it."""
        return self.scheme.flag_map  # type: ignore[attr-defined]

    def at(self, p: float | None) -> Self:
        """The model as it is decoded at this error rate. The series has none, and keeps `confidences.p`."""
        return replace(self, decoding=replace(self.decoding, p=p)) if p and self.scheme.priors_follow_p else self

    def at_level(self, level: int) -> Self:
        return replace(self, scheme=self.scheme.at_level(level))

    def plainest(self) -> Self:
        """The same model, with its decoder's settings in their one spelling. A file's name is no part of it."""
        decoding = self.scheme.plainest_decoding(self.decoding)
        decoding = replace(decoding, analog=self.decoding.analog, by_basis=self.decoding.by_basis)
        return replace(self, decoding=replace(decoding, name=f"decoder{SUFFIX}") if decoding.source else decoding)
