"""What comes of sampling."""

from collections import Counter
from dataclasses import dataclass, field

# Keys of `Counts.custom` that a scheme may list as its `counters`. The first three are for blocks of several logical
# qubits, and are sums over the failing shots that were kept.
LOGICAL_QUBIT_ERRORS = "logical_qubit_errors"  # how many logical qubits had a wrong result
LOGICAL_QUBIT_ERRORS_SQUARED = "logical_qubit_errors_squared"
FIRST_QUBIT_ERRORS = "first_qubit_errors"  # whether logical qubit 0 had one
PHYSICAL_CNOTS, PHYSICAL_PREPARATIONS = "physical_cnots", "physical_preparations"  # of all shots, retries included
FAMILY = "family_{}_of_{}"  # shots of which so many failed, out of the shot and its clones: see `estimates/clones.py`


@dataclass(frozen=True)
class Counts:
    """Shots and what became of them. Counts of one task add."""

    shots: int = 0
    errors: int = 0  # among the shots that were kept
    discards: int = 0
    seconds: float = field(default=0.0, compare=False)  # of one core
    custom: Counter[str] = field(default_factory=Counter)  # `pass_c3` counts the passes at confidence 3

    def __add__(self, other: "Counts") -> "Counts":
        return Counts(
            self.shots + other.shots,
            self.errors + other.errors,
            self.discards + other.discards,
            self.seconds + other.seconds,
            self.custom + other.custom,
        )


def without(whole: Counts, part: Counts) -> Counts:
    """The counts of the shots that are left when some of them are taken out."""
    return Counts(
        whole.shots - part.shots,
        whole.errors - part.errors,
        whole.discards - part.discards,
        max(whole.seconds - part.seconds, 0.0),
        whole.custom - part.custom,
    )
