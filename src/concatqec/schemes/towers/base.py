"""What the two schemes on towers have in common."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from concatqec.codes.css import CSSCode
from concatqec.codes.pauli import Basis
from concatqec.codes.tower import Tower
from concatqec.errors import InputError
from concatqec.model.model import Model
from concatqec.model.protocols import Illustrations, Kernels
from concatqec.model.task import Task
from concatqec.schemes.towers.decoders.table import DECODERS


@dataclass(frozen=True)
class TowerScheme(Kernels, Illustrations):
    tower: Tower

    decoders = DECODERS
    priors_follow_p = True
    figure = "tower"

    def record(self) -> dict[str, Any]:
        return {"codes": [code.paulis() for code in self.tower.codes], "groups": list(self.tower.groups)}

    def data_qubits(self, level: int) -> int:
        return self.tower.qubits(level)

    def logical_qubits(self, level: int) -> int:
        return self.tower.logical_qubits(level)

    def code_distance(self, level: int) -> int:
        return min(self.tower.distance(level, basis) for basis in Basis)

    def compile(self, model: Model[Any], kernels: str) -> None:
        with suppress(InputError):  # this run cannot be using a level that is refused
            for level in (1, 2):  # the second may be the first with loops
                self.sampler(Task(model=model, level=level, p=1e-3 / max(model.peak_rate, 1))).count(0, 1)

    def draw(self, stem: Path) -> None:
        from concatqec.schemes.towers.tower_figure import draw_tower

        draw_tower(stem, self.tower)


def tower_in(record: dict[str, Any]) -> Tower:
    """The inverse of `TowerScheme.record`."""
    return Tower.of([CSSCode.from_paulis(**code) for code in record["codes"]], record["groups"])
