"""The paper's scheme, behind the interface of `model/scheme.py`. A method imports its kernels when it is called."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import ClassVar

from concatqec.codes.pauli import FIRST, Basis
from concatqec.estimates.records import Row
from concatqec.interop.export import ReadoutPredictor, StimExport, check_size
from concatqec.model.circuit import MEASUREMENTS
from concatqec.model.counts import Counts
from concatqec.model.decoding import Decoding
from concatqec.model.footprint import Footprint, Footprints, gates_a_block
from concatqec.model.limits import Allowance
from concatqec.model.model import Model
from concatqec.model.protocols import Explanations, FailureTest, Illustrations, Kernels, Proofs
from concatqec.model.scheme import Sampler
from concatqec.model.shots import Engine, Predictor
from concatqec.model.task import Task
from concatqec.model.tree import LocationTree
from concatqec.noise.channel import Noise
from concatqec.schemes.cycles import address, flag_table, heralds, match_table, rates
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.descriptions import DECODERS, OWN, decoder_of
from concatqec.schemes.cycles.engines import cost
from concatqec.schemes.cycles.footprint import footprint


class Cycles(Concatenation, Proofs, Explanations, Footprints, StimExport, Kernels, Illustrations):
    name = "cycles"
    decoders = DECODERS
    own_decoder = OWN
    analog_noise: ClassVar = {"measure": ("gaussian",)}
    figure = "cycle"

    def plainest_decoding(self, decoding: Decoding) -> Decoding:
        decoder, default = decoder_of(decoding), Decoding(decoding.name)
        if not decoder.step_by_step:  # it has no weights and meets no ties: only its priors count
            return replace(default, p=decoding.p, assumed=decoding.assumed)
        uses_rates = decoding.from_rates or decoder.uses_probabilities
        unless_given = None if uses_rates else 1  # what a physical location reports
        used = {step.gate.kind for step in self.steps if step.can_fail}
        kinds = {kind: given for kind, given in decoding.kinds.items() if kind in used and given != unless_given}
        causes = self.flag_map.causes
        ties = tuple(dict.fromkeys((*decoding.ties, *causes)))
        return replace(
            decoding,
            p=decoding.p if uses_rates else default.p,
            from_rates=decoding.from_rates and not decoder.uses_probabilities,
            kinds=kinds,
            locations={
                number: given
                for number, given in decoding.locations.items()
                if given != kinds.get(self.flag_map.cycle[number].gate.kind, unless_given)
            },
            ties=default.ties if ties == causes else ties,
        )

    def analog_rate(self, noise: Noise) -> float:
        """That of the cycle's worst measurement."""
        return max(
            float(rates.part_rates(noise.channel("measure", number).rates(1), MEASUREMENTS.index(location.gate))[FIRST])
            for number, location in enumerate(self.flag_map.cycle)
            if location.gate in MEASUREMENTS
        )

    def location_tree(self, noise: Noise, level: int) -> LocationTree:
        return rates.location_tree(self, noise, level)

    def gates(self, level: int) -> float:
        return gates_a_block(self.experiment)

    def footprint(self, level: int, counts: Counts) -> Footprint:
        return footprint(self, level)

    def seconds_per_shot(self, task: Task[Concatenation]) -> float:
        return cost.seconds_per_shot(task)

    def sampler(self, task: Task[Concatenation], accept: int = 0) -> Sampler:
        from concatqec.schemes.cycles.engines.choice import sampler_for

        return sampler_for(task, accept)

    def can_clone(self, model: Model[Concatenation]) -> bool:
        return cost.can_slice(model.plainest())

    def engine(self, model: Model[Concatenation], level: int) -> Engine:
        from concatqec.schemes.cycles.engines.choice import engine_for

        return engine_for(model, level)

    def predictor(self, model: Model[Concatenation], level: int) -> Predictor:
        from concatqec.schemes.cycles.engines.choice import engine_for

        return engine_for(model, level)

    def readout_predictor(self, model: Model[Concatenation], level: int) -> ReadoutPredictor:
        from concatqec.schemes.cycles.engines.readout import DoubtDecoder

        check_size(model, level)
        return DoubtDecoder(model, level)

    def advice(self, task: Task[Concatenation]) -> list[str]:
        without = replace(task, model=replace(task.model, thinning=False))
        if (gain := task.seconds_per_shot / without.seconds_per_shot) < 2:
            return []
        return [
            f"With `thinning: false`, level {task.level} would be sampled about {gain:.0f} times as fast, "
            "since most locations fail far less often than the worst. It draws other shots of the same "
            "noise, and stores their counts apart."
        ]

    def kernels_of(self, task: Task[Concatenation]) -> str:
        return cost.cheapest_engine(task)

    def compile(self, model: Model[Concatenation], kernels: str) -> None:
        from concatqec.schemes.cycles.engines.choice import sampler_for

        task = Task(model=model, level=2, p=0.0) if model.noise.analog else Task(model=model, level=2, faults=1)
        sampler_for(task, engine=kernels).count(0, 1)

    def parse_faults(self, level: int, names: Iterable[str]) -> tuple[int, ...]:
        return address.parse_faults(self, level, names)

    def format_faults(self, level: int, faults: Iterable[int]) -> str:
        return address.format_faults(self, level, faults)

    def explain(self, model: Model[Concatenation], level: int, faults: Sequence[int]) -> list[str]:
        from concatqec.schemes.cycles.engines.explain import explain

        return [str(decision) for decision in explain(model, level, faults)]

    def exact_rates(self, model: Model[Concatenation], level: int) -> dict[int, float]:
        from concatqec.schemes.cycles.exact import exact_rates

        return exact_rates(model, level)

    def failure_test(self, model: Model[Concatenation], level: int, basis: Basis) -> FailureTest:
        from concatqec.schemes.cycles.engines.failure_test import RememberingTest

        if model.decoder.step_by_step:
            return RememberingTest(model, level, basis)
        return super().failure_test(model, level, basis)

    def seconds_per_fault(self, model: Model[Concatenation], level: int) -> float:
        return cost.seconds_per_fault(model, level)

    def can_prove(self, model: Model[Concatenation], level: int) -> bool:
        from concatqec.schemes.cycles.proof.proof import can_compose

        return can_compose(model, level)

    def all_pass(self, model: Model[Concatenation], level: int, faults: int, allowance: Allowance) -> bool:
        from concatqec.schemes.cycles.proof.proof import all_pass

        return all_pass(model, level, faults, allowance)

    def export(self, task: Task[Concatenation], *, detectors: bool = True) -> Iterator[str]:
        from concatqec.schemes.cycles.export.circuit import circuit_lines

        return circuit_lines(task, detectors=detectors)

    def detector_count(self, model: Model[Concatenation], level: int) -> int:
        return heralds.detector_count(model, level)

    def draw(self, stem: Path) -> None:
        from concatqec.schemes.cycles.cycle_figure import draw_cycle

        draw_cycle(stem, self)

    def draw_witness(self, stem: Path, model: Model[Concatenation], level: int, faults: Sequence[int]) -> None:
        from concatqec.schemes.cycles.witness_figure import draw_witness

        draw_witness(stem, model, level, faults)

    def tables(self, model: Model[Concatenation]) -> Mapping[str, Callable[[], Sequence[Row]]]:
        tables: dict[str, Callable[[], Sequence[Row]]] = {
            "flagmap.csv": lambda: list(self.flag_map.rows()),
            "tables/table1.csv": lambda: flag_table.flag_table(self.flag_map),
        }
        if match_table.has_match_table(model):
            tables["tables/table2.csv"] = lambda: match_table.match_table(model)
        return tables


SCHEME = Cycles
