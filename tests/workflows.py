"""Run the workflow in a folder as a user would, and read what it leaves."""

import os
import signal
import subprocess
import sys
import time

import sinter

from concatqec.config.load import load_config

RUN = [sys.executable, "-c", "import sys; from concatqec.command.main import main; sys.exit(main())", "run"]
CONFIG = "my config.yaml"


def start(folder, *words, environment=None):
    """Start a run of the folder's config, as the leader of its own process group."""
    return subprocess.Popen(
        [*RUN, *words, "--configfile", CONFIG],
        cwd=folder,
        env={**os.environ, **(environment or {})},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # tests in the background inherit it ignored
    )


def run(folder, *words, status=0, environment=None):
    process = start(folder, "--cores=2", *words, environment=environment)
    output, _ = process.communicate()
    assert process.returncode == status, output
    return output


def wait_until(condition, process=None, seconds=600):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert process is None or process.poll() is None, process.communicate()[0]
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def pieces(folder):
    """Each stored piece, with when it was written."""
    return {path: path.stat().st_mtime_ns for path in folder.glob("results/_store/counts/*/[!.]*.json")}


def table(path):
    """A counts.csv, but for its seconds."""
    return [(row.strong_id, row.shots, row.errors, row.custom_counts) for row in sinter.read_stats_from_csv_files(path)]


def table_in_one_go(requests):
    """The same from the sampler alone, without jobs or a store."""
    counted = [(task, task.model.scheme.sampler(task).count(0, shots, failures)) for task, shots, failures in requests]
    return [(task.strong_id, counts.shots, counts.errors, counts.custom) for task, counts in counted]


def expected_table(folder):
    config = load_config([folder / CONFIG])
    return table_in_one_go([*config.series, *config.direct])
