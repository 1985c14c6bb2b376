"""Memories, chains of CNOTs and experiments from Stim files, in every tool."""

import doctest
import shutil
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
import sinter
import stim
from matplotlib.figure import Figure
from models import ROOT, model_of
from scipy.stats import binomtest, fisher_exact
from stim_loop import assert_the_loop_closes, single_faults, study_model

import concatqec
from concatqec.config.load import load_config
from concatqec.config.unused import model_notices
from concatqec.errors import InputError
from concatqec.estimates.certify import certify
from concatqec.estimates.intervals import binomial, sigmas_apart
from concatqec.estimates.repeats import Effort, combine
from concatqec.estimates.splitting import split
from concatqec.interop.export import experiment_circuit
from concatqec.interop.label import task_of
from concatqec.model.limits import Allowance
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.planning.jobs.curves import write_curves
from concatqec.sampling.sampler import sample
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.decoders.descriptions import DECODERS

# Every gate, in both directions, noisy and noiseless, and noiseless gates first, last and in a row.
MIXED = """
CX[noiseless] 0 1
I 0
CX 1 0
SWAP[noiseless] 0 1
CX[noiseless] 1 0
I[noiseless] 0
SWAP 0 1
I 1
CX[noiseless] 0 1
"""
EXPERIMENTS = {"memory": {"experiment": "memory", "rounds": 3}, "cnots": {"experiment": "cnots", "rounds": 3}}
EXPERIMENTS["file"] = {"experiment": MIXED}


def running(experiment, model=None):
    """The model, by default the paper's, with one of EXPERIMENTS."""
    model, wanted = model or model_of(), concatqec.load_model(**EXPERIMENTS[experiment]).scheme.experiment
    return replace(model, scheme=replace(model.scheme, experiment=wanted))


@pytest.mark.parametrize(("name", "locations_a_round"), [("memory", 4 + 28), ("cnots", 4 + 2 * 28)])
def test_ten_rounds_fail_on_as_many_single_faults_as_enumeration_says(name, locations_a_round):
    model = concatqec.load_model(experiment=name)
    assert model.count(1) == 10 * locations_a_round
    counts = sample(Task(model=model, level=1, faults=1), 100_000)
    assert binomtest(counts.errors, counts.shots, model.scheme.exact_rates(model, 1)[1]).pvalue > 1e-3


@pytest.mark.parametrize(
    ("experiment", "name", "decoder", "level", "faults"),
    [("file", "standard", decoder, 2, 12) for decoder in DECODERS]
    + [("file", name, decoder, 1, 4) for name in ("bacon_shor", "steane", "line") for decoder in ("flags", "joint")]
    + [(experiment, "standard", decoder, 2, 12) for experiment in ("memory", "cnots") for decoder in ("flags", "joint")]
    + [("memory", "steane", "joint", 1, 4), ("cnots", "line", "flags", 1, 4)],
)
def test_the_loop_through_stim_closes(experiment, name, decoder, level, faults):
    assert_the_loop_closes(running(experiment, study_model(name, decoder)), level, faults)


@pytest.mark.parametrize("experiment", EXPERIMENTS)
def test_sinter_finds_the_experiment_in_the_circuit(experiment):
    model, plugins, shots = running(experiment), concatqec.sinter_decoders(), 4096
    circuit = stim.Circuit(str(experiment_circuit(model, 2, 6e-4)))
    assert task_of(circuit).model == model
    decoder = plugins["concatqec-flags"].compile_decoder_for_dem(dem=circuit.detector_error_model())
    sampler = circuit.compile_detector_sampler(seed=1)
    events, flips = sampler.sample(shots, separate_observables=True, bit_packed=True)
    errors = (decoder.decode_shots_bit_packed(bit_packed_detection_event_data=events) != flips).any(axis=1).sum()
    ours = sample(Task(model=model, level=2, p=6e-4), shots).errors
    assert fisher_exact([[errors, shots - errors], [ours, shots - ours]]).pvalue > 1e-3
    assert plugins["concatqec-flags-fast"].compiled_sampler_for_task(sinter.Task(circuit=circuit)).sample(1024).errors


@pytest.mark.parametrize("experiment", EXPERIMENTS)
def test_joint_fails_less_often_than_the_papers_decoder(experiment):
    flags, joint = (
        sample(Task(model=running(experiment, model_of(name=name)), level=2, p=6e-4), 8192).errors
        for name in ("flags", "joint")
    )
    assert 0 < joint < 0.7 * flags


@pytest.mark.parametrize("experiment", EXPERIMENTS)
@pytest.mark.parametrize("decoder", ["flags", "joint"])
def test_a_certificate_has_a_witness_that_replays(experiment, decoder):
    model = running(experiment, model_of(name=decoder))
    certificate = certify(model, 2, seed=1, seconds=5)
    assert (certificate.proved, certificate.found) == (2, 2)
    witness = model.scheme.parse_faults(2, certificate.witness.split())
    assert model.scheme.engine(model, 2).run(Shots.of([witness])).failed[0]
    assert model.scheme.format_faults(2, witness) == certificate.witness


@pytest.mark.parametrize("experiment", EXPERIMENTS)
@pytest.mark.parametrize(("decoder", "is_safe"), [("flags", True), ("hard", False)])
def test_the_proof_agrees_with_trying_every_fault(experiment, decoder, is_safe):
    model = running(experiment, model_of(name=decoder))
    failed = model.scheme.engine(model, 2).run(single_faults(model, 2, one_basis=True)).failed
    assert model.scheme.all_pass(model, 2, 1, Allowance(np.inf)) == (not failed.any()) == is_safe


@pytest.mark.parametrize(
    "text",
    ["CX 0 1\nCX[noiseless] 1 0\nCX 0 1", "I 0 1\nCX[noiseless] 0 1 1 0 0 1\nI 0 1", "I 0 1\nCX[noiseless] 0 1\nI 0"],
)
def test_joint_corrects_every_single_fault_that_runs_through_noiseless_gates(text):
    model = concatqec.load_model(experiment=text, decoder="joint")
    assert not model.scheme.engine(model, 2).run(single_faults(model, 2)).failed.any()


@pytest.mark.parametrize("experiment", EXPERIMENTS)
def test_splitting_agrees_with_sampling(experiment):
    model, p = running(experiment), 5e-5
    estimate, _ = combine([split(model, 2, [p], Effort(60, 5), 1, repeat)[0] for repeat in range(6)])
    counts = sample(Task(model=model, level=2, p=p), 300_000)
    assert sigmas_apart(estimate, binomial(counts.errors, counts.shots)) < 3.5


def test_a_noiseless_gate_spreads_errors_and_weights():
    """An X on each gauge of block A is a logical error, which the CNOT copies to B."""
    model = concatqec.load_model(experiment="I 0\nCX[noiseless] 0 1\n")
    assert model.count(1) == 32
    faults = model.scheme.parse_faults(1, ["r0/a24:X", "r0/a26:X"])
    assert model.scheme.engine(model, 1).run(Shots.of([faults])).observables(4).tolist() == [[1, 1, 0, 0]]
    with pytest.raises(InputError, match="noiseless gate"):
        model.scheme.parse_faults(1, ["r1/t0:XX"])


def test_an_explanation_names_the_round():
    model = running("memory")
    lines = model.scheme.explain(model, 2, model.scheme.parse_faults(2, ["r1/t2/t0:X"]))
    assert lines[0].startswith("X level 1 r1/t2 (I)")
    assert "syndrome 1" in lines[0]


def test_an_error_that_the_next_cycle_corrects_is_not_called_logical():
    model = running("memory")
    first, second, *_ = model.scheme.explain(model, 1, model.scheme.parse_faults(1, ["r0/a24:X"]))
    assert first.endswith("true error left: G1")
    assert "correct G1" in second
    assert "true error" not in second
    # The same error in a sub-block, at the end of a level-2 cycle, is no error of level 2.
    lines = model.scheme.explain(model, 2, model.scheme.parse_faults(2, ["r0/a24/a24:X"]))
    assert [line.split()[3] for line in lines if "true error" in line] == ["r0/a24"]


@pytest.mark.parametrize(("name", "level", "faults"), [("standard", 1, 4), ("standard", 2, 25), ("steane", 1, 4)])
def test_the_logical_errors_in_an_explanation_add_up_to_the_verdict(name, level, faults):
    model = running("memory", study_model(name))
    shots = FaultStream(Task(model=model, level=level, faults=faults)).between(0, 20)
    wrong = model.scheme.engine(model, level).run(shots).observables(2)
    assert wrong.any()
    for shot, expected in enumerate(wrong):
        lines = model.scheme.explain(model, level, shots.shot(shot))
        logical = [line[0] for line in lines if f"level {level}" in line and line.endswith("logical")]
        assert [logical.count(basis) % 2 for basis in "XZ"] == expected.tolist()


def test_the_hash_covers_the_experiment_and_not_its_spelling():
    def strong_id(**keys):
        return Task(model=concatqec.load_model(**keys), level=1, p=1e-3).strong_id

    texts = ["CX 0 1", "CX 1 0", "CX 0 1\nI 0\n", "CX 0 1\nI[noiseless] 0\n", "exrec", "memory", "cnots"]
    ids = [strong_id(experiment=text) for text in texts] + [strong_id(experiment="memory", rounds=11)]
    assert len(set(ids)) == len(ids)
    assert strong_id(experiment="exrec", rounds=3) == strong_id()
    assert strong_id(experiment=stim.Circuit("REPEAT 5 {\nI 0\nTICK\nI 0\n}")) == strong_id(experiment="Memory")


def test_a_file_is_found_beside_its_config_and_saved(tmp_path):
    (tmp_path / "my gates.stim").write_bytes("\ufeffcnot 0 1  # a comment\r\nI 0 1\r\n".encode())
    (tmp_path / "config.yaml").write_text("experiment: my gates.stim")
    config = load_config([tmp_path / "config.yaml"])
    assert config.model.count(1) == 60 + 2 * 32
    assert config.saved["experiment"].path == tmp_path / "my gates.stim"
    assert not config.notices
    assert "write a REPEAT block" in model_notices(load_config([tmp_path / "config.yaml"], {"rounds": 50}))[0]


def test_curves_and_their_figure_give_the_rate_per_round(tmp_path):
    folder = shutil.copytree(ROOT / "docs" / "counts" / "experiments" / "memory", tmp_path / "memory")
    write_curves(folder, {"p_min": None, "p_max": None}, [], [])
    results = concatqec.load_results(folder)
    curves = results.curves
    for shot, one_round in (("p_L", "per_round"), ("low", "per_round_low"), ("high", "per_round_high")):
        expected = [sinter.shot_error_rate_to_piece_error_rate(rate, pieces=10, values=2) for rate in curves[shot]]
        assert curves[one_round].tolist() == pytest.approx(expected, rel=1e-6)
    drawn = {y for line in results.plot("per_round", Figure().subplots()).lines for y in line.get_ydata()}
    assert curves.per_round.max() == pytest.approx(max(drawn - {0, 1}), rel=1e-6)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("memroy", "unknown experiment `memroy`. Use `memory`"),
        ("", "unknown experiment"),
        ("gates.stim", "there is no file gates.stim"),
        ("I 0\nH 0\n", "line 2: an experiment has only the gates I, CX and SWAP, and not H"),
        ("I 0\nM 0\n", "line 2: .* and not M"),
        ("CX rec[-1] 0", "controlled by a classical bit"),
        ("CX 0 2", "names block 2"),
        ("I 0\nX_ERROR(0.1) 0\n", "line 2: an experiment takes no noise"),
        ("CX[noisless] 0 1", r"unknown tag \[noisless\]"),
        ("CX[noiseless] 0 1", "no noisy location"),
        ("# nothing\nTICK", "no noisy location"),
        ("REPEAT 1000000000000 {\nI 0\n}", "line 1: the experiment is past the limit"),
    ],
)
def test_bad_experiments_are_refused(given, message):
    with pytest.raises(InputError, match=message):
        concatqec.load_model(experiment=given)


def test_a_long_memory_needs_little_more_space_than_a_short_one():
    """Only the list of the experiment's own locations grows: nothing is kept of the rounds that have passed."""

    def peak(rounds):
        model = concatqec.load_model(experiment="memory", rounds=rounds)
        faults = FaultStream(Task(model=model, level=3, p=1e-4)).between(0, 4)
        tracemalloc.start()
        model.scheme.engine(model, 3).run(faults)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(1)  # loads the kernels
    assert peak(1000) < 1.2 * peak(10)


@pytest.mark.parametrize("page", ["guides/experiments.md", "explanation/cycle-decoders.md"])
def test_the_examples_of_the_manual(page):
    failed, attempted = doctest.testfile(str(ROOT / "docs" / page), module_relative=False)
    assert (failed, attempted > 2) == (0, True)
