"""Intervals, the series and crossings, against answers that are known in closed form."""

import doctest
import math
from collections import Counter

import numpy as np
import pytest
import sinter
from models import model_of
from scipy import stats

from concatqec.estimates import threshold
from concatqec.estimates.curves import Point, rate_per_round, slope_near
from concatqec.estimates.intervals import TAIL, Estimate, binomial, scientific, sigmas_apart, weighted_sum
from concatqec.estimates.series import Series
from concatqec.estimates.span import grid, span
from concatqec.estimates.threshold import Crossing, crossing, crossings, highest
from concatqec.model.counts import Counts
from concatqec.noise.channel import Channel, Noise
from concatqec.studies.confidence.estimate import at_one_p, bins_of

MODEL = model_of()


def fourth_order(faults):
    return min(1.0, 2e-7 * math.comb(faults, 4))


def sampled_series(rng, shots, proved=0):
    counts = {i: Counts(shots, int(rng.binomial(shots, fourth_order(i)))) for i in range(1, 30)}
    return Series.of(MODEL, 3, counts, {}, proved)


def exact_series(level, rate, model=MODEL, faults=range(1, 30)):
    return Series.of(model, level, {}, {i: rate(i) for i in faults})


@pytest.mark.parametrize(("failures", "shots"), [(1, 10), (22, 10**8), (500, 1000), (3, 10**12)])
def test_each_limit_leaves_the_tail_of_two_sigma(failures, shots):
    _, low, high = binomial(failures, shots)
    assert stats.binom.sf(failures - 1, shots, low) == pytest.approx(stats.norm.sf(2), rel=1e-4)
    assert stats.binom.cdf(failures, shots, high) == pytest.approx(stats.norm.sf(2), rel=1e-4)


def test_no_failure_is_a_bound_and_never_a_zero():
    rate = binomial(0, 10**6)
    assert rate.high == pytest.approx(1 - TAIL**1e-6)
    assert (str(rate), rate.is_exact) == ("< 3.8e-6", False)
    assert Point.direct(4, 1e-5, 0, 10**6).row()["kind"] == "upper bound"
    assert binomial(7, 7).high == 1


def test_numbers_read_as_a_config_spells_them():
    values = (0, 2.046e-4, 0.25, 8.6, 116, 9.996e-5, 5551872)
    assert [scientific(value) for value in values] == ["0", "2.05e-4", "0.250", "8.60", "116", "1.00e-4", "5.55e6"]


def test_with_many_failures_a_sum_has_the_papers_two_sigma():
    terms = [(0.3, 40_000, 10**6), (2.0, 90_000, 10**7)]
    sigma = math.sqrt(sum(weight**2 * k / n * (1 - k / n) / n for weight, k, n in terms))
    value, low, high = weighted_sum((weight, binomial(k, n)) for weight, k, n in terms)
    assert (value - low, high - value) == pytest.approx((2 * sigma, 2 * sigma), rel=0.01)


def test_the_gap_between_estimates_is_in_sigmas():
    assert sigmas_apart(Estimate(10, 2, 16), Estimate(20, 12, 90)) == pytest.approx(2)
    assert sigmas_apart(Estimate.exactly(0), binomial(0, 100)) == 0


@pytest.mark.parametrize("level", [1, 3, 5])
def test_the_series_sums_to_its_closed_form_for_any_size(level):
    """If each fault fails the shot by itself with chance a, then p_L = 1 - (1 - a q)^N."""
    model = model_of(noise=Noise(kinds={"measure": Channel(rate=5)}))
    locations = model.count(level)
    series, p = exact_series(level, lambda faults: 1 - 0.7**faults, model), 0.4 / locations
    assert series.at(p).value == pytest.approx(-math.expm1(locations * math.log1p(-0.3 * 5 * p)), rel=1e-10)


def test_the_series_is_left_out_where_its_cut_drops_too_much():
    series = exact_series(3, fourth_order)
    drawn = series.points(grid([]))
    assert 6e-5 < drawn[-1].p < 8e-5
    assert series.at(2e-4) is None
    for point in drawn[-20:]:
        whole = sum(fourth_order(i) * stats.binom.pmf(i, series.locations, point.p) for i in range(200))
        assert point.rate.low * (1 - 1e-9) <= whole <= point.rate.high * (1 + 1e-9) <= 1.011 * whole


def test_a_missing_term_counts_as_dropped():
    series = exact_series(1, lambda faults: 0.5, faults=[1, 3, 4])
    assert series.dropped(1e-5) == pytest.approx(stats.binom.pmf(2, 116, 1e-5), rel=1e-6)
    assert series.at(1e-3) is None


@pytest.mark.parametrize("shots", [10**5, 10**8])
def test_the_band_and_the_slope_cover_the_truth(shots):
    rng, p, truth = np.random.default_rng(1), 1e-5, exact_series(3, fourth_order)
    runs = [sampled_series(rng, shots, proved=4) for _ in range(600)]
    rate, slope = truth.at(p).value, truth.slope(p).value
    assert np.mean([band.low <= rate <= band.high for band in (run.at(p) for run in runs)]) > 0.93
    assert np.mean([band.low <= slope <= band.high for band in (run.slope(p) for run in runs[:150])]) > 0.9


def test_the_slope_is_the_derivative():
    series = exact_series(2, lambda faults: 1 - 0.98 ** math.comb(faults, 2))
    difference = math.log(series.at(1.001e-3).value / series.at(0.999e-3).value) / math.log(1.001 / 0.999)
    assert series.slope(1e-3) == pytest.approx([difference] * 3, abs=2e-3)


def test_only_a_proof_makes_the_band_tight_at_low_p():
    sampled, proved = (sampled_series(np.random.default_rng(2), 10**9, proved) for proved in (0, 4))
    assert sampled.at(1e-9).high > 1e6 * sampled.at(1e-9).value
    assert sampled.slope(1e-9).low < 2
    assert proved.at(1e-9).high < 1.2 * proved.at(1e-9).value
    assert proved.slope(1e-9) == pytest.approx([4, 4, 4], abs=0.01)
    assert (sampled.least_possible, proved.least_possible, proved.least_failing) == (1, 4, 4)


def test_a_failure_that_contradicts_a_proof_stops_the_run():
    with pytest.raises(ValueError, match="r_3 is proved to be 0 but 1 of 100 shots failed"):
        Series.of(MODEL, 3, {3: Counts(100, 1)}, {}, proved=4)
    with pytest.raises(ValueError, match="r_2 is proved to be 0 but enumerated"):
        Series.of(MODEL, 2, {}, {2: 0.02}, proved=3)


@pytest.mark.parametrize(("exact", "failures"), [(0.39, 4500), (0.39, 3300), (1.0, 9999), (1e-9, 3)])
def test_counts_that_contradict_any_exact_term_stop_the_run(exact, failures):
    with pytest.raises(ValueError, match=f"r_1 is enumerated to be .* but {failures:,} of 10,000 shots failed"):
        Series.of(MODEL, 1, {1: Counts(10_000, failures)}, {1: exact})


def test_counts_that_are_only_unlucky_do_not():
    assert Series.of(MODEL, 1, {1: Counts(10_000, 4100)}, {1: 0.39}).terms[1].rate.value == 0.39  # 4σ


def concatenated(level, p):
    """Curves that saturate, and all cross at 2e-4."""
    x = 0.01 * (p / 2e-4) ** 2 ** (level - 1)
    return 15 / 16 * x / (1 + x)


def simulated(rng, rates, shots, levels=(3, 4), curve=concatenated):
    return [Point.direct(lv, p, int(rng.binomial(shots, curve(lv, p))), shots) for lv in levels for p in rates]


@pytest.mark.parametrize(
    ("rates", "shots", "widest"),
    [
        ([1e-4, 1.6e-4, 2e-4, 2.4e-4, 4e-4], 4 * 10**4, 1.2),
        ([5e-5, 1.5e-4, 3e-4, 6e-4, 1e-2], 10**7, 1.2),  # here interpolation is the larger error
        ([1.8e-4, 1.9e-4, 2.1e-4, 2.2e-4], 10**6, 1.02),
    ],
)
def test_a_crossing_covers_the_true_one(rates, shots, widest):
    rng = np.random.default_rng(3)
    found = [crossing(simulated(rng, rates, shots), 3, 4).p for _ in range(100)]
    assert np.mean([each.low <= 2e-4 <= each.high for each in found]) > 0.92
    assert np.median([each.high / each.low for each in found]) < widest


def test_a_series_crosses_direct_points():
    points = exact_series(1, lambda faults: 1 - 0.6**faults).points(grid([]))
    points += simulated(np.random.default_rng(4), [1e-4, 2e-4, 4e-4], 10**8, [2], lambda _, p: 2e5 * p**2)
    found = crossing(points, 1, 2)
    assert found.p.value == pytest.approx(116 * 0.4 / 2e5, rel=0.01)
    assert found.method == "series and direct"


def test_the_counts_do_not_choose_which_points_give_the_crossing():
    """Direct points that happen to give a tighter interval, here a wrong one, do not displace the series."""
    rates = np.geomspace(1e-4, 4e-4, 9)
    series = [point._replace(method="series") for point in simulated(np.random.default_rng(7), rates, 10**4)]
    direct = simulated(np.random.default_rng(8), rates, 10**7, curve=lambda level, p: concatenated(level, p / 1.5))
    alone, found = crossing(direct, 3, 4).p, crossing(series + direct, 3, 4)
    assert alone.high / alone.low < found.p.high / found.p.low
    assert found.p.low < 2e-4 < found.p.high < alone.low
    assert found.method == "series"


@pytest.mark.parametrize(
    ("rates", "curve", "note"),
    [
        ([1e-4, 1.5e-4], concatenated, "level 4 is better than level 3 from p = 1.0e-4 to 1.5e-4"),
        ([3e-4, 1e-3, 1e-2, 1e-1], concatenated, "level 4 is worse than level 3 from p = 3.0e-4"),
        ([1e-9, 1e-8], concatenated, "cannot tell"),
        ([2e-4], concatenated, "share no range"),
        ([0, 1], lambda level, p: p, "share no range"),
    ],
)
def test_no_crossing_is_invented(rates, curve, note):
    [found] = crossings(simulated(np.random.default_rng(5), rates, 10**5, curve=curve))
    assert found.p is None
    assert note in found.note
    assert highest([found]) is None


def test_a_point_without_failures_can_bound_a_crossing():
    counts = {(3, 1e-4): 50, (3, 4e-4): 9000, (4, 1e-4): 0, (4, 4e-4): 50_000}
    found = crossing([Point.direct(level, p, k, 10**5) for (level, p), k in counts.items()], 3, 4)
    assert 1e-4 <= found.p.low < 2e-4 < found.p.high <= 4e-4


def test_the_example_of_a_crossing_runs():
    assert doctest.testmod(threshold) == (0, 4)


def test_a_slope_comes_from_the_points_that_flank_p():
    points = simulated(np.random.default_rng(6), [1e-5, 1e-4, 1.1e-4, 1.4e-4, 4e-4], 10**8, [4])
    slope, left, right = slope_near(points, 1e-4)
    assert (left.p, right.p) == (1e-4, 1.4e-4)
    assert 7.8 < slope.low < 8 < slope.high < 8.2
    assert slope_near(points[:2], 1e-4) is None


def test_the_range_of_p_widens_by_itself():
    def around(p):
        return span([], [Crossing(1, 2, Estimate(p, p, p))])

    assert [around(p) for p in (2e-4, 1e-6, 5e-2)] == [(1e-6, 1e-2), (1e-8, 1e-2), (1e-6, 1)]
    assert span(exact_series(1, lambda faults: 0.5).points(grid([])), []) == (1e-6, 1e-2)
    assert span(exact_series(5, lambda faults: 0.5).points(grid([])), []) == (1e-9, 1e-2)
    assert span([], [], p_min=0.05) == (0.05, 1)


def test_every_choice_of_acceptance_comes_from_one_histogram():
    counts = Counts(1000, 12, custom=Counter(pass_c0=10, fail_c0=10, pass_c2=178, fail_c2=2, pass_c10=800))
    found = bins_of(MODEL, 3, 1e-3, counts)
    kept = [(each.confidence, each.kept_shots, each.kept_failures, each.discarded) for each in found]
    assert kept == [(0, 1000, 12, 0), (2, 980, 2, 0.02), (10, 800, 0, 0.2)]
    assert (found[1].rate.value, found[1].promised) == (2 / 180, 1e-6)
    in_bits = [model_of(name="joint"), model_of(name="soft"), model_of(from_rates=True)]
    assert {bins_of(model, 3, 1e-3, counts)[1].promised for model in in_bits} == {0.25}
    assert at_one_p([*found, *bins_of(MODEL, 3, 5e-3, counts), *bins_of(MODEL, 4, 1e-3, counts)])[3] == found


@pytest.mark.parametrize("observables", [2, 4])
@pytest.mark.parametrize("per_shot", [0, 1e-6, 0.01, 0.3, 0.7])
def test_the_rate_per_round_is_sinters(per_shot, observables):
    expected = sinter.shot_error_rate_to_piece_error_rate(per_shot, pieces=25, values=observables)
    assert rate_per_round(per_shot, 25, observables) == pytest.approx(expected, rel=1e-6)


def test_the_rate_per_round_keeps_tiny_rates_and_rises_to_1():
    assert rate_per_round(1e-30, 10, 2) == pytest.approx(1e-31, rel=1e-9, abs=0)
    rates = [rate_per_round(per_shot, 10, 2) for per_shot in np.linspace(0, 1, 201)]
    assert np.all(np.diff(rates) > 0)
    assert rates[-1] == 1
