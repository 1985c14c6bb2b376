"""One attempt as a Stim circuit. Stim simulates it apart from our sampler, so their agreement checks both."""

from collections import Counter
from typing import NamedTuple

import numpy as np
import pytest
import sinter
import stim
from models import DATA
from teleports import HYPERCUBE, KNILLS_NOISE, STEANE, TOWERS, model, sigmas

import concatqec
from concatqec.command.main import main
from concatqec.interop.export import experiment_circuit
from concatqec.interop.formats import FORMATS
from concatqec.interop.predict import Prediction

ERASURE = {"cnot": {"rate": 0.5, "erasure": 2}, "prepare": {"erasure": 1}, "measure": {"erasure": 2}}
MODELS = [*({"code": code} for code in TOWERS.values()), {"code": STEANE, "decoder": "hard"}, {"waits": True}]
MIXED = "CX[noiseless] 0 1\nI 1\nSWAP 0 1\nCX 1 0\n"


def fires_a_mark(circuit, events):
    """For each shot, whether a detector fires that is marked for sinter's post-selection."""
    marked = np.unpackbits(sinter.post_selection_mask_from_4th_coord(circuit), bitorder="little").astype(bool)
    return events[:, marked[: circuit.num_detectors]].any(axis=1)


@pytest.mark.parametrize(("settings", "level"), [*((each, 2) for each in MODELS), ({}, 3), ({}, 4)])
def test_without_faults_every_detector_and_observable_is_fixed_at_zero(settings, level):
    chosen = model(**settings, experiment=MIXED if level < 4 else "I 0")
    circuit = concatqec.export(chosen, level=level, p=0)
    assert circuit.num_detectors == chosen.scheme.detector_count(chosen, level)
    assert circuit.num_observables == chosen.scheme.observable_count(level)
    assert not circuit.compile_detector_sampler(seed=1).sample(64, append_observables=True).any()
    if level < 4:  # a detector sampler shows only differences from one run, and this shows the values themselves
        assert not np.concatenate(circuit.reference_detector_and_observable_signs()).any()


@pytest.mark.parametrize("settings", MODELS)
def test_the_circuit_has_the_locations_that_are_counted(settings):
    chosen = model(**settings, experiment="exrec")
    circuit = experiment_circuit(chosen, 2, 0, detectors=False)
    locations = Counter()
    for instruction in circuit:
        locations[instruction.name] += len(instruction.target_groups())
    assert locations.total() == chosen.count(level=2)
    counts = concatqec.sample(chosen, level=2, p=0, shots=100)
    assert counts.custom["physical_cnots"] == 100 * locations["CX"]
    assert counts.custom["physical_preparations"] == 100 * (locations["R"] + locations["RX"])


@pytest.mark.parametrize(
    ("settings", "level", "p", "shots", "marks_suffice"),
    [
        ({"decoder": "knill", "experiment": "I 0"}, 2, 3e-3, 300_000, True),
        ({"decoder": "soft", "experiment": MIXED}, 1, 4e-3, 50_000, True),
        ({"code": STEANE, "decoder": "hard", "noise": {}, "rounds": 1}, 1, 6e-3, 50_000, True),
        ({"code": STEANE, "decoder": "hard", "noise": {}, "experiment": "I 0"}, 2, 1.2e-3, 100_000, False),
        ({"code": None, "experiment": "I 0", "noise": {}}, 2, 3e-3, 100_000, True),
        ({"code": HYPERCUBE, "experiment": "exrec"}, 1, 2e-3, 30_000, True),
        ({"decoder": "hard", "experiment": "I 0"}, 2, 2e-3, 40_000, False),
        ({"noise": {"idle": {"rate": 3, "erasure": 1}}, "waits": True, "experiment": MIXED}, 1, 1e-3, 30_000, True),
        ({"noise": ERASURE, "rounds": 1}, 1, 4e-3, 50_000, True),
        ({"noise": KNILLS_NOISE | ERASURE, "experiment": "I 0", "verify": 1}, 2, 2.5e-3, 100_000, False),
    ],
)
@pytest.mark.filterwarnings("ignore:Some shots hold a rejected ancilla")
def test_post_selecting_stims_shots_gives_the_rate_of_sample(settings, level, p, shots, marks_suffice):
    chosen = model(**settings)
    circuit = concatqec.export(chosen, level=level, p=p)
    events, flips = circuit.compile_detector_sampler(seed=7).sample(shots, separate_observables=True)
    prediction, fired = concatqec.predict(chosen, events, level=level), fires_a_mark(circuit, events)
    rejected, wrong = prediction.rejected, (prediction.observables != flips).any(axis=1)
    assert not (fired & ~rejected).any()
    assert (fired == rejected).all() == marks_suffice
    counts, kept = concatqec.sample(chosen, level=level, p=p, shots=60_000), wrong[~rejected]
    assert kept.sum() > 50
    assert abs(sigmas(kept.sum(), len(kept), counts.errors, counts.shots)) < 3.5


def test_a_circuit_past_the_limit_is_refused_before_any_work(tmp_path, capfd):
    (tmp_path / "events").touch()
    for words in (["export", "--p=1e-3"], ["predict", f"--in={tmp_path / 'events'}"]):
        assert main([*words, "--level=4", f"--config={DATA / 'cases' / 'teleport_export_no_limit.yaml'}"]) == 1
        printed = capfd.readouterr()
        assert printed.out == ""
        assert "past the limit of 33,554,432 for export. Choose a lower level, or fewer rounds." in printed.err


def test_a_circuit_that_was_exported_for_another_decoder_gets_a_warning(tmp_path, capfd):
    circuit = concatqec.export(model(code=STEANE, decoder="flags", experiment="I 0"), level=2, p=1e-3)
    circuit.to_file(tmp_path / "one.stim")
    (tmp_path / "events").touch()
    for decoder, is_warned in [("soft", False), ("hard", True)]:
        words = [f"--circuit={tmp_path / 'one.stim'}", f"--in={tmp_path / 'events'}", f"--decoder={decoder}"]
        assert main(["predict", *words]) == 0
        assert ("lose the code's distance" in capfd.readouterr().err) == is_warned
    with pytest.warns(UserWarning, match="export the circuit again"):
        concatqec.sinter_decoders()["concatqec-hard"].compile_decoder_for_dem(dem=circuit.detector_error_model())


class Attempts(NamedTuple):
    circuit: stim.Circuit
    events: np.ndarray
    prediction: Prediction
    words: list[str]  # the command that decodes them


@pytest.fixture(scope="module")
def attempts(tmp_path_factory):
    """Steane's code at level 1, where a shot is rejected just if one of its four preparations fails its check."""
    folder, chosen = tmp_path_factory.mktemp("attempts"), concatqec.load_model(DATA / "cases" / "rejected.yaml")
    circuit = concatqec.export(chosen, level=1, p=4e-3)
    events, flips = circuit.compile_detector_sampler(seed=1).sample(20_000, separate_observables=True)
    with pytest.warns(UserWarning, match="`.rejected` marks"):
        prediction = concatqec.predict(chosen, events, level=1)
    assert np.array_equal(prediction.rejected, fires_a_mark(circuit, events))
    assert (prediction.observables != flips).any(axis=1)[~prediction.rejected].mean() == pytest.approx(0.046, abs=0.006)
    circuit.to_file(folder / "one.stim")
    stim.write_shot_data_file(data=events, path=folder / "events", format="b8", num_detectors=circuit.num_detectors)
    words = ["predict", f"--circuit={folder / 'one.stim'}", f"--in={folder / 'events'}", "--in-format=b8"]
    return Attempts(circuit, events, prediction, words)


@pytest.mark.parametrize("form", ["01", "dets"])
def test_the_command_prints_no_answer_for_a_rejected_shot(attempts, form, capfd):
    rejected = attempts.prediction.rejected
    assert main([*attempts.words, f"--out-format={form}"]) == 0
    printed = capfd.readouterr()
    assert [line == "rejected" for line in printed.out.splitlines()] == rejected.tolist()
    assert f"{rejected.sum():,} of 20,000 shots were rejected" in printed.err
    assert main([*attempts.words, f"--out-format={form}", "--confidence"]) == 0
    assert [line.endswith(" -1") for line in capfd.readouterr().out.splitlines()] == rejected.tolist()


@pytest.mark.parametrize("form", FORMATS)
def test_rejections_can_go_to_a_file_in_each_of_stims_formats(attempts, form, tmp_path, capfdbinary):
    assert main([*attempts.words, f"--out-format={form}", f"--rejected-out={tmp_path / 'marks'}"]) == 0
    (tmp_path / "flips").write_bytes(capfdbinary.readouterr().out)
    marks, flips = (
        stim.read_shot_data_file(path=tmp_path / name, format=form, num_observables=width)
        for name, width in [("marks", 1), ("flips", 4)]
    )
    assert np.array_equal(marks[:, 0], attempts.prediction.rejected)
    assert np.array_equal(flips, attempts.prediction.observables)


def test_b8_needs_that_file_which_may_not_be_an_input(attempts, capfd):
    events = attempts.words[2].removeprefix("--in=")
    for word, message in [("--out-format=b8", "Give --rejected-out"), (f"--rejected-out={events}", "overwrite")]:
        assert main([*attempts.words, word]) == 1
        printed = capfd.readouterr()
        assert (printed.out, message in printed.err) == ("", True)


def test_sinter_discards_rejected_shots_or_refuses_them(attempts):
    rejected = attempts.prediction.rejected
    ours = {"decoder": "concatqec-flags", "custom_decoders": concatqec.sinter_decoders()}
    dem = attempts.circuit.detector_error_model()
    accepted = sinter.predict_observables(dem=dem, dets=attempts.events[~rejected], **ours)
    assert np.array_equal(accepted, attempts.prediction.observables[~rejected])
    with pytest.raises(concatqec.InputError, match=f"{rejected.sum():,} of these 20,000 shots hold a rejected ancilla"):
        sinter.predict_observables(dem=dem, dets=attempts.events, **ours)

    task = sinter.Task(circuit=attempts.circuit, decoder=ours.pop("decoder"))
    (stats,) = sinter.collect(num_workers=1, tasks=[task], max_shots=2000, **ours)
    assert abs(sigmas(stats.discards, stats.shots, rejected.sum(), len(rejected))) < 5
