"""Priors for each shot in the decoders of a tower, against brute force and against the same priors for all shots."""

import numpy as np
import pytest
from test_tower_decoders import HAMMING, HYPERCUBE, KNILL, STEANE, TREES, codewords, decoder_for
from towers import ICEBERG_12, tower

from concatqec.schemes.towers.block import slice_bits, unslice_bits
from concatqec.schemes.towers.decoders import upward
from concatqec.schemes.towers.decoders.decoder import Priors

WEIGHING = ["flags", "soft", "joint"]


def decode(decoder, results, erased, chances, **more):
    """From arrays [shot, qubit] to values and confidences [shot, logical qubit]."""
    priors = None if chances is None else Priors(np.broadcast_to(chances, results.shape))
    values, confidence = decoder.decode(slice_bits(results.T)[None], slice_bits(erased.T), None, priors, **more)
    return unslice_bits(values[0]).T, confidence[0].T


@pytest.mark.parametrize("in_logarithms", [False, True])
@pytest.mark.parametrize("case", TREES)
def test_priors_on_a_tree_give_the_answers_of_brute_force(case, in_logarithms, monkeypatch):
    if in_logarithms:
        monkeypatch.setattr(upward, "_LARGEST_EXPONENT", 0)
    (tower, level), random = TREES[case], np.random.default_rng(1)
    shape = 64, tower.qubits(level)
    results, erased, chances = random.random(shape) < 0.5, random.random(shape) < 0.05, random.beta(0.7, 2, shape)
    words, logical = codewords(tower, level, 0)
    classes = logical @ (1 << np.arange(logical.shape[1]))
    answers = [decode(decoder_for(name, tower, level), results, erased, chances) for name in WEIGHING]
    for shot in range(0, 64, 3):
        (flags, gap), (soft, odds), (joint, _) = ((values[shot], sure[shot]) for values, sure in answers)
        own = np.where(erased[shot], 0.5, chances[shot])
        bits = -np.log2(np.where(words != results[shot], own, 1 - own)).sum(axis=1)
        assert bits[(logical == flags).all(axis=1)].min() == pytest.approx(bits.min(), abs=0.1)
        assert gap == pytest.approx([bits[other].min() - bits.min() for other in (logical != flags).T], abs=0.15)
        totals = [np.log2((2.0**-bits) @ side) for side in (logical == soft, logical != soft)]
        assert odds == pytest.approx(totals[0] - totals[1], abs=1e-4)
        if case != "one node":  # its top is wide
            assert joint @ (1 << np.arange(len(joint))) == np.bincount(classes, 2.0**-bits).argmax()


@pytest.mark.parametrize("name", WEIGHING)
@pytest.mark.parametrize("p", [1e-4, 0.06])
@pytest.mark.parametrize(("tower", "level"), [(KNILL, 3), (HYPERCUBE, 2), (HAMMING, 2), (tower(ICEBERG_12), 1)])
def test_equal_priors_give_the_answers_of_that_p_and_one_half_is_an_erasure(name, p, tower, level):
    results, erased = np.random.default_rng(2).random((2, 64, tower.qubits(level))) < [[[0.05]], [[0.03]]]
    values, confidence = decode(decoder_for(name, tower, level, p), results, erased, None)
    bits = np.log2((1 - p) / p) if name == "flags" else 1
    other = decoder_for(name, tower, level, 0.2)
    for found, sure in (
        decode(other, results, erased, p),
        decode(other, results, erased & False, np.where(erased, 0.5, p)),
    ):
        assert np.array_equal(found, values)
        assert sure == pytest.approx(confidence * bits, rel=1e-2, abs=1e-4)


def test_joint_takes_a_prior_above_one_half_as_the_other_result():
    random = np.random.default_rng(3)
    results, turned = random.random((2, 64, 36)) < [[[0.05]], [[0.5]]]
    chances, decoder = random.integers(1, 100, (64, 36)) / 256, decoder_for("joint", HYPERCUBE, 2)
    plain = decode(decoder, results, turned & False, chances)
    inverted = decode(decoder, results ^ turned, turned & False, np.where(turned, 1 - chances, chances))
    assert all(map(np.array_equal, plain, inverted))


@pytest.mark.parametrize("name", ["flags", "soft"])
def test_weights_that_are_handed_on_count_flips_of_the_measurement_beside_priors(name):
    random = np.random.default_rng(4)
    results, doubts = random.random((64, 49)) < 0.1, {1: random.choice([1, 2, np.inf], (7, 64)).astype(np.float32)}
    decoder = decoder_for(name, STEANE, 2, p=0.2)  # a flip has 2 bits
    values, confidence = decode(decoder, results, results & False, None, doubts=doubts)
    found, sure = decode(decoder, results, results & False, 0.2, doubts=doubts)
    assert np.array_equal(found, values)
    assert sure == pytest.approx(confidence * (2 if name == "flags" else 1), abs=1e-5)
    assert not np.allclose(sure, decode(decoder, results, results & False, 0.2)[1])
