"""The rare-event estimator against exact and sampled rates, and its moves against the law that they must keep."""

import numpy as np
import pytest
from models import ROOT, model_of
from scipy import stats

from concatqec.codes.pauli import OUTCOME_BITS, OUTCOME_MASK
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.estimates.intervals import binomial, sigmas_apart, weighted_sum
from concatqec.estimates.moves import Mover
from concatqec.estimates.populations import differ, sizes
from concatqec.estimates.repeats import Effort, RareEstimate, combine, slope
from concatqec.estimates.splitting import split
from concatqec.model.record import digest
from concatqec.model.task import Task
from concatqec.noise.channel import KINDS, Channel, Noise
from concatqec.sampling.sampler import sample
from concatqec.store.results import read_counts
from concatqec.studies.rare.settings import RarePlan

UNEVEN = Noise(
    kinds={"idle": Channel(rate=0.2, erasure=0.3), "measure": Channel(rate=2)}, qubits={(0, 1, 4): 4.0, (1, 2, 0): 0.0}
)


def repeats(model, level, ps, effort, count, seed=1):
    """For each p, a reading from each repeat."""
    return list(zip(*(split(model, level, ps, effort, seed, repeat) for repeat in range(count)), strict=True))


def test_wandering_keeps_the_law_of_faults():
    model, chance = model_of(noise=UNEVEN), 6e-4
    mover = Mover(model, 2, digest("law"))
    start = sets = mover.draw(20_000, chance)
    for _ in range(30):
        sets = mover.wander(sets, chance)
    assert differ(sets, start).mean() > 0.9
    fresh = mover.draw(20_000, chance)

    def features(population):
        locations, owner = population.events >> OUTCOME_BITS, np.repeat(np.arange(20_000), sizes(population))
        gaps = np.diff(locations)[np.diff(owner) == 0]
        assert gaps.min() > 0
        outcomes = (population.events & OUTCOME_MASK) * 8 + locations * 8 // model.count(2)
        return sizes(population).clip(0, 8), locations // 8, outcomes, np.log2(gaps).astype(int)

    for moved, drawn in zip(features(sets), features(fresh), strict=True):
        table = np.array([np.bincount(values, minlength=600) for values in (moved, drawn)])
        assert stats.chi2_contingency(table[:, table.sum(axis=0) > 20]).pvalue > 1e-3


def test_level_2_meets_its_exact_rate_and_slope():
    low, high = repeats(model_of(), 2, [1e-7, 1e-6], Effort(60, 5), 8)
    rate, warning = combine(low)
    exact = model_of().scheme.exact_rates(model_of(), 2)[2] * 4272 * 4271 / 2 * 1e-14
    assert rate.low < exact < rate.high < 1.5 * rate.value
    assert not warning
    assert slope(low, high, 10).low < 2 < slope(low, high, 10).high


def test_level_3_meets_its_fourth_term():
    """r_4 is that of the committed counts, and at this p later terms add under 1%."""
    (readings,) = repeats(model_of(), 3, [1e-6], Effort(40, 10), 5)
    weight = stats.binom.pmf(4, 154_176, 1e-6) / stats.binom.pmf(0, 154_176, 1e-6)
    counts = read_counts(ROOT / "docs/counts/paper").series[3][4]
    known = weighted_sum([(weight, binomial(counts.errors, counts.shots))])
    assert abs(sigmas_apart(combine(readings)[0], known)) < 3
    assert combine(readings)[0].high < 3 * known.value


@pytest.mark.parametrize(("level", "p"), [(1, 2e-4), (2, 2e-4)])
def test_uneven_noise_meets_direct_simulation(level, p):
    model = model_of(noise=UNEVEN)
    (readings,) = repeats(model, level, [p], Effort(300, 3), 8)
    counts = sample(Task(model=model, level=level, p=p), 300_000)
    assert abs(sigmas_apart(combine(readings)[0], binomial(counts.errors, counts.shots))) < 3
    assert combine(readings)[0].high < 1.15 * combine(readings)[0].value


def test_a_repeat_depends_on_its_seed_and_number_alone():
    def once(seed, repeat):
        return split(model_of(), 2, [1e-4], Effort(20, 5), seed, repeat)

    assert once(1, 0) == once(1, 0) != once(1, 1) != once(2, 1)


def test_warnings():
    assert "do not mix" in combine(repeats(model_of(), 2, [1e-4], Effort(20, 0), 3)[0])[1]
    assert "carry the mean" in combine([RareEstimate(rate, 0.1) for rate in (1e-9, 2e-12, 1e-12, 0)])[1]
    silent = model_of(
        noise=Noise(kinds={**dict.fromkeys(KINDS, Channel(rate=0))}, locations={0: Channel(paulis=((4, 1),))})
    )
    rate, warning = combine(repeats(silent, 1, [1e-4], Effort(20, 1), 3)[0])
    assert rate.is_bound and "nothing is known" in warning


def test_the_plan_reuses_repeats_and_refuses_a_rate_above_1():
    def plan(**settings):
        return RarePlan({"run": load_config(overrides=settings)}, "work")

    few, more = (plan(rare={"levels": [2], "repeats": count}).repeats("run") for count in (3, 5))
    assert few == more[:3]
    assert not set(few) & set(plan(rare={"levels": [2], "moves": 7}).repeats("run"))
    with pytest.raises(InputError, match="above 1"):
        plan(rare={"levels": [2], "p": [0.5]}, noise={"idle": {"rate": 3}})
