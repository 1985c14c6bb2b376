"""From a config to a model of the paper's scheme."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from concatqec.config.analog import analog_of
from concatqec.config.code import CodeReading, read_tower
from concatqec.config.config import ModelReading, SavedFile
from concatqec.config.decoder import read_decoder
from concatqec.config.experiment import read_experiment
from concatqec.config.layers import Stack
from concatqec.config.noise import NoiseSettings, qubit_named, refuse_loss
from concatqec.errors import InputError, located
from concatqec.model.decoding import Decoding
from concatqec.model.model import Model
from concatqec.noise.channel import KINDS, Noise
from concatqec.readers.circuit import notes_of_file, offering_whole
from concatqec.readers.text import read_lines, split_lines
from concatqec.schemes.cycles.code import Code
from concatqec.schemes.cycles.flag_map import FlagMap
from concatqec.schemes.cycles.reading.cycle import CycleOptions, CycleReading, read_cycle
from concatqec.schemes.cycles.readout import reading_doubts
from concatqec.schemes.cycles.scheme import Cycles


def read_model(stack: Stack) -> ModelReading:
    refuse_loss(stack, "the scheme `cycles` never measures its data qubits, so it would lose them all in the end")
    values = stack.values
    codes = CodeReading(is_list=False) if values["code"] is None else read_tower(stack)
    noise, confidences = values["noise"], values["confidences"]
    by_number = any([values["line"], noise.get("qubits"), noise.get("locations"), confidences.get("locations")])
    options = CycleOptions(NoiseSettings(stack), _only_code(stack, codes), values["data"], values["waits"], by_number)
    with stack.blame("circuit"):
        if not isinstance(values["circuit"], str):
            raise InputError("the scheme `cycles` has one cycle at every level", "Give one circuit")
    path = None if "\n" in values["circuit"] else stack.find("circuit")
    source = path or "the circuit's text"
    with located(file=source):
        lines = read_lines(path) if path else split_lines(values["circuit"])
        with offering_whole(lines):
            cycle = read_cycle(lines, options)

    experiment, saved, on_experiment = read_experiment(stack)
    with stack.blame("line"):
        line = _renumbered(values["line"], cycle)
        scheme = Cycles(cycle.flag_map, tuple(line) or None, experiment)
    decoder, saved_decoder = read_decoder(stack, scheme)
    saved |= saved_decoder
    model = Model(scheme, _noise(stack, cycle), _decoding(stack, decoder, cycle.flag_map), values["thinning"])
    if analog_of(stack, "measure") == "gaussian" and confidences.get("analog", True):
        with stack.blame("noise", "measure", "analog"):
            model = replace(model, decoding=reading_doubts(model).decoding)

    settings: dict[str, Any] = {"code": cycle.flag_map.code.as_css().paulis()}
    files: list[Path] = codes.files
    if cycle.text is None:
        saved["circuit"] = SavedFile(path, "\n".join(lines).rstrip() + "\n")
    else:  # the saved cycle has the waits, the crosstalk and the numbering already
        saved["circuit"] = SavedFile(None, cycle.text)
        settings |= {"data": list(range(cycle.flag_map.code.size)), "waits": False, "line": line}
        if options.noise.crosstalk_pairs:
            settings["noise"] = values["noise"] | {"crosstalk": values["noise"]["crosstalk"] | {"pairs": []}}
        files += [path] if path else []
    notices = notes_of_file(source, [*cycle.notes, *cycle.noise.notes(cycle.framed)]) + on_experiment
    return ModelReading(model, settings, saved, files, [*codes.notices, *notices])


def _only_code(stack: Stack, codes: CodeReading) -> Code | None:
    with stack.blame("code"):
        if codes.is_list or max(codes.groups, default=1) > 1:
            raise InputError(
                "the scheme `cycles` has one code at every level, and no groups",
                "Give one code, or use `scheme: capacity` or `scheme: teleport` for a tower",
            )
        return Code.of(codes.codes[0]) if codes.codes else None


def _renumbered(qubits: list[int], cycle: CycleReading) -> list[int]:
    """Qubits of the file, by their numbers in the cycle."""
    if all(old == new for old, new in cycle.numbering.items()):
        return qubits
    if qubits and sorted(qubits) != sorted(cycle.numbering):
        raise InputError(
            f"the line {qubits} is not an order of the cycle's qubits",
            "List each once by its number in the file, and write each MPP out with its ancilla",
        )
    return [cycle.numbering[qubit] for qubit in qubits]


def _noise(stack: Stack, cycle: CycleReading) -> Noise:
    _check_locations(stack, "noise", cycle.flag_map)
    qubits: dict[tuple[int, ...], float] = {}
    for name, given in stack.values["noise"].get("qubits", {}).items():
        with stack.blame("noise", "qubits", name):
            if (qubit := qubit_named(name, cycle.flag_map.block_size)) in qubits:
                raise InputError(f"the qubit {name} is named twice", "Give it once")
        qubits[qubit] = given["rate"] if isinstance(given, dict) else given
    with stack.blame("line"):
        noise = cycle.noise.model(cycle.framed, cycle.conjugated_data, on_line=bool(stack.values["line"]))
    return replace(noise, qubits=qubits, erased=NoiseSettings(stack).erased_last)


def _check_locations(stack: Stack, section: str, flag_map: FlagMap) -> None:
    for number in stack.values[section].get("locations", {}):
        with stack.blame(section, "locations", number):
            if number >= len(flag_map.cycle):
                raise InputError(
                    f"the cycle has no location {number}",
                    f"Choose from 0 to {len(flag_map.cycle) - 1}, which `concatqec flagmap` lists",
                )


def _decoding(stack: Stack, decoder: Decoding, flag_map: FlagMap) -> Decoding:
    """The keys `confidences`, `ties` and `correlated`."""
    confidences = stack.values["confidences"]
    _check_locations(stack, "confidences", flag_map)
    ties = tuple(flag.upper() for flag in stack.values["ties"])
    with stack.blame("ties"):
        _check_ties(ties, flag_map.causes)
    return replace(
        decoder,
        p=confidences["p"],
        from_rates=confidences["from_rates"],
        kinds={kind: confidences[kind] for kind in KINDS if kind in confidences},
        locations=confidences.get("locations", {}),
        ties=ties,
        correlated=stack.values["correlated"],
    )


def _check_ties(ties: tuple[str, ...], causes: tuple[str, ...]) -> None:
    for index, flag in enumerate(ties):
        if flag not in causes:
            raise InputError(f"{flag} is not a cause of a syndrome", f"Use A, or one of AG1 to AG{len(causes) - 1}")
        if flag in ties[:index]:
            raise InputError(f"{flag} is listed twice", "Give it once")
