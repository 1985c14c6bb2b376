"""The closed loop: Stim propagates physical Paulis, and the decoder sees only its detection events."""

import io
import subprocess
import sys

import numpy as np
import pytest
import stim
from models import model_of, reference_sets
from scipy.stats import fisher_exact
from stim_loop import stim_record, study_model
from test_export import UNEVEN

from concatqec.command.main import main
from concatqec.errors import InputError
from concatqec.interop import formats
from concatqec.interop.export import experiment_circuit
from concatqec.interop.predict import predict
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.noise.channel import Channel, Noise
from concatqec.sampling.sampler import sample
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.address import parse_faults
from concatqec.schemes.cycles.decoders.descriptions import DECODERS
from concatqec.schemes.cycles.engines.choice import engine_for


def stim_shots(model, level, p, shots):
    return experiment_circuit(model, level, p).compile_detector_sampler(seed=7).sample(shots, separate_observables=True)


@pytest.mark.parametrize("level", [1, 2, 3])
def test_reference_fault_sets_get_their_verdicts_through_stim(level):
    model = model_of()
    verdicts, sets = zip(*reference_sets(level), strict=True)
    events, flips = stim_record(model, level, Shots.of(parse_faults(model.scheme, level, names) for names in sets))
    assert tuple((predict(model, level, events).observables != flips).any(axis=1)) == verdicts


@pytest.mark.parametrize(
    ("name", "decoder", "level", "faults"),
    [("standard", decoder, 2, 4) for decoder in DECODERS]
    + [("standard", "flags", 3, 80), ("bacon_shor", "flags", 2, 60), ("steane", "flags", 1, 3)]
    + [("steane", "flags", 2, 50), ("line", "flags", 1, 2), ("line", "flags", 2, 5)],
)
def test_results_and_confidences_agree_shot_by_shot(name, decoder, level, faults):
    model = study_model(name, decoder)
    shots = FaultStream(Task(model=model, level=level, faults=faults)).shots(0, 1)
    simulated = engine_for(model, level).run(shots)
    events, flips = stim_record(model, level, shots)
    predicted = predict(model, level, events)
    assert 0 < np.count_nonzero(simulated.flips) < shots.size
    assert np.array_equal((predicted.observables != flips) @ [1, 2, 4, 8], simulated.flips)
    assert np.array_equal(predicted.confidence, simulated.confidence)


@pytest.mark.parametrize(
    ("model", "level", "p", "shots"),
    [
        (model_of(), 3, 5e-4, 5_000),
        (model_of(noise=UNEVEN), 2, 5e-4, 40_000),
    ],
)
def test_the_failure_rate_agrees_with_sample(model, level, p, shots):
    events, flips = stim_shots(model, level, p, shots)
    errors = int((predict(model, level, events).observables != flips).any(axis=1).sum())
    ours = sample(Task(model=model, level=level, p=p), 4 * shots)
    assert errors > 500
    assert fisher_exact([[errors, shots - errors], [ours.errors, ours.shots - ours.errors]]).pvalue > 1e-4


def test_one_shot_and_no_shots():
    events, _ = stim_shots(model_of(), 1, 0.05, 3)
    assert np.array_equal(predict(model_of(), 1, events[2]).observables, predict(model_of(), 1, events).observables[2])
    assert predict(model_of(), 1, events[:0]).observables.shape == (0, 4)


@pytest.mark.parametrize(
    ("model", "events", "message"),
    [
        (model_of(), np.zeros((2, 11), bool), "11 bits, but the circuit has 12"),
        (model_of(), np.full((2, 2), 9, np.uint8), "bit_packed"),
        (model_of(noise=Noise(kinds={"cnot": Channel(erasure=1.0)})), np.zeros((2, 12), bool), "circuit has 48"),
    ],
)
def test_bad_arrays_are_refused(model, events, message):
    with pytest.raises(InputError, match=message):
        predict(model, 1, events)


def test_events_may_be_packed_or_numbers():
    events, _ = stim_shots(model_of(), 2, 2e-3, 1000)
    expected, packed = predict(model_of(), 2, events), np.packbits(events, axis=1, bitorder="little")
    assert expected.observables.any()
    for given, bit_packed in [(packed, True), (np.asfortranarray(packed), True), (events.astype(float), False)]:
        np.testing.assert_equal(predict(model_of(), 2, given, bit_packed), expected)
    np.testing.assert_equal(predict(model_of(), 2, packed[7], True), [column[7] for column in expected])


@pytest.mark.parametrize(
    ("packed", "message"),
    [
        (np.zeros((2, 12), bool), "12 detectors take 2 bytes"),
        (np.zeros((2, 3), np.uint8), "12 detectors take 2 bytes"),
        (np.array([[0, 0], [0, 16]], np.uint8), "shot 2: a shot has at least 13 bits"),
    ],
)
def test_bad_packed_arrays_are_refused(packed, message):
    with pytest.raises(InputError, match=message):
        predict(model_of(), 1, packed, bit_packed=True)


@pytest.mark.parametrize("form", formats.FORMATS)
def test_the_command_reads_and_writes_what_stim_does(form, tmp_path, capsysbinary, monkeypatch):
    monkeypatch.setattr(formats, "BLOCK_BYTES", 101)  # so that shots straddle the blocks
    events, _ = stim_shots(model_of(), 2, 2e-3, 50)
    stim.write_shot_data_file(data=events, path=tmp_path / "in", format=form, num_detectors=300)
    words = ["predict", "--level", "2", "--in", str(tmp_path / "in"), "--in-format", form, "--out_format", form]
    assert main(words) == 0
    (tmp_path / "out").write_bytes(capsysbinary.readouterr().out)
    flips = stim.read_shot_data_file(path=tmp_path / "out", format=form, num_observables=4)
    assert np.array_equal(flips, predict(model_of(), 2, events).observables)


@pytest.mark.parametrize("block", [1, 2, 1000])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_text_as_people_save_it(block, encoding, newline, monkeypatch):
    monkeypatch.setattr(formats, "BLOCK_BYTES", block)
    text = "# café\n0100 \n\n0000\n1001".replace("\n", newline)
    batches = formats.read_events(io.BytesIO(text.encode(encoding)), "01", 4)
    assert [batch.shot(shot).tolist() for batch in batches for shot in range(batch.size)] == [[1], [], [0, 3]]
    with pytest.raises(InputError, match="line 5"):
        list(formats.read_events(io.BytesIO((text + "1").encode(encoding)), "01", 4))


@pytest.mark.parametrize(
    ("form", "content", "message"),
    [
        ("01", b"0" * 12 + b"\n" + b"0" * 300 + b"\n", "line 2: a shot has 300 bits, but the circuit has 12 detectors"),
        ("01", b"0" * 16 + b"\n", "appended observables"),
        ("01", b"shot D1\n", "'s' is not 0 or 1"),
        ("01", b"\x00\xff\x03", "is not 0 or 1"),
        ("b8", bytes(5), "5 bytes are not a whole number of shots: the circuit's 12 detectors take 2 bytes"),
        ("b8", bytes([0, 0, 0, 0x20]), "shot 2: a shot has at least 14 bits, but the circuit's 12 detectors"),
        ("dets", b"shot D12\n", "at least 13 detectors, but the circuit has 12"),
        ("dets", b"shot M3\n", "not a shot in the dets format"),
    ],
)
def test_bad_files_are_refused(form, content, message, tmp_path, capsys):
    (tmp_path / "my events").write_bytes(content)
    assert main(["predict", "--level", "1", "--in", str(tmp_path / "my events"), "--in-format", form]) == 1
    printed = capsys.readouterr()
    assert printed.out == ""
    assert "my events" in printed.err
    assert message in printed.err


def test_each_shot_is_answered_before_the_next_is_sent():
    run = "import sys; from concatqec.command.main import main; sys.exit(main())"
    words = [sys.executable, "-c", run, "predict", "--level", "2", "--in", "-", "--in-format", "dets", "--confidence"]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        for shot in ("shot", "shot L0 L3"):  # the true observables must play no part
            print(shot, file=process.stdin, flush=True)
            assert process.stdout.readline() == "0000 4\n"
    assert process.returncode == 0
