"""A round as Stim's text, which reads back as the same cycle with the same noise."""

from collections.abc import Iterator, Sequence

from concatqec.readers.circuit import MEASUREMENT_NAMES, Operation
from concatqec.readers.wires import IMPLIED
from concatqec.schemes.cycles.reading.arranging import MEASURE_IDLE
from concatqec.schemes.cycles.reading.channels import GATE, MEASUREMENT


def round_text(operations: Sequence[Operation], comments: Sequence[str]) -> str:
    lines = [f"# {comment}" for comment in comments]
    for run in _runs(operations):
        first = run[0]
        tags = " ".join(tag for tag in (IMPLIED, MEASURE_IDLE) if tag in first.tags)
        gate = " ".join([first.name + f"[{tags}]" * bool(tags), *(str(qubit) for each in run for qubit in each.qubits)])
        is_measurement = first.name in MEASUREMENT_NAMES
        noise = [
            f"{channel.name}[{MEASUREMENT if is_measurement else GATE}]({', '.join(map(repr, channel.arguments))}) "
            + " ".join(str(each.qubits[place]) for each in run for place in channel.places)
            for channel in first.noise
        ]
        lines += [*noise, gate] if is_measurement else [gate, *noise]
    return "".join(f"{line}\n" for line in lines)


def _runs(operations: Sequence[Operation]) -> Iterator[list[Operation]]:
    """Operations that can share a line: neighbours that differ only in their qubits, and have none in common."""
    run: list[Operation] = []
    for operation in operations:
        if run and (
            (run[0].name, run[0].tags, run[0].noise) != (operation.name, operation.tags, operation.noise)
            or any(qubit in each.qubits for each in run for qubit in operation.qubits)
        ):
            yield run
            run = []
        run.append(operation)
    yield run
