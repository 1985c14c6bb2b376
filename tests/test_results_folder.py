"""A folder of results is one run's, and is enough to go on from. One whole run serves all these tests."""

import os
import pty
import re
import shutil
import subprocess
import termios

import pytest
from models import DATA
from workflows import CONFIG, RUN, expected_table, pieces, run, table

import concatqec
from concatqec.command.main import main
from concatqec.model.schemes import SCHEMES, scheme_class
from concatqec.planning import leftovers
from concatqec.store.files import read_record

FIRST, SECOND = ((DATA / "cases" / f"stale_outputs_{number}.yaml").read_text() for number in (1, 2))
COUNTS = "results/stale/counts.csv"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """The working folder of the first config's run, and what the terminal showed."""
    folder = tmp_path_factory.mktemp("finished")
    (folder / CONFIG).write_text(FIRST)
    terminal, screen = pty.openpty()
    termios.tcsetwinsize(screen, (24, 100))
    process = subprocess.Popen([*RUN, "--cores=2", "--configfile", CONFIG], cwd=folder, stdout=screen, stderr=screen)
    os.close(screen)
    shown = b""
    try:
        while block := os.read(terminal, 4096):
            shown += block
    except OSError:  # how Linux says that the other end has closed
        pass
    os.close(terminal)
    assert process.wait() == 0, shown.decode()
    return folder, shown.decode()


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished[0], tmp_path / "again")


def files(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("[!.]*") if path.is_file()}


def test_a_terminal_shows_the_stages_and_ends_with_the_results(finished):
    folder, text = finished
    assert re.search(r"\d+% done, .* left", text)
    assert text.count("\n") < 40
    low, high = map(float, re.search(r"levels 1 and 2\b.*?: \S+ \[(\S+), (\S+)\]", text).groups())
    assert low < 2.36e-4 < high  # where the reference rates cross
    assert "Level 1 always fails more often than p: holds" in text
    assert text.splitlines()[-2:] == ["Figures: results/stale/figures/", "Summary: results/stale/summary.md"]
    assert "localrule sample_direct:" in max(folder.glob(".snakemake/log/*.log")).read_text()
    assert not (folder / "results/_earlier").exists()


def test_another_config_of_the_same_name_keeps_only_the_users_files(folder):
    results = folder / "results/stale"
    earlier, stored = files(results), pieces(folder)
    shutil.copytree(results, results / "backup", ignore=shutil.ignore_patterns(".lock"))
    for name in ("notes.txt", "figures/mine.png", "tables/mine.tex"):
        (results / name).write_text("mine")
    users = files(results).items() - earlier.items()

    (folder / CONFIG).write_text(SECOND)
    assert "to results/_earlier/stale/" in run(folder)
    assert users <= files(results).items()
    gone = {name for name in earlier.keys() - files(results).keys() if not name.startswith("logs/")}
    assert {"budget.csv", "distance.csv", "figures/budget.pdf", "figures/witness.png", "tables/table2.csv"} <= gone
    assert not {"budget", "distance", "table2"} & set(concatqec.load_results(results).names)
    (archive,) = folder.glob("results/_earlier/stale/*")
    assert files(archive) == earlier
    assert stored.items() < pieces(folder).items()


def test_the_figure_of_every_scheme_is_known_as_a_result():
    figures = {getattr(scheme_class(name), "figure", None) for name in SCHEMES} - {None}
    assert figures == set(leftovers.KNOWN_VALUES["{scheme}"])


def test_a_run_for_some_files_keeps_those_of_the_others_that_are_up_to_date(folder):
    (folder / CONFIG).write_text(FIRST + "plot: {p_min: 1e-5}")
    run(folder, "results/stale/config.yaml")
    names = set(concatqec.load_results(folder / "results/stale").names)
    assert {"counts", "budget", "distance", "table2"} <= names
    assert "curves" not in names and not (folder / "results/stale/figures/failure_rate.png").exists()


def test_a_comparison_takes_the_place_of_one_model_and_then_loses_a_model(folder):
    results = folder / "results/stale"
    (folder / CONFIG).write_text(FIRST + "compare: {a: {}, b: {seed: 1}}")
    run(folder, "results/stale/a/flagmap.csv", "results/stale/b/flagmap.csv", "results/stale/b/config.yaml")
    assert concatqec.load_results(results / "b").names == ["flagmap"]
    assert not {"counts.csv", "curves.csv", "summary.md", "figures/failure_rate.png"} & files(results).keys()

    (folder / CONFIG).write_text("name: stale/own")  # a run of its own, inside
    run(folder, "results/stale/own/model.json")
    (folder / CONFIG).write_text(FIRST + "compare: {c: {}}")
    run(folder, "results/stale/c/model.json")
    assert {path.name for path in results.glob("*/") if path.name != "logs"} == {"c", "own"}
    assert (results / "own/model.json").exists()


def test_a_folder_alone_is_enough_to_ask_for_more_shots(finished, tmp_path):
    """Even by editing its saved config where it lies, which the run both reads and writes."""
    results = shutil.copytree(finished[0] / "results/stale", tmp_path / "results/stale")
    saved = (results / "config.yaml").read_text().replace("20000", "30000")
    (results / "config.yaml").write_text(saved)
    (tmp_path / CONFIG).write_text("seed: 2026")
    targets = [COUNTS, "results/stale/config.yaml"]
    assert "not sampled again" in run(tmp_path, *targets, "--configfile", "results/stale/config.yaml")

    (tmp_path / CONFIG).write_text(FIRST.replace("20000", "30000"))
    assert table(tmp_path / COUNTS) == expected_table(tmp_path)
    assert concatqec.load_model(results / "config.yaml") == concatqec.load_model()
    old, new = ({path.relative_to(top): path.read_bytes() for path in pieces(top)} for top in (finished[0], tmp_path))
    assert old.items() <= new.items()  # with their seconds
    assert sum(read_record(tmp_path / path)["shots"] for path in new.keys() - old.keys()) == 6 * (10_000 + 20_000 % 512)


def test_a_folder_of_an_earlier_release_says_what_else_to_hand_over(tmp_path):
    shutil.copytree(DATA / "release/0.1/results/old", tmp_path / "results/old")
    shutil.copy(DATA / "release/0.1/study.yaml", tmp_path / CONFIG)
    shown = run(tmp_path, "--dry-run")
    assert re.search(r"results/old/paper: .* copy results/_store/counts/ from", shown)
    assert "rule sample_direct:" in shown


@pytest.mark.parametrize("path", ["results", "results/_store", "results/stale/figures"])
def test_a_file_where_a_folder_is_needed_is_one_message_before_any_job(tmp_path, path):
    (tmp_path / CONFIG).write_text(FIRST)
    (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / path).write_text("mine")
    shown = run(tmp_path, status=1)
    assert shown.splitlines()[-1].startswith(f"{path}: this is a file, where a folder is needed")
    assert "Error" not in shown and not pieces(tmp_path)
    assert (tmp_path / path).read_text() == "mine"


def test_other_places_that_cannot_be_written_are_named_too(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "results").symlink_to("scratch/unmounted")
    with pytest.raises(concatqec.InputError, match="results: this is a broken link"):
        concatqec.run()
    (tmp_path / "config").touch()
    assert main(["copy"]) == 1
    assert "config: this is a file, where a folder is needed" in capsys.readouterr().err
    monkeypatch.setattr(os, "access", lambda *_: False)  # root may write anywhere
    assert main(["run"]) == 1
    assert "nothing can be written in this folder" in capsys.readouterr().err
