"""The noise instructions of each location of an exported circuit."""

import numpy as np

from concatqec.interop.stim_noise import StimNoise, heralded, unheralded
from concatqec.model.model import Model
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.export import perfect
from concatqec.schemes.cycles.heralds import heralded_steps
from concatqec.schemes.cycles.unrolling import Instances

NOISELESS = -1


class NoiseInstructions:
    """Numbers the distinct kinds of noise, so that the locations that share one can share a line."""

    def __init__(self, model: Model[Concatenation], level: int, p: float) -> None:
        self.kinds: list[StimNoise] = []
        self._noise, self._steps, self._p = model.noise, model.scheme.steps, p
        self._heralded, self._herald_qubit = heralded_steps(model, level), perfect.herald_qubit(model.scheme, level)
        self._known: dict[tuple[int, tuple[float, ...]], int] = {}
        self._of_step = np.array([self._number(step, ()) for step in range(len(self._steps))])
        size = model.scheme.flag_map.block_size
        self._special = {int(np.polyval(name, size)): rate for name, rate in model.noise.qubit_rates(level).items()}

    def of(self, tick: Instances) -> np.ndarray:
        """For each physical location, its place in `kinds`, or NOISELESS."""
        numbers = self._of_step[tick.step]
        if self._special:
            for index in np.flatnonzero(np.isin(tick.blocks, list(self._special)).any(axis=1)):
                step = tick.step[index]
                usual = self._steps[step].channel(self._noise.before_erasing).rate
                numbers[index] = self._number(step, tuple(self._special.get(q, usual) for q in tick.blocks[index]))
        return numbers

    def _number(self, step: int, qubit_rates: tuple[float, ...]) -> int:
        if (step, qubit_rates) not in self._known:
            width = self._steps[step].gate.width
            channel = self._steps[step].channel(self._noise, max(qubit_rates, default=None))
            kind = None
            if self._heralded[step]:
                kind = heralded(channel, width, self._p, self._herald_qubit)
            elif self._steps[step].can_fail and channel.rate * self._p > 0:
                kind = unheralded(channel, width, self._p)
            if kind and kind not in self.kinds:
                self.kinds.append(kind)
            self._known[step, qubit_rates] = self.kinds.index(kind) if kind else NOISELESS
        return self._known[step, qubit_rates]
