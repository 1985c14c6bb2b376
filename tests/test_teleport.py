"""Knill's scheme against what its distance and its checks imply, and what its counts promise."""

from collections import Counter

import numpy as np
import pytest
from teleports import C4C6, HYPERCUBE, KNILLS_NOISE, STEANE, TOWERS, acceptance, model, sigmas

import concatqec
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.estimates.pilot import rough_threshold
from concatqec.model.record import from_record, to_record
from concatqec.model.task import CHUNK, Task
from concatqec.schemes.towers.teleport import readout
from concatqec.schemes.towers.teleport.blocks import FLIPS
from concatqec.schemes.towers.teleport.simulation import Simulation


def test_the_acceptance_of_c4_is_that_of_a_sum_over_its_faults():
    """The check is the parity of four results, which 4 preparations, 8 CNOTs and 4 measurements can flip.

    An X on a data qubit reaches one ancilla. One on an ancilla in |+> reaches two, and so cancels.
    """
    p = 0.02
    even = (1 + (1 - 2 * p) ** 8 * (1 - 2 * p * 8 / 15) ** 8) / 2
    counts = concatqec.sample(model(), level=1, p=p, shots=100_000)
    assert [acceptance(counts, stage) for stage in ("zero_1", "plus_1")] == pytest.approx([even, even], abs=0.002)
    assert counts.custom["physical_preparations"] / counts.shots == pytest.approx(4 * 2 * 2 * 8 / even, rel=0.003)


class RandomStabilizers(Simulation):
    """Each new qubit has the Pauli that does nothing to it, half the time. A wrong gadget makes errors of it."""

    def new_qubits(self, state, words):
        qubits = super().new_qubits(state, words)
        qubits.bits[FLIPS, state.other] ^= self.ties.integers(0, 2**64, words, np.uint64)
        return qubits


@pytest.mark.parametrize(
    ("tower", "decoder", "level"),
    [
        ("c4c6", "flags", 4),
        ("steane", "flags", 3),
        ("steane", "hard", 3),
        ("hypercube", "flags", 3),
        ("paper", "flags", 3),
    ],
)
def test_random_stabilizers_do_no_harm(tower, decoder, level):
    simulation = RandomStabilizers(Task(model=model(code=TOWERS[tower], decoder=decoder, rounds=1), level=level, p=0))
    assert not simulation.run_shots(1).flips.any()
    assert set(simulation.acceptance.values()) == {1}


@pytest.mark.parametrize(
    ("settings", "level", "p", "order"),
    [
        ({}, 1, 2e-4, 1),
        ({"noise": {kind: {"rate": 0, "erasure": 1} for kind in ("prepare", "cnot", "measure")}}, 1, 1e-3, 2),
        ({"code": STEANE}, 1, 3e-4, 2),
        ({"code": None}, 2, 6e-4, 2),
    ],
)
def test_failures_grow_with_the_power_of_p_that_the_distance_allows(settings, level, p, order):
    low, high = (concatqec.sample(model(**settings), level=level, p=own, shots=400_000).errors for own in (p, 2 * p))
    assert np.log2(high / low) == pytest.approx(order, abs=0.25)


def test_hard_takes_an_erasure_for_the_pauli_noise_that_it_leaves_and_flags_does_better():
    erased = {"idle": {"rate": 0}} | {kind: {"rate": 0, "erasure": 1} for kind in ("prepare", "cnot", "measure")}
    plain = {"idle": {"rate": 0}, "prepare": {"rate": 3 / 4}, "measure": {"rate": 3 / 4}, "cnot": {"rate": 15 / 16}}
    hard, unheralded, flags = (
        concatqec.sample(model(decoder=decoder, noise=noise), level=2, p=2e-3, shots=20_000).errors
        for decoder, noise in [("hard", erased), ("hard", plain), ("flags", erased)]
    )
    assert abs(sigmas(hard, 20_000, unheralded, 20_000)) < 3
    assert flags < hard / 100


def test_a_stricter_verify_buys_fewer_failures_with_more_gates():
    loose, strict, beyond = (concatqec.sample(model(verify=v), level=3, p=5e-3, shots=1024) for v in (1, 3, 50))
    assert strict.errors < loose.errors / 3
    assert strict.custom["physical_cnots"] > 3 * loose.custom["physical_cnots"]
    # A block of level 2 reports at most 4, so a higher `verify` is lowered to that.
    assert acceptance(beyond, "pair_3") == pytest.approx(acceptance(strict, "pair_3"), abs=0.02)


@pytest.mark.parametrize(("code", "decoder", "verify"), [(C4C6, "flags", 1), (C4C6, "hard", 1), (STEANE, "soft", 2)])
def test_tables_and_quiet_lanes_give_what_the_decoder_gives(code, decoder, verify):
    chosen, rng = model(code=code, decoder=decoder, verify=verify), np.random.default_rng(1)
    own = readout.Readout(chosen, 2 if code is C4C6 else 1, 0)
    qubits = chosen.scheme.tower.qubits(2 if code is C4C6 else 1)
    results = np.bitwise_and.reduce(rng.integers(0, 2**64, (3, qubits, 50), np.uint64))
    reading = own.read(results, None, {}, rng, verified=False)
    direct = [own._decoder.decode(results[None], None, rng) for _ in range(30)]
    is_drawn = np.bitwise_or.reduce([each.values[0] ^ direct[0].values[0] for each in direct], axis=(0, 1))
    assert not ((reading.values ^ direct[0].values[0]) & ~is_drawn).any()
    confidence = np.full(50 * 64, own.full_confidence)
    confidence[reading.lanes] = reading.confidence
    assert confidence == pytest.approx(own._confidence(direct[0]), abs=1e-3)
    assert 0 < len(reading.lanes) < len(confidence)


def test_joint_beats_one_pass_where_the_tower_has_loops():
    soft, joint = (
        concatqec.sample(model(code=HYPERCUBE, decoder=name, rounds=1), level=2, p=2e-3, shots=4096)
        for name in ("soft", "joint")
    )
    assert sigmas(soft.errors, 4096, joint.errors, 4096) > 2


@pytest.mark.parametrize("decoder", ["flags", "soft"])
def test_with_weights_handed_on_few_failures_come_with_any_confidence(decoder):
    plain, handed = (
        concatqec.sample(model(decoder=decoder, hand_on_weights=hands), level=3, p=5e-3, shots=4096, accept=1)
        for hands in (False, True)
    )
    assert 3 * handed.errors < plain.errors
    assert handed.discards < 1.5 * plain.discards


@pytest.mark.parametrize(("level", "p", "shots"), [(1, 1e-3, 70_000), (3, 4e-3, 3000)])
def test_counts_follow_from_the_seed_however_the_shots_are_divided(level, p, shots):
    task = Task(model=model(), level=level, p=p)
    whole = task.model.scheme.sampler(task).count(0, shots)
    cuts = [0, CHUNK, 5 * CHUNK, shots]
    parts = [task.model.scheme.sampler(task).count(*cuts[part : part + 2]) for part in (2, 0, 1)]
    assert (
        parts[0] + parts[1] + parts[2]
        == whole
        == concatqec.sample(task.model, level=level, p=p, shots=shots, threads=2)
    )
    assert concatqec.sample(task.model, level=level, p=p, shots=shots, seed=1) != whole

    stopped = task.model.scheme.sampler(task).count(0, shots, max_errors=parts[1].errors + 1)
    assert stopped == task.model.scheme.sampler(task).count(0, 2 * CHUNK)


def test_a_stop_at_enough_failures_ends_a_chunk_that_is_many_batches():
    task = Task(model=model(rounds=2), level=4, p=7e-3)
    assert task.model.scheme.sampler(task).count(0, 10**6, max_errors=1).shots == CHUNK


def test_accept_discards_the_shots_with_a_guess():
    counts = concatqec.sample(model(), level=2, p=3e-3, shots=20_000, accept=1)
    assert counts.discards == counts.custom["pass_c0"] + counts.custom["fail_c0"] > 20 * counts.errors > 0


@pytest.mark.parametrize(("level", "p", "verify"), [(4, 0.05, 1), (3, 0.02, 4), (6, 0.3, 1)])
def test_too_low_an_acceptance_is_refused_with_the_estimate(level, p, verify):
    with pytest.raises(
        InputError, match=r"too low to finish.* \d[\d,]* of [\d,]+ .*were accepted.* at least \d\.\de\+"
    ):
        concatqec.sample(model(verify=verify), level=level, p=p, shots=10)


def test_the_series_is_refused():
    with pytest.raises(InputError, match=r"series.*no fixed list of the locations of a shot"):
        model(series={"levels": [1]})


def test_defaults_and_automatic_points():
    config = load_config(overrides={"scheme": "teleport", "code": C4C6, "noise": KNILLS_NOISE})
    assert (str(config.model.scheme.experiment), config.series) == ("chain of CNOTs of 10 rounds", ())
    points = Counter(request.task.level for request in config.direct_around(0.008))
    assert points[1] > points[4] > 2
    assert 0.005 < rough_threshold(config.model, config.seed) < 0.013
    assert (
        load_config(overrides=config.settings).model
        == config.model
        == from_record(to_record(config.model), trusted=False)
    )


def test_decoders_without_a_graded_confidence_share_counts_across_verify():
    ids = {
        (name, v): Task(model=model(decoder=name, verify=v), level=2, p=1e-3).strong_id
        for name in ("knill", "flags")
        for v in (1, 3)
    }
    assert ids["knill", 1] == ids["knill", 3]
    assert len(set(ids.values())) == 3
