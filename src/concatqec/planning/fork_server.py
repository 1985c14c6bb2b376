"""A process that imports the libraries once for a whole run, and forks for each job.

Importing numba, scipy and seaborn takes longer than most jobs do. A fork has them at once, and is still a process of
its own. It takes the folder, environment, limits and streams of the `fork_client.py` that asked, and ends with it.
"""

import atexit
import contextlib
import gc
import marshal
import os
import pkgutil
import resource
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
import traceback
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import NoReturn

import concatqec
from concatqec.planning.fork_client import STARTED

# Snakemake sets these for a job, but libraries read them as they are imported.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")

_started = contextlib.ExitStack()


@cache
def start() -> str:
    """Start this process's server, unless it has one. Returns the address at once, or "" if there can be none."""
    if sys.platform != "linux":  # macOS's own libraries do not survive a fork
        return ""
    with contextlib.suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        folder = tempfile.mkdtemp(prefix="concatqec-")  # which no other user can enter
        atexit.register(stop)
        _started.callback(shutil.rmtree, folder, ignore_errors=True)
        listener.bind(str(Path(folder, "socket")))
        listener.listen(socket.SOMAXCONN)
        server = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,  # if it fails, each job runs by itself, and meets the cause in its own log
            pass_fds=[listener.fileno()],
            env=os.environ | _ONE_THREAD,
        )
        _started.callback(server.communicate)
        _started.callback(server.terminate)
        return listener.getsockname()
    return ""


def stop() -> None:
    _started.close()
    start.cache_clear()


def _load_everything(folder: Path) -> None:
    """All that jobs would otherwise each do first."""
    gc.disable()
    from concatqec.figures.style import journal_figure
    from concatqec.kernels.cache import read_sources

    for module in pkgutil.walk_packages(concatqec.__path__, "concatqec."):
        if not module.name.endswith("__main__"):
            with contextlib.suppress(Exception):  # a job that needs the module will say what is wrong
                import_module(module.name)
    read_sources()
    with journal_figure(folder / "first", width=1, height=1) as figure:
        figure.text(0, 0, "$p$")  # matplotlib builds its parser of formulas, and imports its writers
    gc.freeze()  # or a fork's first collection would copy all of this memory
    gc.enable()


def _serve(listener: socket.socket) -> None:
    """Until standard input closes, as it does even if the run is killed."""
    signal.signal(signal.SIGCHLD, _reap)
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as connection:
            if os.fork() == 0:
                listener.close()
                _be_the_job(connection)


def _reap(number: int, frame: object) -> None:
    """Ignoring the signal would do, but then `time` would leave the jobs out of a run's CPU time."""
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass


def _be_the_job(connection: socket.socket) -> NoReturn:
    try:
        _take_the_clients_place(connection)
        connection.sendall(STARTED)
        threading.Thread(target=_end_with_client, args=(connection,), daemon=True).start()
        connection.sendall(bytes([_run_job()]))
    finally:
        os._exit(0)


def _take_the_clients_place(connection: socket.socket) -> None:
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    for number, stream in enumerate(socket.recv_fds(connection, 1, 3)[1]):
        os.dup2(stream, number)
        os.close(stream)
    with connection.makefile("rb") as request:
        sys.argv, folder, environment, limits = marshal.load(request)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for limit, values in limits.items():
        resource.setrlimit(limit, values)
    import_module("numpy.random").seed()  # a user's decoder may draw from it, and no two jobs should draw alike


def _end_with_client(connection: socket.socket) -> None:
    with contextlib.suppress(OSError):
        connection.recv(1)  # the client sends nothing more, so this returns when it has ended
    os._exit(1)


def _run_job() -> int:
    """The exit status, and the last words, that the job would have in an interpreter of its own."""
    from concatqec.planning import job

    try:
        job.main()
        return 0
    except SystemExit as stop:
        if isinstance(stop.code, int | None):
            return (stop.code or 0) % 256
        print(stop.code, file=sys.stderr)
        return 1
    except Exception:
        traceback.print_exc()
        return 1
    finally:
        sys.stdout.flush()
        sys.stderr.flush()


if __name__ == "__main__":
    with socket.socket(fileno=int(sys.argv[1])) as given:
        _load_everything(Path(given.getsockname()).parent)
        _serve(given)
