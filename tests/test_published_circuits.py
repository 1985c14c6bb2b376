"""Circuits as people publish them: any numbering, any frame, whole experiments, and noise written in."""

from collections import Counter

import pytest
import stim
import yaml
from models import DATA, ROOT, STANDARD, model_of, reference_sets

from concatqec import InputError, certify, replay, sample
from concatqec.codes import gf2
from concatqec.codes.pauli import parse_pauli
from concatqec.config.load import load_config
from concatqec.model.record import from_record, model_key, to_record
from concatqec.noise.channel import NOISELESS, Channel

PUBLISHED = DATA / "published"
CIRCUITS = ROOT / "resources" / "circuits"
NOISE = {"after_clifford_depolarization": 0.001, "before_round_data_depolarization": 0.002}
NOISE |= {"before_measure_flip_probability": 0.003, "after_reset_flip_probability": 0.004}
QUIET_H = {"gate": {"rate": 0}}


def read(circuit, **settings):
    return load_config([], {"circuit": circuit, **settings})


def surface(rounds=3, task="rotated_memory_z", **noise):
    return stim.Circuit.generated(f"surface_code:{task}", distance=3, rounds=rounds, **noise)


def only(pauli, rate):
    return Channel(rate, paulis=((parse_pauli(pauli, len(pauli)), 1.0),))


def transversal(model, gate):
    """The channels of a physical transversal gate, by data qubit."""
    steps = (step for step in model.scheme.steps if step.cycle_location is None and step.can_fail)
    return {step.qubits[0]: step.channel(model.noise) for step in steps if step.gate.value == gate}


@pytest.mark.parametrize(
    ("name", "locations", "note"),
    [
        ("cz_cycle", 4272, "CZ is read as CX"),
        ("mr_round", 1680, "line 8: these resets serve the next round"),
        ("memory_experiment", 1680, "the readout of the data (qubits 0 1 2 3) are left out"),
        ("interleaved", 1680, "data qubits 0 2 4 6 and ancillas 1 3 5 7 are numbered from 0"),
        ("forgot_code", 1785, "[[5,1,1]], with stabilizers ZZIII IZZII IIZZI IIIZZ"),
    ],
)
def test_an_ordinary_file_is_read_with_a_note(name, locations, note):
    config = read(PUBLISHED / f"{name}.stim")
    assert config.model.count(2) == locations
    assert any(note in notice for notice in config.notices)


def test_the_cz_cycle_is_the_standard_one():
    model = read(PUBLISHED / "cz_cycle.stim").model
    assert model == model_of()
    fails, sets = zip(*reference_sets(2), strict=True)
    assert [verdict == "fail" for verdict in replay(model, map(" ".join, sets), level=2)] == list(fails)


def test_any_numbering_is_the_same_as_data_first():
    first = "R 4 5\nRX 6 7\nCX 0 4 1 5 2 4 3 5\nCX 6 0 7 2 6 1 7 3\nM 4 5\nMX 6 7"
    assert read(PUBLISHED / "interleaved.stim").model == model_of(first)
    assert read(PUBLISHED / "memory_experiment.stim").model == model_of(first)
    far = first.replace(" 7", " 7000").replace(" 0", " 10").replace(" 1 ", " 9 ")
    assert read(far, data=[10, 9, 2, 3]).model == model_of(first)


def test_a_line_goes_by_the_files_numbers():
    circuit = stim.Circuit((CIRCUITS / "line.stim").read_text())
    moved = stim.Circuit()
    for line in circuit:
        moved.append(line.name, [10 + 2 * target.value for target in line.targets_copy()])
    order = yaml.safe_load((ROOT / "config" / "studies" / "line.yaml").read_text())["line"]
    assert read(moved, line=[10 + 2 * qubit for qubit in order]).model == read(circuit, line=order).model


@pytest.mark.parametrize("task", ["rotated_memory_z", "rotated_memory_x"])
@pytest.mark.parametrize("noise", [{}, NOISE])
def test_a_whole_experiment_gives_its_round_however_it_is_written(task, noise):
    forms = [surface(rounds, task, **noise) for rounds in (1, 2, 3, 10**9)] + [surface(5, task, **noise).flattened()]
    configs = [read(form) for form in forms]
    assert len({model_key(config.model) for config in configs}) == 1
    assert all("[[9,1,3]]" in " ".join(config.notices) and "left out" in config.notices[0] for config in configs)


@pytest.mark.parametrize(
    ("task", "distance", "data", "ancillas", "cnots", "hadamards"),
    [
        ("repetition_code:memory", 3, 3, 2, 4, 0),
        ("surface_code:rotated_memory_x", 2, 4, 3, 8, 4),
        ("surface_code:unrotated_memory_x", 2, 5, 4, 12, 4),
        ("surface_code:unrotated_memory_z", 3, 13, 12, 40, 12),
    ],
)
@pytest.mark.parametrize("flag", NOISE)
def test_each_noise_flag_of_stim_gen_reaches_its_locations(task, distance, data, ancillas, cnots, hadamards, flag):
    model = read(stim.Circuit.generated(task, distance=distance, rounds=3, **{flag: 0.001})).model
    kinds = [location.gate.kind for location in model.flag_map.cycle]
    noisy = Counter(kind for number, kind in enumerate(kinds) if model.noise.channel(kind, number).rate == 1)
    expected = {
        "after_clifford_depolarization": {"cnot": cnots, "gate": hadamards},
        "before_round_data_depolarization": {"idle": data},
        "before_measure_flip_probability": {"measure": ancillas},
        "after_reset_flip_probability": {"prepare": ancillas},
    }
    assert (noisy, model.flag_map.code.size) == (Counter(expected[flag]), data)
    assert sum(model.noise.channel(kind, number).total for number, kind in enumerate(kinds)) == noisy.total()


def test_a_code_past_the_limits_is_refused_for_its_size():
    with pytest.raises(InputError, match=r"a \[\[25,1\]\] code: the code has 12 X stabilizers, .* limit of 6"):
        read(stim.Circuit.generated("surface_code:rotated_memory_z", distance=5, rounds=2))


ENCODER = "R 0 1 2 3\nH 0\nCX 0 1 0 2 0 3\nTICK\n"
PERFECT = "MPP X0*X1*X2*X3 Z0*Z1*Z2*Z3\n"
AROUND_THE_STANDARD_CYCLE = {
    "an X memory": f"R 0 1 2 3\nH 0 1 2 3\nTICK\n{STANDARD}TICK\nH 0 1 2 3\nM 0 1 2 3",
    "no readout": f"RX 0 1 2 3\n{STANDARD}",
    "an encoder": f"{ENCODER}{STANDARD}M 0 1 2 3",
    "an encoder and three rounds": f"{ENCODER}{STANDARD * 3}M 0 1 2 3",
    "sweep bits": f"R 0 1 2 3\nCX sweep[0] 0 sweep[1] 1\nTICK\n{STANDARD * 2}M 0 1 2 3",
    "perfect ends": f"{PERFECT}REPEAT 5 {{\n{STANDARD}}}\n{PERFECT}OBSERVABLE_INCLUDE(0) Z0 Z1",
    "an encoder in a block": f"REPEAT 1 {{\n{ENCODER}}}\n{STANDARD}{PERFECT}OBSERVABLE_INCLUDE(0) Z0 Z1",
}


@pytest.mark.parametrize("name", AROUND_THE_STANDARD_CYCLE)
def test_what_an_experiment_puts_around_its_round_is_left_out(name):
    config = read(AROUND_THE_STANDARD_CYCLE[name])
    assert config.model == model_of()
    assert "this is a whole experiment" in config.notices[0]


def test_a_round_ends_with_the_tick_of_its_measurements():
    gates, rest = "R 3 4\nTICK\nCX 0 3 1 4 1 3 2 4\nTICK\n", "M 3 4\nI 0 1 2\nTICK\n"
    assert read(f"R 0 1 2\n{(gates + rest) * 2}{gates}M 3 4 0 1 2").model == read(gates + rest).model


def test_a_stim_circuit_of_one_line_is_no_path():
    assert read(stim.Circuit("MPP Z0*Z2 Z1*Z3 X0*X1 X2*X3")).model.flag_map.code == model_of().flag_map.code


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"data": [0, 1, 2, 4]}, "`data` leaves out qubit 3"),
        ({"data": [0, 1, 2, 3, 9]}, "`data` names qubit 9"),
        ({"noise": {"crosstalk": {"pairs": [[0, 9]]}}}, "`noise.crosstalk.pairs` names qubit 9"),
    ],
)
def test_a_key_that_names_the_wrong_qubit(settings, message):
    with pytest.raises(InputError, match=message):
        read(STANDARD, **settings)


@pytest.mark.parametrize("noise", [{}, NOISE])
def test_stims_surface_code_needs_two_faults_to_fail(noise):
    certificate = certify(read(surface(**noise)).model, level=1)
    assert (certificate.proved, certificate.found) == (2, 2)


@pytest.mark.parametrize(
    "circuit",
    [
        stim.Circuit.generated("repetition_code:memory", distance=5, rounds=1),
        "R 0 1 2 3 4 5 6 7 8\nCX 0 1 2 3 4 5 6 7 2 1 4 3 6 5 8 7\nM 0 1 2 3 4 5 6 7 8",
        "CX 0 1 2 3 4 5 6 7\nCX 2 1 4 3 6 5 8 7\nM 1 3 5 7",
        "R 0 2 4 6 8 1 3 5 7\nREPEAT 4 {\nMR 1 3 5 7\nCX 0 1 2 3 4 5 6 7 2 1 4 3 6 5 8 7\n}\nM 0 1 2 3 4 5 6 7 8",
    ],
    ids=["stim gen", "all read out at once", "never reset", "a block that starts with MR"],
)
def test_the_data_is_found(circuit):
    assert read(circuit).model.flag_map.code == read(PUBLISHED / "forgot_code.stim").model.flag_map.code


@pytest.mark.parametrize(("name", "gauge_qubits"), [("steane", 0), ("bacon_shor", 4), ("bacon_shor_twice", 4)])
def test_the_derived_code_is_the_shipped_one(name, gauge_qubits):
    derived = read(CIRCUITS / f"{name}.stim").model.flag_map.code
    given = read(
        CIRCUITS / f"{name}.stim", code=f"resources/codes/{name.removesuffix('_twice')}.yaml"
    ).model.flag_map.code
    for kind in (0, 1):
        assert len(derived.gauges[kind]) == gauge_qubits
        for more in (lambda code: (), lambda code, k=kind: code.gauges[k], lambda code, k=kind: (code.logicals[k],)):
            ours, theirs = (code.stabilizers[kind] + more(code) for code in (derived, given))
            assert gf2.rank(ours) == gf2.rank(theirs) == gf2.rank(ours + theirs)


def test_the_wrong_code_is_named_as_the_cause():
    with pytest.raises(InputError, match=r"has 9 data qubits .* but the code has 7, .* another code: \[\[9,1,3\]\]"):
        read(surface(), code="resources/codes/steane.yaml")
    with pytest.raises(InputError, match="it is a cycle of another code") as refusal:
        read(surface(), code="resources/codes/bacon_shor.yaml", data=[1, 8, 15, 3, 10, 17, 5, 12, 19])
    assert "order of the CX" not in str(refusal.value)
    with pytest.raises(InputError, match=r"line \d+: the gate C_XYZ"):
        read(stim.Circuit.generated("color_code:memory_xyz", distance=3, rounds=5))


def test_waits_are_those_that_the_ticks_imply():
    bare = "\n".join(line for line in STANDARD.splitlines() if not line.startswith("I"))
    assert read(bare, waits=True).model == read(CIRCUITS / "serial.stim").model
    with pytest.raises(InputError, match="the circuit has no TICK"):
        read(PUBLISHED / "mr_round.stim", waits=True)


def test_x_noise_before_h_fails_as_often_as_y_noise():
    models = [load_config([PUBLISHED / f"hadamard_frame_{pauli}.yaml"]).model for pauli in "XY"]
    assert all(abs(sample(model, level=2, p=2e-4, shots=1e6).errors - 8200) < 400 for model in models)
    assert transversal(models[0], "RX")[0] == transversal(models[0], "MX")[0] == only("Z", 5)
    assert transversal(models[0], "R")[0] == transversal(models[0], "M")[0] == only("X", 5)


def test_only_a_model_that_the_frame_changes_gets_a_new_hash():
    folded = STANDARD.replace("MX 4 5\nI 0 1 2 3", "I 4 5\nMX 4 5")
    for name, is_same in (("Y", True), ("X", False)):
        config = load_config([PUBLISHED / f"hadamard_frame_{name}.yaml"])
        assert (model_key(config.model) == model_key(read(folded, noise=config.settings["noise"]).model)) == is_same


def test_transversal_gates_take_the_files_noise():
    config = read(surface(**NOISE), noise=QUIET_H)
    assert "Its numbers hold at p = 0.001" in " ".join(config.notices)
    expected = {"CX": Channel(1), "I": Channel(2), "M": only("X", 3), "MX": only("Z", 3)}
    for gate, channel in (expected | {"R": only("X", 4), "RX": only("Z", 4)}).items():
        assert set(transversal(config.model, gate).values()) == {channel}
    quiet = read(surface(after_clifford_depolarization=0.01), noise=QUIET_H)
    assert {transversal(quiet.model, gate)[0] for gate in ("R", "MX")} == {NOISELESS}
    assert "no noise for idle, prepare, measure" in " ".join(quiet.notices)


def test_added_waits_that_stay_noiseless_are_pointed_out_with_a_remedy_that_works():
    circuit = surface(after_clifford_depolarization=0.01)
    told = " ".join(read(circuit, waits=True).notices)
    assert "and any that `waits` adds. To give them noise, write `noise: {idle: {rate: 1}}`" in told
    assert set(transversal(read(circuit, waits=True, noise={"idle": {"rate": 1}}).model, "I").values()) == {Channel(1)}


def test_a_transversal_gate_that_needs_an_h_takes_its_noise_too():
    model = read(surface(after_clifford_depolarization=0.003, after_reset_flip_probability=0.006)).model
    third = {parse_pauli(pauli, 1): 1 / 3 for pauli in "XYZ"}
    for gate, rates in {"RX": third | {parse_pauli("Z", 1): 2 + 1 / 3}, "MX": third}.items():
        assert transversal(model, gate)[0].rates(1)[list(rates)] == pytest.approx(list(rates.values()))
    assert (transversal(model, "R")[0], transversal(model, "M")[0]) == (only("X", 2), NOISELESS)


def test_a_transversal_cnot_is_made_from_cz_if_the_cycle_has_no_other():
    text = "RX 4 5\nCZ 4 0 4 2 5 1 5 3\nMX 4 5\nRX 4 5\nH 0 1 2 3\nCZ 4 0 4 1 5 2 5 3\nH 0 1 2 3\nMX 4 5"
    model = read(text, noise={"cnot": {"paulis": {"ZZ": 1}}, "prepare": {"paulis": {"Z": 1}}}).model
    assert (transversal(model, "CX")[0], transversal(model, "R")[0]) == (only("ZX", 1), only("X", 1))


def test_transversal_gates_follow_the_frame_of_each_data_qubit():
    text = "MPP Z0*X2 X1*Z3\nMPP X0*Z1 Z2*X3\nI 0"
    model = read(text, noise={"cnot": {"paulis": {"XI": 1}}, "idle": {"paulis": {"Z": 1}}}).model
    assert list(transversal(model, "I").values()) == [only(pauli, 1) for pauli in "ZXXZ"]
    assert list(transversal(model, "CX").values()) == [only(pauli, 1) for pauli in ("XI", "IZ", "IZ", "XI")]


def test_the_config_wins_over_the_file_field_by_field():
    model = read(surface(**NOISE), noise=QUIET_H | {"measure": {"rate": 7}}).model
    assert model == read(surface(**NOISE | {"before_measure_flip_probability": 0.007}), noise=QUIET_H).model
    with pytest.raises(InputError, match="the preset `sd6` is a whole noise model, but the circuit has noise too"):
        read(surface(**NOISE), noise="sd6")
    ignored = read(surface(after_clifford_depolarization=0.01), noise={"from_circuit": False})
    assert ignored.model == read(surface()).model


def test_a_stim_circuit_keeps_all_its_digits():
    circuit = surface(after_clifford_depolarization=0.00123456789, after_reset_flip_probability=0.00123456789 * 3)
    assert transversal(read(circuit, noise=QUIET_H).model, "R")[0].rate == 3


def test_a_presets_numbers_can_be_overridden_by_a_later_layer(tmp_path):
    (tmp_path / "preset.yaml").write_text("noise: SI1000")
    noise = load_config([tmp_path / "preset.yaml"], {"noise": {"measure": {"rate": 1}}}).model.noise
    assert (noise.kinds["measure"], noise.kinds["prepare"]) == (only("Y", 1), only("Y", 2))
    assert [noise.channel("idle", number).rate for number in (4, 24)] == [0.1, 2.1]  # 24 waits for MX


@pytest.mark.parametrize(
    ("preset", "key", "measured", "expected"),
    [
        ("si1000", "noise.measure.rate", lambda noise: noise.kinds["measure"], [only("Y", 2), only("Y", 8)]),
        ("biased", "noise.eta", lambda noise: noise.kinds["idle"].rates(1)[parse_pauli("Z", 1)], [2 / 3, 8 / 9]),
    ],
)
def test_a_presets_numbers_can_be_swept(preset, key, measured, expected):
    swept = read(STANDARD, noise=preset, sweep={key: [2, 8]}).compared.values()
    assert [measured(config.model.noise) for config in swept] == pytest.approx(expected)


def test_one_key_sets_the_erased_fraction():
    ours, study = read(STANDARD, noise={"erased": 0.9}).model, load_config(["config/studies/erasure.yaml"]).model
    assert [step.channel(ours.noise) for step in ours.scheme.steps if step.can_fail] == [
        step.channel(study.noise) for step in study.scheme.steps if step.can_fail
    ]


SAVED = {
    "a noisy experiment": (surface(**NOISE), {"waits": True}),
    "a preset": (surface(), {"noise": "si1000", "waits": True}),
    "a reset for the next round": (PUBLISHED / "mr_round.stim", {}),
    "products": ("MPP(0.01) Z0*X2 X1*Z3\nDEPOLARIZE1(0.1) 0\nHERALDED_ERASE(0.1) 1\nMPP X0*Z1 Z2*X3", {}),
    "crosstalk": (PUBLISHED / "interleaved.stim", {"noise": {"crosstalk": {"rate": 0.1, "pairs": [[6, 1]]}}}),
    "data by hand": (PUBLISHED / "interleaved.stim", {"data": [2, 0, 6, 4]}),
    "as it is": (PUBLISHED / "hadamard_frame.stim", {"noise": {"prepare": {"paulis": {"X": 1}}}}),
}


@pytest.mark.parametrize("name", SAVED)
def test_the_saved_circuit_reads_back_as_the_same_model(name, tmp_path):
    circuit, settings = SAVED[name]
    config = read(circuit, **settings)
    (tmp_path / "circuit.stim").write_text(text := config.saved["circuit"].text)
    for own in (config.settings, config.settings | {"circuit": "circuit.stim"}):
        (tmp_path / "config.yaml").write_text(yaml.safe_dump(own))
        again = load_config([tmp_path / "config.yaml"])
        assert model_key(again.model) == model_key(config.model)
        assert again.saved["circuit"].text.strip() == text.strip()
    assert from_record(to_record(config.model)) == config.model
    assert stim.Circuit(text).num_qubits == config.model.flag_map.block_size
