"""The proof against plain enumeration and against real failing sets, and the search against the proof."""

import json
from itertools import count, islice

import numpy as np
import pytest
from models import DATA, SEVEN_FAULTS, STANDARD, model_of
from stim_loop import single_faults, stim_record, study_model

from concatqec.codes.pauli import Basis, parse_pauli
from concatqec.command.main import main
from concatqec.estimates import enumeration
from concatqec.estimates.certify import certify
from concatqec.estimates.repeats import Effort
from concatqec.estimates.search import search
from concatqec.estimates.single_faults import every_fault
from concatqec.estimates.splitting import split
from concatqec.interop.formats import shots_of_bits
from concatqec.model.limits import Allowance, Exhausted
from concatqec.model.shots import Shots
from concatqec.noise.channel import KINDS, Channel, Noise
from concatqec.schemes.cycles.address import format_faults, parse_faults
from concatqec.schemes.cycles.engines.choice import engine_for
from concatqec.schemes.cycles.proof import relations
from concatqec.schemes.cycles.proof.proof import Detail, all_pass, can_compose, fewest_to_fail
from concatqec.schemes.cycles.witness_figure import draw_witness, witness_tree
from concatqec.store.files import read_record
from concatqec.store.results import read_certificates

SILENT = dict.fromkeys(KINDS, Channel(rate=0))
DECODINGS = [
    {},
    {"name": "hard"},
    {"name": "knill"},
    {"name": "pair"},
    {"ties": ("A", "AG2", "AG1")},
    {"correlated": "smaller"},
    {"correlated": "sum", "kinds": {"idle": 2, "cnot": 1, "measure": 3}},
]


def plenty():
    return Allowance(20)


def lower_bound(model, level, budget, detail):
    bounds = [fewest_to_fail(model, level, basis, budget, detail, plenty()) for basis in Basis]
    return min((bound for bound in bounds if bound is not None), default=None)


def enumerated(model, level, budget):
    sizes = range(1, budget + 1)
    return next((n for n in sizes if enumeration.first_failure(model, level, n, plenty()) is not None), None)


def sparse_model(seed):
    """Noise at three locations of the cycle, so that all sets of a few faults can be tried."""
    random, cycle = np.random.default_rng(seed), model_of().flag_map.cycle
    locations = {}
    for number in random.choice(len(cycle), 3, replace=False).tolist():
        width = len(cycle[number].qubits)
        pauli = random.choice(["Y"] if width == 1 else ["XI", "IZ", "YY", "IY", "ZX"])
        locations[number] = Channel(paulis=((parse_pauli(pauli, width), 1.0),))
    return model_of(noise=Noise(kinds=SILENT, locations=locations), **DECODINGS[seed])


def fails(model, level, witness):
    return engine_for(model, level).run(Shots.of([parse_faults(model.scheme, level, witness.split())])).flips[0] != 0


def test_the_proof_agrees_with_enumeration():
    answers = set()
    for seed in range(len(DECODINGS)):
        model = sparse_model(seed)
        for level, budget in ((1, 2), (2, 1), (2, 2)):
            truth = enumerated(model, level, budget)
            answers.add(truth)
            assert lower_bound(model, level, budget, Detail.STATE) == truth, (seed, level)
            for detail in (Detail.REPORT, Detail.WEIGHTS) if truth else ():
                assert lower_bound(model, level, truth, detail) <= truth, (seed, level, detail)
    assert answers == {1, 2, None}


@pytest.mark.parametrize("name", ["bacon_shor", "steane", "line"])
def test_other_codes_at_level_1(name):
    model = study_model(name)
    distance = 1 if name == "line" else 2
    assert all_pass(model, 1, 1, plenty()) == (enumerated(model, 1, 1) is None) == (distance == 2)
    certificate = certify(model, 1, seed=1, seconds=20)
    assert (certificate.proved, certificate.found) == (distance, distance)


@pytest.mark.parametrize("level", [1, 2, 3])
def test_the_standard_cycle_has_the_papers_distance(level):
    certificate = certify(model_of(), level, seed=1, seconds=60)
    assert (certificate.proved, certificate.found, certificate.limit) == (2 ** (level - 1), 2 ** (level - 1), None)
    assert fails(model_of(), level, certificate.witness)


@pytest.mark.parametrize("decoding", [{"name": "hard"}, {"correlated": "sum"}])
def test_labels_never_hide_a_real_failure_at_level_3(decoding):
    model = model_of(**decoding)
    certificate = certify(model, 3, seed=1, seconds=30)
    assert certificate.proved == certificate.found < 4
    assert fails(model, 3, certificate.witness)
    assert lower_bound(model, 3, certificate.found, Detail.REPORT) <= certificate.found


@pytest.mark.parametrize("line", (DATA / "ties_level4.txt").read_text().splitlines(), ids=lambda line: line.split()[0])
def test_seven_faults_fail_level_4_under_this_tie_rule(line):
    ties, witness = line.split(maxsplit=1)
    assert len(witness.split()) == 7
    assert fails(model_of(ties=tuple(ties.split("-"))), 4, witness)


def test_only_possible_faults_count():
    erasures = Noise(kinds=dict.fromkeys(KINDS, Channel(rate=0, erasure=1)))
    certificate = certify(model_of(noise=erasures), 2, seed=1, seconds=30)
    assert certificate.proved == certificate.found > 2
    assert all(fault.endswith("!") for fault in certificate.witness.split())

    harmless = Noise(
        kinds={**SILENT, "prepare": Channel(paulis=((parse_pauli("Z", 1), 1.0),))},
        locations={12: SILENT["idle"], 13: SILENT["idle"]},
    )
    certificate = certify(model_of(noise=harmless), 1, seed=1, seconds=1)
    assert (certificate.found, certificate.witness) == (None, None)
    assert certificate.proved > 3


@pytest.mark.parametrize(
    ("model", "distance"),
    [
        (model_of(name="soft"), 2),
        (model_of(name="soft", p=0.2), 1),  # with such priors it explains one fault by several
        (model_of(noise=Noise(qubits={(0, 1, 2): 5.0}), from_rates=True), 2),
    ],
)
def test_decoders_that_cannot_be_composed_get_the_distance_that_stim_shows(model, distance):
    def any_fails_in_stim(faults):
        events, flips = stim_record(model, 2, faults)
        return (engine_for(model, 2).predict(shots_of_bits(events)).observables(4) != flips).any()

    assert not can_compose(model, 2)
    certificate = certify(model, 2, seed=1, seconds=20)
    assert certificate.proved == certificate.found == distance
    assert any_fails_in_stim(single_faults(model, 2, one_basis=True)) == (distance == 1)
    assert any_fails_in_stim(Shots.of([parse_faults(model.scheme, 2, certificate.witness.split())]))


def test_a_bound_is_sharp_only_with_a_witness():
    """The proof lets every qubit suffer what this one does, so it stops at 2. No two real faults fail."""
    model = model_of(noise=Noise(kinds=SILENT, qubits={(0, 0, 0): 1.0}))
    assert not all_pass(model, 2, 2, plenty())
    assert enumerated(model, 2, 2) is None
    certificate = certify(model, 2, seed=1, seconds=3)
    assert certificate.proved > 2
    assert certificate.limit == "work"


def test_the_search_finds_seven_faults_that_fail_level_4():
    """The tie rule under which they are rarest. The budget is about 30 s, and this seed needs a fraction of it."""
    model = model_of(ties=("AG2", "AG1", "A"))
    found = (latest.smallest for latest in islice(search(model, 4, seed=1), 20_000) if latest.smallest is not None)
    seven = next(faults for faults in found if len(faults) <= 7)
    assert fails(model, 4, format_faults(model.scheme, 4, seven))


def test_a_certificate_of_release_0_1_opens():
    [path] = DATA.glob("release/0.1/results/_store/certificates/*/*-2026-5.json")
    certificate = read_certificates([path])[2]
    assert (certificate.proved, certificate.found, certificate.limit) == (2, 2, None)
    assert fails(model_of(), 2, certificate.witness)


def test_the_moves_give_the_readings_of_release_0_1():
    readings = [list(*split(model_of(), 2, [1e-5], Effort(10, 2), 2026, repeat))[:2] for repeat in range(3)]
    stored = [read_record(path)["readings"][0] for path in DATA.glob("release/0.1/results/_store/rare/*/*.json")]
    assert all(any(reading == pytest.approx(old, rel=1e-12) for old in stored) for reading in readings)


def test_enumeration_meets_every_set_once():
    faults = every_fault(model_of(), 1).code
    assert len(faults) == 36 * 15 + 80 * 3
    pairs = np.concatenate(list(enumeration._sets(faults, 2)))
    assert len(np.unique(pairs[:, 0] << 32 | pairs[:, 1])) == len(pairs) == (780**2 - 36 * 15**2 - 80 * 3**2) // 2


def test_a_limit_gives_the_bound_reached_and_the_same_one_each_time():
    first, second = (certify(model_of(), 3, seed=5, seconds=0.5) for _ in range(2))
    assert first == second
    assert first.limit == "work" and first.proved < 4
    assert certify(model_of(), 3, seed=5, seconds=100, deadline=0).limit == "time"


def test_tables_are_split_to_fit_in_memory(monkeypatch):
    outcomes = set()
    for cells in (1 << bits for bits in count(12)):
        monkeypatch.setattr(relations, "MAX_CELLS", cells)
        try:
            outcomes.add(fewest_to_fail(model_of(STANDARD), 2, Basis.X, 2, Detail.STATE, plenty()))
            break
        except Exhausted as limit:
            outcomes.add(str(limit))
    assert outcomes == {"memory", 2}


def test_the_command_prints_a_witness_that_replay_reads(capsys, tmp_path):
    assert not main(["certify", "--level", "2"])
    certificate = json.loads(capsys.readouterr().out)
    assert (certificate["proved"], certificate["found"]) == (2, 2)
    (tmp_path / "witness").write_text(certificate["witness"])
    assert not main(["replay", "--level", "2", str(tmp_path / "witness")])
    assert capsys.readouterr().out == "fail\n"
    assert main(["certify", "--level", "2", "--seconds", "0"])
    assert "allows no work" in capsys.readouterr().err


def test_the_tree_of_the_seven_faults_shows_why_they_fail(tmp_path):
    model = model_of()
    faults = parse_faults(model.scheme, 4, SEVEN_FAULTS.split())
    cnot, _ = witness_tree(model, 4, faults, Basis.X)
    assert [child.address for child in cnot.children] == ["t1", "b3", "b5", "b7"]
    assert [block.confidence for block in cnot.children[-1].blocks] == [0, 2]
    assert "A=2 AG1=2 AG2=2 G1=2 G2=0" in cnot.lines()

    def leaves(node):
        return node.faults + [fault for child in node.children for fault in leaves(child)]

    assert leaves(cnot) == [name.rpartition("/")[2] for name in SEVEN_FAULTS.split()]
    draw_witness(tmp_path / "tree", model, 4, faults)
    draw_witness(tmp_path / "none", model, 4, ())
    assert (tmp_path / "tree.png").stat().st_size > 5 * (tmp_path / "none.png").stat().st_size
