"""Record the installed release into the folder that the command line names. `sampled` is shared with the test."""

import contextlib
import csv
import io
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

from concatqec.command.main import main

HERE = Path(__file__).parent
EXPORTED = {
    "0.1": ("--circuit", "resources/circuits/mirror.stim", "--level", 1, "--p", 0.01),
    "0.2": ("--config", HERE / "0.2" / "exported.yaml", "--level", 1, "--p", 0.01),
}


def printed(*words):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert not main([str(word) for word in words])
    return output.getvalue()


def models(release):
    return yaml.safe_load((HERE / release / "points.yaml").read_text())


def sampled(model, scratch):
    """For each point of a model, its row of sinter's CSV without the seconds and the metadata."""
    config = scratch / "model.yaml"
    config.write_text(yaml.safe_dump(model["settings"]))
    rows = {}
    for point in model["points"]:
        (row,) = csv.DictReader(io.StringIO(printed("sample", "--config", config, *point.split())))
        rows[point] = {key: value for key, value in row.items() if key not in ("seconds", "json_metadata")}
    return rows


if __name__ == "__main__":
    release = sys.argv[1]
    folder = HERE.absolute() / release
    with tempfile.TemporaryDirectory() as scratch:
        counts = {name: sampled(model, Path(scratch)) for name, model in models(release).items()}
        (folder / "counts.json").write_text(json.dumps(counts, indent=1) + "\n")
        run = [sys.executable, "-m", "concatqec", "run", "--cores=1", "--configfile", folder / "study.yaml"]
        subprocess.run(run, cwd=scratch, check=True)
        unwanted = shutil.ignore_patterns("logs", "figures", "provenance.json", ".lock")
        shutil.copytree(Path(scratch, "results"), folder / "results", ignore=unwanted)
    (folder / "exported.stim").write_text(printed("export", *EXPORTED[release]))
    (folder / "program.txt").write_bytes(subprocess.check_output([sys.executable, folder / "program.py"]))
