"""The [[4,1,2]] code on a line of qubits."""

from itertools import permutations

import numpy as np
import pytest
from models import model_of
from stim_loop import single_faults, stim_record, study_model

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.interop.export import experiment_circuit
from concatqec.model.circuit import Gate, Location, propagate
from concatqec.schemes.cycles.engines.choice import engine_for
from concatqec.schemes.cycles.routing import check_line, encoded_gate, two_block_line

# The obvious cycle for the line 0 4 1 2 5 3: one fault of either swap is a logical error that nothing sees.
BARE_SWAPS = """
RX 4 5
CX 4 0 5 2 4 1 5 3
MX 4 5
SWAP 1 2
R 4 5
CX 0 4 2 5 1 4 3 5
M 4 5
SWAP 1 2
"""


def hidden_logical_errors(model):
    events, flips = stim_record(model, 1, single_faults(model, 1))
    return np.count_nonzero(flips.any(axis=1) & ~events.any(axis=1))


@pytest.mark.parametrize("level", [1, 2, 3])
def test_every_noisy_two_qubit_gate_acts_on_neighbours(level):
    circuit = experiment_circuit(study_model("line"), level, 1e-5, detectors=level < 3)
    coordinates = circuit.get_final_qubit_coordinates()
    place = np.array([coordinates[qubit][0] for qubit in range(2 * 6**level)])
    assert sorted(place) == list(range(2 * 6**level))
    pairs = {"CX": [], "SWAP": [], "DEPOLARIZE2": []}
    text = str(circuit)
    for line in text[text.index("\nR ") + 1 : text.rindex("TICK")].splitlines():  # without encoding and readout
        name, *qubits = line.split()
        pairs.get(name.partition("(")[0], []).extend(qubits)
    assert len(pairs["DEPOLARIZE2"]) == len(pairs["CX"]) + len(pairs["SWAP"])
    for qubits in pairs.values():
        assert set(np.abs(np.diff(place[np.array(qubits, int).reshape(-1, 2)])).ravel()) == {1}


def test_no_one_fault_is_a_logical_error_without_a_detection_event():
    assert hidden_logical_errors(study_model("line")) == 0
    assert hidden_logical_errors(model_of(BARE_SWAPS, line=(0, 4, 1, 2, 5, 3))) > 0


def test_level_2_corrects_any_one_fault():
    model = study_model("line")
    assert not engine_for(model, 2).run(single_faults(model, 2, one_basis=True)).flips.any()


@pytest.mark.parametrize("leftward", [False, True])
@pytest.mark.parametrize("gate", [Gate.CNOT, Gate.SWAP])
def test_encoded_gates_act_as_transversal_ones_on_any_line(gate, leftward):
    transversal = [Location(gate, (qubit, qubit + 5)) for qubit in range(3)]
    for line in permutations(range(5)):
        routed = encoded_gate(gate, line, 3, leftward)
        check_line(two_block_line(line, leftward), routed, 10)
        for error in (1 << qubit for qubit in (0, 1, 2, 5, 6, 7)):
            for basis in Basis:
                assert propagate(routed, basis, error) == propagate(transversal, basis, error)


@pytest.mark.parametrize(
    ("line", "message"),
    [((0, 4, 1, 2, 5, 3), "`CX 1 5` acts on qubits that are not neighbours"), ((0, 1), "not an order")],
)
def test_a_cycle_that_does_not_fit_the_line_is_refused(line, message):
    with pytest.raises(InputError, match=message):
        model_of(line=line)
