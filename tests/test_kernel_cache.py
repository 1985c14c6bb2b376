"""The kernel cache on a cluster: many jobs at once, nodes with other CPUs, damage, and nowhere to write."""

import os
import subprocess
import sys

import numpy as np
import pytest
from numba import TypingError

from concatqec.kernels.jit import hot_kernel, inline, routine, stand_alone

JOB = """
from concatqec.kernels.jit import kernel

@kernel
def triple(number):
    return 3 * number

print(triple(14), "loaded" if triple.stats.cache_hits else "compiled")
"""


@pytest.fixture
def jobs(tmp_path):
    """Start a job for each given environment at once, and give what they print."""
    (tmp_path / "job.py").write_text(JOB)

    def run(*environments):
        shared = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        command = [sys.executable, tmp_path / "job.py"]
        started = [
            subprocess.Popen(command, env=shared | own, stdout=subprocess.PIPE, text=True) for own in environments
        ]
        return [job.communicate()[0].strip() for job in started]

    return run


def test_jobs_that_start_at_once_leave_one_whole_kernel_for_each_cpu(tmp_path, jobs):
    old_node = {"NUMBA_CPU_NAME": "generic"}
    assert {line.split()[0] for line in jobs({}, {}, {}, old_node)} == {"42"}
    kernels = list(tmp_path.glob("cache/*/*"))
    assert [path.suffix for path in kernels] == [".kernel"] * 2

    kernels[0].write_bytes(kernels[0].read_bytes()[:-100])
    assert sorted(jobs({}, old_node)) == ["42 compiled", "42 loaded"]


def test_a_job_runs_where_the_cache_cannot_be_written(tmp_path, jobs):
    assert jobs({"NUMBA_CACHE_DIR": str(tmp_path / "job.py" / "below a file")}) == ["42 compiled"]


def test_without_the_compiler_the_command_gives_one_message():
    command = [sys.executable, "-m", "concatqec", "sample", "--level", "1", "--p", "1e-3", "--shots", "10"]
    ended = subprocess.run(command, env=os.environ | {"NUMBA_DISABLE_JIT": "1"}, capture_output=True, text=True)
    assert (ended.returncode, ended.stdout, ended.stderr.count("\n")) == (1, "", 1)
    assert "Unset NUMBA_DISABLE_JIT" in ended.stderr


@inline
def added(values, amount):
    for index in range(len(values)):
        values[index] += amount


@routine
def doubled(values):
    stand_alone()
    for index in range(len(values)):
        values[index] *= 2


def test_each_use_of_numbas_internals_has_its_effect(tmp_path, monkeypatch):
    """The cache has the tests above."""
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))

    def work(values):
        added(values[1:], 1)
        added(values, 2)
        doubled(values)

    def code(function):
        return function.inspect_llvm(function.signatures[0])

    values, hot = np.zeros(2, np.int64), hot_kernel(work)
    hot(values)
    assert values.tolist() == [4, 6]
    assert len(added.signatures) == 1  # not one for each constant
    assert "x i64>" in code(doubled)  # optimised, and so in vectors
    assert "x i64>" not in code(added)  # left to its caller
    assert '"prefer-vector-width"="512"' in code(doubled)
    with pytest.raises(TypingError):  # it has no reference counts, and so cannot allocate
        hot_kernel(lambda: np.zeros(2))()
