"""Enumerated terms, the two tables and the pilot, against the reference values and plain enumeration."""

from itertools import combinations

import numpy as np
import pytest
from models import ROOT, model_of

from concatqec.codes.pauli import OUTCOME_BITS, Basis
from concatqec.config.load import load_config
from concatqec.estimates import pilot
from concatqec.estimates.intervals import binomial, sigmas_apart
from concatqec.estimates.series import Series
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.noise.channel import Channel, Noise
from concatqec.sampling.sampler import sample
from concatqec.schemes.cycles.address import path_to
from concatqec.schemes.cycles.engines.choice import engine_for
from concatqec.schemes.cycles.exact import exact_rates
from concatqec.schemes.cycles.flag_table import flag_table
from concatqec.schemes.cycles.match_table import has_match_table, match_table

UNEVEN = Noise(
    kinds={"idle": Channel(0.3, 0.2, ((1, 1.0), (4, 10.0))), "cnot": Channel(2.0, 0.1)},
    locations={10: Channel(4.0)},
)
BAD_QUBITS = Noise(qubits={(0, 2, 4): 30.0, (1, 0, 1): 8.0, (1, 4, 0): 0.0})


def schedule(name):
    return model_of((ROOT / "resources" / "circuits" / f"{name}.stim").read_text())


def test_the_standard_cycle_has_the_reference_values():
    model = model_of()
    assert exact_rates(model, 1) == pytest.approx({1: 683 / 1740, 2: 0.6121465934}, rel=1e-10)
    assert exact_rates(model, 2) == pytest.approx({1: 0, 2: 0.02209934063}, rel=1e-9, abs=0)
    assert exact_rates(model, 3) == {1: 0}
    assert exact_rates(model, 4) == {}


@pytest.mark.parametrize("decoder", ["flags", "soft", "joint"])
def test_classes_give_what_every_single_fault_and_pair_gives(decoder):
    """With erasure, thinning and bias, every pair is run by itself."""
    sparse = {"cnot": Channel(2.0, 0.0, ((3, 1.0), (6, 2.0), (15, 1.0))), "prepare": Channel(0.0)}
    model = model_of(noise=Noise(kinds={**UNEVEN.kinds, **sparse}, locations=UNEVEN.locations), name=decoder)
    choices = []
    for location in range(116):
        step = path_to(model.scheme, 1, location)[-1]
        chances = step.channel(model.noise).rates(step.gate.width) / model.peak_rate
        happen = [((location << OUTCOME_BITS | int(o),), chances[o]) for o in np.flatnonzero(chances)]
        choices.append([*happen, ((), 1 - chances.sum())])
    singles = [choice for options in choices for choice in options]
    pairs = [(a + b, x * y) for one, other in combinations(choices, 2) for a, x in one for b, y in other]

    def chance_of_failure(sets):
        faults, chances = zip(*sets, strict=True)
        shots = Shots(np.array([fault for each in faults for fault in each]), np.cumsum([0, *map(len, faults)]))
        return np.dot(chances, engine_for(model, 1).run(shots).flips > 0)

    expected = {1: chance_of_failure(singles) / 116, 2: chance_of_failure(pairs) / (116 * 115 / 2)}
    assert exact_rates(model, 1) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("noise", "decoder", "level", "faults"),
    [(Noise(), "flags", 2, 2), (UNEVEN, "flags", 1, 2), (BAD_QUBITS, "flags", 1, 2), (BAD_QUBITS, "hard", 2, 1)],
)
def test_sampling_agrees_with_enumeration(noise, decoder, level, faults):
    model = model_of(noise=noise, name=decoder)
    counts = sample(Task(model=model, level=level, faults=faults), 500_000)
    exact = Series.of(model, level, {}, exact_rates(model, level)).terms[faults].rate
    assert counts.errors > 500
    assert sigmas_apart(binomial(counts.errors, counts.shots), exact) < 3.5


def test_table_1_has_the_papers_five_flags_in_each_basis():
    rows = flag_table(model_of().flag_map)
    described = [(row["flag"], row["flips_syndrome"], row["data_error"], row["transitive"]) for row in rows]
    assert described[:5] == [
        ("AG1", "yes", "XIII", "no"),
        ("AG2", "yes", "IIXI", "no"),
        ("A", "yes", "none", "no"),
        ("G1", "no", "XIII", "yes"),
        ("G2", "no", "IIXI", "yes"),
    ]
    assert [row["data_error"] for row in rows[5:]] == ["ZIII", "IZII", "none", "ZIII", "IZII"]
    assert rows[2]["locations"] == "0 1 2t 3t 6t 7t 10 11"


@pytest.mark.parametrize(("basis", "ties"), [(Basis.X, ()), (Basis.Z, ("A", "AG2", "AG1"))])
def test_the_decoder_gives_the_papers_table_2(basis, ties):
    never = ("N/A",) * 4
    assert {tuple(row.values()) for row in match_table(model_of(ties=ties), basis)} == {
        (0, "no flags", "none", "AG1 + A", "AG2 + A", "AG1 + AG2"),
        (0, "AG1 + A", *never),
        (0, "AG2 + A", *never),
        (0, "AG1 + AG2", *never),
        (1, "AG1", "G1", "A - AG1", "AG2 + A", "AG2 - AG1"),
        (1, "AG2", "G2", "AG1 + A", "A - AG2", "AG1 - AG2"),
        (1, "A", "none", "AG1 - A", "AG2 - A", "AG1 + AG2"),
        (1, "AG1 + AG2 + A", *never),
    }


def test_table_2_is_only_for_the_papers_rule_and_flags():
    others = [load_config([ROOT / "config" / "studies" / f"{name}.yaml"]).model for name in ("steane", "line")]
    assert has_match_table(schedule("tight"))
    assert not any(map(has_match_table, [*others, model_of(name="hard")]))


def scaled(rate):
    return Noise(kinds=dict.fromkeys(("idle", "prepare", "measure", "cnot"), Channel(rate)))


@pytest.mark.parametrize("rate", [1, 240, 0.0024])
def test_the_pilot_finds_a_threshold_on_any_scale(rate):
    model = model_of(noise=scaled(rate))
    found = pilot.rough_threshold(model, seed=1)
    assert found == pytest.approx(2.4e-4 / rate, rel=0.3)
    assert found == pilot.rough_threshold(model, seed=1)


def test_without_a_threshold_the_pilot_finds_where_level_1_starts_to_fail(monkeypatch):
    monkeypatch.setattr(pilot, "SECONDS", 0.05)
    assert 0.005 < pilot.rough_threshold(model_of(name="hard"), seed=1) * 45.5 < 0.02
    assert 0 < pilot.rough_threshold(model_of(noise=scaled(0)), seed=1) < 1


def test_one_bad_qubit_does_not_mislead_the_pilot():
    model = model_of(noise=Noise(qubits={(0, 2, 4): 300.0}))
    assert pilot.rough_threshold(model, seed=1) == pytest.approx(2.4e-4, rel=0.3)
