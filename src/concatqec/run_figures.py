"""Draws any figure of a folder of results again, with the job that drew it in the workflow."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from concatqec.estimates.records import read_csv
from concatqec.planning.job import function_named
from concatqec.store.models import read_model


def draw_again(name: str, run: Path, settings: Mapping[Path, Mapping[str, Any]], output: Path) -> None:
    """`settings` has the config of each of the run's models, by folder, and first that of the run itself.

    The figure goes to `output`/figures/, and a table that its job makes to `output`.
    """
    own, models = settings[run], list(settings)[1:] or [run]
    png, table, stored = output / "figures" / f"{name}.png", output / f"{name}.csv", run / f"{name}.csv"

    def sections(key: str, part: str) -> dict[str, Any]:
        return {str(model): settings[model][key] for model in models if settings[model].get(key, {}).get(part)}

    if name in ("cycle", "tower", "witness"):
        _draw_scheme(models[0], png.with_suffix(""))
        return
    published = {model: section["thresholds"] for model, section in sections("published", "thresholds").items()}
    jobs: dict[str, tuple[Any, ...]] = {
        "comparison": ("comparison.side_by_side", models, own["plot"], [], table),
        "sweep": ("comparison.sweep", own.get("sweep"), [model / "thresholds.csv" for model in models], table),
        "budget": ("budget.figure", [stored], table),
        "race": ("race.figure", [stored], table),
        "ancilla": ("ancilla.figure", sorted(run.glob("ancilla/*.csv")), table),
        "feedback": ("feedback.figure", sorted(run.glob("feedback/*.csv"), reverse=True)),
        "confidence": ("confidence.figure", list(map(Path, sections("plot", "confidence"))), table),
        "overhead": ("overhead.figure", stored),
        "costs": ("overhead.costs", models, table),
        "logical_qubits": ("overhead.logical_qubits", run, table),
        "published": ("published.thresholds", published, table),
        "published_rates": ("published.rates", sections("published_rates", "points"), table),
    }
    module, *arguments = jobs[name]
    function_named(f"studies.{module}:draw")(*arguments, png)


def _draw_scheme(run: Path, stem: Path) -> None:
    model: Any = read_model(run / "model.json")
    if stem.name != "witness":
        model.scheme.draw(stem)
        return
    is_alone = (run / "distance.csv").exists()
    rows = read_csv((run if is_alone else run.parent) / "distance.csv")
    row = [row for row in rows if is_alone or Path(row["run"]).name == run.name][-1]
    level = int(row["level"])
    model.scheme.draw_witness(stem, model, level, model.scheme.parse_faults(level, row["witness"].split()))
