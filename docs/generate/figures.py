"""Draws one of a run's figures again, with the job that drew it in the workflow."""

from pathlib import Path
from typing import Any

from concatqec.planning.job import function_named
from concatqec.readers.faults import read_fault_sets
from concatqec.store.models import read_model
from docs.generate.runs import DOCS, models_of, settings_of


def draw(run: Path, name: str) -> Path:
    """Returns the PNG file."""
    settings, models = settings_of(run), list(models_of(run).values())
    png, table = run / "figures" / f"{name}.png", run / f"{name}.csv"
    png.parent.mkdir(exist_ok=True)
    if name in ("cycle", "tower", "seven_faults"):
        _draw_scheme(models[0], png.with_suffix(""))
        return png
    published = {str(model): settings_of(model).get("published", {}).get("thresholds") for model in models}
    published = {model: own for model, own in published.items() if own}
    rates = {str(model): settings_of(model).get("published_rates") for model in models}
    thresholds = [model / "thresholds.csv" for model in models]
    jobs: dict[str, tuple[Any, ...]] = {
        "failure_rate": ("planning.jobs.figures:draw", run, settings["plot"]),
        "r_i": ("planning.jobs.figures:draw", run, settings["plot"]),
        "comparison": ("studies.comparison.side_by_side:draw", models, settings["plot"], [], table, png),
        "sweep": ("studies.comparison.sweep:draw", settings["sweep"], thresholds, table, png),
        "budget": ("studies.budget.figure:draw", [table], table, png),
        "race": ("studies.race.figure:draw", [table], table, png),
        "ancilla": ("studies.ancilla.figure:draw", sorted(run.glob("ancilla/*.csv")), table, png),
        "feedback": ("studies.feedback.figure:draw", sorted(run.glob("feedback/*.csv"), reverse=True), png),
        "confidence": ("studies.confidence.figure:draw", models, table, png),
        "costs": ("studies.costs.job:draw", run, models),
        "logical_qubits": ("studies.logical_qubits.job:draw", run),
        "published": ("studies.published.thresholds:draw", published, table, png),
        "published_rates": ("studies.published.rates:draw", rates, table, png),
    }
    job, *arguments = jobs[name]
    function_named(job)(*arguments)
    return png


def _draw_scheme(folder: Path, stem: Path) -> None:
    """The pictures that show no counts: the scheme itself, and how the shipped seven faults fail it."""
    model = read_model(folder / "model.json")
    if stem.name == "seven_faults":
        (faults,) = read_fault_sets(DOCS.parent / "resources" / "seven_faults.txt", model.scheme, 4)
        model.scheme.draw_witness(stem, model, 4, faults)
    else:
        model.scheme.draw(stem)
