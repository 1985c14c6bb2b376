"""One point to sample, and the hashes that name its faults and its counts."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Generic

from concatqec.errors import InputError
from concatqec.model.model import Model, SchemeType
from concatqec.model.protocols import FixedLocations, has_series, offering, with_locations
from concatqec.model.record import digest, to_record
from concatqec.model.tree import LocationTree

CHUNK = 512  # shots that are drawn together, from a generator of their own
SPARE_LANES = 128  # of a chunk, if the task has clones: these hold them, and count as discarded shots
MAX_FAULTS = 2000

# Raise the first when the same seed would draw other faults, and the second when the same faults would give
# other counts, whatever the decoder. Nothing that was stored under the old versions is then reused.
STREAM_VERSION = 1
DECODER_VERSION = 1


def versions(model: Model, level: int | None = None) -> str:
    """The versions of the algorithms behind a model's results, such as `1.1`, for the names of stored files."""
    revisions = model.scheme.revisions(model, level) if level else []
    return ".".join(map(str, [STREAM_VERSION, DECODER_VERSION, *_decoder_version(model), *revisions]))


def _decoder_version(model: Model) -> list[int]:
    """A decoder's first version is left out of names and hashes, which so stay those of release 0.1."""
    return [model.decoder.version] if model.decoder.version != 1 else []


def check_width(model: Model, p: float) -> None:
    if not model.has_width(p):
        rate = model.scheme.analog_rate(model.noise)
        raise InputError(
            f"rate × p = {rate:g} × {p:g} is not below 1/2, and no width σ flips an analog value so often",
            f"Lower that rate, or keep p below {0.5 / rate:.3g}",
        )


@dataclass(frozen=True, kw_only=True)
class Task(Generic[SchemeType]):
    """One point: a model and a level, with either an error rate p or an exact number of faults."""

    model: Model[SchemeType]
    level: int
    p: float | None = None
    faults: int | None = None
    seed: int = 2026
    clones: int = 0  # the most that are made of a shot which comes close to failing: see `estimates/clones.py`

    def __post_init__(self) -> None:
        locations = self.model.count(self.level)
        if (self.p is None) == (self.faults is None):
            raise InputError("exactly one of p and faults is needed", "Give an error rate or a number of faults")
        if self.faults is not None and self.model.noise.analog:
            raise InputError(
                "analog noise has no series: its values depend on p, so one table of r_i does not serve every p",
                FixedLocations.remedy,
            )
        if self.faults is not None:
            offering(self.model, FixedLocations, "draw an exact number of faults, as the series does")
            if not has_series(self.model):
                raise InputError(
                    f"the scheme `{self.model.scheme.name}` cannot draw an exact number of faults, as the series does: "
                    "it makes rejected ancillas again, so it has no fixed list of the locations of a shot",
                    f"{FixedLocations.remedy}, or reach low rates with `rare`",
                )
        if self.p is not None and not 0 <= self.p <= 1:
            raise InputError(f"p = {self.p:g} is not a probability", "Give a number from 0 to 1")
        if self.p is not None:
            check_width(self.model, self.p)
        if self.p is not None and self.p * self.model.peak_rate > 1:
            raise InputError(f"rate × p = {self.model.peak_rate:g} × {self.p:g} is above 1", "Lower that rate, or p")
        if self.faults is not None and self.faults > locations:
            raise InputError(
                f"{self.faults} faults are more than the {locations} locations of level {self.level}",
                "Ask for fewer faults",
            )
        if self.faults is not None and not 0 <= self.faults <= MAX_FAULTS:
            raise InputError(f"{self.faults} faults are out of range", f"Ask for 0 to {MAX_FAULTS}")
        if self.clones and not (self.level > 1 and self.model.scheme.can_clone(self.model)):
            raise InputError(
                "shots can be cloned only from level 2 on, with the paper's code and decoder and without erasure",
                f"Give 0 clones for level {self.level}",
            )

    @property
    def point(self) -> dict[str, float]:
        """`level`, then `p` or `faults`, and then `clones` if there are any."""
        return {
            "level": self.level,
            **({"faults": self.faults or 0} if self.p is None else {"p": float(self.p)}),
            **({"clones": self.clones} if self.clones else {}),
        }

    @property
    def location_tree(self) -> LocationTree:
        scheme = with_locations(self.model, "say where the faults of a shot are").scheme
        return scheme.location_tree(self.model.noise, self.level)

    @property
    def mean_faults(self) -> float:
        """Faults drawn for a shot, on average."""
        if not self.is_thinned:
            return self.mean_real_faults
        return (
            float(self.faults or 0) if self.p is None else self.p * self.model.peak_rate * self.model.count(self.level)
        )

    @cached_property
    def mean_real_faults(self) -> float:
        """Those of them that thinning does not throw away."""
        tree = self.location_tree
        faults_at_p_one = float((tree.location_counts() * tree.rates.sum(axis=2)).sum())
        if self.p is not None:
            return self.p * faults_at_p_one
        return self.mean_faults * faults_at_p_one / (self.model.peak_rate * self.model.count(self.level) or 1)

    @property
    def seconds_per_shot(self) -> float:
        """A fixed estimate for one core."""
        return self.model.scheme.seconds_per_shot(self)

    @property
    def is_thinned(self) -> bool:
        """Whether faults are drawn at the peak rate everywhere. The series always draws them so."""
        return self.model.thinning or self.p is None

    @cached_property
    def fault_key(self) -> str:
        """A hash of all that the faults depend on. It leaves out the decoder, so decoders meet the same faults."""
        record, way = to_record(self.model.at_level(self.level)), [] if self.is_thinned else ["not thinned"]
        return digest([STREAM_VERSION, self.seed, record["scheme"], record["noise"], self.point, *way])

    @cached_property
    def strong_id(self) -> str:
        """A hash of all that the counts depend on."""
        return self.id_as_spelled(self.model.plainest())

    def id_as_spelled(self, spelling: Model) -> str:
        """The id under one spelling of the decoder's settings. Release 0.1 stored each spelling apart."""
        record = to_record(replace(spelling.at_level(self.level), thinning=True))  # the fault key covers thinning
        revisions = self.model.scheme.revisions(self.model.at(self.p), self.level)
        return digest([DECODER_VERSION, self.fault_key, record, *_decoder_version(self.model), *revisions])
