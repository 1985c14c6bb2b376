"""The decoders of a measured block, against brute force, exact recursions and independent rates."""

from collections import Counter
from itertools import product

import numpy as np
import pytest
from scipy.stats import chisquare
from towers import FOUR_ONE_TWO, ICEBERG_12, REPETITION, grouped, matrices, tower

from concatqec.errors import InputError
from concatqec.estimates.intervals import binomial
from concatqec.schemes.towers.block import Block, slice_bits, unslice_bits
from concatqec.schemes.towers.decoders import table, upward
from concatqec.schemes.towers.decoders.decoder import Measurement
from concatqec.schemes.towers.decoders.table import block_decoder, check_limits, takes_both_bases

STEANE, HAMMING, HYPERCUBE, KNILL = tower("steane"), tower("hamming15"), tower("hypercube"), tower("c4", "c6")
TREES = {
    "gauge qubits": (tower(FOUR_ONE_TWO), 2),
    "pairs": (KNILL, 2),
    "many logical qubits on top": (tower(REPETITION, "hypercube"), 2),
    "three levels": (tower("c4", grouped("c4", 2)), 3),
    "one node": (HAMMING, 1),
}
EXACT = [
    *((*case, (0,)) for case in TREES.values()),
    (STEANE, 1, (0, 1)),
    (HYPERCUBE, 1, (0, 1)),
    (tower("c4", grouped("c4", 2)), 2, (0, 1)),
    (tower(REPETITION), 2, (0, 1)),
]


def decoder_for(name, tower, level, p=0.05, basis=0):
    return block_decoder(name, Measurement(tower, level, (basis,), np.tile([1 - p, p], (tower.qubits(level), 1))))


def decode(decoder, results, erased=None, ties=None):
    """With a shot a row: from [shot, basis, qubit] to values and confidences [shot, basis, logical qubit]."""
    heralds = None if erased is None else slice_bits(erased.T)
    values, confidence = decoder.decode(slice_bits(results.transpose(1, 2, 0).astype(bool)), heralds, ties)
    return unslice_bits(values, len(results)).transpose(2, 0, 1), confidence[..., : len(results)].transpose(2, 0, 1)


def failures(decoder, tower, level, errors):
    """Which X errors [qubit, shot] are decoded wrongly from their syndromes."""
    block = Block(tower, level, 0)
    syndrome, flipped = block.read(slice_bits(errors))
    wrong = decoder.decode(block.results_with(syndrome)[None]).values[0] ^ flipped
    return unslice_bits(np.bitwise_or.reduce(wrong), errors.shape[1])


def rate(name, tower, level, p, shots):
    errors = np.random.default_rng(1).random((tower.qubits(level), shots), np.float32) < p
    return binomial(int(failures(decoder_for(name, tower, level, p), tower, level, errors).sum()), shots)


def codewords(tower, level, basis):
    """Every word that passes the checks, and its logical values."""
    checks, logicals = matrices(tower, level, basis)
    words = (np.arange(1 << checks.shape[1])[:, None] >> np.arange(checks.shape[1])) & 1
    words = words[~(words @ checks.T % 2).any(axis=1)]
    return words, words @ logicals.T % 2


@pytest.mark.parametrize("basis", [0, 1])
@pytest.mark.parametrize(
    ("tower", "level"),
    [(HYPERCUBE, 3), (KNILL, 3), (tower(REPETITION, "c4", "steane", "c6"), 4), (tower("hypercube", "c6"), 3)],
)
def test_parities_are_those_of_the_definition(tower, level, basis):
    checks, logicals = matrices(tower, level, basis)
    results = np.random.default_rng(0).random((tower.qubits(level), 64)) < 0.5
    block = Block(tower, level, basis)
    syndrome, values = block.read(slice_bits(results))
    assert np.array_equal(unslice_bits(syndrome), checks @ results % 2)
    assert np.array_equal(unslice_bits(values), logicals @ results % 2)
    again = unslice_bits(block.results_with(syndrome))
    assert np.array_equal(checks @ again % 2, checks @ results % 2)
    assert not (logicals @ again % 2).any()


def test_sizes_and_distances():
    towers = (STEANE, HAMMING, HYPERCUBE, KNILL)
    sizes = [(each.qubits(3), each.logical_qubits(3), each.distance(3, 0), each.has_loops(3)) for each in towers]
    assert sizes == [(343, 1, 27, False), (3375, 343, 27, True), (216, 64, 8, True), (36, 2, 8, False)]
    assert [tower(REPETITION).distance(2, basis) for basis in (0, 1)] == [9, 1]


@pytest.mark.parametrize("basis", [0, 1])
@pytest.mark.parametrize("case", TREES)
def test_flags_finds_a_lightest_error_on_a_tree(case, basis):
    tower, level = TREES[case]
    random = np.random.default_rng(2)
    results, erased = random.random((2, 40, tower.qubits(level))) < [[[0.5]], [[0.1]]]
    words, logical = codewords(tower, level, basis)
    for ties in (None, random):
        values, confidence = decode(decoder_for("flags", tower, level, basis=basis), results[:, None], erased, ties)
        for shot, (found,) in enumerate(values):
            weights = (words != results[shot]) @ (1 - erased[shot])
            assert weights[(logical == found).all(axis=1)].min() == weights.min()
            gaps = [weights[other].min() - weights.min() for other in (logical != found).T]
            assert confidence[shot, 0].tolist() == gaps


def beside_brute_force(tower, level, bases):
    """For each shot: the answers of `soft` and `joint`, and the logical values and log-likelihood of every codeword."""
    random, qubits = np.random.default_rng(3), tower.qubits(level)
    priors = random.dirichlet([12, *[1] * (2 ** len(bases) - 1)], qubits)
    results, erased = random.random((24, len(bases), qubits)) < 0.5, random.random((24, qubits)) < 0.05
    each = [codewords(tower, level, basis) for basis in bases]
    picks = np.array(list(product(*(range(len(words)) for words, _ in each)))).T
    symbols = sum(words[pick] << bit for bit, ((words, _), pick) in enumerate(zip(each, picks, strict=True)))
    logical = sum(values[pick] << bit for bit, ((_, values), pick) in enumerate(zip(each, picks, strict=True)))
    answers = [
        decode(block_decoder(name, Measurement(tower, level, bases, priors)), results, erased)
        for name in ("soft", "joint")
    ]
    as_symbols = 1 << np.arange(len(bases))
    for shot in range(len(results)):
        likelihood = np.log(priors[np.arange(qubits), symbols ^ (as_symbols @ results[shot])]) @ (1 - erased[shot])
        yield *((as_symbols @ values[shot], confidence[shot]) for values, confidence in answers), logical, likelihood


@pytest.mark.parametrize("in_logarithms", [False, True])
@pytest.mark.parametrize(("tower", "level", "bases"), EXACT)
def test_soft_and_joint_are_exact_on_a_tree(tower, level, bases, in_logarithms, monkeypatch):
    if in_logarithms:
        monkeypatch.setattr(upward, "_LARGEST_EXPONENT", 0)
    for (soft, confidence), (joint, _), logical, likelihood in beside_brute_force(tower, level, bases):
        for qubit, (found, column) in enumerate(zip(soft, logical.T, strict=True)):
            marginal = np.log(np.bincount(column, np.exp(likelihood)))
            assert marginal[found] == pytest.approx(marginal.max())
            for bit in range(len(bases)):
                other = max(marginal[value] for value in range(len(marginal)) if ((value ^ found) >> bit) & 1)
                assert confidence[bit, qubit] == pytest.approx((marginal[found] - other) / np.log(2), abs=1e-4)
        classes, number = np.unique(logical, axis=0, return_inverse=True)
        totals = np.bincount(number.ravel(), np.exp(likelihood))
        assert totals[(classes == joint).all(axis=1)] == pytest.approx(totals.max(), rel=1e-6, abs=0)


@pytest.mark.parametrize("in_logarithms", [False, True])
@pytest.mark.parametrize(("tower", "level", "bases"), [case for case in EXACT if case[0].code(case[1]).k > 1])
def test_joint_with_a_wide_top_takes_the_likelier_of_two_classes(tower, level, bases, in_logarithms, monkeypatch):
    """They are that of the likeliest error, and that of `soft`. Here every top counts as wide."""
    monkeypatch.setattr(table, "_WHOLE_TOP_BITS", 0)
    if in_logarithms:
        monkeypatch.setattr(upward, "_LARGEST_EXPONENT", 0)
    for (soft, _), (joint, _), logical, likelihood in beside_brute_force(tower, level, bases):
        soft_odds, joint_odds, best_odds = (
            np.exp(likelihood[(logical == values).all(axis=1)]).sum()
            for values in (soft, joint, logical[likelihood.argmax()])
        )
        assert joint_odds >= soft_odds * (1 - 1e-6)
        if level == 1:  # higher up, a match stands for a sum over errors
            assert joint_odds == pytest.approx(max(soft_odds, best_odds), rel=1e-6, abs=0)


def test_soft_keeps_its_precision_where_odds_would_underflow():
    """A logical operator of level 5 has 243 qubits. With 121 of them flipped, the other 122 are 2^-30 as likely."""
    support = np.zeros(1, int)
    for _ in range(5):
        support = (7 * support[:, None] + [0, 1, 2]).ravel()
    results = np.zeros((2, 1, 7**5), bool)
    results[0, 0, support[:121]] = results[1, 0, support[:122]] = True
    values, confidence = decode(decoder_for("soft", STEANE, 5, p=2.0**-30), results)
    assert values.ravel().tolist() == [False, True]
    assert ((confidence > 20) & (confidence < 40)).all()


def plain_knill(tower, level, values):
    """The block's one message as a tuple of bits, or None if it is erased. `values` are the qubits' messages."""
    if level == 0:
        return values[0]
    size, code = tower.qubits(level - 1), tower.code(level)
    heard = [plain_knill(tower, level - 1, values[first : first + size]) for first in range(0, len(values), size)]
    weights = {}
    for match in product(product((0, 1), repeat=tower.group(level)), repeat=len(heard)):
        word = sum(bit << place for place, bit in enumerate(bit for part in match for bit in part))
        if not any((word & check).bit_count() % 2 for check in code.stabilizers[1]):
            output = tuple((word & logical).bit_count() % 2 for logical in code.logicals[1])
            weight = sum(said not in (None, part) for said, part in zip(heard, match, strict=True))
            weights[output] = min(weight, weights.get(output, weight))
    lightest = [output for output, weight in weights.items() if weight == min(weights.values())]
    return lightest[0] if len(lightest) == 1 else None


@pytest.mark.parametrize(("tower", "level", "p"), [(KNILL, 3, 0.04), (STEANE, 2, 0.15), (tower(FOUR_ONE_TWO), 2, 0.1)])
def test_knill_is_its_plain_definition(tower, level, p):
    results, erased = np.random.default_rng(4).random((2, 60, tower.qubits(level))) < [[[p]], [[2 * p]]]
    values, confidence = decode(decoder_for("knill", tower, level), results[:, None], erased)
    ours = [tuple(map(int, found)) if sure.all() else None for (found,), sure in zip(values, confidence, strict=True)]
    physical = [
        [None if gone else (int(bit),) for bit, gone in zip(*shot, strict=True)]
        for shot in zip(results, erased, strict=True)
    ]
    assert ours == [plain_knill(tower, level, shot) for shot in physical]
    assert 0 < ours.count(None) < len(ours)


@pytest.mark.parametrize("level", [1, 2, 3])
def test_hard_follows_the_exact_recursion_of_steanes_tower(level):
    p = 0.08
    for _ in range(level):
        p = sum(
            count * p**weight * (1 - p) ** (7 - weight) for weight, count in {2: 21, 3: 7, 4: 28, 6: 7, 7: 1}.items()
        )
    sampled = rate("hard", STEANE, level, 0.08, 50_000)
    assert abs(sampled.value - p) < 2 * (sampled.high - sampled.value)


@pytest.mark.parametrize("name", ["hard", "knill", "flags", "soft", "joint"])
def test_random_ties_are_uniform_and_follow_the_seed(name):
    """One flip in C4 has four explanations, with four different logical values."""
    results, decoder = np.tile([1, 0, 0, 0], (4000, 1, 1)), decoder_for(name, KNILL, 1)
    values = [decode(decoder, results, ties=np.random.default_rng(seed))[0] for seed in (0, 0, 1)]
    counts = Counter(map(bytes, values[0].reshape(-1, 2)))
    assert len(counts) == 4
    assert chisquare(list(counts.values())).pvalue > 1e-3
    assert np.array_equal(values[0], values[1])
    assert not np.array_equal(values[0], values[2])


def test_random_ties_are_uniform_under_a_wide_top():
    """One flip in the [[12,10,2]] code has twelve explanations, and none of them is sure."""
    results = np.tile(np.arange(12) == 0, (2000, 1, 1))
    values, confidence = decode(decoder_for("joint", tower(ICEBERG_12), 1), results, ties=np.random.default_rng(0))
    counts = Counter(map(bytes, values[:, 0]))
    assert len(counts) == 12
    assert chisquare(list(counts.values())).pvalue > 1e-3
    assert not confidence.min(axis=2).any()


@pytest.mark.parametrize(("tower", "levels", "shots"), [(HAMMING, (2, 3), 128), (HYPERCUBE, (3, 4), 256)])
def test_joint_improves_with_the_level_at_five_percent(tower, levels, shots):
    """That is above 4.35%, the threshold of the Hamming tower in arXiv 2601.09131."""
    lower, upper = (rate("joint", tower, level, 0.05, shots) for level in levels)
    assert upper.high < lower.low


@pytest.mark.parametrize("p", [0.05, 1e-6])
@pytest.mark.parametrize(("tower", "level", "shots"), [(HAMMING, 2, 256), (HAMMING, 3, 64), (HYPERCUBE, 4, 256)])
def test_joint_corrects_just_under_half_of_a_lightest_logical_error(tower, level, shots, p):
    random, size = np.random.default_rng(5), tower.code(1).size
    words, values = codewords(tower, 1, 0)
    lightest = words[values.any(axis=1) & (words.sum(axis=1) == tower.distance(1, 0))]
    errors = np.zeros((size**level, shots), bool)
    for shot in range(shots):
        logical = np.ones(1, int)
        for word in random.choice(lightest, level):
            logical = np.kron(logical, word)
        errors[random.permutation(np.flatnonzero(logical))[: (logical.sum() - 1) // 2], shot] = True
    assert not failures(decoder_for("joint", tower, level, p), tower, level, errors).any()


def test_joint_decodes_a_shot_alike_in_any_company():
    errors = np.random.default_rng(6).random((100, 1, 216)) < 0.05
    decoder = decoder_for("joint", HYPERCUBE, 3)
    values, confidence = decode(decoder, errors)
    few_values, few_confidence = decode(decoder, errors[70:20:-1])
    assert np.array_equal(few_values, values[70:20:-1])
    assert np.array_equal(few_confidence, confidence[70:20:-1])


@pytest.mark.parametrize(("tower", "level", "p"), [(HYPERCUBE, 3, 0.045), (HAMMING, 2, 0.05)])
def test_joints_confidence_is_within_three_bits_of_the_truth(tower, level, p):
    errors = np.random.default_rng(8).random((tower.qubits(level), 1024)) < p
    block = Block(tower, level, 0)
    syndrome, flipped = block.read(slice_bits(errors))
    values, confidence = decoder_for("joint", tower, level, p).decode(block.results_with(syndrome)[None])
    wrong = unslice_bits(values ^ flipped)
    for least in range(0, 10, 2):
        chosen = (least <= confidence) & (confidence < least + 2)
        assert 1 / 8 < wrong[chosen].mean() / np.mean(1 / (1 + 2 ** confidence[chosen])) < 8


@pytest.mark.parametrize(
    ("tower", "level", "p"),
    [
        (tower("c4", "c6", "hypercube"), 3, 0.05),
        (tower("hypercube", "c6"), 2, 0.04),
        (tower("c4", "steane", "c6"), 3, 0.08),
    ],
)
def test_joint_beats_soft_on_towers_with_groups_and_loops(tower, level, p):
    assert rate("joint", tower, level, p, 8192).high < rate("soft", tower, level, p, 8192).low


@pytest.mark.parametrize("name", ["hard", "knill", "flags", "soft"])
def test_the_31_qubit_hamming_code_corrects_three_faults_at_level_two(name):
    large, random = tower("hamming31"), np.random.default_rng(7)
    errors = np.zeros((31 * 31, 128), bool)
    for shot in range(128):
        first, second = 31 * random.choice(31, 2, replace=False)
        errors[[*first + random.choice(31, 2, replace=False), second + random.integers(31)], shot] = True
    assert not failures(decoder_for(name, large, 2, 1e-4), large, 2, errors).any()


def test_limits():
    with pytest.raises(InputError, match=r"\[\[31,21\]\] code of level 1 needs a trellis of .* for `joint`.*`soft`"):
        check_limits("joint", tower("hamming31"), 2)
    long = tower({"stabilizers": ["I" * first + "ZZ" + "I" * (13 - first) for first in range(14)]})
    with pytest.raises(InputError, match=r"14 Z stabilizers, past the limit of 12 for `hard`.*`flags`"):
        check_limits("hard", long, 1)
    assert rate("flags", long, 1, 0.05, 1000).value == 0
    together = [takes_both_bases(name, each, 2) for name in ("soft", "joint") for each in (HYPERCUBE, HAMMING)]
    assert together == [True, True, True, False]
