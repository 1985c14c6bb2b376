"""From a run's tables to its figures and its summary."""

from pathlib import Path
from typing import Any

from concatqec.figures.summary import summary_page
from concatqec.model.model import Model
from concatqec.model.protocols import Illustrations
from concatqec.planning.job import function_named
from concatqec.store.files import write_text
from concatqec.store.results import read_results


def draw_scheme(model: Model[Illustrations], figure: Path) -> None:
    """Figure 1."""
    model.scheme.draw(figure.with_suffix(""))


def draw(folder: Path, plot: dict[str, Any]) -> None:
    """The two figures share a job, because on a cluster each job imports seaborn anew."""
    from concatqec.figures.failure_rate import Curves, Limits, draw_failure_rate
    from concatqec.figures.terms import draw_terms

    results, figures = read_results(folder), folder / "figures"
    draw_failure_rate(figures / "failure_rate", Curves(results.points, results.crossings), Limits.of(plot))
    draw_terms(figures / "r_i", list(results.series.values()))


def summary(folder: Path, sections: dict[str, list[str]]) -> None:
    """`sections` has, for each `module:function` that writes a study's section of the page, the files that it reads."""
    written = [function_named(name)(*map(Path, files)) for name, files in sections.items() if files]
    write_text(folder / "summary.md", summary_page(folder.name, read_results(folder), written))
