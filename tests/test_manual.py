"""The manual agrees with its counts, and its notebooks run. `make site` checks its links."""

import doctest
import os
import re
import shutil
import subprocess
import sys

import nbformat
import pandas as pd
import pytest
from models import ROOT
from nbclient import NotebookClient

from concatqec.command.main import main
from docs.generate import runs

PAGES = [ROOT / "README.md", ROOT / "config/README.md", ROOT / "results/README.md", *sorted(ROOT.glob("docs/*/*.md"))]


def check(folder):
    return subprocess.run(
        [sys.executable, "-m", "docs.generate", "--check"], cwd=folder, capture_output=True, text=True
    )


def test_the_tables_and_plots_are_those_of_the_committed_counts():
    assert check(ROOT).stderr == ""


def test_each_interval_in_the_readme_stands_in_a_table_that_is_made_from_counts():
    def intervals(text):
        found = re.findall(r"([\d.e%-]+) \[([\d.e%-]+), ([\d.e%-]+)\]", text)
        return {tuple(float(number.replace("%", "e-2")) for number in each) for each in found}

    readme, *pages = (page.read_text(encoding="utf-8") for page in PAGES)
    tables = re.findall(r"^<!-- .*\n((?:\|.*\n)+)", "".join(pages), re.MULTILINE)
    assert set() < intervals(readme) <= intervals("".join(tables))


def test_a_changed_count_is_noticed_in_tables_and_in_plots(tmp_path):
    for folder in ("generate", "figures", "counts/bias_sweep"):
        shutil.copytree(ROOT / "docs" / folder, tmp_path / "docs" / folder)
    page = (ROOT / "docs/results/noise.md").read_text(encoding="utf-8")
    sweep = page[page.index("<!-- {thresholds: bias_sweep") : page.index("<!-- {thresholds: erasure_sweep")]
    (tmp_path / "README.md").write_text(sweep, encoding="utf-8")
    assert check(tmp_path).returncode == 0
    counts = tmp_path / "docs/counts/bias_sweep/10/counts.csv"
    counts.write_text(re.sub(r'^(\d+)(?=,.*level"":3)', r"\g<1>0", counts.read_text(), flags=re.MULTILINE))
    assert "README.md, bias_sweep.png" in check(tmp_path).stderr


def test_the_committed_counts_have_plain_names():
    names = [path.relative_to(runs.COUNTS).as_posix() for path in runs.COUNTS.rglob("*") if path.is_file()]
    assert names and [name for name in names if not re.fullmatch(r"[\w./-]+", name, re.ASCII)] == []


def test_a_label_with_spaces_is_kept_under_a_plain_name_and_read_under_its_own(tmp_path, monkeypatch):
    results = runs.rebuilt("choices", tmp_path / "results")
    assert (results / "A first/curves.csv").exists()
    monkeypatch.setattr(runs, "COUNTS", tmp_path / "counts")
    runs.keep(results)
    assert (tmp_path / "counts/choices/A_first/counts.csv").read_text() == (results / "A first/counts.csv").read_text()
    shutil.copytree(results / "A first", results / "A, first")
    with pytest.raises(SystemExit, match="two labels"):
        runs.keep(results)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_no_page_holds_a_merge_conflict(page):
    assert re.findall(r"^[<>]{7}.*", page.read_text(encoding="utf-8"), re.MULTILINE) == []


def test_the_notebooks_run_and_show_what_they_showed(tmp_path):
    def shown(cells):
        """Tables, and the sizes of figures."""
        return [output.data["text/plain"] for cell in cells for output in cell.get("outputs", []) if "data" in output]

    # One kernel saves importing everything three times.
    notebook = nbformat.v4.new_notebook()
    for path in sorted(ROOT.glob("docs/start/*.ipynb")):
        notebook.cells += [nbformat.v4.new_code_cell("%reset -f"), *nbformat.read(path, as_version=4).cells]
    printed = [output.text for cell in notebook.cells for output in cell.get("outputs", []) if "text" in output]
    assert printed == [], "Clear what `run` printed before you save a notebook: it holds paths and times."
    before = shown(notebook.cells)
    NotebookClient(notebook, timeout=900, resources={"metadata": {"path": tmp_path}}).execute()
    assert len(before) == 9 and shown(notebook.cells) == before


def test_the_contributors_study_and_scheme_run(tmp_path):
    def insert(file, line, before):
        (tmp_path / file).write_text((tmp_path / file).read_text().replace(before, f"{line}\n{before}"))

    for folder in ("src", "workflow", "config", "resources", "envs"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    page = (ROOT / "docs/reference/contributing.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"```\w+\n# (\S+)\n(.*?)```", page, re.DOTALL):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    insert("workflow/Snakefile", 'include: "rules/sizes.smk"', 'include: "rules/rare.smk"')
    insert("src/concatqec/model/schemes.py", '"repetition": "concatqec.schemes.repetition",', '    "cycles":')
    insert("workflow/schemas/config.schema.yaml", "  " + re.findall(r"`(length: .*)`", page)[0], "  thinning:")
    (tmp_path / "both.yaml").write_text("name: both\njobs: {share: true}\ncompare: [sizes.yaml, repetition.yaml]")
    command = [sys.executable, "-m", "snakemake", "--cores=2", "--configfile=both.yaml"]
    subprocess.run(command, cwd=tmp_path, env={**os.environ, "PYTHONPATH": str(tmp_path / "src")}, check=True)
    assert (tmp_path / "results/both/sizes/sizes.csv").read_text() == "level,locations\n1,116\n2,4272\n"
    assert "| 2 | 4272 |" in (tmp_path / "results/both/sizes/summary.md").read_text()
    first = pd.read_csv(tmp_path / "results/both/repetition/counts.csv").iloc[0]
    assert first.errors / first.shots == pytest.approx(3 * 0.1**2 - 2 * 0.1**3, rel=0.1)


def test_the_readmes_examples_print_what_it_shows(capsys):
    assert doctest.testfile(str(ROOT / "README.md"), module_relative=False) == (0, 4)
    words, shown = re.findall(r"\$ concatqec (.*) \| cut -d, -f1,2,5\n(.*\n.*)", (ROOT / "README.md").read_text())[0]
    main(words.split())
    printed = [line.split(",") for line in capsys.readouterr().out.splitlines()]
    assert [",".join(cells[place] for place in (0, 1, 4)) for cells in printed] == shown.splitlines()
