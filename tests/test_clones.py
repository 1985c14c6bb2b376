"""Cloned shots give the same rates as plain ones, with honest and narrower intervals."""

import io
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
import sinter
from models import model_of
from scipy.stats import chi2

from concatqec.config.load import load_config
from concatqec.config.saved import saved_config
from concatqec.errors import InputError
from concatqec.estimates.clones import failing_clones, failure_rate
from concatqec.estimates.curves import read_curves
from concatqec.estimates.intervals import TAIL, binomial, sigmas_apart
from concatqec.estimates.records import read_csv
from concatqec.model.counts import FAMILY, Counts
from concatqec.model.task import CHUNK, SPARE_LANES, Task
from concatqec.noise.channel import Channel, Noise
from concatqec.planning.jobs.curves import write_curves_with
from concatqec.store.collect import Collector
from concatqec.store.models import write_model
from concatqec.store.table import counts_csv, write_table

PAPER = model_of()
UNEQUAL = model_of(noise=Noise(kinds={"measure": Channel(2.0)}))
R_2 = 0.02209934063  # of level 2, by enumeration


def sampled(shots, model=PAPER, **point):
    return model.scheme.sampler(Task(model=model, **point)).count(0, shots)


def counts_of_families(shots, families):
    """`families` counts them by their failures and their size."""
    return Counts(shots, custom=Counter({FAMILY.format(*kind): count for kind, count in families.items() if count}))


def test_clones_give_the_exact_r_2_of_level_2():
    counts = sampled(8_000_000, level=2, faults=2, clones=4)
    rate = failure_rate(counts)
    assert failing_clones(counts) > 10_000
    assert abs(rate.value - R_2) < rate.high - rate.low < 0.012 * R_2


@pytest.mark.parametrize(
    ("model", "point"),
    [(PAPER, {"faults": 16}), (PAPER, {"p": 1e-4}), (UNEQUAL, {"faults": 32})],
    ids=["series", "direct", "thinned"],
)
def test_clones_fail_as_often_as_the_shots_that_they_come_from(model, point):
    """The families' shares and the shots' own verdicts have one mean, so they differ only by the latter's noise."""
    counts = sampled(2_000_000, model, level=3, clones=2, **point)
    rate, plain = failure_rate(counts), binomial(counts.errors, counts.shots - counts.discards)
    assert failing_clones(counts) > counts.errors > 400
    assert abs(rate.value - plain.value) < 0.75 * (plain.high - plain.low)
    assert rate.high - rate.low < 0.9 * (plain.high - plain.low)


def test_clones_give_the_r_4_of_plain_sampling_from_fewer_shots():
    """Release 0.2 saw 179 failures in 8e8 shots."""
    counts = sampled(20_000_000, level=3, faults=4, clones=32)
    assert failing_clones(counts) > 20
    assert sigmas_apart(failure_rate(counts), binomial(179, 8e8)) < 3


@pytest.mark.parametrize("failures", [1, 7, 200])
def test_families_of_one_have_the_exact_interval_of_a_poisson_count(failures):
    rate = failure_rate(counts_of_families(10**9, {(1, 1): failures}))
    limits = chi2.ppf(TAIL, 2 * failures) / 2, chi2.ppf(1 - TAIL, 2 * failures + 2) / 2
    assert rate == pytest.approx((failures / 1e9, limits[0] / 1e9, limits[1] / 1e9))


@pytest.mark.parametrize(("light", "whole"), [(3, 0), (100, 0.5), (1000, 3), (1000, 10), (20, 40)])
def test_the_interval_covers_even_if_whole_failures_are_too_rare_to_be_seen(light, whole):
    """On average, `light` families have one failure in 33, and `whole` shots fail without having been cloned."""
    random, truth = np.random.default_rng(1), (light / 33 + whole) / 1e9
    draws = zip(random.poisson(light, 2000), random.poisson(whole, 2000), strict=True)
    rates = [failure_rate(counts_of_families(10**9, {(1, 33): few, (1, 1): alone})) for few, alone in draws]
    assert np.mean([truth < rate.low for rate in rates]) < 0.03
    assert np.mean([truth > rate.high for rate in rates]) < 0.03


def test_counts_do_not_depend_on_how_the_shots_are_cut(tmp_path):
    task, shots = Task(model=PAPER, level=3, p=3e-4, clones=3), 40 * CHUNK + 400
    whole = PAPER.scheme.sampler(task).count(0, shots)
    collector = Collector(tmp_path, task, save_every=3 * CHUNK * task.seconds_per_shot)
    collector.cover(20 * CHUNK, 30 * CHUNK)
    stopped = collector.total(shots, failures=100)
    assert stopped == PAPER.scheme.sampler(task).count(0, shots, max_errors=100)
    assert stopped.shots % CHUNK == 0 and stopped.shots < shots
    assert collector.total(shots) == whole
    assert (whole.shots, whole.discards) == (shots, 40 * SPARE_LANES + 16)


def test_the_files_keep_plain_counts_apart_from_clones(tmp_path):
    tasks = [Task(model=PAPER, level=3, clones=3, **point) for point in ({"p": 3e-4}, {"faults": 40})]
    rows = [(task, PAPER.scheme.sampler(task).count(0, 40 * CHUNK)) for task in tasks]
    with_plain = counts_csv([rows[0], (replace(tasks[0], clones=0), Counts(shots=1))])
    cloned, _ = sinter.read_stats_from_csv_files(io.StringIO(with_plain))
    assert cloned.json_metadata["clones"] == 3
    assert cloned.shots - cloned.discards == sum(n for key, n in cloned.custom_counts.items() if "_c" in key)
    assert cloned.errors == sum(n for key, n in cloned.custom_counts.items() if key.startswith("fail_c"))

    write_table(tmp_path / "counts.csv", counts_csv(rows))
    write_model(tmp_path / "model.json", PAPER)
    (tmp_path / "exact.csv").write_text("level,faults,r\n")
    write_curves_with(tmp_path, {"p_min": None, "p_max": None}, {}, [])
    [point] = [point for point in read_curves(tmp_path / "curves.csv") if point.shots]
    assert point.rate == pytest.approx(failure_rate(rows[0][1]))
    assert (point.shots, point.failing_clones) == (40 * (CHUNK - SPARE_LANES), failing_clones(rows[0][1]))
    [term] = read_csv(tmp_path / "r_i.csv")
    assert (term["source"], float(term["r"])) == ("cloned", pytest.approx(failure_rate(rows[1][1]).value))


def cloned_points(config):
    return {request.task.p or request.task.faults for request in (*config.series, *config.direct) if request.clones}


def test_the_papers_clones_go_with_its_shots():
    paper = load_config()
    assert cloned_points(paper) == {4, 5, 6, 7, 6e-5, 8e-5, 1e-4}
    assert cloned_points(load_config([], {"series": {"shots": {3: {4: 1e4}}}, "direct": {"shots": 1e3}})) == {5, 6, 7}
    assert cloned_points(load_config([], {"decoder": "hard", "direct": {"p": [1e-4]}})) == set()
    assert cloned_points(load_config([], {"confidences": {"swap": 0}})) == cloned_points(paper)  # it has no SWAP
    saved = {method: saved_config(paper, {})[method] for method in ("series", "direct")}
    assert (load_config([], saved).series, load_config([], saved).direct) == (paper.series, paper.direct)


@pytest.mark.parametrize("settings", [{"direct": {"clones": 4}}, {"decoder": "soft", "series": {"clones": {3: 4}}}])
def test_clones_are_refused_where_no_engine_makes_them(settings):
    with pytest.raises(InputError, match=r"clones: shots can be cloned only"):
        load_config([], settings)
