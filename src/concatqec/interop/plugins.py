"""Our decoders and our sampler, as sinter's custom decoders."""

import secrets
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import sinter
import stim

from concatqec.errors import InputError
from concatqec.interop.export import experiment_circuit, exporter_of
from concatqec.interop.formats import shots_of_bytes
from concatqec.interop.label import task_of
from concatqec.model.decoding import Decoding
from concatqec.model.schemes import DEFAULT_SCHEME, scheme_class
from concatqec.model.shots import Outcomes
from concatqec.model.task import CHUNK, Task

_STIM_PRECISION = 1e-5  # Stim prints six digits of a probability
_MAX_BATCH_SECONDS = 0.5


def plugins_for(own: Iterable[Decoding]) -> dict[str, sinter.Decoder | sinter.Sampler]:
    """As `concatqec.sinter_decoders`, for the shipped decoders and then a user's own."""
    ours = map(Decoding, scheme_class(DEFAULT_SCHEME).decoders)  # the towers' decoders have these names too
    plugins: dict[str, sinter.Decoder | sinter.Sampler] = {}
    for decoding in (*ours, *own):
        if (name := f"concatqec-{decoding.name}") in plugins:
            raise InputError(f"two decoders are called {decoding.name}", "Rename one of the files")
        plugins |= {name: SinterDecoder(decoding), f"{name}-fast": SinterSampler(decoding)}
    return plugins


def _with_decoder(task: Task, decoding: Decoding) -> Task:
    model = replace(task.model, decoding=task.model.decoding.with_decoder(decoding))
    for warning in exporter_of(model).decoder_warnings(model, task.level):
        warnings.warn(warning, stacklevel=1)
    return replace(task, model=model)


@dataclass(frozen=True)
class SinterDecoder(sinter.Decoder):
    decoding: Decoding

    def compile_decoder_for_dem(self, *, dem: stim.DetectorErrorModel) -> "_CompiledDecoder":
        return _CompiledDecoder(_with_decoder(task_of(dem), self.decoding), dem.num_detectors)

    def decode_via_files(
        self, *, num_dets: int, dem_path: Path, dets_b8_in_path: Path, obs_predictions_b8_out_path: Path, **_: object
    ) -> None:
        """`sinter.predict_observables` and its like come this way, and have no place for a discard."""
        events = np.fromfile(dets_b8_in_path, np.uint8).reshape(-1, (num_dets + 7) // 8)
        outcomes = self.compile_decoder_for_dem(dem=stim.DetectorErrorModel.from_file(dem_path)).predict(events)
        if outcomes.rejected.any():
            raise InputError(
                f"{outcomes.rejected.sum():,} of these {len(events):,} shots hold a rejected ancilla and have no "
                "answer, which sinter's predictions cannot show",
                "Use `concatqec.predict`, which marks them, or `sinter.collect`, which discards them",
            )
        outcomes.packed.tofile(obs_predictions_b8_out_path)


class _CompiledDecoder(sinter.CompiledDecoder):
    def __init__(self, task: Task, detectors: int) -> None:
        scheme = exporter_of(task.model)
        self._engine, self._detectors = scheme.predictor(task.model, task.level), detectors
        self._can_reject = scheme.can_reject
        # Load the kernels now, or sinter would count that time as decoding.
        self.decode_shots_bit_packed(bit_packed_detection_event_data=np.zeros((1, (detectors + 7) // 8), np.uint8))

    def decode_shots_bit_packed(self, *, bit_packed_detection_event_data: np.ndarray) -> np.ndarray:
        outcomes = self.predict(bit_packed_detection_event_data)
        if self._can_reject:  # `sinter.collect` discards a shot for which one more byte is not 0
            return np.column_stack([outcomes.packed, outcomes.rejected])
        return outcomes.packed

    def predict(self, events: np.ndarray) -> Outcomes:
        width = (self._detectors + 7) // 8
        if events.ndim != 2 or events.shape[1] != width:
            raise InputError(
                f"a shot has {events.shape[-1]} bytes, but the circuit's {self._detectors} detectors take {width}",
                "Give an array [shot, byte], sampled from the circuit that this decoder was compiled for",
            )
        return self._engine.predict(shots_of_bytes(events, self._detectors))


@dataclass(frozen=True)
class SinterSampler(sinter.Sampler):
    decoding: Decoding

    def compiled_sampler_for_task(self, task: sinter.Task) -> sinter.CompiledSampler:
        ours = task_of(task.circuit)
        p = ours.p or 0.0
        exported = experiment_circuit(ours.model, ours.level, p)
        post_selected = task.postselection_mask is not None or task.postselected_observables_mask is not None
        if post_selected or not task.circuit.approx_equals(exported, atol=_STIM_PRECISION * p * ours.model.peak_rate):
            raise InputError(
                "the fast sampler simulates the model that the tag names, but this circuit was edited or post-selected",
                f"Export it again, or let Stim sample it with the decoder concatqec-{self.decoding.name}",
            )
        # sinter adds up the counts of its workers and of earlier runs, so each must draw faults of its own.
        return _CompiledSampler(replace(_with_decoder(ours, self.decoding), seed=secrets.randbits(62)))


class _CompiledSampler(sinter.CompiledSampler):
    def __init__(self, task: Task) -> None:
        self._sampler, self._start, self._batch = task.model.scheme.sampler(task), 0, CHUNK

    def handles_throttling(self) -> bool:
        return True  # sinter's own batches, of at most 1024 shots by default, would cost more than the sampling

    def sample(self, suggested_shots: int) -> sinter.AnonTaskStats:
        shots = max(1, min(suggested_shots, self._batch))
        counts = self._sampler.count(self._start, self._start + shots)
        self._start += -(-shots // CHUNK) * CHUNK
        if shots == self._batch and counts.seconds < _MAX_BATCH_SECONDS / 2:
            self._batch *= 2
        return sinter.AnonTaskStats(
            shots=counts.shots,
            errors=counts.errors,
            discards=counts.discards,
            seconds=counts.seconds,
            custom_counts=counts.custom,
        )
