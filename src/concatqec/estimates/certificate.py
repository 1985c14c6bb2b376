"""What a certificate says. It imports no numba, so that tables and figures can read one cheaply."""

import json
from dataclasses import asdict, dataclass

VERSION = 2  # raise it when the same model, seed and work would give another certificate


@dataclass(frozen=True)
class Certificate:
    level: int
    proved: int  # every set of fewer faults passes
    found: int | None  # the size of the smallest failing set that was met
    witness: str | None  # that set
    limit: str | None  # what kept the two apart: `work`, `memory`, `time` or `guesses`

    def to_json(self) -> str:
        return json.dumps(asdict(self), indent=2) + "\n"
