"""Random cycles, experiments, noise and decoders, each drawn from a numpy generator."""

from dataclasses import replace

import yaml
from models import ROOT, cycle_of

from concatqec.codes.pauli import paulis_on
from concatqec.model.circuit import Gate, Location
from concatqec.model.decoding import CORRELATED_RULES, Decoding
from concatqec.model.experiment import EXREC, ROUNDS, Experiment
from concatqec.noise.channel import KINDS, Channel, Noise
from concatqec.schemes.cycles.code import FOUR_QUBIT_CODE, Code
from concatqec.schemes.cycles.flag_map import FlagMap
from concatqec.schemes.cycles.scheme import Cycles


def random_cycle(random):
    """The [[4,1,2]] code's gauges in a random order, on two to four ancillas, with random waiting and swaps."""
    lines, ancillas = [], random.integers(2, 5)
    for basis in random.permutation(2):
        prepare, measure, gauges = [("R", "M", [(0, 2), (1, 3)]), ("RX", "MX", [(0, 1), (2, 3)])][basis]
        first, second = 4 + random.permutation(ancillas)[:2]
        gates = [(qubit, ancilla) for gauge, ancilla in zip(gauges, (first, second), strict=True) for qubit in gauge]
        lines.append(f"{prepare} {first} {second}")
        for index in random.permutation(4):
            lines.append("CX {} {}".format(*gates[index][:: -1 if basis else 1]))
            lines += [f"I {qubit}" for qubit in random.integers(4 + ancillas, size=random.integers(3))]
        if random.random() < 0.5:
            lines.append(f"SWAP {first} {second}")
        lines.append(f"{measure} {first} {second}")
        if random.random() < 0.3:
            lines.append(f"SWAP 1 {first} {first} 1")
    cycle = cycle_of("\n".join(lines))
    # These two are locations only at level 1. An ancilla that is not in use keeps the crosstalk to the paper's flags.
    for text in (f"gate {random.integers(4 + ancillas)}", f"crosstalk {random.integers(4)} {first}"):
        if random.random() < 0.4:
            cycle.insert(random.integers(len(cycle)) if "gate" in text else len(cycle), Location.parse(text))
    return cycle


def random_experiment(random):
    """The extended rectangle, a memory, or up to 12 gates on two blocks, of which some are noiseless."""
    kind = random.integers(4)
    if kind < 2:
        return [EXREC, Experiment(ROUNDS["memory"], int(random.integers(1, 11)))][kind]
    gates = [Gate.CNOT] + [[Gate.IDLE, Gate.CNOT, Gate.SWAP][each] for each in random.integers(3, size=11)]
    locations = [
        Location(gate, tuple(random.permutation(2)[: gate.width].tolist()), noiseless=number and random.random() < 0.4)
        for number, gate in enumerate(gates[: random.integers(2, 13)])
    ]
    return Experiment.of([replace(each, noiseless=bool(each.noiseless)) for each in random.permutation(locations)])


def random_scheme(random, name="random"):
    """On a random cycle of the [[4,1,2]] code, on two such cycles in a row ("twice"), or on a shipped cycle."""
    code, line = FOUR_QUBIT_CODE, (0, 1, 4, 2, 5, 3) if name == "line" else None
    if name in ("random", "twice"):
        cycle = random_cycle(random) + (random_cycle(random) if name == "twice" else [])
    else:
        cycle = cycle_of((ROOT / "resources" / "circuits" / f"{name}.stim").read_text())
        if name != "line":
            code = Code.from_paulis(**yaml.safe_load((ROOT / "resources" / "codes" / f"{name}.yaml").read_text()))
    return Cycles(FlagMap.of(code, cycle), line, random_experiment(random))


def random_noise(random, *, erasure=False):
    def channel(width):
        weights = [(outcome, random.random() ** 3) for outcome in paulis_on(width)[1:]]
        return Channel(rate=random.uniform(0.1, 2), erasure=erasure * random.uniform(0, 2), paulis=tuple(weights))

    qubit = (0, *random.integers(4, size=2).tolist())
    return Noise({kind: channel(width) for kind, width in KINDS.items()}, {0: channel(1)}, {qubit: 3.0})


def random_decoding(random, scheme, name, *, heaviest=3, from_rates=False):
    """With random ties, and confidences by hand of up to `heaviest` for some kinds and locations."""

    def some(keys):
        return {key: int(random.integers(heaviest + 1)) for key in keys if random.random() < 0.3}

    return Decoding(
        name,
        p=2e-3,
        from_rates=from_rates,
        kinds=some(KINDS),
        locations=some(range(0, len(scheme.flag_map.cycle), 3)),
        ties=tuple(random.permutation(scheme.flag_map.causes)[: random.integers(3)].tolist()),
        correlated=str(random.choice(CORRELATED_RULES)),
    )
