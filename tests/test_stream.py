"""The fault stream has the distribution that the model asks for."""

import math
from dataclasses import replace

import numba
import numpy as np
import pytest
from models import model_of
from scipy import stats

from concatqec.codes.pauli import ERASED, OUTCOME_BITS, OUTCOME_MASK, parse_pauli
from concatqec.kernels import randomness
from concatqec.model.task import CHUNK, Task
from concatqec.noise.channel import KINDS, Channel, Noise
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.address import path_to

PAPER = model_of()
UNLIKELY = 1e-4
EITHER_WAY = pytest.mark.parametrize("thinning", [True, False])

# (p, level, chunks): about 10^5 faults each
RATES = [(1e-9, 6, 30), (1e-7, 4, 400), (1e-5, 3, 150), (2e-4, 2, 250), (1e-2, 1, 200), (0.5, 1, 30)]


def drawn(task, chunks):
    shots = FaultStream(task).shots(0, chunks)
    return np.diff(shots.starts), shots.events >> OUTCOME_BITS, shots.events & OUTCOME_MASK


def fits(observed, shares):
    shares = np.asarray(shares, float)
    return stats.chisquare(observed, shares / shares.sum() * np.sum(observed)).pvalue > UNLIKELY


def is_uniform(values, bound, bins=32):
    sizes = np.diff(-(-np.arange(bins + 1) * bound // bins))
    return fits(np.bincount(values * bins // bound, minlength=bins), sizes)


@numba.njit  # not `kernel`, whose cache does not follow the imports of a test
def words_and_gaps(generator, words, scale):
    randomness.draw_words(generator, words, len(words))
    strides = words.copy()
    randomness.make_strides(strides, np.empty_like(words), scale)
    return np.array([randomness.gap(word, scale) for word in words]), strides


@pytest.mark.parametrize("p", [1e-9, 2e-4, 0.5])
def test_words_are_numpys_sfc64_and_gaps_follow_its_logarithm(p):
    generator, words = randomness.new_generator(), np.zeros(80_000, np.int64)
    generator[:] = np.random.default_rng(1).integers(1 << 63, size=generator.shape)
    peer = np.random.SFC64()
    peer.state = peer.state | {"state": {"state": generator[:, 5].astype(np.uint64)}}
    gaps, strides = words_and_gaps(generator, words, randomness.gap_scale(p))
    np.testing.assert_array_equal(strides, gaps + 1)
    np.testing.assert_array_equal(words[5::8].view(np.uint64), peer.random_raw(10_000))
    exact = np.log1p(-(words % 2**52) / 2**52) / math.log1p(-p)
    assert np.all((gaps <= exact * (1 + 1e-12)) & (exact * (1 - 1e-12) < gaps + 1))


@EITHER_WAY
@pytest.mark.parametrize(("p", "level", "chunks"), RATES)
def test_faults_are_independent_and_uniform(p, level, chunks, thinning):
    counts, locations, _ = drawn(Task(model=replace(PAPER, thinning=thinning), level=level, p=p), chunks)
    size = PAPER.count(level)
    law = stats.binom(size, p)
    edges = np.unique(law.ppf([0.001, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999]))
    assert fits(np.bincount(edges.searchsorted(counts)), np.diff([0, *law.cdf(edges), 1]))
    assert is_uniform(locations, size)
    assert fits(np.bincount(locations % 4), [1] * 4)

    by_chunk = (counts.reshape(chunks, CHUNK) - law.mean()) / law.std()
    lanes = (by_chunk.sum(axis=0) ** 2).sum() / chunks
    assert UNLIKELY < stats.chi2(CHUNK).sf(lanes) < 1 - UNLIKELY
    for a, b in [(by_chunk[1:], by_chunk[:-1]), (by_chunk[:, 1:], by_chunk[:, :-1])]:  # next chunk, next lane
        assert abs((a * b).sum()) < 4 * a.size**0.5


@pytest.mark.parametrize(("p", "level", "chunks"), RATES[1::2])
def test_paulis_are_uniform(p, level, chunks):
    _, locations, outcomes = drawn(Task(model=PAPER, level=level, p=p), chunks)
    widths = np.array([path_to(PAPER.scheme, level, location)[-1].gate.width for location in locations[:3000].tolist()])
    for width, paulis in [(1, [1, 4, 5]), (2, list(range(1, 16)))]:
        seen, counts = np.unique(outcomes[:3000][widths == width], return_counts=True)
        assert seen.tolist() == paulis
        assert fits(counts, [1] * len(paulis))


@pytest.mark.parametrize(("level", "faults"), [(1, 1), (1, 29), (1, 116), (3, 4), (3, 500)])
def test_a_fixed_number_of_faults_is_distinct_and_uniform(level, faults):
    counts, locations, _ = drawn(Task(model=PAPER, level=level, faults=faults), 1 + 200 // faults)
    assert set(counts) == {faults}
    assert np.all(np.diff(locations.reshape(-1, faults)) > 0)
    assert is_uniform(locations, PAPER.count(level))


@EITHER_WAY
@pytest.mark.parametrize(("p", "faults"), [(0, 0), (1, 116)])
def test_the_ends_of_the_range_of_p(p, faults, thinning):
    assert set(drawn(Task(model=replace(PAPER, thinning=thinning), level=1, p=p), 1)[0]) == {faults}


@EITHER_WAY
def test_each_location_gets_the_noise_of_its_kind_its_place_and_its_qubits(thinning):
    only_z = ((parse_pauli("Z", 1), 1.0),)
    noise = Noise(
        kinds={"idle": Channel(0.5, erasure=0.25, paulis=only_z), "measure": Channel(0)},
        locations={0: Channel(3)},
        qubits={(1, 2): 4.0},
    )
    model, p, chunks = replace(model_of(noise=noise), thinning=thinning), 0.02, 200
    _, locations, outcomes = drawn(Task(model=model, level=1, p=p), chunks)
    rates = []
    for location in range(model.count(1)):
        top, step = path_to(model.scheme, 1, location)
        qubits = {(top.qubits[qubit // 6], qubit % 6) for qubit in step.qubits}
        usual = 3 if step.cycle_location == 0 else {"idle": 0.5, "measure": 0}.get(step.gate.kind, 1)
        rates.append(4 if (1, 2) in qubits else usual)
        own = outcomes[locations == location]
        erasures = np.count_nonzero(own & ERASED)
        assert stats.binomtest(erasures, chunks * CHUNK, p / 4 * (step.gate.kind == "idle")).pvalue > UNLIKELY
        assert stats.binomtest(len(own) - erasures, chunks * CHUNK, p * rates[-1]).pvalue > UNLIKELY
        if step.gate.kind == "idle":
            assert set(own.tolist()) == {4, *(ERASED | pauli for pauli in (0, 1, 4, 5))}
    assert set(rates) == {0, 0.5, 1, 3, 4}


@EITHER_WAY
@pytest.mark.parametrize(("p", "chunks"), [(1e-7, 3000), (3e-4, 1)])
def test_a_deep_rectangle_has_faults_only_on_its_noisy_qubit_and_kind(p, chunks, thinning):
    kinds = {kind: Channel(kind == "measure") for kind in KINDS}
    model = replace(model_of(noise=Noise(kinds, qubits={(1, 2, 4, 0): 1.0})), thinning=thinning)
    found = set()
    for location in drawn(Task(model=model, level=3, p=p), chunks)[1].tolist():
        names = []
        for depth, step in enumerate(path := path_to(model.scheme, 3, location)):
            names = [(*names[qubit // 6], qubit % 6) if depth else (qubit,) for qubit in step.qubits]
        found.add("qubit" if (1, 2, 4, 0) in names else path[-1].gate.kind)
    assert found == {"qubit", "measure"}


def test_faults_depend_on_the_seed_but_not_on_the_decoder_or_the_range_asked_for():
    def shot(start, **task):
        return FaultStream(Task(level=3, p=2e-4, **task)).between(start, 700).shot(600 - start).tolist()

    assert shot(0, model=PAPER) == shot(599, model=model_of(name="hard")) != shot(0, model=PAPER, seed=1)


def test_only_direct_points_without_thinning_have_a_hash_of_their_own():
    def ids(**point):
        return {Task(model=replace(PAPER, thinning=each), level=2, **point).strong_id for each in (True, False)}

    assert (len(ids(p=1e-3)), len(ids(faults=3))) == (2, 1)


def test_a_very_bad_qubit_has_as_many_faults_without_thinning_as_with_it():
    model = model_of(noise=Noise(qubits={(0, 2, 1): 100.0}))
    tasks = [Task(model=replace(model, thinning=each), level=3, p=1e-4) for each in (True, False)]
    thinned, own = (drawn(task, 20)[1] for task in tasks)
    assert stats.ks_2samp(thinned, own).pvalue > UNLIKELY
    for locations in (thinned, own):
        assert abs(len(locations) - tasks[1].mean_faults * 20 * CHUNK) < 4 * len(locations) ** 0.5
