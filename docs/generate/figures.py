"""Draws one of a run's figures again, with the job that drew it in the workflow."""

from pathlib import Path

from concatqec.planning.jobs import figures
from concatqec.readers.faults import read_fault_sets
from concatqec.run_figures import draw_again
from concatqec.store.models import read_model
from docs.generate.runs import DOCS, models_of, settings_of


def draw(run: Path, name: str) -> Path:
    """Returns the PNG file."""
    png = run / "figures" / f"{name}.png"
    if name in ("failure_rate", "r_i"):
        figures.draw(run, settings_of(run)["plot"])
    elif name == "seven_faults":
        model = read_model(run / "model.json")
        (faults,) = read_fault_sets(DOCS.parent / "resources" / "seven_faults.txt", model.scheme, 4)
        model.scheme.draw_witness(png.with_suffix(""), model, 4, faults)
    else:
        draw_again(name, run, {folder: settings_of(folder) for folder in (run, *models_of(run).values())}, run)
    return png
