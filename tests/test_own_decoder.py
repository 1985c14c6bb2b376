"""A decoder from a user's file: the same counts as a shipped one that it copies, through every door."""

import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import sinter
from models import ROOT
from workflows import CONFIG, run

import concatqec
from concatqec.command.main import main
from concatqec.estimates.repeats import Effort
from concatqec.estimates.splitting import split
from concatqec.interop.label import task_of
from concatqec.model.record import from_record, to_record
from concatqec.model.task import Task
from concatqec.studies.budget.estimate import error_budget

HEAD = "def decide(syndrome, flags, correction, confidence, weights):\n"
KNILL = HEAD + "    return correction, min(confidence, 1), weights\n"
TABLE_TWO = re.findall(
    r"```python\n(.*?)```", (ROOT / "docs/guides/own-decoder.md").read_text(encoding="utf-8"), re.DOTALL
)[2]


@pytest.fixture
def own(tmp_path):
    def model(source, name="mine.py", **settings):
        (tmp_path / name).write_bytes(source if isinstance(source, bytes) else source.encode())
        return concatqec.load_model(decoder=str(tmp_path / name), **settings)

    return model


def counted(model, level=3, p=4e-4):
    counts = concatqec.sample(model, level=level, p=p, shots=1500, threads=2)
    assert counts.errors > 10
    return counts.errors, counts.custom


def test_the_manuals_table_two_is_the_papers_decoder(own):
    noise = {"cnot": {"erasure": 0.5}}
    assert counted(own(TABLE_TWO, noise=noise)) == counted(concatqec.load_model(noise=noise))


@pytest.mark.parametrize("settings", [{}, {"config": "config/studies/steane.yaml"}, {"experiment": "cnots"}])
def test_a_copy_of_a_shipped_decoder_has_its_counts(own, settings):
    theirs = concatqec.load_model(decoder="knill", **settings)
    assert counted(own(KNILL, **settings), 2, 1e-3) == counted(theirs, 2, 1e-3)


def test_its_corrections_are_applied_and_certified(own):
    idle = own(HEAD + "    return 0, confidence, weights\n")
    assert concatqec.replay(idle, "A0:X", level=1) == "pass"  # a wrong syndrome, which the paper's rule believes
    assert concatqec.certify(idle, level=2, seconds=1).found == 1
    assert concatqec.certify(own(TABLE_TWO), level=2, seconds=1).proved == 2


def test_the_hash_follows_the_code_and_not_the_file(own):
    def strong_id(*file):
        return Task(model=own(*file), level=1, p=1e-3).strong_id

    windows = (KNILL + "\n\n").replace("\n", " \r\n").encode("utf-16")
    assert strong_id(KNILL) == strong_id(windows, "Other Name.PY") != strong_id(KNILL.replace("1", "2"))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("x = 1\ndef decide(:\n", "mine.py, line 2: this is not valid Python"),
        ("import my_helpers\n", "line 1: ModuleNotFoundError.*one file"),
        ("def decode(): ...\n", "defines no function `decide`"),
        ("def decide(syndrome): ...\n", "does not take 5 arguments"),
        (HEAD + "    x = 1\n    return x // syndrome\n", "mine.py, line 3: ZeroDivisionError"),
        (HEAD + "    pass\n", "returned None. Return the correction, the confidence and 4 weights"),
        (HEAD + "    return 4 * syndrome, 1, weights\n", "syndrome 1, `decide` returned the correction 4"),
        (HEAD + "    return 1, 1, weights\n", "0 if there is no syndrome"),
        (HEAD + "    return correction, 0.5, weights\n", "0.5 as a confidence"),
        (HEAD + "    return correction, 1, -weights\n", "as a confidence or a weight"),
    ],
)
def test_a_mistake_gets_one_message(own, source, message):
    with pytest.raises(concatqec.InputError, match=message):
        counted(own(source), 1, 1e-2)


def test_it_decodes_in_sinter_and_an_exported_circuit_brings_no_code(own, tmp_path, capsys):
    model = own(KNILL)
    circuit = concatqec.export(model, level=2, p=1e-3)
    assert not task_of(circuit).model.decoding.source
    assert not from_record(to_record(model), trusted=False).decoding.source
    assert circuit != concatqec.export(own(TABLE_TWO), level=2, p=1e-3)
    own(KNILL)
    events = circuit.compile_detector_sampler(seed=1).sample(2000)
    plugins, dem = concatqec.sinter_decoders(tmp_path / "mine.py"), circuit.detector_error_model()
    ours, knills = (
        sinter.predict_observables(dem=dem, dets=events, decoder=f"concatqec-{name}", custom_decoders=plugins)
        for name in ("mine.py", "knill")
    )
    assert ours.any() and np.array_equal(ours, knills)
    task = sinter.Task(circuit=circuit, decoder="concatqec-mine.py-fast")
    assert sinter.collect(num_workers=1, tasks=[task], max_shots=2000, custom_decoders=plugins)[0].errors > 100

    circuit.to_file(tmp_path / "exported.stim")
    (tmp_path / "events").write_text("0" * circuit.num_detectors + "\n")
    words = ["predict", "--circuit", str(tmp_path / "exported.stim"), "--in", str(tmp_path / "events")]
    assert main(words) != 0 and "does not hold the code of mine.py" in capsys.readouterr().err
    assert not main([*words, "--decoder", str(tmp_path / "mine.py")]) and capsys.readouterr().out == "0000\n"


def test_the_manuals_commands_run_it_in_sinter(tmp_path):
    section = (ROOT / "docs/guides/own-decoder.md").read_text(encoding="utf-8").partition("## In sinter")[2]
    module, commands = re.findall(r"```\w+\n(.*?)```", section, re.DOTALL)[:2]
    (tmp_path / "my_decoders.py").write_text(module)
    (tmp_path / "capped.py").write_text((ROOT / "resources/decoders/capped.py").read_text())
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    subprocess.run(["bash", "-ec", commands], cwd=tmp_path, env={**os.environ, "PATH": path}, check=True)
    (stats,) = sinter.read_stats_from_csv_files(tmp_path / "stats.csv")
    assert stats.shots == 10_000 and 220 < stats.errors < 380  # the paper's decoder fails 2.9% at this level and p


def test_the_workflow_samples_again_when_the_file_is_edited(tmp_path):
    (tmp_path / CONFIG).write_text(
        "name: x\ndecoder: mine.py\nseries: {levels: []}\ndirect: {levels: 3, p: 4e-4, shots: 1500}\n"
    )
    for source, shipped in ((KNILL, "knill"), (TABLE_TWO, "flags")):
        (tmp_path / "mine.py").write_text(source)
        run(tmp_path, "results/x/counts.csv", "results/x/config.yaml")
        (row,) = concatqec.load_results(tmp_path / "results/x").counts.itertuples()
        assert (row.decoder, row.errors) == ("mine.py", counted(concatqec.load_model(decoder=shipped))[0])
    (tmp_path / "mine.py").unlink()
    saved = concatqec.load_model(tmp_path / "results/x/config.yaml")
    assert Task(model=saved, level=3, p=4e-4).strong_id == row.strong_id


LOOKUP = """
import numpy as np
def decode(checks, chances, syndromes):
    errors = np.array([[word >> qubit & 1 for qubit in range(7)] for word in range(128)])
    weights = np.log((1 - chances) / (chances + 1e-9)) @ errors.T
    fits = (syndromes[:, None] == errors @ checks.T % 2).all(axis=2)
    return errors[np.where(fits, weights, np.inf).argmin(axis=1)]
"""
STEANE = {"scheme": "capacity", "code": "resources/codes/steane.yaml"}


def test_a_lookup_table_for_a_tower_is_the_decoder_hard(own):
    model = own(LOOKUP, **STEANE)
    assert counted(model, 1, 0.1) == counted(concatqec.load_model(decoder="hard", **STEANE), 1, 0.1)
    erasing = own(LOOKUP, **STEANE, noise={"idle": {"erasure": 1}})
    assert concatqec.replay(erasing, ["t0:X! t1:X!", "t0:X t1:X"], level=1) == ["pass", "fail"]
    with pytest.raises(concatqec.InputError, match="returned an array of shape"):
        counted(own("def decode(checks, chances, syndromes): return syndromes", **STEANE), 1, 0.1)
    with pytest.raises(concatqec.InputError, match="defines no function `decode`"):
        own(KNILL, **STEANE)


def test_the_shipped_examples_decode():
    pytest.importorskip("ldpc")
    bposd = concatqec.load_model(decoder="resources/decoders/bposd.py", **STEANE)
    assert counted(bposd, 2, 0.1)[0] < counted(concatqec.load_model(decoder="hard", **STEANE), 2, 0.1)[0]
    assert set(counted(concatqec.load_model(decoder="resources/decoders/capped.py"))[1]) >= {"pass_c3"}


def lightest(checks, chances, syndromes):
    """The lightest error, and how much heavier the lightest of the other parity is. Steane's logical Z is all Zs."""
    errors = np.arange(1 << checks.shape[1])[:, None] >> np.arange(checks.shape[1]) & 1
    fits = (syndromes[:, None] == errors @ checks.T % 2).all(axis=2)
    weights = np.where(fits, (chances < 0.5).astype(int) @ errors.T, np.inf)
    even, odd = (weights[:, errors.sum(axis=1) % 2 == parity].min(axis=1) for parity in (0, 1))
    return errors[weights.argmin(axis=1)], abs(even - odd)


TELEPORT = STEANE | {"scheme": "teleport", "rounds": 1}


def test_under_teleport_a_file_without_a_confidence_is_the_decoder_hard(own):
    model, hard = own(LOOKUP, **TELEPORT), concatqec.load_model(decoder="hard", **TELEPORT)
    assert model.scheme == hard.scheme
    assert model.scheme.refreshes_gates
    assert counted(model, 1, 5e-3) == counted(hard, 1, 5e-3)
    with pytest.warns(UserWarning, match="verify: this changes nothing"):
        own(LOOKUP, **TELEPORT, verify=3)


@pytest.mark.parametrize(("settings", "p"), [(STEANE, 0.1), (TELEPORT, 5e-3)])
def test_a_function_with_a_confidence_is_the_decoder_flags(settings, p):
    model, flags = (concatqec.load_model(decoder=decoder, **settings) for decoder in (lightest, "flags"))
    assert model.scheme == flags.scheme
    assert counted(model, 1, p) == counted(flags, 1, p)


def test_the_tools_for_fault_sets_take_it_for_the_decoder_flags():
    def answers(model):
        certificate = concatqec.certify(model, level=1, seconds=1)
        verdicts = concatqec.replay(model, ["M0/q0:X", certificate.witness, "pair0/zero0/M0:X"], level=1)
        assert (certificate.proved, certificate.found, verdicts) == (2, 2, ["pass", "fail", "rejected"])
        budget = error_budget(Task(model=model, level=1, p=0.01), 2000, 2000)
        return list(budget), split(model, 1, [5e-3], Effort(20, 1), 1, 0)

    mine, flags = (answers(concatqec.load_model(decoder=each, **TELEPORT)) for each in (lightest, "flags"))
    assert mine == flags


def test_a_confidence_of_0_is_no_guess_to_a_proof():
    """Its answers follow from the syndrome, so a set that passes once always does."""
    model = concatqec.load_model(decoder=lambda *given: (lightest(*given)[0], 0), **TELEPORT)
    assert concatqec.certify(model, level=1, seconds=1).proved == 2


def test_its_confidence_rejects_ancillas():
    def decode(checks, chances, syndromes):
        return np.zeros(chances.shape), 2.0 * ~syndromes.any(axis=1)

    graded, plain = (
        concatqec.sample(concatqec.load_model(decoder=each, scheme="teleport"), level=2, p=1e-3, shots=64)
        for each in (decode, lambda *given: decode(*given)[0])
    )
    assert graded.custom["rejected_pair_2"] > 0 == plain.custom["rejected_pair_2"]


@pytest.mark.filterwarnings("ignore:Some shots hold a rejected ancilla")
def test_a_function_predicts_and_decodes():
    model, flags = (concatqec.load_model(decoder=decoder, **TELEPORT) for decoder in (lightest, "flags"))
    events = concatqec.export(model, level=1, p=5e-3).compile_detector_sampler(seed=1).sample(200)
    np.testing.assert_equal(*(tuple(concatqec.predict(each, events, level=1)) for each in (model, flags)))
    flips = concatqec.decode(concatqec.load_model(decoder=lightest, **STEANE), [[0] * 6, [1] * 6], level=1)
    assert flips.confidence.tolist() == [[3, 3], [1, 1]]


def test_two_functions_of_one_name_are_two_decoders_of_cycles(own):
    capped = [lambda *given, cap=cap: (given[2], min(given[3], cap), given[4]) for cap in (1, 3)]
    first, second = (counted(concatqec.load_model(decoder=function)) for function in capped)
    assert counted(own(KNILL)) == first != second


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda checks: 0, "does not take 3 arguments"),
        (lambda *given: 1 / 0, r"<lambda>\(\): ZeroDivisionError"),
        (lambda *given: (lightest(*given)[0], -1), "returned -1 as a confidence"),
        (lambda *given: (lightest(*given)[0], np.nan), "returned nan as a confidence"),
        (lambda *given: (lightest(*given)[0], given[1]), r"an array of shape \(64, 7\) as its confidence"),
        (lambda *given: np.ones(given[1].shape), "flips a logical qubit of a level-1 block that has no syndrome"),
    ],
)
def test_a_functions_mistake_gets_one_message(function, message):
    with pytest.raises(concatqec.InputError, match=message):
        concatqec.load_model(decoder=function, **TELEPORT)


@pytest.mark.parametrize("settings", [{"decoder": lightest}, {"compare": {"mine": {"decoder": lightest}}}])
def test_a_run_needs_a_file(settings):
    with pytest.raises(concatqec.InputError, match="stores its counts under a hash of the decoder's text"):
        concatqec.run(**STEANE, **settings)
