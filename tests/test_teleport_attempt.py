"""One attempt as a fixed circuit: its verdicts against Stim, and its estimates against the sampler that retries."""

import doctest
import math
from collections import Counter

import numpy as np
import pytest
import stim
from models import ROOT
from teleports import HYPERCUBE, STEANE, model, sigmas

import concatqec
from concatqec.codes.pauli import fault_location, fault_outcome, pauli_name
from concatqec.command.main import main
from concatqec.errors import InputError
from concatqec.estimates.exchange import exchange
from concatqec.estimates.populations import sizes
from concatqec.estimates.repeats import Effort
from concatqec.estimates.single_faults import every_fault
from concatqec.estimates.splitting import split
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.schemes.towers.teleport.attempt import _schedule
from concatqec.schemes.towers.teleport.export import _AttemptWriter
from concatqec.schemes.towers.teleport.locations import PairsFirst, Shot
from concatqec.schemes.towers.teleport.predict import TeleportPredictor
from concatqec.studies.budget.estimate import error_budget

MEMORY = {"experiment": "I 0", "rounds": 1}
ERASURE = {"cnot": {"rate": 0.5, "erasure": 1}, "prepare": {"erasure": 0.5}, "measure": {"erasure": 1}}


class MarkedCircuit(PairsFirst, _AttemptWriter):
    """The exported circuit, with a list of the qubits of its locations in place of each line of noise."""

    def _add_noise(self, gate, targets):
        self.lines.append(targets.tolist())


class MarkedPredictor(PairsFirst, TeleportPredictor):
    """It reads the detectors in that circuit's order."""


def in_stim(chosen, level, sets):
    """Which sets are rejected, which fail, and which had to be guessed at the top."""
    writer = MarkedCircuit(Task(model=chosen, level=level, p=0.0), detectors=True)
    writer.write_shot()
    turn = _schedule(chosen.scheme, Shot(level)).turn
    faults = sorted(
        (turn[fault_location(fault)], number, int(fault_outcome(fault)))
        for number in range(sets.size)
        for fault in sets.shot(number)
    )[::-1]
    simulator, done = stim.FlipSimulator(batch_size=sets.size, seed=1), 0
    for line in writer.lines:
        if isinstance(line, str):
            simulator.do(stim.Circuit(line))
            continue
        masks = {letter: np.zeros((simulator.num_qubits, sets.size), bool) for letter in "IXYZ"}
        while faults and faults[-1][0] < done + len(line):
            place, number, outcome = faults.pop()
            for letter, qubit in zip(pauli_name(outcome, len(line[0])), line[place - done], strict=True):
                masks[letter][qubit, number] = True
        for letter in "XYZ":
            if masks[letter].any():
                simulator.broadcast_pauli_errors(pauli=letter, mask=masks[letter])
        done += len(line)
    predictor = MarkedPredictor(chosen, level)
    found = predictor.predict(Shots.of(map(np.flatnonzero, simulator.get_detector_flips().T)))
    flips = simulator.get_observable_flips().T
    return found.rejected, (found.observables(flips.shape[1]) != flips).any(axis=1), found.confidence == 0


@pytest.mark.parametrize(
    ("settings", "level", "p"),
    [({"rounds": 2}, 2, 8e-3), (MEMORY, 3, 3e-3), ({"code": STEANE, "verify": 1, "rounds": 1}, 2, 3e-3)],
)
def test_verdicts_are_those_of_stim(settings, level, p):
    chosen, random = model(**settings), np.random.default_rng(1)
    accepted = chosen.scheme.ancillas(chosen, level, random).draw(200, p, 8 * p)
    single = every_fault(chosen, level).code
    sets = [accepted.shot(number).tolist() for number in range(accepted.size)]
    for faults, more in zip(sets[::2], random.choice(single, 100), strict=True):
        faults += [more] * (fault_location(more) not in fault_location(np.array(faults, np.int64)))
    names = [chosen.scheme.format_faults(level, faults) for faults in sets]
    verdicts = np.array(concatqec.replay(chosen, names, level=level))
    rejected, failed, guessed = in_stim(chosen, level, Shots.of(sets))
    assert verdicts.tolist() == np.select([rejected, failed | guessed], ["rejected", "fail"], "pass").tolist()
    assert min(Counter(verdicts)[word] for word in ("pass", "fail", "rejected")) > 3


def test_addresses_mean_what_they_say(tmp_path, capsys):
    sets = {
        "pair0/zero0/M0:X": "rejected",  # the check of the results
        "pair1/CX0/q2:IX": "pass",  # only the last measurement is left to see it, and it corrects it
        "CX0/q0:XI M0/q0:X": "pass",  # the same result is flipped twice
        "M0/q0:X M0/q1:X": "fail",
        "M0/q0:X M1/q1:X": "pass",  # in two teleportations
    }
    (tmp_path / "sets").write_text("".join(f"{verdict} {faults}\n" for faults, verdict in sets.items()))
    (tmp_path / "model.yaml").write_text(f"scheme: teleport\ncode: {STEANE}\nrounds: 1\n")
    main(["replay", "--config", str(tmp_path / "model.yaml"), "--level", "1", str(tmp_path / "sets")])
    assert capsys.readouterr().out.split() == list(sets.values())


@pytest.mark.parametrize(
    ("faults", "message"),
    [
        ("pair2/CX0/q0:XI", "Begin with one of pair0 to pair1, CX0 to CX2"),
        ("pair0/CX0:XI", "After pair0/CX0, go on with one of q0 to q3"),
        ("M0/q0/q1:X", "End it at M0/q0"),
        ("M0/q0:XI", "wrong width"),
        ("M0/q0:X M0/q0:Z", "named twice"),
        ("M0/q0:X!", "no heralds"),
        ("M0/q0", "not a fault"),
    ],
)
def test_a_bad_address_gets_its_choices(faults, message):
    with pytest.raises(InputError, match=message):
        concatqec.replay(model(rounds=1), faults, level=1)


@pytest.mark.filterwarnings("ignore:From level 2 up", "ignore:Some shots hold a rejected ancilla")
def test_the_manuals_example():
    assert doctest.testfile(str(ROOT / "docs/guides/teleport.md"), module_relative=False).failed == 0


def test_a_guess_counts_as_the_worst():
    assert concatqec.replay(model(rounds=1), ["M0/q0:X"] * 20, level=1) == ["fail"] * 20


def test_two_faults_fail_steanes_level_two_only_if_a_corrected_block_is_trusted():
    lax, default = model(code=STEANE, verify=1, **MEMORY), model(code=STEANE, **MEMORY)
    certificate = concatqec.certify(lax, level=2, seconds=10)
    assert (certificate.proved, certificate.found) == (2, 2)
    assert [concatqec.replay(each, certificate.witness, level=2) for each in (lax, default)] == ["fail", "rejected"]
    certificate = concatqec.certify(default, level=2, seconds=1)
    assert (certificate.proved, certificate.limit) == (2, "work")
    assert certificate.found > 2


@pytest.mark.parametrize(
    "settings",
    [
        {"noise": ERASURE | {"idle": {"rate": 0.2}}, "waits": True},
        {"hand_on_weights": True, "code": STEANE, "verify": 1},
    ],
)
def test_accepted_faults_fail_as_often_as_shots_with_retries(settings):
    chosen, random, p, shots = model(**MEMORY | settings), np.random.default_rng(2), 6e-3, 4000
    faults = chosen.scheme.ancillas(chosen, 2, random).draw(shots, *[p * chosen.peak_rate] * 2)
    outcomes = chosen.scheme.guessing_engine(chosen, 2, random).run(faults)
    counts = concatqec.sample(chosen, level=2, p=p, shots=4 * shots)
    assert not outcomes.rejected.any()
    assert counts.errors > 100
    assert abs(sigmas(outcomes.failed.sum(), shots, counts.errors, counts.shots)) < 3.5


def test_an_exchange_leaves_fair_shots_at_both_rates():
    chosen, random, high, low, shots = model(**MEMORY), np.random.default_rng(3), 0.02, 0.01, 2000
    ancillas = chosen.scheme.ancillas(chosen, 2, random)
    old = ancillas.draw(shots, high, high), ancillas.draw(shots, low, low)
    goes = low / (1 - low) / (high / (1 - high))
    new = exchange(ancillas, *old, lambda locations: random.random(len(locations)) > goes)
    for before, after in zip(old, new, strict=True):
        change = sizes(after) - sizes(before)
        assert abs(change.mean()) < 3.5 * change.std() / math.sqrt(shots)
        assert ancillas.rejected(after).size == 0
    assert np.corrcoef(sizes(old[0]), sizes(new[1]))[0, 1] > 0.3  # it is the first shot, thinned


def test_splitting_agrees_with_sampling():
    chosen, p = model(**MEMORY), 2e-3
    rates = np.array([split(chosen, 2, [p], Effort(200, 2), 1, repeat)[0].rate for repeat in range(2)])
    counts = concatqec.sample(chosen, level=2, p=p, shots=300_000)
    assert rates.mean() == pytest.approx(counts.errors / counts.shots, rel=0.3)


def test_the_budget_is_the_slope_of_the_sampled_rate():
    p, step = 0.02, 1.3

    def slope(kind):
        noises = ({kind: {"rate": factor}} for factor in (step, 1 / step))
        up, down = (concatqec.sample(model(noise=noise, **MEMORY), level=1, p=p, shots=400_000) for noise in noises)
        return math.log(up.errors / down.errors) / (2 * math.log(step))

    rows = {
        row["kind"]: row for row in error_budget(Task(model=model(noise={}, **MEMORY), level=1, p=p), 40_000, 40_000)
    }
    for kind in ("cnot", "measure", "prepare"):
        assert rows[kind]["budget"] == pytest.approx(slope(kind), abs=0.04)
        assert rows[kind]["high"] - rows[kind]["low"] < 0.08


@pytest.mark.parametrize("section", ["rare", "budget"])
@pytest.mark.parametrize("settings", [{"decoder": "hard"}, {"refresh": "gates"}, {"code": HYPERCUBE, "verify": 0}])
def test_a_guess_that_is_accepted_rules_out_drawing_faults(section, settings):
    with pytest.raises(InputError, match=f"{section}.*can guess inside an ancilla"):
        model(**settings, **{section: {"levels": [2]}})


@pytest.mark.parametrize("section", ["rare", "budget", "certify"])
def test_loss_is_refused(section):
    with pytest.raises(InputError, match=f"{section}.*cannot hold `loss`"):
        model(noise={"cnot": {"loss": 1}}, **{section: {"levels": [1]}})


def test_an_attempt_that_is_too_large_is_refused():
    with pytest.raises(InputError, match=r"certify.*faults can be listed for"):
        model(certify={"levels": [6]})
