"""The decoders of a measured block by name: what each can take, and what it costs."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name

from concatqec.codes.pauli import Basis
from concatqec.codes.tower import Tower
from concatqec.errors import InputError
from concatqec.model.decoding import Decoder
from concatqec.model.own_decoder import is_own
from concatqec.schemes.towers.decoders.decoder import BlockDecoder, Measurement
from concatqec.schemes.towers.decoders.trellis import NodeCode, products_up


@dataclass(frozen=True, kw_only=True)
class TowerDecoder(Decoder):
    step_by_step: bool = False
    built_by: str  # a module of this package and its class, which takes a `Measurement`
    sends_messages: bool = True  # or else it looks corrections up by their syndrome
    repeats: bool = False  # it also sends messages down, where the tower has loops
    grades: bool = True  # its confidence is a weight, and not just whether it had to guess
    takes_doubts: bool = False  # its `decode` takes weights against a logical error on each sub-block
    takes_priors: bool = True  # for each shot


DECODERS = {
    "hard": TowerDecoder(built_by="hard.HardDecoder", sends_messages=False, grades=False, takes_priors=False),
    "knill": TowerDecoder(built_by="upward.KnillDecoder", grades=False, takes_priors=False),
    "flags": TowerDecoder(built_by="upward.FlagsDecoder", takes_doubts=True),
    "soft": TowerDecoder(built_by="upward.SoftDecoder", uses_probabilities=True, takes_doubts=True),
    "joint": TowerDecoder(built_by="relay.JointDecoder", uses_probabilities=True, repeats=True),
}
# Any that a user brings, which `towers/own_decoder.py` runs.
OWN = TowerDecoder(built_by="", sends_messages=False, signature=("decode", "checks", "chances", "syndromes"))
_SECONDS_A_QUBIT_IN_PYTHON = 5e-6  # a guess, from BP-OSD on small towers

MAX_SIZE = 64  # qubits of one code, which share a word
MAX_GROUP = 8
MAX_CHECKS = 12  # of one code in one basis, for the table of `hard`
MAX_PRODUCTS = 1 << 21  # in one node's pass up
MAX_EDGES = 1 << 15  # in a trellis that holds all of a node's outputs at once
# Past these, X and Z errors are decoded apart.
_PRODUCTS_TOGETHER, _EDGES_TOGETHER = 1 << 17, 1 << 12
_WHOLE_TOP_BITS = 8  # the most logical results whose every value `joint` weighs at the top of a tree

_SECONDS_A_PRODUCT, _SECONDS_AN_INPUT, _SECONDS_A_BIT = 2e-10, 6e-9, 5e-10  # of one shot, on one core
_WIDE_TOP_COST = 3  # times that of `soft`


def block_decoder(name: str, measurement: Measurement) -> BlockDecoder:
    """Only `soft` and `joint` take a measurement in two bases, and only if `takes_both_bases`."""
    tower, level, bases = measurement.tower, measurement.level, measurement.bases
    check_limits(name, tower, level)
    if has_wide_top(name, tower, level, bases):
        return _class_at("wide_top.WideTopDecoder")(measurement, sums_classes=_sums_classes(tower, level, bases))
    if DECODERS[name].repeats and not tower.has_loops(level):
        # One pass up a tree is exact, so nothing is left but to decide the top's logical qubits together.
        return _class_at(DECODERS["soft"].built_by)(measurement, top_width=tower.code(level).k)
    return _class_at(DECODERS[name].built_by)(measurement)


def _class_at(path: str) -> Callable[..., BlockDecoder]:
    return resolve_name(f"{__package__}.{path}")  # only now, since planning does without numba


def has_wide_top(name: str, tower: Tower, level: int, bases: tuple[int, ...]) -> bool:
    """Whether this is `joint` on a tree, with too many logical values at the top to weigh them all."""
    k = tower.code(level).k
    if not DECODERS.get(name, OWN).repeats or tower.has_loops(level) or k == 1:
        return False
    return k * len(bases) > _WHOLE_TOP_BITS or NodeCode.at(tower, level, level, bases, k).edges > MAX_EDGES


def _sums_classes(tower: Tower, level: int, bases: tuple[int, ...]) -> bool:
    return NodeCode.at(tower, level, level, bases).with_outputs_zero().edges <= MAX_EDGES


def wide_top_notice(tower: Tower, level: int, bases: tuple[int, ...]) -> str:
    code, answer = tower.code(level), "the likeliest error"
    if _sums_classes(tower, level, bases):
        answer += ", or the answer of `soft` where that is likelier"
    return (
        f"At level {level}, the [[{code.size},{code.k}]] code is too large for `joint` to weigh all its logical "
        f"values. It takes {answer}, which may fall short of the optimum."
    )


def _iterates(name: str, tower: Tower, level: int) -> bool:
    return DECODERS[name].repeats and tower.has_loops(level)


def _node_codes(tower: Tower, top: int, bases: tuple[int, ...]) -> list[NodeCode]:
    return [NodeCode.at(tower, level, top, bases) for level in range(1, top + 1)]


def takes_both_bases(name: str, tower: Tower, level: int) -> bool:
    """Whether the decoder can take X and Z errors together, in tables of a bearable size."""
    if not DECODERS.get(name, OWN).uses_probabilities:
        return False
    codes = _node_codes(tower, level, tuple(Basis))
    if _iterates(name, tower, level) and any(code.edges > _EDGES_TOGETHER for code in codes[:-1]):
        return False
    return all(products_up(code) <= _PRODUCTS_TOGETHER for code in codes)


def check_priors(name: str, otherwise: str) -> None:
    """Refuse a decoder that cannot use priors for each shot. `otherwise` tells the user how to do without them."""
    if not DECODERS.get(name, OWN).takes_priors:
        able = ", ".join(f"`{other}`" for other, decoder in DECODERS.items() if decoder.takes_priors)
        raise InputError(
            f"the decoder `{name}` weighs no flip against another, so it cannot use priors for each shot",
            f"Use one of {able}, or {otherwise}",
        )


def check_limits(name: str, tower: Tower, top: int) -> None:
    """Refuse a code that is too large for the decoder, without building any table."""
    if is_own(name):
        return
    if name not in DECODERS:
        raise InputError(f"towers have no decoder {name!r}", f"Use one of {', '.join(DECODERS)}")
    for level in range(1, top + 1):
        code = tower.code(level)
        named = f"the [[{code.size},{code.k}]] code of level {level}"
        if code.size > MAX_SIZE or tower.group(level) > MAX_GROUP:
            raise InputError(
                f"{named} is past the limit of {MAX_SIZE} qubits, in groups of at most {MAX_GROUP}",
                "Use a smaller code",
            )
        for basis in Basis:
            checks, node = len(code.stabilizers[basis.other]), NodeCode.at(tower, level, top, (basis,))
            if not DECODERS[name].sends_messages and checks > MAX_CHECKS:
                raise InputError(
                    f"{named} has {checks} {basis.other.name} stabilizers, past the limit of {MAX_CHECKS} for `hard`",
                    "Use a smaller code" + ", or the decoder `flags`" * (products_up(node) <= MAX_PRODUCTS),
                )
            if DECODERS[name].sends_messages and products_up(node) > MAX_PRODUCTS:
                raise InputError(
                    f"{named} needs trellises of {products_up(node):,} edges, past the limit of {MAX_PRODUCTS:,} "
                    f"for `{name}`",
                    "Use a smaller code" + ", or the decoder `hard`" * (checks <= MAX_CHECKS),
                )
            if _iterates(name, tower, top) and level < top and node.edges > MAX_EDGES:
                raise InputError(
                    f"below the top of a tower, {named} needs a trellis of {node.edges:,} edges, past the limit of "
                    f"{MAX_EDGES:,} for `joint`",
                    "Use the decoder `soft`, or put a smaller code at this level",
                )


def seconds_per_block(name: str, tower: Tower, top: int, bases: tuple[int, ...], chance: float) -> float:
    """A fixed estimate for one core, where a qubit is faulty with this chance."""
    if is_own(name):
        return tower.qubits(top) * _SECONDS_A_QUBIT_IN_PYTHON
    nodes = [tower.nodes(level, top) for level in range(1, top + 1)]
    codes = _node_codes(tower, top, bases)
    inputs = sum(count * len(code.inputs) for count, code in zip(nodes, codes, strict=True))
    if not DECODERS[name].sends_messages:
        return inputs * _SECONDS_A_BIT
    if not _iterates(name, tower, top):
        products = sum(count * products_up(code) for count, code in zip(nodes, codes, strict=True))
        width = 2 if DECODERS[name].uses_probabilities else 1  # sums of odds take float64, and weights float32
        width *= _WIDE_TOP_COST if has_wide_top(name, tower, top, bases) else 1
        return inputs * _SECONDS_AN_INPUT + width * products * _SECONDS_A_PRODUCT
    products = sum(count * 2 * code.edges for count, code in zip(nodes, codes[:-1], strict=False))
    rounds = 20 + 200 * min(1.0, chance / 0.065) ** 4  # near the threshold, most shots use all their legs
    return rounds * (inputs * _SECONDS_AN_INPUT + products * _SECONDS_A_PRODUCT)
