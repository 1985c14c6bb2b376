"""The channel of every location of a round, from the noise in its file and in the config.

Both are given in the frame of the circuit as it is written. The model holds them in the cycle's CSS frame, as multiples
of p. Transversal gates are not in the file, so they take the noise of the same gate in the round.
docs/reference/noise.md has the rules.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from concatqec.codes.pauli import after_cnot, conjugated, swapped
from concatqec.config.noise import PHYSICAL_ONLY_KINDS, NoiseSettings
from concatqec.errors import InputError
from concatqec.model.circuit import MEASUREMENTS, Gate
from concatqec.noise.channel import NOISELESS, Channel, Noise
from concatqec.readers.circuit import Operation, note
from concatqec.readers.frames import AS_CNOT, OTHER_BASIS, FramedOperation
from concatqec.readers.wires import CROSSTALK, IMPLIED, WAIT
from concatqec.schemes.cycles.reading.arranging import MEASURE_IDLE
from concatqec.schemes.cycles.reading.channels import chances_of

_KINDS = {WAIT: "idle", "R": "prepare", "RX": "prepare", "M": "measure", "MX": "measure", "SWAP": "swap"}
_KINDS |= dict.fromkeys(AS_CNOT, "cnot") | {CROSSTALK: "crosstalk"}
_ONLY_SLOW_WAITS = (
    "the data has noisy waits only while other qubits are measured or reset, so a transversal wait takes that noise. "
    "If a wait beside a gate is shorter, give both rates, as `noise.idle` and `noise.measure_idle`."
)


def kind_of(name: str) -> str:
    return _KINDS.get(name, "gate")


class RoundNoise:
    """The noise of one round. A `typical` channel is that which a transversal gate of some name takes."""

    def __init__(self, operations: Sequence[Operation], settings: NoiseSettings) -> None:
        self._settings = settings
        chances = {_untagged(each): chances_of(each) for each in operations if each.noise and settings.from_circuit}
        self._chances = {operation: own for operation, own in chances.items() if own.any()}  # [operation][outcome]
        gates = [each for each in self._chances if kind_of(each.name) in ("cnot", "swap")]
        self._noisiest = max(gates or self._chances, key=lambda each: self._chances[each].sum(), default=None)
        self._p = float(self._chances[self._noisiest].sum()) if self._noisiest else 0.0  # where the file's numbers hold
        if self._chances:
            settings.refuse_preset(f"the circuit has noise too, from line {min(each.line for each in self._chances)}")

    def is_location(self, operation: Operation) -> bool:
        """A one-qubit gate or a crosstalk mark is a location only if it can fail."""
        return kind_of(operation.name) not in PHYSICAL_ONLY_KINDS or self._written(operation).total > 0

    def model(self, framed: Sequence[FramedOperation], conjugated_data: Sequence[bool], *, on_line: bool) -> Noise:
        """A channel for each kind, and one for each location or transversal gate that differs from its kind."""
        typical = self._typical(framed)
        kinds = self._by_kind(framed, typical)
        locations = {
            number: channel
            for number, channel in enumerate(self._by_location(framed, typical))
            if channel != kinds[framed[number].location.gate.kind]
            or number in self._settings.section.get("locations", {})
        }
        transversal = {
            name: channel
            for gate in dict.fromkeys([Gate.IDLE, Gate.CNOT, *(each.location.gate for each in framed)])
            if gate.kind not in PHYSICAL_ONLY_KINDS
            for name, channel in self._by_data_qubit(gate, conjugated_data, typical, on_line=on_line).items()
            if channel != kinds[gate.kind]
        }
        kinds = {kind: channel for kind, channel in kinds.items() if channel != Channel()}
        return Noise(kinds, locations, transversal=transversal)

    def _by_kind(self, framed: Sequence[FramedOperation], typical: dict[str, Channel]) -> dict[str, Channel]:
        names = {"idle": [WAIT], "prepare": ["R", "RX"], "measure": ["M", "MX"], "cnot": [*AS_CNOT], "swap": ["SWAP"]}
        written = {
            kind: next((typical[name] for name in own if name in typical), self._default(kind))
            for kind, own in names.items()
        }
        for each in framed:
            if (kind := each.location.gate.kind) not in written:
                written[kind] = self._written(_untagged(each.operation))
        return {kind: self._settings.with_erased(channel, kind) for kind, channel in written.items()}

    def _by_location(self, framed: Sequence[FramedOperation], typical: dict[str, Channel]) -> Iterator[Channel]:
        settings = self._settings
        for number, (operation, location, conjugated_qubits, _) in enumerate(framed):
            kind = location.gate.kind
            written = self._written(operation, typical.get(WAIT) if IMPLIED in operation.tags else None)
            channel = settings.with_erased(settings.of_location(number, written, kind), kind)
            yield self._conjugate(channel, conjugated_qubits, swap=operation.qubits != location.qubits)

    def _by_data_qubit(
        self, gate: Gate, conjugated_data: Sequence[bool], typical: dict[str, Channel], *, on_line: bool
    ) -> dict[str, Channel]:
        """The channels of a transversal gate, under the names that `Noise.transversal` has."""
        by_frame = {
            frame: self._settings.with_erased(self._transversal(gate, frame, typical), gate.kind)
            for frame in set(conjugated_data)
        }
        if len(set(by_frame.values())) == 1:
            return {gate.value: by_frame[conjugated_data[0]]}
        if on_line:
            raise InputError(
                "on a line, data qubits in different frames of Hadamards need noise that treats X and Z alike",
                "Write the cycle so that the code is CSS between rounds",
            )
        return {f"{gate.value} {qubit}": by_frame[frame] for qubit, frame in enumerate(conjugated_data)}

    def notes(self, framed: Sequence[FramedOperation]) -> list[str]:
        if self._noisiest is None:
            return []
        what = "two-qubit gate" if kind_of(self._noisiest.name) in ("cnot", "swap") else "location"
        notes = [
            f"the circuit's noise is the model. Its numbers hold at p = {self._p:.6g}, the error of its noisiest "
            f"{what} (line {self._noisiest.line}), and scale with p."
        ]
        present = dict.fromkeys(["idle", "cnot", *(each.location.gate.kind for each in framed)])
        if changed := [kind for kind in present if kind in self._settings.section]:
            notes.append(f"`noise` in the config wins over the circuit for {', '.join(changed)}.")
        noisy = {kind_of(operation.name) for operation in self._chances}
        if silent := [kind for kind in present if kind not in noisy and kind not in changed]:
            notes.append(
                f"it has no noise for {', '.join(silent)}, so all such locations are noiseless: in the cycle, in "
                f"encoded gates{', and any that `waits` adds' * ('idle' in silent)}. To give them noise, write "
                f"`noise: {{{silent[0]}: {{rate: 1}}}}` in a config."
            )
        for name, alike in self._like_transversal(framed).items():
            if len({self._written(_untagged(operation)) for operation in alike}) > 1:
                notes += note(alike, f"the noise of {name} varies, so a transversal one takes the mean.")
            if name == WAIT and "idle" in noisy and "idle" not in changed and MEASURE_IDLE in alike[0].tags:
                notes += note(alike, _ONLY_SLOW_WAITS)
        crosstalk = [each for each in self._chances if each.name == CROSSTALK]
        return notes + note(crosstalk, "a channel on a pair that no gate has just joined is crosstalk.")

    def _default(self, kind: str) -> Channel:
        """The channel of an operation that has none of its own in the file."""
        return self._settings.of_kind(kind, NOISELESS if self._chances else None)

    def _written(self, operation: Operation, channel: Channel | None = None) -> Channel:
        """An operation's channel in the file's frame. `channel` stands in for its kind's, if the file gives none."""
        kind, width = kind_of(operation.name), len(operation.qubits)
        if (chances := self._chances.get(_untagged(operation))) is not None:
            channel = self._settings.of_kind(kind, Channel.from_rates(chances / self._p, width))
        channel = channel or self._default(kind)
        is_idle = MEASURE_IDLE in operation.tags
        if is_idle and (extra := self._settings.of_kind(MEASURE_IDLE)).total and (kind != "gate" or channel.total):
            for qubit in range(width):
                channel = channel.plus(extra if width == 1 else extra.on_one_of_two(qubit), width)
        return channel

    def _like_transversal(self, framed: Sequence[FramedOperation]) -> dict[str, list[Operation]]:
        """By name, the operations whose noise a transversal gate of that name takes. A wait is one of the data.

        A file may add noise to all that shares a tick with a measurement or a reset. A transversal gate has no such
        neighbour, so those operations count only if no other has noise.
        """
        alike: dict[str, list[Operation]] = {}
        for operation, _, _, on_data in framed:
            if IMPLIED not in operation.tags and (on_data or operation.name != WAIT):
                alike.setdefault(operation.name, []).append(operation)
        for name, own in alike.items():
            noisy = [each for each in own if _untagged(each) in self._chances]
            alike[name] = [each for each in noisy if MEASURE_IDLE not in each.tags] or noisy or own
        return {name: own for name, own in alike.items() if kind_of(name) not in PHYSICAL_ONLY_KINDS or name == "H"}

    def _typical(self, framed: Sequence[FramedOperation]) -> dict[str, Channel]:
        """By name, the mean channel of the operations that have noise."""
        typical = {}
        for name, alike in self._like_transversal(framed).items():
            channels, width = [self._written(_untagged(operation)) for operation in alike], len(alike[0].qubits)
            mean = np.mean([channel.rates(width) for channel in channels], axis=0)
            typical[name] = channels[0] if len(set(channels)) == 1 else Channel.from_rates(mean, width)
        return typical

    def _transversal(self, gate: Gate, is_conjugated: bool, typical: dict[str, Channel]) -> Channel:
        """A transversal gate on a data qubit in one frame.

        If the round never writes that gate, it is made as the round makes it, and takes the noise of the parts:
        RX from R and H, MX from H and M, and CX from CZ between two H.
        """
        name = OTHER_BASIS.get(gate.value, gate.value) if is_conjugated else gate.value
        others = list(AS_CNOT) if gate is Gate.CNOT else [name, OTHER_BASIS.get(name, name)]
        source = next((other for other in others if other in typical), name)
        channel, hadamard = typical.get(source, self._default(gate.kind)), typical.get("H", NOISELESS)
        if source != name:
            with_hadamards = AS_CNOT.get(source, (True,))
            channel, place = self._conjugate(channel, with_hadamards), with_hadamards.index(True)
            before = self._conjugate(hadamard, (True,))  # an H that comes first has its noise in the other frame
            if gate is Gate.CNOT:
                channel = channel.plus(before.on_one_of_two(place).relabelled(after_cnot), 2)
                channel = channel.plus(hadamard.on_one_of_two(place), 2)
            else:
                channel = channel.plus(before if gate in MEASUREMENTS else hadamard, 1)
        return self._conjugate(channel, (is_conjugated,) * gate.width, swap=is_conjugated and gate is Gate.CNOT)

    def _conjugate(self, channel: Channel, qubits: Sequence[bool], *, swap: bool = False) -> Channel:
        """The channel with X and Z exchanged on the chosen qubits, and with `swap` the two qubits exchanged too."""
        if not channel.total and not self._settings.section.get("qubits"):
            return channel  # its Paulis play no part, so the model keeps its hash
        channel = channel.relabelled(lambda outcome: conjugated(outcome, qubits))
        return channel.relabelled(swapped) if swap else channel


def _untagged(operation: Operation) -> Operation:
    return replace(operation, tags=frozenset())
