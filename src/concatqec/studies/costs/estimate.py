"""What the logical gates of a direct point cost."""

from typing import NamedTuple

from concatqec.estimates.curves import Point
from concatqec.estimates.records import Row
from concatqec.model.counts import PHYSICAL_CNOTS, PHYSICAL_PREPARATIONS, Counts
from concatqec.schemes.towers.teleport.scheme import Teleport
from concatqec.schemes.towers.teleport.stages import acceptance_in


class Cost(NamedTuple):
    model: str
    point: Point
    cnots: float  # physical ones, for each logical gate
    preparations: float
    acceptance: dict[str, float]  # by the name of a stage

    @classmethod
    def of(cls, model: str, scheme: Teleport, level: int, p: float, counts: Counts) -> "Cost":
        gates = counts.shots * scheme.logical_gates
        return cls(
            model,
            Point.direct(level, p, counts.errors, counts.shots),
            counts.custom[PHYSICAL_CNOTS] / gates,
            counts.custom[PHYSICAL_PREPARATIONS] / gates,
            {stage.name: share for stage, share in acceptance_in(counts, level).items()},
        )

    def row(self) -> Row:
        point = self.point
        return {
            **{"model": self.model, "level": point.level, "p": point.p},
            **{"shots": point.shots, "failures": point.failures},
            **dict(zip(("p_L", "low", "high"), point.rate, strict=True)),
            **{"cnots": self.cnots, "preparations": self.preparations},
            **{f"accepted_{name}": share for name, share in self.acceptance.items()},
        }
