"""The section `ancilla`: what it costs, and what it can get wrong."""

from concatqec.config.config import Config
from concatqec.config.layers import Stack
from concatqec.errors import InputError
from concatqec.model.protocols import refuse_analog
from concatqec.model.task import Task
from concatqec.schemes.cycles.concatenation import Concatenation


def seconds_for(config: Config) -> float:
    """A generous estimate for the job of one rule of acceptance, from the faults that it draws."""
    section = config.settings["ancilla"]
    return 60 + 4e-6 * section["shots"] * sum(section["p"]) * config.model.count(max(section["levels"]))


def check(config: Config, stack: Stack) -> None:
    model, section = config.model, config.settings["ancilla"]
    if not section["accept"]:
        return
    with stack.blame("ancilla"):
        if not isinstance(model.scheme, Concatenation):
            raise InputError("only the paper's scheme has these ancillas", "Use `scheme: cycles`")
        refuse_analog(model, "select ancillas")
        if not model.decoder.step_by_step:
            raise InputError(
                f"`{model.decoding.name}` gives a preparation no confidence of its own", "Use another decoder"
            )
        if model.noise.qubits and model.uses_rates:
            raise InputError(
                "a preparation is judged without knowing which qubits it is on",
                "Leave out `noise.qubits`, or confidences from rates",
            )
        for level in section["levels"]:
            Task(model=model, level=level, p=max(section["p"]))
