"""Where a whole circuit can fail, and what each fault flips.

A location is one noise channel on one qubit or pair, or one noisy result. Its chances are exact multiples of p, which
those of an error model are not, as that merges errors. A fault is named by its location's *number* in the circuit, but
locations are kept in the order of the first detector that they flip, so that `rare` moves a fault to a place nearby.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np
import stim
from scipy import sparse

from concatqec.codes.pauli import ERASED, OUTCOME_BITS, OUTCOME_MASK, OUTCOMES, parse_pauli, pauli_name
from concatqec.errors import InputError
from concatqec.model.shots import Shots
from concatqec.model.tree import NO_CYCLE, NO_QUBIT, LocationTree, Numbering, Sites, Structure
from concatqec.schemes.stim.noise import CHANNELS, HAPPENS, Line, WholeCircuit

_STEPS = 16  # of each gadget of the tree
_BITS = ((np.arange(OUTCOMES)[:, None] >> np.arange(OUTCOME_BITS)) & 1).astype(bool)  # [outcome, bit]


class CircuitLocations:
    def __init__(self, circuit: WholeCircuit) -> None:
        self._lines = circuit.noisy
        line = np.repeat(np.arange(len(self._lines)), [len(each.groups) for each in self._lines])
        # Stim merges no errors whose tags differ, so this model has an error for each bit of each outcome.
        model = stim.Circuit("\n".join(_tagged(circuit))).detector_error_model()
        self.detectors, self.observables = model.num_detectors, model.num_observables
        self._detector_bytes = -(-self.detectors // 8)
        first = {"D": 0, "L": 8 * self._detector_bytes}
        entries = [
            (int(tag), first[name[0]] + int(name[1:]))
            for tag, names in re.findall(r"^error\[(\d+)\]\S* (.*)$", str(model), re.MULTILINE)
            for name in names.split()
        ]
        rows, columns = np.array(entries, np.int64).reshape(-1, 2).T
        earliest = np.full(len(line), first["L"])
        np.minimum.at(earliest, rows // OUTCOME_BITS, columns)
        self._numbers = np.argsort(earliest, kind="stable")  # [location]
        self._locations, self._line = np.argsort(self._numbers), line[self._numbers]  # [number], and [location]
        rows = self._locations[rows // OUTCOME_BITS] * OUTCOME_BITS + rows % OUTCOME_BITS
        shape = (len(line) * OUTCOME_BITS, first["L"] + self.observables)
        flips = self._bits_of_faults() @ sparse.csr_array((np.ones(len(rows), np.uint8), (rows, columns)), shape)
        flips.data &= 1  # [fault, detector or observable]
        flips.eliminate_zeros()
        self._flips = Shots(flips.indices.astype(np.int64), flips.indptr.astype(np.int64))

    def _bits_of_faults(self) -> sparse.csr_array:
        """[fault, bit of a location's outcome], for the faults that can be named."""
        has = np.array([np.isin(range(OUTCOMES), CHANNELS.get(line.name, HAPPENS)) for line in self._lines])
        location, outcome, bit = np.nonzero((has[..., None] & _BITS)[self._line])
        entries = (location * OUTCOMES + outcome, location * OUTCOME_BITS + bit)
        shape = (len(self._line) * OUTCOMES, len(self._line) * OUTCOME_BITS)
        return sparse.csr_array((np.ones(len(bit), np.uint8), entries), shape)

    def flipped(self, faults: Shots) -> tuple[np.ndarray, np.ndarray]:
        """The detection events and the flipped observables, each [shot, byte] as in Stim's format b8."""
        return self._rows(faults, self._flips)

    def detected(self, detection_events: Shots) -> tuple[np.ndarray, np.ndarray]:
        """The same from lists of detectors, with no observable flipped."""
        return self._rows(detection_events, Shots(np.arange(self.detectors), np.arange(self.detectors + 1)))

    def _rows(self, shots: Shots, flips: Shots) -> tuple[np.ndarray, np.ndarray]:
        from concatqec.schemes.stim.flips import flip_bits  # only now, since planning does without numba

        rows = np.zeros((shots.size, self._detector_bytes + -(-self.observables // 8)), np.uint8)
        flip_bits(Shots(*(np.ascontiguousarray(part, np.int64) for part in shots)), flips, rows)
        return np.ascontiguousarray(rows[:, : self._detector_bytes]), rows[:, self._detector_bytes :]

    @cached_property
    def tree(self) -> LocationTree:
        """Runs of locations make the gadgets of level 1, runs of those the gadgets of level 2, and so on."""
        count, spans = len(self._line), [1, _STEPS, _STEPS**2]
        while len(spans) < 4 or spans[-1] < count:
            spans.append(spans[-1] * _STEPS)
        # From the whole shot down: where each gadget of a level starts. Each but the first is a step of another.
        starts = [np.arange(0, count, span) for span in spans[::-1]]
        level = np.repeat(np.arange(len(spans))[::-1], [len(own) for own in starts])
        start, span = np.concatenate(starts), np.array(spans)[level]
        length, gadgets, steps = np.minimum(span, count - start), np.count_nonzero(level), np.arange(len(level) - 1)
        gadget = np.minimum(np.arange(len(level)), gadgets)  # the last stands for every physical location
        size, bounds = np.zeros((len(spans), gadgets + 1), np.int64), np.zeros((2, len(spans), len(steps)), np.int64)
        size[level, gadget] = length
        offset = start[1:] % (span[1:] * _STEPS)
        bounds[:, level[1:] + 1, steps] = offset, offset + length[1:]
        rates = np.zeros((1, len(steps), OUTCOMES))
        rates[0, -count:] = np.array([line.rates() for line in self._lines])[self._line]
        kinds = [self._lines[line].kind for line in self._line]
        return LocationTree(
            level=len(spans) - 2,
            structure=Structure(
                block_size=1,
                data_qubits=1,
                first_step=np.append(np.flatnonzero(offset == 0), [len(steps)] * 2),
                gadget=gadget[1:],
                qubits=np.tile([0, NO_QUBIT], (len(steps), 1)),
            ),
            numbering=Numbering(size, *bounds),
            sites=Sites(0, np.zeros((1, 1), np.int64)),
            rates=rates,
            cycle_location=np.full(len(steps), NO_CYCLE),
            kinds=(*kinds[:1] * (len(steps) - count), *kinds),
        )

    def format_faults(self, faults: Iterable[int]) -> str:
        numbered = sorted((self._numbers[fault >> OUTCOME_BITS], int(fault) & OUTCOME_MASK) for fault in faults)
        return " ".join(f"{number}:{self._names(number).get(outcome, 'I')}" for number, outcome in numbered)

    def parse_faults(self, names: Iterable[str]) -> tuple[int, ...]:
        faults: dict[int, int] = {}
        for name in names:
            match = re.fullmatch(r"([0-9]{1,9}):(.+)", name)
            if not match or int(match[1]) >= len(self._line):
                remedy = f"Write NUMBER:PAULI or NUMBER:flip, with a location's number from 0 to {len(self._line) - 1}"
                raise InputError(f"{name!r} is not a fault", remedy)
            location, known = int(self._locations[int(match[1])]), self._names(int(match[1]))
            if location in faults:
                raise InputError(f"the location {match[1]} is named twice", "Give it once")
            outcomes = {own.upper(): outcome for outcome, own in known.items()} | {"I": 0}
            if match[2].upper() not in outcomes:
                raise InputError(f"the circuit has no fault {name}", f"That location has {', '.join(known.values())}")
            faults[location] = outcomes[match[2].upper()]
        return tuple((location << OUTCOME_BITS) | outcome for location, outcome in sorted(faults.items()))

    def _names(self, number: int) -> dict[int, str]:
        line = self._lines[self._line[self._locations[number]]]
        if line.name not in CHANNELS:
            return {HAPPENS: "flip"}
        width = len(line.groups[0].split())
        return {own: pauli_name(own & ~ERASED, width) + "!" * (own >= ERASED) for own in CHANNELS[line.name]}


def _tagged(circuit: WholeCircuit) -> Iterator[str]:
    """The circuit with an error for each bit of each location's outcome, tagged with its row in the table of flips."""
    number = 0
    for line in circuit.lines:
        if not line.kind:
            yield line.text(0)
            continue
        for group in line.groups:
            yield from (f"{name}[{number * OUTCOME_BITS + bit}](0.1) {own}" for bit, name, own in _parts(line, group))
            number += 1


def _parts(line: Line, group: str) -> Iterator[tuple[int, str, str]]:
    """Each bit of an outcome, with the instruction that does the same and its targets."""
    if line.name not in CHANNELS:
        yield HAPPENS.bit_length() - 1, line.name, group
        return
    for place, qubit in enumerate(group.split()):
        for letter in "XZ":
            yield parse_pauli(letter, 1).bit_length() - 1 + place, f"{letter}_ERROR", qubit
    if line.name.startswith("HERALDED"):
        yield ERASED.bit_length() - 1, "MPAD", "0"
