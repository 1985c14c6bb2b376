"""The command of every rule. It has the run's fork server do the job, and without a server does the job itself.

Its arguments are those of `job.py`. It imports next to nothing, since it starts once for each job.
"""

import marshal
import os
import resource
import socket
import sys

ADDRESS = "CONCATQEC_FORK_SERVER"  # the variable that holds the path of the server's socket
STARTED = b"+"  # a forked job's first answer. Its second is a byte with its exit status.


def hand_over(connection: socket.socket) -> bool:
    """Send all that this process has from its shell, and say whether a job has started with it."""
    limits = [getattr(resource, name) for name in dir(resource) if name.startswith("RLIMIT_")]
    context = sys.argv, os.getcwd(), dict(os.environ), {limit: resource.getrlimit(limit) for limit in limits}  # noqa: PTH109
    try:
        connection.connect(os.environ[ADDRESS])
        socket.send_fds(connection, [b"\0"], [0, 1, 2])
        connection.sendall(marshal.dumps(context))
        return connection.recv(1) == STARTED
    except OSError:
        return False


def main() -> None:
    with socket.socket(socket.AF_UNIX) as connection:
        if os.environ.get(ADDRESS) and hand_over(connection):
            status = connection.recv(1)
            sys.exit(status[0] if status else "The job's process was killed, as happens when memory runs out.")
    from concatqec.planning import job

    job.main()


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        from concatqec.errors import INTERRUPTED

        sys.exit(INTERRUPTED)
