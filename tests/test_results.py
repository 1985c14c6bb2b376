"""The jobs from counts.csv to curves, figures and the summary, on counts that are written here."""

import json
from collections import Counter
from dataclasses import asdict

import pytest
from matplotlib.text import Text
from models import ROOT, model_of

from concatqec.codes.pauli import Basis
from concatqec.command.main import main
from concatqec.config.load import load_config
from concatqec.estimates.certificate import Certificate
from concatqec.estimates.intervals import binomial
from concatqec.estimates.records import read_csv
from concatqec.figures.style import draw_rates, journal_figure, look, plain
from concatqec.model.counts import Counts
from concatqec.model.task import Task
from concatqec.planning.job import call
from concatqec.schemes.cycles import cycle_figure as cycle
from concatqec.store.files import write_record
from concatqec.store.models import write_model
from concatqec.store.table import counts_csv, write_table

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")

PLOT = json.dumps({"p_min": None, "p_max": None, "rate_min": None})
ENUMERATED = {(1, 1): 0.3925287356, (1, 2): 0.6121465934, (2, 1): 0, (2, 2): 0.02209934063}
EXACT = "level,faults,r\n" + "".join(f"{level},{faults},{r}\n" for (level, faults), r in ENUMERATED.items())
RARE = """level,method,p,p_L,low,high,slope,slope_low,slope_high,warning
4,rare,1e-5,1e-13,8e-14,1.2e-13,8,7.5,8.5,
4,rare,2e-5,2.56e-11,2e-11,3e-11,,,,stuck
"""
RATES = (1e-4, 1.4e-4, 2e-4, 2.8e-4, 4e-4)
SHOTS = 10**9


def papers_r(level, faults):
    """Terms that start where the paper's do."""
    if (level, faults) in ENUMERATED:
        return ENUMERATED[level, faults]
    least = 2 ** (level - 1)
    return 0 if faults < least else min({1: 0.4, 2: 0.022, 3: 2e-7}[level] * (faults / least) ** (least + 1), 0.9)


def papers_rate(level, p):
    return min(0.009 * (p / 2e-4) ** 2 ** (level - 1), 0.9)


def job(name, **arguments):
    """Run a rule's function as its command line would."""
    words = [[f"--{key}", *(value if isinstance(value, list) else [value])] for key, value in arguments.items()]
    call(name, [str(word) for group in words for word in group])


def curves(folder, plot=PLOT, **others):
    job("planning.jobs.curves:write_curves", folder=folder, plot=plot, **others)


def summary(folder, certificates=(), rare=None):
    job("studies.claims.job:judge", folder=folder, certificates=list(certificates))
    sections = {
        "studies.claims.summary:section": [folder / "claims.csv"],
        "studies.certify.job:section": certificates,
        "studies.rare.job:section": [rare] if rare else [],
    }
    job("planning.jobs.figures:summary", folder=folder, sections=json.dumps(sections, default=str))


def write_run(folder, *, model=None, series=(1, 2, 3), direct=(1, 2, 3, 4), scale=1, exact=EXACT):
    model = model or model_of()
    points = [({"level": lv, "faults": i}, papers_r(lv, i)) for lv in series for i in range(1, 30)]
    points += [({"level": lv, "p": p}, papers_rate(lv, p)) for lv in direct for p in RATES]
    rows = []
    for point, rate in points:
        errors = round(scale * rate * SHOTS)
        custom = Counter(fail_c0=errors, pass_c0=errors // 10, pass_c2=SHOTS - errors - errors // 10)
        rows.append((Task(model=model, **point), Counts(SHOTS, errors, custom=custom)))
    folder.mkdir(parents=True, exist_ok=True)
    write_model(folder / "model.json", model)
    write_table(folder / "counts.csv", counts_csv(rows))
    (folder / "exact.csv").write_text(exact)
    return folder


def verdicts(folder):
    return [row["verdict"] for row in read_csv(folder / "claims.csv")]


def test_curves_hold_each_method_where_it_is_valid(tmp_path):
    folder = write_run(tmp_path)
    for level, proved, found in [(3, 4, 4), (4, 5, 7)]:
        write_record(folder / f"{level}.json", asdict(Certificate(level, proved, found, "", None)))
    (folder / "rare.csv").write_text(RARE)
    others = {"certificates": [folder / "3.json", folder / "4.json"], "rare": folder / "rare.csv"}
    curves(folder, **others)
    summary(folder, **others)

    rows = read_csv(folder / "curves.csv")
    spans = {}
    for row in rows:
        spans.setdefault((int(row["level"]), row["method"]), []).append(float(row["p"]))
        assert 0 < float(row["low"]) <= float(row["p_L"]) <= float(row["high"]) < 2 * float(row["p_L"])
    assert (spans[1, "series"][0], spans[1, "series"][-1]) == (1e-6, 1e-2)
    assert 6e-5 < spans[3, "series"][-1] < 1e-4
    assert set(RATES) < set(spans[2, "series"])
    assert (spans[4, "rare"], spans[4, "direct"]) == ([1e-5, 2e-5], list(RATES))
    sources = {(row["level"], row["faults"]): row["source"] for row in read_csv(folder / "r_i.csv")}
    assert [sources[key] for key in [("2", "2"), ("3", "3"), ("3", "4")]] == ["enumerated", "proved", "sampled"]
    assert float(read_csv(folder / "thresholds.csv")[-1]["threshold"]) == pytest.approx(2e-4, rel=1e-3)

    assert verdicts(folder) == [
        "holds, by calibration",
        *["holds, proved"] * 3,
        "holds",
        "not settled by this run",
        "does not hold",
    ]
    page = (folder / "summary.md").read_text()
    assert "|  | stuck |" in page
    assert "| 3 | 4 | 4 |\n| 4 | 5 | 7 |" in page
    assert "fewer than 5 faults never fail; its search met 7 that do | **does not hold** |" in page
    assert "| 4 | 1.00e-5 | 1.00e-13 [8.00e-14, 1.20e-13] | 8.00 [" in page


def test_sampled_zeros_prove_no_slope(tmp_path):
    curves(write_run(tmp_path, exact="level,faults,r\n"))
    summary(tmp_path)
    assert verdicts(tmp_path)[1:4] == ["holds, proved", *["holds as far as sampling shows"] * 2]


def test_a_plot_setting_moves_no_threshold(tmp_path):
    curves(write_run(tmp_path, direct=()))
    before = (tmp_path / "thresholds.csv").read_text()
    curves(tmp_path, '{"p_min": 1e-9, "p_max": 1e-5}')
    assert (tmp_path / "thresholds.csv").read_text() == before
    assert read_csv(tmp_path / "thresholds.csv")[0]["method"] == "series"
    rates = [float(row["p"]) for row in read_csv(tmp_path / "curves.csv")]
    assert (min(rates), max(rates)) == (1e-9, 1e-5)


@pytest.mark.parametrize(
    "run",
    [
        {"series": (), "direct": ()},
        {"series": (3,), "direct": ()},
        {"series": (), "direct": (2, 4)},
        {"series": (2,), "direct": (1, 2), "scale": 0, "exact": "level,faults,r\n"},
    ],
    ids=["nothing", "one series", "two direct levels", "no failures"],
)
def test_any_part_of_a_run_may_be_missing(tmp_path, run):
    curves(write_run(tmp_path, **run))
    job("planning.jobs.figures:draw", folder=tmp_path, plot=PLOT)
    summary(tmp_path)
    assert len(list(tmp_path.glob("figures/*.p[dn][fg]"))) == 4
    assert verdicts(tmp_path).count("not settled by this run") >= 3
    kinds = {row["kind"] for row in read_csv(tmp_path / "curves.csv")}
    assert (kinds == {"upper bound"}) == ("scale" in run)


def test_other_models_are_not_held_to_the_papers_claims(tmp_path):
    curves(write_run(tmp_path, model=model_of(name="hard")))
    summary(tmp_path)
    page = (tmp_path / "summary.md").read_text()
    assert "## Thresholds" in page
    assert "claims" not in page
    assert verdicts(tmp_path) == ["none applies"]


def test_a_comparison_keeps_labels_as_text(tmp_path):
    labels = {"$\\bad$ | *one*": {}, "no crossing": {"direct": (2,)}, "empty": {"direct": ()}}
    runs = [write_run(tmp_path / label, series=(), **run) for label, run in labels.items()]
    for run in runs:
        curves(run)
    comparison, confidence = (
        {"table": tmp_path / f"{name}.csv", "figure": tmp_path / f"figures/{name}.png"}
        for name in ("comparison", "confidence")
    )
    job("studies.comparison.side_by_side:draw", plot=PLOT, runs=runs, **comparison)
    job("studies.confidence.figure:draw", runs=runs[::2], **confidence)

    assert [row["model"] for row in read_csv(tmp_path / "comparison.csv")] == [next(iter(labels))] * 3
    page = (tmp_path / "comparison.md").read_text()
    assert r"| \$\\bad\$ \| \*one\* | 3 and 4 | 2.00e-4 [" in page
    assert "| empty |  | none: fewer than two levels" in page
    assert len(read_csv(tmp_path / "confidence.csv")) == 4 * len(RATES) * 2
    assert len(list(tmp_path.glob("figures/*.p[dn][fg]"))) == 4


def test_a_figure_has_the_same_bytes_at_any_time(tmp_path, monkeypatch):
    for moment in ("1", "2000000000"):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", moment)
        with journal_figure(tmp_path / f"p = 0.{moment}") as figure:
            axes = figure.subplots()
            draw_rates(axes, [1, 2], [binomial(5, 100), binomial(0, 100)], label=plain("_a $b$"), **look(0))
            assert len(axes.legend().get_texts()) == 1
    for suffix in ("pdf", "png"):
        first, second = (path.read_bytes() for path in tmp_path.glob(f"*.{suffix}"))
        assert first == second
    assert b"/Type3" not in next(tmp_path.glob("*.pdf")).read_bytes()
    assert list(axes.lines[-1].get_xydata()[0]) == [2, binomial(0, 100).high]


@pytest.mark.parametrize("study", ["line", "bacon_shor"])
def test_figure_1_labels_the_flags_of_any_cycle(tmp_path, monkeypatch, study):
    texts = []
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda figure, *_, **__: texts.extend(figure.findobj(Text)))
    scheme = load_config([ROOT / "config" / "studies" / f"{study}.yaml"]).model.scheme
    cycle.draw_cycle(tmp_path / "cycle", scheme)
    flags = cycle.flags_of(scheme.flag_map, Basis.X)
    names = [scheme.flag_map.name(Basis.X, flag) for flag in flags]
    assert set(names if study == "line" else map(str, range(1, len(flags) + 1))) <= {text.get_text() for text in texts}


def test_the_worked_example_is_what_replay_prints(tmp_path, capsys):
    command, printed = (
        (ROOT / "docs/explanation/method.md").read_text().split("```console\n")[1].split("```")[0].split("\n", 1)
    )
    _, _, fault, _, _, *words, _ = command.split()
    (tmp_path / "fault.txt").write_text(fault)
    main([*words, str(tmp_path / "fault.txt")])
    assert capsys.readouterr().out == printed
    main(["replay", "--level", "2", "--decoder", "hard", str(tmp_path / "fault.txt")])
    assert capsys.readouterr().out == "fail\n"
