"""The section `feedback`: its devices, and what it can get wrong."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from concatqec.config.config import Config
from concatqec.config.layers import Stack
from concatqec.config.noise import qubit_named
from concatqec.errors import InputError
from concatqec.model.experiment import EXREC
from concatqec.model.protocols import refuse_analog
from concatqec.model.task import Task
from concatqec.schemes.cycles.concatenation import Concatenation


def devices(section: Mapping[str, Any]) -> dict[str, list[int]]:
    """The devices that are tested, each with the numbers of cycles after which it is."""
    tests = {"steady": section["cycles"], "drifting": section["drift"]["cycles"]}
    return {device: cycles for device, cycles in tests.items() if cycles}


def seconds_for(section: Mapping[str, Any], device: str) -> float:
    """A generous estimate for one device's job."""
    cycles = devices(section)[device]
    return 60 + section["repeats"] * (1e-7 * max(cycles) + 3e-5 * section["shots"] * len(cycles))


def check(config: Config, stack: Stack) -> None:
    model, section = config.model, config.settings["feedback"]
    if not devices(section):
        return
    if not isinstance(model.scheme, Concatenation) or model.scheme.experiment != EXREC:
        with stack.blame("feedback"):
            raise InputError(
                "the learner watches the paper's extended rectangle", "Leave out `scheme` and `experiment`"
            )
    drift, end = section["drift"], {}
    for name, rate in drift["qubits"].items():
        with stack.blame("feedback", "drift", "qubits", name):
            end[qubit_named(name, model.scheme.flag_map.block_size)] = rate
    with stack.blame("feedback"):
        refuse_analog(model, "learn its rates")
        if model.noise.has_erasure:
            raise InputError("rates cannot be learned beside erasures", "Leave out `erasure`")
        if drift["from"] >= drift["to"]:
            raise InputError("the drift ends before it starts", "Make `drift.to` larger than `drift.from`")
        for qubits in (model.noise.qubits, end):
            Task(model=replace(model, noise=replace(model.noise, qubits=qubits)), level=2, p=section["p"])
