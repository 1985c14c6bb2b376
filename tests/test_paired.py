"""Decoders that met the same faults, compared by the shots on which they differ."""

import numpy as np
import pytest
from models import model_of
from scipy import stats

from concatqec.config.load import load_config
from concatqec.estimates.intervals import TAIL, binomial
from concatqec.estimates.paired import PairedCounts
from concatqec.model.task import Task
from concatqec.sampling.sampler import sample
from concatqec.studies.comparison.paired import SampledPoint, failed_shots, shared_points
from concatqec.studies.comparison.settings import paired_runs


def test_a_difference_shows_where_the_two_intervals_overlap():
    pair = PairedCounts(shots=50_000, both=340, only_first=20, only_second=2)
    assert binomial(360, 50_000).low < binomial(342, 50_000).value
    assert pair.difference.low > 0


def test_the_decoder_with_fewer_shots_met_the_first_of_the_others():
    first, second = np.array([1, 1, 0, 0, 1, 1, 1], bool), np.array([1, 0, 1, 0, 0], bool)
    assert PairedCounts.of(first, second) == (5, 1, 2, 1)


@pytest.mark.parametrize(("first", "second"), [(0, 0), (0, 5), (6, 0), (12, 4), (13, 4), (40, 60), (40, 62), (150, 50)])
def test_the_interval_leaves_out_zero_just_when_the_sign_test_does(first, second):
    pair = PairedCounts(200, 0, first, second)
    expected = stats.binomtest(first, first + second).pvalue if first + second else 1
    assert pair.p_value == pytest.approx(expected)
    assert (not pair.difference.low <= 0 <= pair.difference.high) == (expected < 2 * TAIL)


@pytest.mark.parametrize(("first", "second"), [(2e-4, 0), (1e-3, 3e-4), (0.02, 0.02), (0.4, 0.1)])
def test_the_interval_covers_the_true_difference_and_is_not_needlessly_wide(first, second):
    shots, trials = 10_000, 100
    drawn = np.random.default_rng(1).multinomial(shots, [first, second, 1 - first - second], trials)
    _, low, high = np.array([PairedCounts(shots, 0, *row[:2]).difference for row in drawn.tolist()]).T
    most = stats.binom.ppf(0.999, trials, TAIL)
    assert (low > first - second).sum() <= most >= (high < first - second).sum()
    sigma = np.sqrt((first + second - (first - second) ** 2) / shots)
    assert (high - low).mean() < 4.2 * sigma + 5 / shots


def test_only_other_decoders_on_the_same_faults_are_paired():
    compare = {
        "flags": {},
        "hard": {"decoder": "hard"},
        "other seed": {"decoder": "hard", "seed": 1},
        "quiet": {"noise": {"idle": {"rate": 0.1}}},
        "quiet, spelled out": {"noise": {"idle": {"rate": 0.1}}, "ties": ["AG1", "AG2", "A"]},
    }
    config = {"name": "all", "compare": compare}
    assert [run.name for run in paired_runs(load_config(overrides=config))] == ["all/flags", "all/hard"]
    assert paired_runs(load_config(overrides=config | {"paired": {"seconds": 0}})) == []


def test_no_shot_is_decoded_again_without_a_partner_or_past_the_limit():
    def points(seconds):
        sampled = [("flags", 1e-3, 9000), ("hard", 1e-3, 700), ("knill", 1e-3, 3000), ("hard", 2e-3, 700)]
        sampled = [
            SampledPoint(name, Task(model=model_of(name=name), level=2, p=p), shots) for name, p, shots in sampled
        ]
        return [[point.shots for point in group] for group in shared_points(sampled, seconds)]

    assert points(100) == [[3000, 700, 3000]]
    assert points(1e-9) == [[512, 512, 512]]


def test_a_towers_shots_are_decoded_with_the_priors_of_their_own_point():
    model = load_config(
        overrides={"scheme": "capacity", "code": "resources/codes/steane.yaml", "decoder": "soft"}
    ).model
    task = Task(model=model, level=2, p=0.17)
    assert len(failed_shots(task, 4000)) == sample(task, 4000).errors > 100
