"""Noisy one-qubit gates and crosstalk: locations that only level-1 cycles have."""

from dataclasses import replace

import numpy as np
import pytest
from models import model_of, reference_sets
from stim_loop import assert_the_loop_closes, single_faults, study_model

from concatqec.errors import InputError
from concatqec.model.circuit import Location
from concatqec.model.limits import Allowance
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.noise.channel import Channel, Noise
from concatqec.sampling.sampler import sample
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.decoders.descriptions import DECODERS
from concatqec.schemes.cycles.flag_map import FlagMap


def with_locations(model, added):
    """`added` maps a number in the cycle to the location, as text, that goes in before it."""
    cycle = list(model.flag_map.cycle)
    for number, text in sorted(added.items(), reverse=True):
        cycle.insert(number, Location.parse(text))
    return replace(model, scheme=replace(model.scheme, flag_map=FlagMap.of(model.flag_map.code, cycle)))


def busy(model):
    """Both kinds, on live qubits and on ancillas that are not, and on qubits that are no neighbours on the line."""
    end, ancilla = len(model.flag_map.cycle), model.flag_map.code.size
    added = {0: f"crosstalk {ancilla + 1} 2", 1: f"gate {ancilla + 1}", 3: f"crosstalk 3 {ancilla}", end: "gate 2"}
    return with_locations(model, added)


AT_THE_END = with_locations(model_of(), {28: "gate 1", 29: "crosstalk 0 1"})


def test_each_level_1_cycle_has_them_and_no_other():
    # The extended rectangle has 4 level-1 cycles at level 1. At level 2 each of those has 8 CNOTs with two, and
    # 16 waits and preparations with one, and the transversal CNOT has 8.
    assert [AT_THE_END.count(level) for level in (1, 2)] == [116 + 2 * 4, 4272 + 2 * (4 * 32 + 8)]


@pytest.mark.parametrize("level", [2, 3])
def test_they_change_no_verdict_of_faults_elsewhere(level):
    verdicts, sets = zip(*reference_sets(level), strict=True)
    faults = Shots.of(AT_THE_END.scheme.parse_faults(level, names) for names in sets)
    assert tuple(AT_THE_END.scheme.engine(AT_THE_END, level).run(faults).failed) == verdicts


def test_their_addresses():
    scheme = AT_THE_END.scheme
    names = ["A3/a28:Y", "b24/a29:XZ"]
    assert scheme.format_faults(2, scheme.parse_faults(2, names)).split() == names
    with pytest.raises(InputError, match="only level-1 cycles have"):
        scheme.parse_faults(2, ["b29/a3:X"])


@pytest.mark.parametrize(
    ("name", "decoder", "level", "faults"),
    [("standard", decoder, 2, 10) for decoder in DECODERS] + [("line", "flags", 1, 2), ("steane", "flags", 1, 5)],
)
def test_the_loop_through_stim_closes(name, decoder, level, faults):
    assert_the_loop_closes(busy(study_model(name, decoder)), level, faults)


def test_the_sampler_counts_what_the_general_engine_does():
    """The cycle has the paper's six flags, which a faster engine might take for the whole story."""
    model = replace(with_locations(model_of(), {3: "gate 4"}), noise=Noise(kinds={"gate": Channel(3.0)}))
    task = Task(model=model, level=3, p=3e-4)
    assert model.flag_map.has_paper_flags
    failed = model.scheme.engine(model, 3).run(FaultStream(task).between(0, 1024)).failed
    assert sample(task, 1024).errors == failed.sum() > 10


@pytest.mark.parametrize(("place", "is_harmless"), [(3, True), (0, False)])
def test_the_proof_agrees_with_trying_every_fault(place, is_harmless):
    """XX on qubits 0 and 2 is a logical error. Level 1 sees it only if it falls between their CNOTs."""
    model = with_locations(model_of(), {place: "crosstalk 0 2", 28: "gate 1"})
    failed = model.scheme.engine(model, 2).run(single_faults(model, 2, one_basis=True)).failed
    assert model.scheme.all_pass(model, 2, 1, Allowance(np.inf)) == (not failed.any()) == is_harmless
