"""What a decoder says of itself, and the settings that a model runs it with."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from concatqec.noise.channel import Noise

CORRELATED_RULES = ("larger", "smaller", "sum")


@dataclass(frozen=True, kw_only=True)
class Decoder:
    """All that the rest of the package may know of a decoder. Nothing else goes by its name."""

    step_by_step: bool = True  # it decides at the end of each location, and takes X and Z errors apart
    uses_probabilities: bool = False  # its priors come from the noise, and a confidence c stands for odds of 2^-c
    ignores: tuple[str, ...] = ()  # fields of `Decoding` that make no difference to it, but are part of its ids
    relative_cost: float = 1.0  # of one decision, against the scheme's plainest decoder
    megabytes: int = 1000  # that a sampling job asks for
    signature: tuple[str, ...] = ()  # of a user's own: the function that its file defines, and then its parameters
    version: int = 1  # raise it when the same faults would give other counts; its stored results are then not reused


@dataclass(frozen=True)
class Decoding:
    """Which decoder runs, and what it believes about the physical locations."""

    name: str = "flags"
    p: float = 2e-4  # weights and priors are fixed at this p, so that one table of r_i serves every p
    from_rates: bool = False  # physical confidences are log2 of the odds against each effect, instead of 1
    kinds: Mapping[str, int] = field(default_factory=dict)  # physical confidences given by hand
    locations: Mapping[int, int] = field(default_factory=dict)
    assumed: Noise | None = None  # the noise that the decoder is told, where that is not the true noise
    ties: tuple[str, ...] = ()  # flags that win ties, best first; by default AG1, AG2, ... and A last
    correlated: str = "larger"  # how a CNOT's two confidences make the one for an error on both blocks
    analog: bool = True  # if false, it is not shown the values of analog noise
    by_basis: bool = False  # its confidence in each basis is counted apart, as that of an inner code must be
    source: str = field(default="", repr=False)  # the text of a user's own decoder; `name` is then its file's

    def with_decoder(self, other: "Decoding") -> Self:
        """These settings, for the other's decoder."""
        return replace(self, name=other.name, source=other.source)
