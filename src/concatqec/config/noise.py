"""The `noise` section: a channel for each kind of location, from a preset and from the config's own numbers."""

import re
from dataclasses import replace
from typing import Any

from concatqec.codes.pauli import parse_pauli
from concatqec.config.layers import Stack
from concatqec.config.schema import Key
from concatqec.errors import InputError
from concatqec.noise.channel import KINDS, NOISELESS, Channel
from concatqec.noise.presets import PRESETS, biased, flip

WIDTHS = KINDS | {"measure_idle": 1}  # it adds to the noise of other locations, and is no kind of its own
_MAX_STEPS = 6  # of the name of a qubit, one for each level
PHYSICAL_ONLY_KINDS = ("gate", "crosstalk")  # they have no transversal form, and exist only in level-1 cycles
_USE_ERASURE = "Use `scheme: teleport`, or `erasure` for a loss that is heralded at once"
_OFF_UNLESS_NAMED = (*PHYSICAL_ONLY_KINDS, "measure_idle")


class NoiseSettings:
    """Each field of a channel comes from the first of: its location's entry, its kind's, the circuit, the preset."""

    def __init__(self, stack: Stack) -> None:
        self._stack = stack
        self.section: dict[str, Any] = stack.values["noise"]
        self.from_circuit: bool = self.section.get("from_circuit", True)
        # `erased` goes into each channel, as the ids of stored counts have it. That cannot reach a qubit with a rate
        # of its own, so beside those it is left to `Noise.erased`.
        self.erased_last: float = self.section.get("erased", 0.0) if self.section.get("qubits") else 0.0
        self.crosstalk_pairs: list[list[int]] = self.section.get("crosstalk", {}).get("pairs", [])
        name, eta = self.section.get("preset"), self.section.get("eta")
        with stack.blame("noise", "eta"):
            if eta is not None and name != "biased":
                raise InputError("`eta` is the bias of the preset `biased`", "Add `preset: biased`, or leave it out")
        self._preset = {} if name is None else PRESETS[name]() if eta is None else biased(eta)
        for kind in WIDTHS:
            self.of_kind(kind)  # a mistake is refused even if the circuit has no location of this kind

    def of_kind(self, kind: str, in_circuit: Channel | None = None) -> Channel:
        """The channel of a kind of location, over what a noisy circuit gives it."""
        base = self._preset.get(kind, Channel()) if in_circuit is None else in_circuit
        if kind in _OFF_UNLESS_NAMED and kind not in self._preset and in_circuit in (None, NOISELESS):
            base = Channel() if kind in self.section else NOISELESS
        given = self.section.get(kind, {})
        is_analog = kind == "measure" and given.get("analog")
        if is_analog and (in_circuit in (None, NOISELESS) or "rate" in given):  # a file's own numbers stay as they are
            base = replace(base, paulis=flip(1).paulis)
        channel = self._over(base, ("noise", kind), given, WIDTHS[kind])
        with self._stack.blame("noise", kind, "paulis"):
            if is_analog and "paulis" in given and [outcome for outcome, _ in channel.paulis] != [parse_pauli("Y", 1)]:
                raise InputError(
                    "an analog result is flipped with the chance `rate` × p in either basis, which only Y does",
                    "Leave out `paulis`",
                )
        return channel

    def of_location(self, number: int, base: Channel, kind: str) -> Channel:
        given = self.section.get("locations", {}).get(number, {})
        return self._over(base, ("noise", "locations", number), given, WIDTHS[kind])

    def with_erased(self, channel: Channel, kind: str) -> Channel:
        return channel if self.erased_last else channel.partly_erased(self.section.get("erased", 0), WIDTHS[kind])

    def refuse_preset(self, reason: str) -> None:
        with self._stack.blame("noise", "preset"):
            if self._preset:
                raise InputError(
                    f"the preset `{self.section['preset']}` is a whole noise model, but {reason}",
                    "Leave out the preset, or add `from_circuit: false` to `noise` to ignore the circuit's",
                )

    def _over(self, base: Channel, key: tuple[str | float, ...], given: dict[str, Any], width: int) -> Channel:
        channel = replace(base, **{name: given[name] for name in ("rate", "erasure", "loss") if name in given})
        if "paulis" not in given:
            return channel
        weights: dict[int, float] = {}
        for name, weight in given["paulis"].items():
            with self._stack.blame(*key, "paulis", name):
                outcome = parse_pauli(name.replace("_", "I"), width)
                if outcome in weights:
                    raise InputError(f"duplicate key `{name}`", "Give each Pauli once")
                if outcome == 0 and weight:
                    raise InputError("the identity is not a fault", "Leave it out, and lower `rate` instead")
            weights[outcome] = weight
        with self._stack.blame(*key, "paulis"):
            if not any(weights.values()):
                raise InputError("the Paulis' weights are all zero", "Give one a positive weight, or set `rate: 0`")
        return replace(channel, paulis=Channel.from_weights(weights, width).paulis)


def read_channels(stack: Stack) -> dict[str, Channel]:
    """The channels by kind, for a scheme with no circuit of the user's. A kind that is missing has `Channel()`."""
    settings = NoiseSettings(stack)
    kinds = [kind for kind in KINDS if kind not in _OFF_UNLESS_NAMED]
    channels = {kind: settings.with_erased(settings.of_kind(kind), kind) for kind in kinds}
    return {kind: channel for kind, channel in channels.items() if channel != Channel()}


def refuse_loss(stack: Stack, cause: str, remedy: str = _USE_ERASURE) -> None:
    """For a scheme that cannot find a lost qubit."""
    section = stack.values["noise"]
    channels: dict[Key, Any] = {(kind,): section.get(kind, {}) for kind in WIDTHS}
    channels |= {("locations", number): given for number, given in section.get("locations", {}).items()}
    for key, given in channels.items():
        with stack.blame("noise", *key, "loss"):
            if given.get("loss"):
                raise InputError(cause, remedy)


def qubit_named(name: str, block_size: int) -> tuple[int, ...]:
    """A physical qubit such as A/2/4, as its block and its sub-blocks."""
    block, *steps = re.split(r"\s*/\s*", name.upper())
    valid = block in ("A", "B") and 1 <= len(steps) <= _MAX_STEPS
    if not (valid and all(re.fullmatch("[0-9]{1,4}", step) and int(step) < block_size for step in steps)):
        raise InputError(
            f"there is no qubit {name}",
            f"Name its block, A or B, and then a sub-block from 0 to {block_size - 1} for each level, such as A/2/4",
        )
    return ("AB".index(block), *map(int, steps))
