"""From a run's tables to its figures and its summary."""

from pathlib import Path
from typing import Any

from concatqec.estimates.records import read_csv
from concatqec.figures.summary import summary_page
from concatqec.model.model import Model
from concatqec.model.protocols import Illustrations
from concatqec.store.files import write_text
from concatqec.store.results import read_certificates, read_results


def draw_scheme(model: Model[Illustrations], figure: Path) -> None:
    """Figure 1."""
    model.scheme.draw(figure.with_suffix(""))


def draw(folder: Path, plot: dict[str, Any]) -> None:
    """The two figures share a job, because seaborn is slow to import."""
    from concatqec.figures.failure_rate import Curves, Limits, draw_failure_rate
    from concatqec.figures.terms import draw_terms

    results, figures = read_results(folder), folder / "figures"
    draw_failure_rate(figures / "failure_rate", Curves(results.points, results.crossings), Limits.of(plot))
    draw_terms(figures / "r_i", list(results.series.values()))


def summary(folder: Path, certificates: list[Path], rare: list[Path]) -> None:
    claims, rare_rows = read_csv(folder / "claims.csv"), [row for path in rare for row in read_csv(path)]
    certified = list(read_certificates(certificates).values())
    write_text(folder / "summary.md", summary_page(folder.name, read_results(folder), claims, certified, rare_rows))
