"""A forked job behaves as one in an interpreter of its own."""

import json
import os
import select
import signal
import subprocess
import sys

import pytest

from concatqec.planning import fork_client, fork_server

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the server")

DECODER = """
import os, signal, sys, time
print(os.getpid(), "seaborn" in sys.modules, os.getcwd(), os.environ["GIVEN"], flush=True)
{}
"""


def start(folder, address, ending):
    """A job that reads a config from its input. That loads a user's decoder, which tells where it runs."""
    (folder / "mine.py").write_text(DECODER.format(ending))
    (folder / "input").write_text(json.dumps({"files": [], "overrides": {"decoder": "mine.py"}, "origin": "here"}))
    words = ["planning.jobs.model:read", "--sources", "-", "--output", "model.json"]
    with (folder / "input").open() as stream:
        return subprocess.Popen(
            [sys.executable, "-P", "-m", fork_client.__name__, *words],
            cwd=folder,
            env={**os.environ, fork_client.ADDRESS: address, "GIVEN": "é"},
            stdin=stream,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )


def test_a_job_is_forked_and_ends_as_it_does_without_a_server(tmp_path):
    ends = []
    for address, is_forked in ((fork_server.start(), True), (str(tmp_path / "gone"), False)):
        job = start(tmp_path, address, "raise ValueError('my mistake')")
        output, errors = job.communicate()
        assert output.splitlines()[0].endswith(f" {is_forked} {tmp_path} é")
        ends.append((job.returncode, errors))
    assert ends[0] == ends[1] and ends[0][0] == 1 and "my mistake" in ends[0][1]


def test_a_fork_that_is_killed_fails_its_job(tmp_path):
    job = start(tmp_path, fork_server.start(), "os.kill(os.getpid(), signal.SIGKILL)")
    assert "killed" in job.communicate()[1] and job.returncode == 1


def test_a_fork_ends_with_its_job(tmp_path):
    with start(tmp_path, fork_server.start(), "time.sleep(600)") as job:
        assert int(job.stdout.readline().split()[0]) != job.pid
        job.send_signal(signal.SIGKILL)
        assert select.select([job.stdout], [], [], 60)[0] and job.stdout.read() == ""  # the fork held it open
