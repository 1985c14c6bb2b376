"""The runs behind the manual. Only what was measured is committed, and the rest is worked out again from it."""

import hashlib
import re
import shutil
from pathlib import Path
from typing import Any

import yaml

from concatqec.config.sweep import model_labels
from concatqec.estimates.records import read_csv
from concatqec.planning.jobs.curves import write_curves_with

DOCS = Path(__file__).parents[1]
COUNTS = DOCS / "counts"

_KEPT = ("config.yaml", "model.json", "*.csv")
_DERIVED = {
    *("curves", "r_i", "thresholds", "comparison", "sweep", "ancilla"),
    *("confidence", "logical_qubits", "published", "published_rates", "costs", "flag_map", "table1", "table2"),
}


def keep(results: Path) -> None:
    """Copy a folder of results to docs/counts/, in place of any earlier run of that name."""
    target = COUNTS / results.name
    kept = [path for pattern in _KEPT for path in results.rglob(pattern) if path.stem not in _DERIVED]
    copies = {target / plain(path.relative_to(results).as_posix()): path for path in kept}
    if len(copies) < len(kept):
        raise SystemExit(f"{results}: two labels differ only in spaces, commas or _. Rename one of them.")
    for old in _files(target):
        if not old.is_symlink():  # the paper's counts ship in resources/
            old.unlink()
    for copy, path in copies.items():
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)


def plain(label: str) -> str:
    """The name under which a model's folder is committed: `flags, verify 3` becomes `flags_verify_3`."""
    return re.sub(r"[ ,]+", "_", label)


def digest_of(name: str) -> str:
    """A hash of all that is committed of a run."""
    return hashlib.sha256(b"".join(path.read_bytes() for path in _files(COUNTS / name))).hexdigest()[:16]


def rebuilt(name: str, scratch: Path) -> Path:
    """A copy of a run, such as `decoders` or its model `decoders/soft`, with its curves and thresholds."""
    top = scratch / Path(name).parts[0]
    if not top.exists():
        shutil.copytree(COUNTS / top.name, top)
        for label in model_labels(settings_of(top)):
            (top / plain(label)).rename(top / label)
        certificates = read_csv(top / "distance.csv") if (top / "distance.csv").exists() else []
        for folder in models_of(top).values():
            if (folder / "exact.csv").exists():
                own = [row for row in certificates if Path(row["run"]).name == folder.name]
                proved = {int(row["level"]): int(row["proved"]) for row in own}
                write_curves_with(folder, settings_of(folder)["plot"], proved, list(folder.glob("rare.csv")))
    return scratch / name


def models_of(run: Path) -> dict[str, Path]:
    """The folder of each of a run's models, by label, in the order of its config."""
    return {label: run / label for label in model_labels(settings_of(run))} or {run.name: run}


def settings_of(run: Path) -> dict[str, Any]:
    return yaml.load((run / "config.yaml").read_text(encoding="utf-8"), yaml.CSafeLoader)


def _files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())
