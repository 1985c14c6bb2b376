"""sinter's own commands, on our circuits, decoders and counts."""

import doctest
import subprocess
import sys
from pathlib import Path

import pytest
import sinter
import stim
from models import ROOT, model_of

from concatqec import sinter_decoders
from concatqec.command.main import main
from concatqec.errors import InputError
from concatqec.interop.export import experiment_circuit

CIRCUIT = experiment_circuit(model_of(), 1, 1e-3)


def run_sinter(*words):
    command = Path(sys.executable).with_name("sinter")
    done = subprocess.run([command, *map(str, words)], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_collect_combine_and_plot(tmp_path, capsys):
    circuit, collected, ours = (tmp_path / name for name in ("level=2,p=0.001.stim", "collected.csv", "ours.csv"))
    assert main(["export", "--level", "2", "--p", "1e-3"]) == 0
    circuit.write_text(capsys.readouterr().out)
    run_sinter(
        *("collect", "--circuits", circuit, "--decoders", "concatqec-flags", "concatqec-flags-fast"),
        *("--custom_decoders_module_function", "concatqec:sinter_decoders", "--metadata_func", "auto"),
        *("--max_shots", 20_000, "--max_errors", 20_000, "--processes", 1, "--save_resume_filepath", collected),
    )
    assert main(["sample", "--level", "2", "--p", "1e-3", "--shots", "20000"]) == 0
    ours.write_text(capsys.readouterr().out)
    (tmp_path / "all.csv").write_text(run_sinter("combine", collected, ours))

    rows = sinter.read_stats_from_csv_files(tmp_path / "all.csv")
    assert len(rows) == 3
    (stims,) = (row for row in rows if row.decoder == "concatqec-flags")  # the other two come from our sampler
    assert stims.errors > 2000
    for row in rows:
        assert (row.shots, row.json_metadata["level"]) == (20_000, 2)
        assert row.errors == pytest.approx(stims.errors, abs=360)  # 5σ
    run_sinter(
        "plot", "--in", collected, ours, "--x_func", "m.p", "--group_func", "decoder", "--out", tmp_path / "p.png"
    )
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")


def test_workers_and_batches_never_repeat_each_others_faults():
    task = sinter.Task(circuit=experiment_circuit(model_of(), 2, 1e-3))
    samplers = [sinter_decoders()["concatqec-flags-fast"].compiled_sampler_for_task(task) for _ in range(3)]
    histograms = [[frozenset(sampler.sample(500).custom_counts.items()) for _ in range(3)] for sampler in samplers]
    assert len(set(map(tuple, histograms))) == 3
    assert all(len(set(batches)) > 1 for batches in histograms)


@pytest.mark.parametrize(
    ("circuit", "message"),
    [
        (stim.Circuit.generated("repetition_code:memory", distance=3, rounds=20), "not one of concatqec's"),
        (CIRCUIT + stim.Circuit("DETECTOR rec[-1]"), "has 13 detectors and 4 observables, but .* has 12 and 4"),
        (stim.Circuit(str(CIRCUIT).replace("concatqec:1:", "concatqec:1:AAAA")), "damaged"),
        (stim.Circuit(str(CIRCUIT).replace("concatqec:1:", "concatqec:2:")), "Upgrade"),
    ],
)
def test_other_circuits_are_refused(circuit, message):
    with pytest.raises(InputError, match=message):
        sinter_decoders()["concatqec-flags"].compile_decoder_for_dem(dem=circuit.detector_error_model())
    with pytest.raises(InputError, match=message):
        sinter_decoders()["concatqec-flags-fast"].compiled_sampler_for_task(sinter.Task(circuit=circuit))


def test_the_fast_sampler_refuses_edited_noise_but_not_stims_rounding():
    sampler = sinter_decoders()["concatqec-flags-fast"]
    rounded = stim.Circuit(str(experiment_circuit(model_of(), 1, 1.0000049e-3)))
    assert sampler.compiled_sampler_for_task(sinter.Task(circuit=rounded)).sample(10).shots == 10
    edited = stim.Circuit(str(CIRCUIT).replace("DEPOLARIZE2(0.001)", "DEPOLARIZE2(0.00101)", 1))
    with pytest.raises(InputError, match="edited"):
        sampler.compiled_sampler_for_task(sinter.Task(circuit=edited))


def test_the_examples_of_the_manual():
    failed, attempted = doctest.testfile(str(ROOT / "docs/guides/stim.md"), module_relative=False)
    assert (failed, attempted > 5) == (0, True)
