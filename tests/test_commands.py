import csv
import doctest
import io
import os
import pty
import re
import shlex
import signal
import subprocess
import sys
import termios
from collections import Counter

import numpy as np
import pytest
import sinter
import stim
from models import DATA, ROOT, SEVEN_FAULTS, STANDARD

import concatqec
from concatqec import api
from concatqec.command.main import main

COMMAND = [sys.executable, "-m", "concatqec"]


@pytest.fixture
def run(capsys, monkeypatch):
    def run(*words, given=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(given)))
        try:
            status = main([str(word) for word in words])
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run


def stats_of(text):
    (stats,) = sinter.read_stats_from_csv_files(io.StringIO(text))
    return stats


@pytest.mark.parametrize(("level", "locations"), [(1, 116), (2, 4272), (3, 154176), (4, 5551872), (5, 199873536)])
def test_count_prints_n_and_nothing_else(run, level, locations):
    assert run("count", "--level", level) == (0, f"{locations}\n", "")


def test_flagmap_is_csv(run):
    rows = list(csv.DictReader(io.StringIO(run("flagmap")[1])))
    flags = {(int(row["location"]), row["basis"], row["error_on"]): row["flag"] for row in rows}
    assert len(flags) == 2 * (20 + 3 * 8)
    assert (flags[10, "X", "qubit"], flags[4, "X", "qubit"], flags[24, "Z", "qubit"]) == ("A", "AG2", "G1")


def test_the_circuit_goes_on_top_of_the_config_and_notices_go_to_standard_error(run, tmp_path):
    (tmp_path / "h.stim").write_text(STANDARD.replace("RX 4 5", "R 4 5\nH 4 5") + "I 0")
    words = "--config", ROOT / "config/studies/schedules.yaml", "--circuit", tmp_path / "h.stim"
    status, out, err = run("count", "--level", 1, *words)
    assert (status, out, err.count("R then H is read as RX")) == (0, "120\n", 1)


@pytest.mark.parametrize("level", [1, 2, 3, 4])
def test_replay_gives_the_reference_verdicts(run, level):
    path = DATA / f"faults_level{level}.txt"
    verdicts = [line.split()[0] for line in path.read_text().splitlines()]
    assert run("replay", "--level", level, path) == (0, "\n".join(verdicts) + "\n", "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_replay_reads_standard_input_as_people_write_it(run, encoding):
    text = "# été\r\n\r\nPASS\tb3/b16:z,  b2/b24:Z # both\r\nfail b2/b24:Z\r\nfail\r\nb2/b24:I!"
    assert run("replay", "--level", 2, "-", given=text.encode(encoding)) == (0, "fail\npass\npass\npass\n", "")


def test_explain_tells_of_the_tie_that_fails_seven_faults(run):
    *explanation, verdict = run("replay", "--level", 4, "--explain", "-", given=SEVEN_FAULTS.encode())[1].splitlines()
    assert verdict == "fail"
    assert all(line.startswith("#") for line in explanation)
    assert any("X level 4 CNOT" in line and "AG1=2 AG2=2" in line for line in explanation)


def test_sample_is_sinters_csv(run):
    status, out, err = run("sample", "--level", 2, "--p", "1e-3", "--shots", "10_001")
    stats = stats_of(out)
    assert (status, err, stats.shots, stats.discards, stats.decoder) == (0, "", 10_001, 0, "flags")
    assert stats.json_metadata == {"level": 2, "p": 1e-3, "seed": 2026}
    assert stats.errors == pytest.approx(0.1497716 * 10_001, abs=150)
    assert stats.custom_counts.total() == 10_001


def test_the_seed_changes_counts_and_threads_do_not(run):
    def counts(*more):
        return stats_of(run("sample", "--level", 2, "--faults", 4, "--shots", 3e5, *more)[1]).custom_counts

    assert counts() == counts("--threads", 3) == counts("--seed", 2026) != counts("--seed", 1)


def test_accept_discards_the_shots_below_it(run):
    words = "sample", "--level", 2, "--p", 1e-3, "--shots", 5000
    every, kept = stats_of(run(*words)[1]), stats_of(run(*words, "--accept", 2)[1])
    low = Counter({key: count for key, count in every.custom_counts.items() if int(key.split("_c")[1]) < 2})
    assert (kept.shots, kept.discards) == (5000, low.total())
    assert kept.errors == every.errors - low["fail_c0"] - low["fail_c1"]
    assert kept.strong_id != every.strong_id


@pytest.mark.parametrize(
    ("words", "given", "message"),
    [
        ("count --level 0", "", "there is no level 0"),
        ("count --level 7", "", "Choose a level from 1 to 6"),
        ("count --level two", "", "--level: 'two' is not a number"),
        ("count --level 1 --config missing.yaml", "", "missing.yaml: the file cannot be read"),
        ("count --level 1 --circuit .", "", "the file cannot be read (Is a directory)"),
        ("count --level 1 --decoder flgs", "", "the command line, decoder: unknown decoder `flgs`. Use `flags`"),
        ("sample --level 1 --p 0,001 --shots 1", "", "decimal comma"),
        ("sample --level 1 --p 2 --shots 1", "", "not a probability"),
        ("sample --level 1 --p 0.1 --faults 2 --shots 1", "", "not allowed with"),
        ("sample --level 1 --faults 117 --shots 1", "", "more than the 116 locations"),
        ("sample --level 1 --p 0.1 --shots 1 --skip 1e30", "", "--skip: a seed has only"),
        ("sample --level 1 --faults 1 --shots -5", "", "negative"),
        ("sample --level 1 --faults 1 --shots 5 --threads 0", "", "--threads: cannot use 0 threads"),
        ("sample --level 1 --p 0.5 --shots 1 --config tests/data/biased.yaml", "", "above 1 (see noise.measure)"),
        ("replay --level 1 -", "a0:X\na28:X", "standard input, line 2: the address a28 does not exist"),
        ("replay --level 2 -", "a0:X", "does not exist at level 2"),
        ("replay --level 1 -", "a0:X a0:Z", "line 1: the location a0 is named twice"),
        ("replay --level 1 -", "a2:X", "wrong width"),
        ("replay --level 1 --p 0 -", "", "confidences.p: 0 is too small"),
        ("replay --level 1 --explain --decoder joint -", "", "does not decide cycle by cycle"),
        ("smaple", "", "invalid choice"),
        ("", "", "choose a command"),
    ],
)
def test_bad_input_gets_a_message_and_no_result(run, monkeypatch, words, given, message):
    monkeypatch.chdir(ROOT)
    status, out, err = run(*words.split(), given=given.encode())
    assert status != 0
    assert out == ""
    assert message in err


def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run([*COMMAND, "flagmap"], stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (result.returncode, result.stderr) == (128 + signal.SIGPIPE, b"")


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [("flagmap >&-", 1, "standard output is closed"), ("replay --level 1 - <&-", 0, ""), ("flagmap 2>&-", 0, "")],
)
def test_a_closed_stream_gives_no_traceback(words, status, message):
    result = subprocess.run(["sh", "-c", f'"$@" {words}', "sh", *COMMAND], capture_output=True, text=True, check=False)
    assert result.returncode == status
    assert message in result.stderr
    assert "Traceback" not in result.stderr


def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_finished_shots():
    terminal, screen = pty.openpty()
    termios.tcsetwinsize(screen, (24, 100))
    process = subprocess.Popen(
        [*COMMAND, "sample", "--level", "2", "--p", "1e-3", "--shots", "1e13"],
        stdout=subprocess.PIPE,
        stderr=screen,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # background jobs inherit it ignored
    )
    os.close(screen)
    shown = b""
    try:
        while b"failures" not in shown:
            shown += os.read(terminal, 4096)
        process.send_signal(signal.SIGINT)
        out, _ = process.communicate(timeout=60)
    finally:
        process.kill()
    shown += os.read(terminal, 1 << 16)
    os.close(terminal)
    assert process.returncode == -signal.SIGINT
    assert b"Traceback" not in shown
    assert stats_of(out.decode()).errors > 0


def test_counting_and_importing_need_no_heavy_library():
    script = (
        "import sys, concatqec; assert 'numpy' not in sys.modules;"
        "from concatqec.command.main import main; main(['count', '--level', '1']);"
        "assert not {'numba', 'pandas', 'sinter', 'scipy', 'matplotlib'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)


def test_the_examples_of_the_public_functions_run(monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, attempted = doctest.testmod(api)
    assert (failed, attempted > 15) == (0, True)
    assert all(getattr(concatqec, name).__doc__ for name in concatqec.__all__)


def test_the_public_functions_refuse_bad_input():
    model = concatqec.load_model()
    with pytest.raises(concatqec.InputError, match="load_model: unknown key `decodr`"):
        concatqec.load_model(decodr="soft")
    with pytest.raises(concatqec.InputError, match="shots: -1 is too small"):
        concatqec.sample(model, level=1, p=0.1, shots=-1)
    with pytest.raises(concatqec.InputError, match="fault set 1: the address z0 does not exist"):
        concatqec.replay(model, ["a0:X", "z0:X"], level=1)


def test_the_manuals_examples_run():
    assert doctest.testfile(str(ROOT / "docs/start/first-run.md"), module_relative=False) == (0, 4)
    page = ROOT / "docs/reference/commands.md"
    examples = re.findall(r"```console\n\$ (.*)\n([^`]*)```", page.read_text())
    assert len(examples) == 4
    for line, expected in examples:
        script = line.replace("concatqec", shlex.join(COMMAND))
        assert subprocess.run(script, shell=True, capture_output=True, text=True, check=True).stdout == expected


@pytest.mark.parametrize(("whole", "real"), [(np.int64, np.float64), (np.uint8, np.float32), (np.float64, np.array)])
def test_numbers_from_numpy_work_as_pythons_do(whole, real):
    def everything(whole, real):
        model, level = concatqec.load_model(noise={"idle": {"rate": real(0.1)}}, rounds=whole(10)), whole(2)
        return (
            model.count(level),
            concatqec.export(model, level=level, p=real(1e-3)),
            concatqec.sample(model, level=level, p=real(1e-2), shots=whole(200), seed=whole(3), accept=whole(1)),
            concatqec.sample(model, level=level, faults=whole(9), shots=whole(200), threads=whole(2)),
            concatqec.replay(model, "b2/b24:Z b3/b16:Z", level=level),
            concatqec.predict(model, np.zeros(300, bool), level=level).confidence,
        )

    assert everything(whole, real) == everything(int, float)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_predict_takes_its_model_and_level_from_the_exported_circuit(run, tmp_path, encoding):
    exported, events = tmp_path / "mirror.stim", tmp_path / "events.01"
    text = run("export", "--circuit", "resources/circuits/mirror.stim", "--level", 2, "--p", 1e-3)[1]
    exported.write_text(text, encoding=encoding)
    shots, flips = stim.Circuit(text).compile_detector_sampler(seed=1).sample(4000, separate_observables=True)
    stim.write_shot_data_file(data=shots, path=events, format="01", num_detectors=300)

    def failures(*words):
        predicted = run("predict", "--circuit", exported, "--in", events, *words)[1].split()
        return (np.array([list(line) for line in predicted]).astype(int) != flips).any(axis=1).sum()

    assert failures() == failures("--level", 2) == pytest.approx(0.1498 * 4000, abs=90)  # the reference rate, within 4σ
    assert failures("--decoder", "hard") > 2 * failures()
    assert "exported at level 2, not 3" in run("predict", "--circuit", exported, "--in", events, "--level", 3)[2]
    assert "Only `predict` takes it" in run("count", "--circuit", exported, "--level", 2)[2]
    assert "the level is not known" in run("predict", "--in", events)[2]
