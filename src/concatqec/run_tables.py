"""A folder of results for a notebook: its tables as DataFrames, and its figures on the user's own axes."""

import json
import tempfile
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd
import yaml

from concatqec.config.sweep import model_labels
from concatqec.errors import InputError
from concatqec.estimates.records import read_csv
from concatqec.readers.text import suggest
from concatqec.store.results import read_results
from concatqec.store.table import check_table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from concatqec.figures.failure_rate import Curves

# A label such as 007 or NA stays as it was typed.
_TEXT_COLUMNS = ("model", "run", "first", "second", "strong_id", "witness")
_ONE_PANEL = (
    *("failure_rate", "per_round", "r_i", "comparison", "budget", "sweep"),
    *("overhead", "costs", "logical_qubits"),
)
_NEEDS = {"comparison": "`compare`", "costs": "`scheme: teleport`", "logical_qubits": "a code with k > 1"}


class RunTables:
    """Each CSV file of the folder is an attribute: `counts`, `curves`, `thresholds`, and any others that the run made.

    After a `compare` or a `sweep`, `runs` has each model's own tables by its label, as text. A table that only they
    have is then theirs one below another, with the label in the column `model`.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        labels = [path.parent.name for path in sorted(folder.glob("*/counts.csv"))]
        if (folder / "config.yaml").exists():  # an earlier config of the same name may have left other models' folders
            labels = [label for label in model_labels(self._settings()) if label in labels]
        self.runs = {label: RunTables(folder / label) for label in labels}
        if not self.names:
            raise InputError("there are no results here", "Give a folder such as results/paper", file=str(folder))

    @cached_property
    def names(self) -> list[str]:
        """Of all its tables."""
        own = {path.stem for pattern in ("*.csv", "tables/*.csv") for path in self.folder.glob(pattern)}
        return sorted(own.union(*(run.names for run in self.runs.values())))

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name in ("folder", "runs", "names") or name not in self.names:
            raise AttributeError(f"this run has no table `{name}`")
        for path in (self.folder / f"{name}.csv", self.folder / "tables" / f"{name}.csv"):
            if path.exists():
                return _read_counts(path) if name == "counts" else _read_table(path)
        parts = {label: getattr(run, name) for label, run in self.runs.items() if name in run.names}
        return pd.concat(parts, names=["model"]).reset_index("model").reset_index(drop=True)

    def __dir__(self) -> list[str]:
        return [*self.names, "folder", "names", "plot", "runs"]

    def __repr__(self) -> str:
        return f"<the results in {self.folder}: {', '.join(self.names)}>"

    def plot(
        self,
        figure: str | None = None,
        ax: "Axes | None" = None,
        *,
        level: int | None = None,
        p: float | None = None,
        cost: str | None = None,
    ) -> "Axes":
        """Draw one of the run's figures, and return its first axes.

        Args:
            figure: The name of any file in the run's figures/, or `per_round`. The default is `failure_rate`, or
                `comparison` for several models.
            ax: The axes to draw on. The default is those of a new figure. `failure_rate`, `per_round`, `r_i`,
                `comparison`, `sweep`, `budget`, `overhead`, `costs` and `logical_qubits` draw one panel there. Any
                other figure is drawn whole, in their place.
            level: The one level that `comparison` and `budget` show. The default is the highest.
            p: The one physical error rate that `overhead` shows, and `costs` for several models.
            cost: What `overhead` shows: `data_qubits`, `qubits` or `volume`. The default is the last that it has.
                Without `ax`, `p` and `cost`, it shows them all.
        """
        figure = figure or ("comparison" if self.runs else "failure_rate")
        drawn = [path.stem for path in sorted(self.folder.glob("figures/*.png"))]
        if figure not in (*_ONE_PANEL, *drawn):
            raise InputError(f"this run has no figure `{figure}`", suggest(figure, drawn or _ONE_PANEL))
        table = self.folder / f"{'curves' if figure in ('failure_rate', 'per_round') else figure}.csv"
        if figure in _ONE_PANEL and not table.exists():
            raise self._missing(figure, table)
        if figure not in _ONE_PANEL or (figure == "overhead" and (ax, p, cost) == (None, None, None)):
            return self._draw_whole(figure, ax)
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.subplots()[1]
        self._draw(figure, ax, table, level, p, cost)
        return ax

    def _missing(self, figure: str, table: Path) -> InputError:
        if label := next((label for label, run in self.runs.items() if (run.folder / table.name).exists()), None):
            cause = f"this run of several models has no figure `{figure}` of its own"
            remedy = f"Plot `comparison`, or one model, as in .runs[{label!r}].plot({figure!r})"
        else:
            cause, needed = f"there is no {table.name}", _NEEDS.get(figure, f"`{figure}`")
            remedy = f"Add {needed} to the config, and run it again"
        return InputError(cause, remedy, file=str(self.folder))

    def _draw_whole(self, figure: str, place: "Axes | None") -> "Axes":
        from concatqec.figures.style import on_screen
        from concatqec.run_figures import draw_again

        settings = {run.folder: run._settings() for run in (self, *self.runs.values())}
        with tempfile.TemporaryDirectory() as scratch, on_screen(place) as canvases:
            draw_again(figure, self.folder, settings, Path(scratch))
        return (canvases[0].axes or [canvases[0].add_subplot(visible=False)])[0]

    def _settings(self) -> dict[str, Any]:
        return yaml.safe_load((self.folder / "config.yaml").read_text(encoding="utf-8"))

    def _curves(self) -> "Curves":
        from concatqec.figures.failure_rate import Curves

        results = read_results(self.folder)
        return Curves(results.points, results.crossings)

    def _draw(
        self, figure: str, axes: "Axes", table: Path, level: int | None, p: float | None, cost: str | None
    ) -> None:
        from concatqec.figures.failure_rate import PER_ROUND_LABEL, Limits, plot_comparison, plot_failure_rate
        from concatqec.figures.terms import plot_terms
        from concatqec.studies.budget.figure import plot_budget
        from concatqec.studies.comparison.sweep import plot_sweep
        from concatqec.studies.overhead.costs import plot_costs
        from concatqec.studies.overhead.figure import plot_overhead
        from concatqec.studies.overhead.logical_qubits import plot_logical_qubits

        if figure == "sweep":
            plot_sweep(axes, next(iter(self._settings()["sweep"])), read_csv(table))
        elif figure == "overhead":
            plot_overhead(axes, table, p, cost)
        elif figure == "costs":
            plot_costs(axes, [run.folder for run in self.runs.values()] or [self.folder], p)
        elif figure == "logical_qubits":
            plot_logical_qubits(axes, read_csv(table), "qubit")
        elif figure == "budget":
            plot_budget(axes, read_csv(table), level)
        elif figure == "comparison":
            models = {label: run._curves() for label, run in self.runs.items()}
            plot_comparison(axes, models, Limits.of(self._settings()["plot"]), level)
        elif figure == "r_i":
            plot_terms(axes, list(read_results(self.folder).series.values()))
        else:
            curves = self._curves()
            plot_failure_rate(
                axes, curves.per_round() if figure == "per_round" else curves, Limits.of(self._settings()["plot"])
            )
            if figure == "per_round":
                axes.set_ylabel(PER_ROUND_LABEL)


def _read_table(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, converters=dict.fromkeys(_TEXT_COLUMNS, str), keep_default_na=False, na_values=[""])


def _read_counts(path: Path) -> pd.DataFrame:
    """sinter's table, with each point's `level`, `p`, `faults` and `seed` as columns, and its histogram as a dict."""
    check_table(path)
    table = _read_table(path)
    points = pd.DataFrame(map(json.loads, table.pop("json_metadata")), columns=["level", "p", "faults", "seed"])
    table["custom_counts"] = table["custom_counts"].fillna("{}").map(json.loads)
    return pd.concat([points.astype({"p": float, "faults": "Int64"}), table], axis=1)
