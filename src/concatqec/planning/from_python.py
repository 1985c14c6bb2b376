"""The workflow as a child process of a script or a notebook."""

import json
import signal
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from concatqec.config.load import here_or_shipped, load_config
from concatqec.planning.folders import RESULTS
from concatqec.store.files import make_folder


def run_workflow(config: str | Path | None, settings: Mapping[str, Any], cores: int | None) -> str:
    """Returns the run's name. Bad input raises an InputError here, before any process starts."""
    files = [] if config is None else [here_or_shipped(Path(config)).absolute()]
    name = load_config(files, settings, source="run").name
    make_folder(RESULTS / name)
    with tempfile.TemporaryDirectory() as folder:
        if settings:
            files.append(Path(folder, "settings.yaml"))
            files[-1].write_text(json.dumps(_plain(settings), ensure_ascii=False), encoding="utf-8")
        words = [f"--cores={cores or 'all'}", *(f"--configfile={file}" for file in files)]
        _follow([sys.executable, "-P", "-m", "concatqec", "run", *words])
    return name


def _plain(value: Any) -> Any:
    """Mappings, lists and text. A config's reader gives each value its type, so numbers may be text too."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0:
        return [_plain(item) for item in value]
    return None if value is None else str(value)


def _follow(command: list[str]) -> None:
    """Pass the output through Python's own stream, which is the only one that a notebook shows."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            for line in process.stdout or ():
                print(line, end="", flush=True)
        except KeyboardInterrupt:  # a notebook interrupts this process alone
            process.send_signal(signal.SIGINT)
            raise
    if process.returncode:
        raise RuntimeError("The workflow stopped: its output above has the cause. Finished work is kept.")
