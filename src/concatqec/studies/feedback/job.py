"""The jobs of workflow/rules/feedback.smk."""

from pathlib import Path
from typing import Any

from concatqec.config.noise import qubit_named
from concatqec.estimates.records import read_csv, table_text
from concatqec.model.model import Model
from concatqec.noise.channel import Noise
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.store.files import write_text
from concatqec.studies.feedback.estimate import LEVEL, Device, learning_curve
from concatqec.studies.feedback.settings import devices


def learn(model: Model[Concatenation], device: str, settings: dict[str, Any], seed: int, output: Path) -> None:
    """One device's learning curve."""
    start, drift = model.noise.qubit_rates(LEVEL), settings["drift"]
    truth = Device(start, start)
    if device == "drifting":
        end = {qubit_named(name, model.scheme.flag_map.block_size): rate for name, rate in drift["qubits"].items()}
        truth = Device(start, Noise(qubits=end).qubit_rates(LEVEL), drift["from"], drift["to"])
    curve = learning_curve(model, truth, settings | {"cycles": devices(settings)[device]}, seed)
    write_text(output, table_text([{"device": device, **row} for row in curve]))


def draw(parts: list[Path], figure: Path) -> None:
    from concatqec.studies.feedback.figure import draw_feedback  # seaborn is slow to import

    draw_feedback([row for part in parts for row in read_csv(part)], figure.with_suffix(""))
