"""Names of faults, such as `b5/a14:XI`, to and from their numbers."""

from collections.abc import Iterable

from concatqec.codes.pauli import ERASED, fault_location, fault_outcome, pauli_name
from concatqec.errors import InputError
from concatqec.model.circuit import PHYSICAL_ONLY, Gate
from concatqec.model.experiment import EXREC
from concatqec.model.fault_names import faults_named
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.gadget import Gadget, Step


def path_to(scheme: Concatenation, level: int, location: int) -> list[Step]:
    """The steps that lead to a physical location: one of the experiment, and then one for each level."""
    path, gadget = [], EXPERIMENT
    for below in range(level, -1, -1):
        for step in scheme.gadgets[gadget].steps:
            gadget = scheme.numbers[step.variant]
            if location < scheme.sizes[below][gadget]:
                path.append(step)
                break
            location -= scheme.sizes[below][gadget]
    return path


def address_of(path: list[Step]) -> str:
    """The address of a path from the experiment down. Step `a5` of the leading cycle `B` is written `B5`."""
    top, *rest = path
    labels = [step.label for step in rest]
    if top.gate is Gate.LEADING_CYCLE:
        labels[:1] = [top.label + "".join(labels[:1])[1:]]
    elif top.gate is Gate.READOUT:
        labels.insert(0, f"readout {'AB'[top.qubits[0]]}")
    elif top.label:
        labels.insert(0, top.label)
    return "/".join(labels) or "CNOT"


def format_faults(scheme: Concatenation, level: int, faults: Iterable[int]) -> str:
    names = []
    for fault in sorted(map(int, faults)):
        path = path_to(scheme, level, fault_location(fault))
        pauli = pauli_name(fault_outcome(fault), path[-1].gate.width)
        names.append(f"{address_of(path)}:{pauli}{'!' if fault & ERASED else ''}")
    return " ".join(names)


def parse_faults(scheme: Concatenation, level: int, names: Iterable[str]) -> tuple[int, ...]:
    """A fault set in time order."""
    scheme.count(level)

    def locate(address: str) -> tuple[int, int]:
        location, step = _locate(scheme, level, address)
        return location, step.gate.width

    return faults_named(names, locate, lambda: "b5/a14:XI at level 2")


def _locate(scheme: Concatenation, level: int, address: str) -> tuple[int, Step]:
    """The number of the physical location at an address, and its step in its level-1 gadget."""
    labels, is_exrec = address.split("/"), scheme.experiment == EXREC
    if len(labels) != level + (not is_exrec):
        first = "" if is_exrec else "the experiment's location, such as r0, and then "
        raise InputError(
            f"the address {address} does not exist at level {level}, as it has {len(labels)} step(s)",
            f"Give {first}one step for each level, or change the level",
        )
    top, typed_labels, wanted = "", labels, labels
    if is_exrec:  # its first step is left out for the CNOT, and merged with the next for a leading cycle
        top = labels[0][:1] if labels[0][:1] in ("A", "B") else ""
        typed_labels, wanted = [top, *labels], [top, "a" + labels[0][1:] if top else labels[0], *labels[1:]]
    location, gadget = 0, scheme.gadgets[EXPERIMENT]
    for below, label, typed in zip(range(level, -1, -1), wanted, typed_labels, strict=True):
        for step in gadget.steps:
            if step.label == label and step.gate is not Gate.READOUT:
                break
            location += scheme.sizes[below][scheme.numbers[step.variant]]
        else:
            raise InputError(
                f"the address {address} does not exist: there is no step {typed!r} in that {gadget.gate.value}",
                f"Choose from {_choices(gadget, top if below == level - 1 else '')}",
            )
        if step.variant.noiseless:
            raise InputError(f"{typed} in {address} is a noiseless gate, and has no faults", "Name another location")
        if step.gate in PHYSICAL_ONLY and below:
            raise InputError(
                f"{typed} in {address} is a location of the kind `{step.gate.kind}`, which only level-1 cycles have",
                "Name such a location in the last step of an address",
            )
        gadget = scheme.gadgets[scheme.numbers[step.variant]]
    return location, step


def _choices(gadget: Gadget, leading: str) -> str:
    last = {leading or step.label[0]: step.label[1:] for step in gadget.steps if step.label}
    return ", ".join(f"{letter}0-{letter}{number}" for letter, number in last.items())
