"""What a folder of results was made from, and with what."""

import json
import platform
import subprocess
from importlib import metadata
from pathlib import Path
from typing import Any

import yaml

from concatqec.config.saved import saved_config
from concatqec.planning.launch import Sources, folders_of, pilots_of
from concatqec.resources import shipped
from concatqec.store.files import FORMAT, read_record, write_text


def resolved_config(sources: dict[str, Any], name: str, work: str, output: Path) -> None:
    """The config with every default and every automatic choice filled in. `work` is the folder that has the pilots."""
    config = folders_of(Sources(**sources).load())[name]
    thresholds = {run: read_record(path)["threshold"] for run, path in pilots_of(config, work).items()}
    saved = saved_config(config, thresholds)
    write_text(output, yaml.safe_dump(saved, sort_keys=False, default_flow_style=None, allow_unicode=True))


def saved_file(sources: dict[str, Any], name: str, output: Path) -> None:
    """The copy of the file that one key names."""
    write_text(output, folders_of(Sources(**sources).load())[name].saved[output.stem].text)


def _commit() -> str | None:
    """The commit of the running code, with `-dirty` after it if tracked files were edited."""
    if (stamp := shipped("COMMIT")).exists():  # written when the wheel was built
        return stamp.read_text(encoding="utf-8").strip() or None
    if not shipped(".git").exists():
        return None
    try:
        command = ["git", "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"]
        return subprocess.run(command, cwd=shipped(), capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None


def _packages() -> dict[str, str]:
    """Every installed package, since any of them may be a dependency's dependency."""
    return dict(sorted((package.name.lower(), package.version) for package in metadata.distributions() if package.name))


def provenance(output: Path) -> None:
    """Record the commit, the package versions and the platform."""
    record: dict[str, Any] = {
        "format": FORMAT,
        "commit": _commit(),
        "python": platform.python_version(),
        "platform": platform.platform(),
        "packages": _packages(),
    }
    write_text(output, json.dumps(record, indent=2) + "\n")
