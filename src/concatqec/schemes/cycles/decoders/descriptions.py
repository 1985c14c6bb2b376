"""The decoders of the paper's scheme, each with what it says of itself. No numba, so that planning stays quick."""

from dataclasses import dataclass

from concatqec.model.decoding import Decoder, Decoding


@dataclass(frozen=True, kw_only=True)
class CycleDecoder(Decoder):
    pairs: bool = False  # the two blocks of every two-qubit gate are matched as one
    report_range: tuple[int, int] | None = None  # the least and the most that a location may report

    @property
    def is_general_rule(self) -> bool:
        """Whether it is the rule of `flags.py`, within its `report_range`. The vector engine can then run it."""
        return self.step_by_step and self != OWN

    @property
    def is_papers_rule(self) -> bool:
        return self.is_general_rule and not (self.report_range or self.uses_probabilities or self.pairs)


DECODERS = {
    "flags": CycleDecoder(),
    # Every level decoded alone. A block keeps its weights between its own cycles, but passes nothing up.
    "hard": CycleDecoder(report_range=(1, 1), ignores=("correlated",)),
    # One bit passed up, as in Knill's scheme: 0 for "an error was detected and I had to guess", and 1 otherwise.
    "knill": CycleDecoder(report_range=(0, 1)),
    # Poulin's message passing: the paper's rule with real probabilities, summed over causes.
    "soft": CycleDecoder(uses_probabilities=True, relative_cost=10),
    # The confidence for a logical error on both blocks of a CNOT is read from one table, and not guessed from theirs.
    "pair": CycleDecoder(pairs=True, ignores=("correlated",)),
    # The same with the probabilities of `soft` in place of integers.
    "soft_pair": CycleDecoder(pairs=True, uses_probabilities=True, relative_cost=10, ignores=("correlated",)),
    # Belief propagation over the whole record: see the package `belief_propagation`.
    "joint": CycleDecoder(step_by_step=False, uses_probabilities=True, megabytes=2000),
}
OWN = CycleDecoder(  # any that a user brings as a file
    relative_cost=3, signature=("decide", "syndrome", "flags", "correction", "confidence", "weights")
)


def decoder_of(decoding: Decoding) -> CycleDecoder:
    return OWN if decoding.source else DECODERS[decoding.name]
