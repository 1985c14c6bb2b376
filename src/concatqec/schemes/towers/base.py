"""What the two schemes on towers have in common."""

from collections.abc import Sequence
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
from concatqec.schemes.towers.decoders.decoder import BlockDecoder, Measurement
from concatqec.schemes.towers.decoders.table import DECODERS, OWN, block_decoder, has_wide_top, wide_top_notice

APART: list[tuple[int, ...]] = [(basis,) for basis in Basis]  # X and Z errors, each with a decoder of its own


@dataclass(frozen=True)
class TowerScheme(Kernels, Illustrations):
    tower: Tower

    decoders = DECODERS
    own_decoder = OWN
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

    def bases_to_decode(self, model: Model[Any], level: int) -> list[tuple[int, ...]]:
        """The kinds of error that each of a block's decoders takes."""
        return APART

    def levels_to_decode(self, level: int) -> Sequence[int]:
        """The levels whose blocks a shot measures."""
        return range(1, level + 1)

    def revisions(self, model: Model[Any], level: int) -> list[str]:
        return ["wide-top"] if self._wide_tops(model, level) else []

    def advice(self, task: Task[Any]) -> list[str]:
        wide_tops = self._wide_tops(task.model.at(task.p), task.level)
        return sorted({wide_top_notice(self.tower, level, bases) for level, bases in wide_tops})

    def _wide_tops(self, model: Model[Any], top: int) -> list[tuple[int, tuple[int, ...]]]:
        return [
            (level, bases)
            for level in self.levels_to_decode(top)
            for bases in self.bases_to_decode(model, level)
            if has_wide_top(model.decoding.name, self.tower, level, bases)
        ]

    def compile(self, model: Model[Any], kernels: str) -> None:
        with suppress(InputError):  # this run cannot be using a level that is refused
            for level in (1, 2):  # the second may be the first with loops
                self.sampler(Task(model=model, level=level, p=1e-3 / max(model.peak_rate, 1))).count(0, 1)

    def draw(self, stem: Path) -> None:
        from concatqec.schemes.towers.tower_figure import draw_tower

        draw_tower(stem, self.tower)


def decoder_of(model: Model[TowerScheme], measurement: Measurement) -> BlockDecoder:
    if model.decoder is OWN:
        from concatqec.schemes.towers.own_decoder import OwnDecoder  # only now, since it loads SciPy

        return OwnDecoder(model.decoding, measurement)
    return block_decoder(model.decoding.name, measurement)


def tower_in(record: dict[str, Any]) -> Tower:
    """The inverse of `TowerScheme.record`."""
    return Tower.of([CSSCode.from_paulis(**code) for code in record["codes"]], record["groups"])
