"""The general rule against the paper's table, and the other decoders against what they promise."""

from itertools import cycle, product

import numpy as np
import pytest
import stim
from models import model_of

from concatqec.codes.pauli import FIRST, OUTCOME_BITS, Basis
from concatqec.config.load import load_config
from concatqec.model.circuit import Gate
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.noise.channel import KINDS, Channel, Noise
from concatqec.sampling.sampler import sample
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.address import parse_faults
from concatqec.schemes.cycles.decoders.probe import Probe
from concatqec.schemes.cycles.decoders.weights import INFINITE, SOFT_UNIT
from concatqec.schemes.cycles.engines.explain import explain
from concatqec.schemes.cycles.engines.general import GeneralEngine
from concatqec.schemes.cycles.flag_table import flags_of
from concatqec.schemes.cycles.gadget import Variant
from concatqec.schemes.cycles.table_two import table_two, weights_for_next_cycle

PAPER = model_of()


def decisions(gate, basis):
    """(weights, syndrome, (correction, AG1, AG2, confidence)) for all small weights of the five flags."""
    flag_map, probe = PAPER.flag_map, Probe(PAPER, basis, Variant(gate, (True,)))
    effects = {flag_map.name(basis, effect): effect for effect in flags_of(flag_map, basis)}
    gauges = list(flag_map.code.detectable_classes(basis))
    for *values, syndrome in product(*[range(4)] * 5, range(2)):
        weights = dict(zip(effects, values, strict=True))
        decision = probe.decide(dict(zip(effects.values(), values, strict=True)), syndrome)
        correction = flag_map.name(basis, decision.correction[0])
        yield weights, syndrome, (correction, *decision.weights[0, gauges], decision.report[FIRST])


@pytest.mark.parametrize("basis", Basis)
def test_the_general_rule_gives_table_two(basis):
    for weights, syndrome, decided in decisions(Gate.IDLE, basis):
        row = table_two(syndrome, weights["AG1"], weights["AG2"], weights["A"])
        assert decided == (row.correction or "N", *weights_for_next_cycle(row, weights["G1"], weights["G2"]), row.C_EN)


def test_a_measurement_trusts_the_heavier_gauge():
    for weights, odd, (correction, _, _, confidence) in decisions(Gate.MEASURE_Z, Basis.X):
        ag1, ag2 = weights["AG1"], weights["AG2"]
        assert (correction, confidence) == (("G1" if ag1 <= ag2 else "G2", abs(ag1 - ag2)) if odd else ("N", ag1 + ag2))


def test_a_preparation_in_the_other_basis_leaves_one_weight():
    for weights, syndrome, (_, ag1, ag2, _) in decisions(Gate.PREPARE_X, Basis.X):
        least = min(weights["A"], weights["G1"], weights["G2"])
        if not syndrome:  # the random one never reaches the decoder
            assert (ag1, ag2) == ((least, INFINITE) if weights["G1"] <= weights["G2"] else (INFINITE, least))


@pytest.mark.parametrize("level", [1, 2])
def test_soft_posteriors_are_those_of_brute_force(level):
    """A measurement with faults on its data alone is the code with independent X errors and perfect syndromes."""
    p, qubits = 0.07, 4**level
    model = model_of(name="soft", p=p, noise=Noise({"measure": Channel(paulis=((1, 1.0),))}))
    errors = np.arange(1 << qubits)[:, None] >> np.arange(qubits) & 1
    syndrome, results = np.zeros(len(errors), int), errors
    for _ in range(level):
        blocks = results.reshape(len(errors), -1, 4)
        syndrome = syndrome << blocks.shape[1] | blocks.sum(axis=2) % 2 @ (1 << np.arange(blocks.shape[1]))
        results = blocks[:, :, 0] ^ blocks[:, :, 1]
    chances = np.zeros((syndrome.max() + 1, 2))
    np.add.at(chances, (syndrome, results[:, 0]), (p / (1 - p)) ** errors.sum(axis=1))
    log_odds = np.log2(chances[syndrome, results[:, 0]] / chances[syndrome, 1 - results[:, 0]])

    shots = Shots(np.nonzero(errors)[1] << OUTCOME_BITS | 1, np.cumsum([0, *errors.sum(axis=1)]))
    walked = GeneralEngine(model, level).walk(
        shots, Basis.X, level, model.scheme.numbers[Variant(Gate.MEASURE_Z, (True,))]
    )
    np.testing.assert_allclose(np.where(walked.flips, -1, 1) * walked.report / SOFT_UNIT, log_odds, atol=1e-4)


@pytest.mark.parametrize(
    ("decoder", "level", "faults", "can_fail"),
    [("hard", 2, 1, True), ("knill", 2, 1, False), ("knill", 2, 2, True), ("pair", 2, 1, False), ("soft", 3, 2, False)],
)
def test_how_few_faults_fail_each_decoder(decoder, level, faults, can_fail):
    assert (sample(Task(model=model_of(name=decoder), level=level, faults=faults), 100_000).errors > 0) == can_fail


@pytest.mark.parametrize(("task", "distance"), [("repetition_code:memory", 6), ("surface_code:unrotated_memory_z", 3)])
def test_a_large_code_decides_alike_whether_or_not_its_weights_fit_a_byte(task, distance):
    """The rule only adds, subtracts and compares weights, so scaling them all scales the confidence alone."""

    def model_with(scale):
        weights = {kind: scale * weight for kind, weight in zip(KINDS, cycle([1, 3, 2]), strict=False)}
        circuit = stim.Circuit.generated(task, distance=distance, rounds=3)
        return load_config([], {"circuit": circuit, "confidences": weights, "noise": {"cnot": {"erasure": 0.1}}}).model

    for level, p, shots in [(1, 1e-2, 300), (2, 8e-3, 6)]:
        faults = FaultStream(Task(model=model_with(1), level=level, p=p)).between(0, shots)
        in_bytes = GeneralEngine(model_with(1), level).run(faults)
        assert len(set(zip(*in_bytes, strict=True))) > 1
        for scale in (30, 300):
            scaled = GeneralEngine(model_with(scale), level).run(faults)
            np.testing.assert_array_equal(scaled, (in_bytes.flips, scale * in_bytes.confidence))


def test_knill_passes_one_bit_up_and_hard_none():
    faults = parse_faults(PAPER.scheme, 3, ["a4/a4/a4:X"])
    for decoder, confidences in [("knill", {0, 1}), ("hard", {1})]:
        assert {each.confidence for each in explain(model_of(name=decoder), 3, faults)} == confidences


@pytest.mark.parametrize("pauli", ["I", "X", "Y", "Z"])
def test_a_herald_lets_level_one_correct_an_error(pauli):
    sets = [[f"a5:{pauli}!"], [f"a5:{pauli}"]]
    outcome = GeneralEngine(PAPER, 1).run(Shots.of(parse_faults(PAPER.scheme, 1, names) for names in sets))
    assert (outcome.flips != 0).tolist() == [False, pauli != "I"]
    assert outcome.confidence[0] == 1


def test_weights_from_rates_put_the_blame_on_the_bad_qubit():
    noise, faults = Noise(qubits={(0, 3): 50.0}), Shots.of([parse_faults(PAPER.scheme, 1, ["a5:X"])])
    told, not_told = (GeneralEngine(model_of(noise=noise, from_rates=told), 1).run(faults) for told in (True, False))
    assert (told.flips[0], not_told.flips[0]) == (0, 1)
