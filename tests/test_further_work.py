"""Post-selected ancillas, and rates learned from syndromes."""

import numpy as np
import pytest
from models import model_of
from scipy import stats

from concatqec.codes.pauli import OUTCOME_BITS, Basis
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.model.circuit import Gate
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.noise.channel import Channel, Noise
from concatqec.sampling.sampler import sample
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.engines.general import GeneralEngine
from concatqec.schemes.cycles.gadget import Variant
from concatqec.schemes.cycles.unrolling import Unrolling
from concatqec.studies.ancilla.selection import QUIET, PostSelection
from concatqec.studies.feedback.estimate import Device, learner_for, learning_curve

PAPER = model_of()
BAD = {(0, 0, 3): 20.0, (1, 3, 1): 10.0, (1, 2, 4): 20.0}


def test_accepting_all_is_plain_sampling():
    task = Task(model=PAPER, level=3, p=4e-4)
    counts = PostSelection(task, 0).sample(3000)[0]
    assert counts.errors == sample(task, 3000).errors
    assert (counts.custom["accepted_2"], counts.custom["rejected_2"]) == (16 * 3000, 0)


def test_repeating_a_preparation_is_conditioning_on_its_acceptance():
    """The independent answer throws whole shots away until all 16 of their ancillas were accepted at once."""
    model = model_of(noise=Noise({kind: Channel(0.01) for kind in ("idle", "measure", "cnot")}))
    task, shots = Task(model=model, level=2, p=0.02), 60_000
    faults, engine = FaultStream(task).between(0, shots), GeneralEngine(PAPER, 2)
    shot, locations = np.repeat(np.arange(shots), np.diff(faults.starts)), faults.events >> OUTCOME_BITS
    inside, accepted = dict(Unrolling(PAPER.scheme, 2).levels())[1], []
    for basis, gate in zip(Basis, (Gate.PREPARE_Z, Gate.PREPARE_X), strict=True):
        gadget = PAPER.scheme.numbers[Variant(gate, (True,))]
        for start in inside.first_location[inside.gadget == gadget]:
            own = (start <= locations) & (locations < start + 32)
            attempts = Shots(faults.events[own] - (start << OUTCOME_BITS), shot[own].searchsorted(np.arange(shots + 1)))
            accepted.append(engine.walk(attempts, basis, 1, gadget).report >= 1)
    kept = np.all(accepted, axis=0)
    failed = engine.run(faults).flips != 0

    counts = PostSelection(Task(model=model, level=2, p=0.02, seed=1), 1).sample(shots)[0]
    ours = [counts.errors, shots - counts.errors]
    assert stats.fisher_exact([ours, np.bincount(failed[kept])[::-1]]).pvalue > 1e-3
    assert stats.fisher_exact([ours, np.bincount(failed)[::-1]]).pvalue < 1e-3
    attempts = [counts.custom["rejected_1"], counts.custom["accepted_1"]]
    assert stats.fisher_exact([attempts, np.bincount(np.ravel(accepted))]).pvalue > 1e-3


def test_a_stricter_rule_rejects_more_and_is_reproducible():
    task = Task(model=PAPER, level=3, p=3e-4)
    counts = [PostSelection(task, accept).sample(600)[0] for accept in (1, 4, QUIET, QUIET)]
    assert 0 < counts[0].custom["rejected_2"] < counts[1].custom["rejected_2"] < counts[2].custom["rejected_2"]
    assert counts[2] == counts[3]


def test_the_learner_finds_the_bad_qubits_and_their_rates():
    detection, new_learner = learner_for(PAPER, 1e-4, np.inf)
    learner = new_learner()
    faults = FaultStream(Task(model=model_of(noise=Noise(qubits=BAD)), level=2, p=1e-4)).between(0, 50_000)
    learner.watch(detection.record(faults).detection_events)
    learned = learner.noise(Noise()).qubits
    assert {name: rate for name, rate in learned.items() if rate > 4} == pytest.approx(BAD, rel=0.3)


def test_the_learner_follows_a_drift():
    device = Device({(0, 0, 3): 60.0}, {(1, 2, 3): 60.0}, 200_000, 200_001)
    settings = {"p": 1e-4, "shots": 10_000, "repeats": 2, "memory": 100_000, "cycles": [200_000, 200_100, 800_000]}
    rows = list(learning_curve(PAPER, device, settings, seed=1))
    nothing, learned, truth = np.array([row["failures"] for row in rows]).reshape(3, 3).T
    regret = (learned - truth) / (nothing - truth)
    assert max(regret[0], regret[2]) < 0.3 < 0.7 < regret[1]
    assert rows[0]["only_this"] - rows[0]["only_truth"] == nothing[0] - truth[0]
    assert rows[0]["excess_low"] < rows[0]["excess"] == pytest.approx((nothing[0] - truth[0]) / 20_000)


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"decoder": "joint", "ancilla": {"accept": [1]}}, "no confidence of its own"),
        ({"feedback": {"drift": {"cycles": [9], "qubits": {"C/1": 2}}}}, "there is no qubit C/1"),
        ({"feedback": {"cycles": [9], "drift": {"from": 5, "to": 2}}}, "ends before it starts"),
        ({"feedback": {"cycles": [9], "p": 0.5, "drift": {"qubits": {"A/1": 3}}}}, "above 1"),
    ],
)
def test_a_study_that_cannot_run_is_refused_with_its_config(overrides, message):
    with pytest.raises(InputError, match=message):
        load_config(overrides=overrides)
