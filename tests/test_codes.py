"""The shipped distance-3 codes."""

import numpy as np
import pytest
from models import ROOT, model_of
from stim_loop import single_faults, stim_record, study_model

from concatqec.codes.pauli import Basis
from concatqec.config.load import load_config
from concatqec.interop.export import experiment_circuit
from concatqec.interop.predict import predict
from concatqec.schemes.cycles.engines.choice import engine_for

CODES = ["bacon_shor", "steane"]


@pytest.mark.parametrize(("name", "size"), [("bacon_shor", 9), ("steane", 7)])
def test_the_code_has_distance_3(name, size):
    code = study_model(name).flag_map.code
    assert code.size == size
    for basis in Basis:
        assert code.lightest_errors[basis][1 << code.stabilizer_count(basis)].bit_count() == 3


@pytest.mark.parametrize("name", CODES)
def test_stim_finds_that_the_cycle_keeps_the_distance(name):
    found = experiment_circuit(study_model(name), 1, 1e-3).search_for_undetectable_logical_errors(
        dont_explore_detection_event_sets_with_size_above=6,
        dont_explore_edges_with_degree_above=6,
        dont_explore_edges_increasing_symptom_degree=False,
        canonicalize_circuit_errors=True,
    )
    assert len(found) == 3


@pytest.mark.parametrize("decoder", ["hard", "flags", "joint"])
@pytest.mark.parametrize("name", CODES)
def test_level_1_corrects_any_one_fault_that_stim_propagates(name, decoder):
    model = study_model(name, decoder)
    events, flips = stim_record(model, 1, single_faults(model, 1))
    assert flips.any()
    assert np.array_equal(predict(model, 1, events).observables, flips)


def test_steanes_cycle_needs_its_flags():
    flags = {"10", "11", "12"}
    lines = []
    for line in (ROOT / "resources" / "circuits" / "steane.stim").read_text().splitlines():
        gate, *qubits = line.split()
        groups = zip(*[iter(qubits)] * (2 if gate == "CX" else 1), strict=True)
        lines.append(" ".join([gate, *(qubit for group in groups if flags.isdisjoint(group) for qubit in group)]))
    bare = model_of("\n".join(lines), code=study_model("steane").flag_map.code)
    assert engine_for(bare, 1).run(single_faults(bare, 1)).flips.any()


def test_a_cycle_may_repeat_its_measurements():
    model = load_config([ROOT / "config" / "studies" / "bacon_shor.yaml"]).compared["flags, two rounds"].model
    assert model.flag_map.layout(Basis.X).syndrome_bits == 4
    events, flips = stim_record(model, 1, single_faults(model, 1))
    assert np.array_equal(predict(model, 1, events).observables, flips)
