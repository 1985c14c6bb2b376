"""A model's noisy experiment as a Stim circuit."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar, Protocol

import numpy as np

from concatqec.errors import InputError
from concatqec.model.model import Model
from concatqec.model.protocols import Offer, offering, refuse_analog
from concatqec.model.shots import Outcomes, Predictor, Shots
from concatqec.model.task import Task

if TYPE_CHECKING:
    import stim

NO_VALUES = "Stim has no analog values, so the circuit holds the flips alone. `predict` takes values as `readout`."


class ReadoutPredictor(Protocol):
    """A `Predictor` that is also told, for each shot, the chance that each measurement result was misread."""

    @property
    def is_measured(self) -> np.ndarray:
        """bool [result], in the order of Stim's record: false for a herald or a perfect measurement."""

    def predict(self, detection_events: Shots, readout: np.ndarray) -> Outcomes:
        """`readout` is [shot, result], from 0 to 1. Above one half, the other result is the likelier."""


class StimExport(Offer):
    """The experiment is a circuit that does not branch, and the decoder can work from its detection events."""

    cause = "it has no Stim circuit"
    remedy = "Count its failures with `concatqec sample`"

    can_reject: ClassVar[bool] = False  # the circuit holds checks, and a shot that fails one has no answer
    max_exported: ClassVar[int] = 1 << 28  # locations: about 3 GB of text

    @abstractmethod
    def export(self, task: Task[Any], *, detectors: bool = True) -> Iterator[str]:
        """The lines of the circuit. What cannot be exported is refused before the first."""

    @abstractmethod
    def detector_count(self, model: Model[Any], level: int) -> int: ...

    @abstractmethod
    def predictor(self, model: Model[Any], level: int) -> Predictor: ...

    def readout_predictor(self, model: Model[Any], level: int) -> ReadoutPredictor:
        """It refuses a decoder that cannot use the chances."""
        raise InputError(
            f"the scheme `{self.name}` cannot use `readout`: its decoders keep the same weights for all shots",
            "Leave it out, or use `scheme: cycles` or `scheme: teleport`",
        )

    def decoder_warnings(self, model: Model[Any], level: int) -> list[str]:
        """Why the model's decoder is a poor match for this circuit, which may have been exported for another."""
        return []


def exporter_of(model: Model) -> StimExport:
    return offering(model, StimExport, "work with Stim").scheme


def check_size(model: Model, level: int) -> None:
    """Refuse a circuit that is too large to write or to decode, before any work on it."""
    scheme, locations = exporter_of(model), model.count(level)
    if locations > scheme.max_exported:
        raise InputError(
            f"level {level} has {locations:,} locations, past the limit of {scheme.max_exported:,} for export",
            "Choose a lower level" + ", or fewer rounds" * ((scheme.rounds or 1) > 1),
        )


def experiment_lines(model: Model, level: int, p: float, *, detectors: bool = True) -> Iterator[str]:
    """The circuit as lines of text, which need not all be in memory. What cannot be exported is refused at once.

    Without `detectors` it is the noisy locations alone: no encoding, readout, detectors or observables.
    """
    if "measure" not in model.scheme.analog_noise:
        refuse_analog(model, "be exported to Stim")
    model = replace(model, noise=replace(model.noise, analog=""))
    task = Task(model=model.at(p), level=level, p=p)
    check_size(model, level)
    return exporter_of(model).export(task, detectors=detectors)


def experiment_circuit(model: Model, level: int, p: float, *, detectors: bool = True) -> "stim.Circuit":
    import stim  # sampling jobs load this file, and do without Stim

    return stim.Circuit("\n".join(experiment_lines(model, level, p, detectors=detectors)))
