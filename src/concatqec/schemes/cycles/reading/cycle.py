"""The reader of cycles: from Stim's text to a flag map, with notes on all that was assumed or left out."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, compress

from concatqec.config.noise import NoiseSettings
from concatqec.errors import InputError
from concatqec.readers.circuit import MEASUREMENT_NAMES, Operation, parse_circuit, spaced
from concatqec.readers.frames import FramedOperation, in_css_frame
from concatqec.readers.wires import Wires, joined, ticks_of, with_waits
from concatqec.schemes.cycles.code import FOUR_QUBIT_CODE, Code
from concatqec.schemes.cycles.flag_map import FlagMap
from concatqec.schemes.cycles.reading import arranging, notes
from concatqec.schemes.cycles.reading.measured_code import as_cycles_code, describe, measured_code
from concatqec.schemes.cycles.reading.noise import RoundNoise
from concatqec.schemes.cycles.reading.rounds import SyndromeRound, possible_rounds
from concatqec.schemes.cycles.reading.writing import round_text

MAX_LOCATIONS = 1000  # with REPEAT blocks written out; the engines' tables grow with its square
MAX_OPERATIONS = 10 * MAX_LOCATIONS  # with ticks and Hadamards too


@dataclass(frozen=True)
class CycleOptions:
    """What a config says about its circuit. Qubits go by their numbers in the file."""

    noise: NoiseSettings
    code: Code | None = None
    data: Sequence[int] = ()
    waits: bool = False
    by_number: bool = False  # whether it names qubits or locations of the cycle, so that none may be left out


@dataclass(frozen=True)
class CycleReading:
    """What a circuit file comes to. `settings.py` makes a model of it."""

    flag_map: FlagMap
    framed: list[FramedOperation]  # [location]
    conjugated_data: list[bool]  # [data qubit]: whether X and Z are exchanged on it between cycles
    noise: RoundNoise
    numbering: dict[int, int]  # the cycle's number for each of the file's qubits
    text: str | None  # the cycle as a circuit, unless the file is just that
    notes: list[str]


def read_cycle(lines: Sequence[str], options: CycleOptions) -> CycleReading:
    circuit, errors = parse_circuit(lines), []
    _check_measures(circuit.written_out(at_most=1))
    for found in possible_rounds(circuit, options.data):
        if not any(operation.name in MEASUREMENT_NAMES for operation in found.operations):
            continue  # a wrong guess at the data
        try:
            _check_round(found.operations, options)
            reading = _with_some_code(found, options)
        except InputError as error:
            errors.append(error)
            continue
        reading.notes.extend(notes.on_file(circuit, found.operations, takes_noise=options.noise.from_circuit))
        reading.notes.extend(notes.on_gauges(circuit, reading.flag_map, is_given=options.code is not None))
        return reading
    wires = Wires(circuit.written_out(at_most=1))
    is_teleported = not wires.data and len(wires.incoming) == len(wires.outgoing) > 0
    raise errors[0] if errors and not is_teleported else _no_data()


def _check_measures(operations: Sequence[Operation]) -> None:
    if not any(operation.qubits for operation in operations):
        raise InputError("the circuit has no gates", "Write one error-correction cycle in Stim's format")
    if not any(operation.name in MEASUREMENT_NAMES or operation.refusal for operation in operations):
        raise InputError(
            "the circuit does not measure anything, so it is no round of error correction",
            "Give a circuit that extracts the syndrome, and not an encoder or a logical gate",
        )


def _check_round(operations: Sequence[Operation], options: CycleOptions) -> None:
    if len(operations) > MAX_OPERATIONS:
        raise _too_long()
    used = {qubit for operation in operations for qubit in operation.qubits}
    named = {"data": options.data, "noise.crosstalk.pairs": list(chain(*options.noise.crosstalk_pairs))}
    for key, qubits in named.items():
        if unused := set(qubits) - used:
            raise InputError(f"`{key}` names qubit {min(unused)}, which the cycle never uses", "Use the file's numbers")
    if options.data and (missing := Wires(operations).data - set(options.data)):
        raise InputError(
            f"`data` leaves out qubit {min(missing)}, which the cycle uses without preparing or measuring it",
            "List it too, or leave `data` out to have the data inferred",
        )


def _with_some_code(found: SyndromeRound, options: CycleOptions) -> CycleReading:
    """The reading with the config's code. If it has none: with the paper's if that fits, or else the circuit's own."""
    wires, code = Wires(found.operations), options.code or FOUR_QUBIT_CODE
    data = list(options.data) or sorted(wires.data)
    is_right_size = len(data) == code.size
    # A data qubit that no gate touches can still be known by its number.
    is_numbered_first = not options.data and wires.incoming <= set(range(code.size))
    misfit = _other_size(data, code) if data else _no_data()
    if is_right_size or is_numbered_first:
        try:
            return _read(found, data if is_right_size else range(code.size), code, options)
        except InputError as error:
            misfit = error if is_right_size or not data else misfit
    if not data:
        raise misfit
    try:
        reading = _read(found, data, None, options)
    except InputError as error:
        raise (misfit if is_right_size or options.code else error) from None
    if options.code is not None:
        raise InputError(
            f"{misfit.cause}, as it is a cycle of another code: {describe(reading.flag_map.code)}",
            "Leave out `code` to use that one, or say in `data` which qubit of the circuit is which of the code",
            place=misfit.place,
        )
    return reading


def _read(found: SyndromeRound, data: Sequence[int], code: Code | None, options: CycleOptions) -> CycleReading:
    """Run the stages on one round, with these data qubits. With no code, it is derived."""
    written = joined(ticks_of(found.operations))
    operations = with_waits(written, data) if options.waits else written
    on_waits = [f"`waits` adds {len(operations) - len(written)} waits."] if options.waits else []
    on_waits += arranging.noiseless_waiting(operations, data)
    operations = arranging.with_measure_idles(arranging.with_crosstalk(operations, options.noise.crosstalk_pairs))
    operations, on_lone = arranging.without_lone_qubits(operations, data, keep=options.by_number)
    operations, on_resets = arranging.with_resets_first(operations, data, repeats=found.repeats)
    numbering = arranging.numbering_of(operations, data)
    operations, on_numbers = arranging.renumbered(operations, numbering), notes.on_numbering(numbering, len(data))
    told = [*found.notes, *on_waits, *on_lone, *on_resets, *on_numbers]

    noise = RoundNoise(operations, options.noise)
    everything, conjugated_data = in_css_frame(operations, len(data))
    framed = [each for each in everything if noise.is_location(each.operation)]
    if len(framed) > MAX_LOCATIONS:
        raise _too_long()
    cycle = [each.location for each in framed]
    told += notes.on_gates([each.operation for each in everything], noise)
    if conjugated := spaced(compress(data, conjugated_data)):
        told.append(
            f"the code is CSS once X and Z are exchanged on data qubits {conjugated}, and its operators and the Paulis "
            "of faults are named so."
        )
    if code is None:
        code = as_cycles_code(measured_code(cycle, len(data)))
        told.append(f"there is no `code`, so it is the one that the circuit measures: {describe(code)}.")
    is_as_written = not found.notes and list(map(str, operations)) == list(map(str, written))
    heading = [f"The cycle as it was run. Qubits 0 to {len(data) - 1} are the data.", *map(str.capitalize, on_numbers)]
    text = None if is_as_written else round_text(operations, heading)
    return CycleReading(FlagMap.of(code, cycle), framed, conjugated_data, noise, numbering, text, told)


def _other_size(data: Sequence[int], code: Code) -> InputError:
    return InputError(
        f"the circuit has {len(data)} data qubits ({spaced(data)}), but the code has {code.size}",
        "Give the code that the circuit measures, or name its data qubits under `data`",
    )


def _no_data() -> InputError:
    return InputError(
        "no qubit can be told to hold data, as none is in use both when a round starts and when it ends",
        "Give a round in which ancillas measure the data and leave it in place, or name the data under `data`",
    )


def _too_long() -> InputError:
    return InputError(
        f"the cycle is past the limit of {MAX_LOCATIONS:,} locations, or {MAX_OPERATIONS:,} with its ticks",
        "Give one error-correction cycle, with fewer repeats",
    )
