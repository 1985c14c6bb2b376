"""A run from Python, and its results as DataFrames and on one's own axes."""

import shutil

import numpy as np
import pytest
import sinter
import yaml
from matplotlib.figure import Figure
from models import DATA

import concatqec

OLD = DATA / "release" / "0.1" / "results" / "old"


def test_the_counts_are_those_that_sinter_reads():
    counts = concatqec.load_results(OLD / "paper").counts
    for row, stats in zip(counts.itertuples(), sinter.read_stats_from_csv_files(OLD / "paper/counts.csv"), strict=True):
        assert (row.shots, row.errors, row.custom_counts) == (stats.shots, stats.errors, stats.custom_counts)
        point = {"faults": row.faults} if np.isnan(row.p) else {"p": row.p}
        assert {"level": row.level, "seed": row.seed, **point} == stats.json_metadata


def test_a_comparison_has_its_runs_tables_under_their_labels_as_text(tmp_path):
    for label, name in (("007", "paper"), ("NA", "spelled")):
        shutil.copytree(OLD / name, tmp_path / label)
    (tmp_path / "comparison.csv").write_text("model,threshold\n007,1e-4\nNA,\n")
    results = concatqec.load_results(tmp_path)
    assert results.comparison["model"].tolist() == results.thresholds["model"].tolist() == ["007", "NA"]
    assert results.comparison["threshold"].isna().tolist() == [False, True]
    assert len(results.curves) == sum(len(run.curves) for run in results.runs.values())
    with pytest.raises(concatqec.InputError, match=r"as in .runs\['007'\].plot\('r_i'\)"):
        results.plot("r_i")
    with pytest.raises(AttributeError, match="no table `sweep`"):
        results.sweep  # noqa: B018


def test_a_comparison_is_drawn_with_each_of_its_models_and_no_leftover_one(tmp_path):
    shutil.copytree(OLD, tmp_path / "old")
    shutil.copytree(OLD / "paper", tmp_path / "old" / "left over")
    results = concatqec.load_results(tmp_path / "old")
    assert list(results.runs) == list(yaml.safe_load((OLD / "config.yaml").read_text())["compare"])
    axes = results.plot(ax=Figure().subplots(), level=2)
    assert [text.get_text() for text in axes.get_legend().texts][: len(results.runs)] == list(results.runs)
    drawn = np.concatenate([line.get_ydata() for line in axes.lines])
    direct = results.curves.query("method == 'direct' and p_L > 0")
    assert {(level, rate in drawn) for level, rate in zip(direct.level, direct.p_L, strict=True)} == {
        (1, False),
        (2, True),
    }
    with pytest.raises(concatqec.InputError, match="no model has a level 9"):
        results.plot(ax=axes, level=9)


@pytest.mark.parametrize(("figure", "table", "column"), [("failure_rate", "curves", "p_L"), ("r_i", "r_i", "r")])
def test_a_figure_is_drawn_on_the_axes_that_it_is_given(figure, table, column):
    results, (left, right) = concatqec.load_results(OLD / "paper"), Figure().subplots(1, 2)
    assert results.plot(figure, ax=right) is right
    drawn = np.concatenate([line.get_ydata() for line in right.lines])
    assert not left.lines
    assert getattr(results, table)[column].iloc[-1] in drawn


def test_bad_input_is_refused_before_a_run_starts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(concatqec.InputError, match="there are no results here"):
        concatqec.load_results("nowhere")
    with pytest.raises(concatqec.InputError, match="unknown key `noize`"):
        concatqec.run(noize={})
    assert not list(tmp_path.iterdir())
