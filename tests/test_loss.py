"""Qubits that are lost, and found only when they are measured."""

import numpy as np
import pytest
from teleports import C4C6, KNILLS_NOISE, STEANE, acceptance, model, sigmas

import concatqec
from concatqec.config.load import load_config
from concatqec.config.unused import model_notices
from concatqec.errors import InputError
from concatqec.model.record import from_record, to_record
from concatqec.model.task import Task
from concatqec.schemes.towers.block import unslice_bits
from concatqec.schemes.towers.teleport import readout
from concatqec.schemes.towers.teleport.loss import SimulationWithLoss

LOSSY = KNILLS_NOISE | {"cnot": {"loss": 1}}
KINDS = ("prepare", "cnot", "measure", "idle", "swap")


def only(**losses):
    return {kind: {"rate": 0, "loss": losses.get(kind, 0)} for kind in KINDS}


class WithPerfectAncillas(SimulationWithLoss):
    """It loses qubits only in the experiment's own gates."""

    def teleport(self, blocks, pair, *, verified):
        scales, self._loss_scales = self._loss_scales, {}
        teleported = super().teleport(blocks, [self._perfect(1, blocks.words) for _ in pair], verified=verified)
        self._loss_scales = scales
        return teleported


@pytest.mark.parametrize("kind", ["prepare", "measure"])
def test_a_lost_result_rejects_a_level_1_preparation(kind):
    """C4 measures four ancillas. A lost data qubit also flips the check half the time."""
    p = 0.03
    counts = concatqec.sample(model(noise=only(**{kind: 1}), rounds=1), level=1, p=p, shots=30_000)
    unflipped = (1 + (1 - p) ** 4) / 2 if kind == "prepare" else 1
    assert acceptance(counts, "zero_1") == pytest.approx((1 - p) ** 4 * unflipped, abs=0.004)


@pytest.mark.parametrize("decoder", ["flags", "hard"])
def test_a_loss_in_an_idle_is_one_more_erasure_beside_the_other_faults(decoder):
    """The circuits of the [[4,1,2]] code have no idles, so the next teleportation finds each loss.

    Of the qubits that are not lost, a tenth are erased. That leaves 0.8 × 0.9 in place, and 0.8 × 0.02 with a fault.
    """
    chosen = {"code": None, "decoder": decoder, "experiment": "I 0"}
    lost, erased = (
        concatqec.sample(model(**chosen, noise=only() | {"idle": idle}), level=2, p=0.1, shots=16_384)
        for idle in ({"rate": 0.2, "erasure": 1, "loss": 2}, {"rate": 0.16, "erasure": 2.8})
    )
    assert lost.errors > 200
    assert abs(sigmas(lost.errors, lost.shots, erased.errors, erased.shots)) < 3.5


def test_a_loss_at_either_measurement_erases_the_position_in_both():
    """The [[4,1,2]] code is sure of both results just if at most one position is erased."""
    p = 0.1
    kept = (1 - p) ** 2
    counts = concatqec.sample(
        model(code=None, experiment="I 0", noise=only(measure=1)), level=1, p=p, shots=30_000, accept=1
    )
    assert 1 - counts.discards / counts.shots == pytest.approx(kept**4 + 4 * kept**3 * (1 - kept), abs=0.008)
    assert counts.errors == 0


@pytest.mark.parametrize(("gate", "kind", "chance"), [("CX", "cnot", 1 / 4), ("SWAP", "swap", 7 / 16)])
def test_a_lost_qubit_leaves_an_unheralded_error_on_the_other_block(gate, kind, chance):
    """Each random error that it spreads is there half the time, and the guess is then wrong half the time."""
    lossy = model(code=None, experiment=f"{gate} 0 1", noise=only(**{kind: 1}))
    simulation = WithPerfectAncillas(Task(model=lossy, level=1, p=4e-3))
    failed = unslice_bits(np.bitwise_or.reduce(simulation.run_shots(2000).flips, axis=(0, 1, 2)))
    assert failed.mean() == pytest.approx(8 * 4e-3 * chance, rel=0.1)


@pytest.mark.parametrize(("code", "decoder"), [(C4C6, "flags"), (STEANE, "soft")])
def test_the_table_with_heralds_gives_what_the_decoder_gives(code, decoder):
    chosen, rng = model(code=code, decoder=decoder, noise=LOSSY, verify=2), np.random.default_rng(1)
    own = readout.Readout(chosen, 1, 0)
    shape = (2, 2, chosen.scheme.tower.qubits(1), 20)
    results, heralds = np.bitwise_and.reduce(rng.integers(0, 2**64, shape, np.uint64))
    reading, direct = (
        own.read(results, heralds, {}, rng, verified=False),
        own._decoder.decode(results[None], heralds, rng),
    )
    confidence = np.full(20 * 64, own.full_confidence)
    confidence[reading.lanes] = reading.confidence
    assert confidence == pytest.approx(own._confidence(direct), abs=1e-3)
    differs = unslice_bits(reading.values ^ direct.values[0]).any(axis=0)
    assert not differs[confidence > 0.01].any()


def test_verify_auto_distrusts_a_block_with_a_loss_and_that_pays():
    automatic, loose = model(noise=LOSSY), model(noise=LOSSY, verify=1)
    assert automatic.scheme.verify == 2
    strict, trusting = (concatqec.sample(each, level=2, p=2e-3, shots=4096).errors for each in (automatic, loose))
    assert 2 * strict < trusting


def test_loss_is_part_of_the_model():
    lossy = model(noise=LOSSY)
    assert from_record(to_record(lossy)) == lossy
    assert model(noise=LOSSY | {"erased": 0.5}).noise.channel("cnot").loss == 1
    models = (
        model(verify=2),
        model(noise=LOSSY, verify=2),
        model(noise=KNILLS_NOISE | {"cnot": {"loss": 0}}, verify=2),
    )
    plain, lost, zero = (Task(model=each, level=2, p=1e-3).strong_id for each in models)
    assert plain == zero != lost


def test_a_loss_that_reaches_no_location_is_named():
    config = load_config([], {"scheme": "teleport", "code": C4C6, "noise": {kind: {"loss": 1} for kind in KINDS}})
    named = [notice.partition(": ")[0].rpartition(", ")[2] for notice in model_notices(config)]
    assert named == ["noise.idle.loss", "noise.swap.loss"]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"noise": {"cnot": {"loss": 1}}}, "noise.cnot.loss: the scheme `cycles` never measures its data"),
        ({"noise": {"locations": {3: {"loss": 1}}}}, "noise.locations.3.loss: the scheme `cycles`"),
        ({"scheme": "capacity", "noise": {"idle": {"loss": 1}}}, "noise.idle.loss: the scheme `capacity`"),
        (
            {"scheme": "teleport", "noise": {"cnot": {"loss": 30}}, "direct": {"levels": 1, "p": 0.1}},
            r"30 × 0.1 is above 1 \(see noise.cnot\)",
        ),
    ],
)
def test_what_cannot_have_loss_refuses_it(settings, message):
    with pytest.raises(InputError, match=message):
        load_config([], settings)


def test_stim_cannot_hold_it():
    with pytest.raises(InputError, match="a Stim circuit cannot hold `loss`"):
        concatqec.export(model(noise=LOSSY), level=1, p=1e-3)
    with pytest.raises(InputError, match="a Stim circuit cannot hold `loss`"):
        concatqec.predict(model(noise=LOSSY), np.zeros(3, bool), level=1)
