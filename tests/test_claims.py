"""Every claim of the paper, on data that bears it out, on data that refutes it, and on too little."""

import numpy as np
import pytest
from models import model_of

from concatqec.estimates.certificate import Certificate
from concatqec.estimates.curves import Point
from concatqec.estimates.results import Results
from concatqec.estimates.series import Series
from concatqec.estimates.threshold import crossings
from concatqec.model.counts import Counts
from concatqec.model.shots import Outcomes, Shots
from concatqec.model.task import Task
from concatqec.sampling.sampler import sample
from concatqec.sampling.stream import FaultStream
from concatqec.studies.claims.estimate import FAILS, HOLDS, OPEN, claims
from concatqec.studies.claims.failing_shots import FailingShot, failing_shots, pruned

MODEL = model_of()
RATES = (5e-5, 1e-4, 1.4e-4, 2e-4, 2.8e-4, 4e-4)


def verdict(words, *, points=(), series=(), needed=(), replay=None, certificate=None):
    """On the one claim that holds these words, without what qualifies it."""
    results = Results(MODEL, {each.level: each for each in series}, points, crossings(points))
    failing = [FailingShot(1e-4, shot, 560, count, "") for shot, count in enumerate(needed)]
    [claim] = [claim for claim in claims(results, failing, replay, certificate) if words in claim.paper]
    return HOLDS if claim.verdict.startswith(HOLDS) else claim.verdict


def curve(level, threshold=2e-4, times=1.0, rates=RATES, shots=10**8):
    """Curves with the paper's slopes. With `times` 1 they all cross at the threshold."""
    rate = [min(times * 0.009 * (p / threshold) ** 2 ** (level - 1), 0.9) for p in rates]
    return [Point.direct(level, p, round(r * shots), shots) for p, r in zip(rates, rate, strict=True)]


def with_a_floor(points, floor):
    return [Point.direct(each.level, each.p, each.failures + round(floor * each.shots), each.shots) for each in points]


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        (curve(1) + curve(2) + curve(3), HOLDS),
        (curve(2, 1e-4) + curve(3, 1e-4), FAILS),
        (curve(2, 3e-4) + curve(3, 3e-4), FAILS),
        (curve(1) + curve(2) + [point._replace(level=3) for point in curve(2, times=30)], FAILS),
        (curve(1) + curve(2) + [point._replace(level=3) for point in curve(2, times=1 / 30)], FAILS),
        (curve(2) + with_a_floor(curve(3), 1e-3), FAILS),  # they cross near 2e-4, and cross back below it
        (curve(1) + curve(2) + curve(3, times=30, rates=RATES[3:]), OPEN),
        (curve(1) + curve(2) + curve(3, shots=100), OPEN),
        (curve(1), OPEN),
    ],
    ids=["as claimed", "lower", "higher", "always worse", "always better", "floor", "high p only", "few shots", "one"],
)
def test_the_threshold(points, expected):
    assert verdict("threshold", points=points) == expected


@pytest.mark.parametrize("level", [1, 2, 3])
def test_the_slopes(level):
    def judged(first_failure, proved=0):
        counts = {i: Counts(10**6, 1000 * (i >= first_failure)) for i in range(1, 30)}
        return verdict(f"Level {level} has slope", series=[Series.of(MODEL, level, counts, {}, proved)])

    slope = 2 ** (level - 1)
    assert judged(slope) == judged(slope, proved=slope) == HOLDS
    assert judged(slope + 1) == OPEN
    assert judged(slope + 1, proved=slope + 1) == FAILS
    assert level == 1 or judged(slope - 1) == FAILS


@pytest.mark.parametrize(
    ("failures", "shots", "expected"), [(4500, 10**6, HOLDS), (50, 10**6, FAILS), (0, 10**6, FAILS), (1, 10**4, OPEN)]
)
def test_level_1_above_p(failures, shots, expected):
    points = [Point.direct(1, 1e-4, failures, shots), Point.direct(1, 1e-3, 45_000, 10**6)]
    assert verdict("more often than p", points=points) == expected


@pytest.mark.parametrize(
    ("needed", "expected"),
    [([16, 20] * 8, HOLDS), ([8, 15] * 8, FAILS), ([8, 16] * 8, OPEN), ([8, 8], OPEN), ([], OPEN)],
)
def test_sixteen_or_more(needed, expected):
    assert verdict("16 or more", points=curve(4), needed=needed) == expected


@pytest.mark.parametrize(
    ("evidence", "expected"),
    [
        ({"certificate": Certificate(4, 8, 8, "", None)}, HOLDS),
        ({"certificate": Certificate(4, 5, 7, "", "work")}, FAILS),
        ({"replay": True}, FAILS),
        ({"needed": [8, 7]}, FAILS),
        ({"replay": False, "needed": [8], "certificate": Certificate(4, 5, 8, "", "work")}, OPEN),
    ],
)
def test_seven_or_fewer(evidence, expected):
    assert verdict("seven or fewer", **evidence) == expected


@pytest.mark.parametrize("count", [1, 8, 20])
def test_pruning_leaves_the_faults_that_matter(count):
    culprits = np.sort(np.random.default_rng(count).choice(555, count, replace=False))

    def needs_them_all(sets):
        return Outcomes(np.array([np.isin(culprits, sets.events).all()], np.uint8), np.zeros(1, np.int64))

    assert np.array_equal(pruned(needs_them_all, np.arange(555)), culprits)


def test_the_examined_shots_are_the_runs_own_failures_and_their_witnesses_fail():
    task = Task(model=MODEL, level=3, p=2e-4)
    found, engine = failing_shots(task, 2000), MODEL.scheme.engine(MODEL, 3)
    assert len(found) == sample(task, 2000).errors > 5
    for row in found:
        faults, witness = FaultStream(task).between(0, 2000).shot(row.shot), row.witness.split()
        needed = MODEL.scheme.parse_faults(3, witness)
        assert len(faults) == row.faults
        assert set(needed) <= set(faults.tolist())
        assert len(needed) == row.needed >= 4  # as `certify` proves
        assert engine.run(Shots.of([needed])).failed[0]
