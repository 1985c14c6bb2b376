"""What Figure 2 shows of a series, and which levels a figure names."""

import numpy as np
import pytest
from matplotlib.figure import Figure

from concatqec.estimates.curves import SERIES, Point
from concatqec.estimates.intervals import Estimate
from concatqec.figures.failure_rate import Curves, Limits, draw_failure_rate
from concatqec.studies.ancilla.figure import draw as draw_ancilla


@pytest.fixture
def figures(monkeypatch):
    """Those that are saved."""
    saved = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: saved.append(figure))
    return saved


@pytest.mark.parametrize(("high", "lowest_drawn"), [(2e-20, 1e-20), (1e-7, 1e-7)])
def test_a_series_that_unseen_failures_could_outweigh_is_drawn_as_an_upper_bound(tmp_path, figures, high, lowest_drawn):
    points = [Point(3, SERIES, 1e-6, Estimate(1e-20, 5e-21, high)), Point(3, SERIES, 1e-4, Estimate(1e-4, 9e-5, 2e-4))]
    draw_failure_rate(tmp_path / "figure", Curves(points, []), Limits())
    (axes,) = figures[0].axes
    assert np.nanmin(np.concatenate([line.get_ydata() for line in axes.lines]).astype(float)) == lowest_drawn
    assert lowest_drawn / 10 < axes.get_ylim()[0] < lowest_drawn


def test_ancillas_whose_crossings_are_of_different_levels_say_so(tmp_path, figures):
    """Level 4 crosses level 3 when all are accepted. With quiet ones it is better at both p."""
    for accept, level_4 in (("0", (10, 90_000)), ("quiet", (10, 100))):
        failures = {2: (2000, 8000), 3: (400, 30_000), 4: level_4}
        rows = [
            f"{accept},{level},{p},{count},1000000,900,100\n"
            for level in failures
            for p, count in zip((1e-4, 4e-4), failures[level], strict=True)
        ]
        (tmp_path / accept).write_text("accept,level,p,failures,shots,accepted,rejected\n" + "".join(rows))
    draw_ancilla([tmp_path / "0", tmp_path / "quiet"], tmp_path / "ancilla.csv", tmp_path / "ancilla.png")
    assert "levels 3 and 4" in figures[0].axes[0].get_ylabel()
    labels = [text.get_text() for text in figures[0].legends[0].get_texts()]
    assert labels == ["all", "no detection event\n(levels 2 and 3)"]
