"""A Snakemake logger that shows a run's progress in place of its jobs. `profiles/default/` turns it on.

Snakemake finds a logger by this package's name. Its own account of every job still goes to its log file, and to the
screen in a dry run or with --verbose, --printshellcmds or --quiet.
"""

import atexit
import logging
import signal
import sys
import threading
import time
from datetime import timedelta
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

from concatqec.errors import INTERRUPTED, KILLED_BY
from concatqec.planning.progress import JobKey, Progress, job_key

_SECONDS_BETWEEN_LINES = 15  # off a terminal, and later a tenth of the time so far, so that a long run prints few
_OPENING = (LogEvent.WORKFLOW_STARTED, LogEvent.RESOURCES_INFO, LogEvent.RUN_INFO)
# Snakemake's lines that say nothing of this run. The last comes with every failed job, and only repeats its command.
_ROUTINE = (
    "Assuming unrestricted",
    "Building DAG",
    "Using shell",
    "Updating checkpoint",
    "Conda environments: ignored",
    "RuleException:\nCalled",
)
_LOG_LINES = 20


class LogHandler(LogHandlerBase):
    """The Snakefile speaks to it through records with an `outline` of the run, or with `for_user` set."""

    writes_to_stream, writes_to_file, has_filter, has_formatter, needs_rulegraph = True, False, False, False, False

    def __post_init__(self) -> None:
        settings = self.common_settings
        self._shows_all = settings.dryrun or settings.verbose or settings.printshellcmds or bool(settings.quiet)
        self._stream = sys.stdout if settings.stdout else sys.stderr
        self._progress: Progress | None = None
        self._keys: dict[int, JobKey] = {}  # by Snakemake's number of the job
        self._bar: Any = None
        self._ended = threading.Event()
        self._began = self._last_line = time.time()
        self._interrupted = False
        is_main_thread = threading.current_thread() is threading.main_thread()
        if is_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self._interrupt)

    def _interrupt(self, number: int, frame: object) -> None:
        """On Ctrl-C. Snakemake stops its jobs on an exit too, and prints no traceback if they have yet to start."""
        if not self._interrupted:
            self._interrupted = True
            atexit.register(print, INTERRUPTED, file=sys.stderr)
        sys.exit(KILLED_BY + number)

    def emit(self, record: logging.LogRecord) -> None:
        if self._interrupted:  # the jobs were interrupted too, which Snakemake reports as failures
            self._end()
            return
        event = getattr(record, "event", None)
        if hasattr(record, "outline"):
            if not self._shows_all:
                self._begin(record)
        elif hasattr(record, "for_user"):
            self._end()
            self._print(record.getMessage())
        elif self._shows_all:
            self._print(self.format(record))
        elif event == LogEvent.JOB_ERROR:
            self._print(_failure(record) or self.format(record))
        elif record.levelno >= logging.WARNING or (self._progress is None and event not in _OPENING):
            if not (text := self.format(record)) or not text.startswith(_ROUTINE):
                self._print(text)
        elif self._progress is not None:
            self._follow(self._progress, event, record)

    def close(self) -> None:
        self._end()
        super().close()

    def _begin(self, record: Any) -> None:
        self._progress = Progress(record.outline, record.created)
        if self._stream.isatty():
            from tqdm import tqdm

            self._bar = tqdm(total=1, file=self._stream, leave=False, dynamic_ncols=True, bar_format="{bar:20} {desc}")
        threading.Thread(target=self._show_now_and_then, args=(self._progress,), daemon=True).start()

    def _follow(self, progress: Progress, event: LogEvent | None, record: Any) -> None:
        if event == LogEvent.JOB_INFO:
            self._keys[record.jobid] = job_key(record.rule_name, record.wildcards)
            progress.start(self._keys[record.jobid], record.created)
        elif event == LogEvent.JOB_FINISHED and record.job_id in self._keys:
            progress.finish(self._keys.pop(record.job_id), record.created)
        elif event == LogEvent.PROGRESS:
            progress.expect(record.total)

    def _show_now_and_then(self, progress: Progress) -> None:
        while not self._ended.wait(0.5):
            self.acquire()  # the lock under which `emit` runs
            try:
                now = time.time()
                if self._bar is not None:
                    self._bar.n = progress.share_done(now)
                    self._bar.set_description_str(progress.line(now))
                elif now - self._last_line > max(_SECONDS_BETWEEN_LINES, (now - self._began) / 10):
                    self._last_line = now
                    self._print(f"[{timedelta(seconds=int(now - self._began))}] {progress.line(now)}")
            finally:
                self.release()

    def _end(self) -> None:
        self._ended.set()
        if self._bar is not None:
            self._bar.close()
            self._bar = None

    def _print(self, text: str | None) -> None:
        if text in (None, "", "None"):  # Snakemake logs some events with no text
            return
        if self._bar is not None:
            self._bar.write(text, file=self._stream)
        else:
            print(text, file=self._stream, flush=True)


def _failure(record: Any) -> str | None:
    """A failed job by the end of its first log, which has the cause. None if it left no word, as when it was killed."""
    try:
        log = Path(record.log[0])
        lines = log.read_text(encoding="utf-8", errors="replace").splitlines()[-_LOG_LINES:]
    except (OSError, IndexError):
        return None
    if not lines or record.rule_msg:  # that is a cluster's account of the job
        return None
    return "\n    ".join([f"A job of the rule {record.rule_name} failed. Its log, {log}, ends:", *lines])
