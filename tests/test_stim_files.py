"""The readers of cycles, preparations and experiments use each part of a file, name it as left out, or refuse."""

import random
import re

import pytest
import stim
from models import DATA, ROOT, STANDARD, model_of

from concatqec import InputError
from concatqec.config.load import load_config
from concatqec.model.record import model_key
from concatqec.noise.channel import Channel

CASES = DATA / "cases"
GHZ = "RX 0\nR 1 2 3 4\nCX 0 1 1 2 2 3\nCX 0 4 3 4\nM 4\n"
GATES = "CX 0 1\nI 0\n"
KNILL = {"scheme": "teleport", "code": "resources/codes/c4.yaml", "verify": 1}
READERS = {
    "cycle": (STANDARD, lambda text, **more: load_config([], {"circuit": text, **more})),
    "preparation": (GHZ, lambda text, **more: load_config([], KNILL | {"circuit": text} | more)),
    "experiment": (GATES, lambda text, **more: load_config([], {"experiment": text, **more})),
}
cycle, preparation = READERS["cycle"][1], READERS["preparation"][1]


def told(config):
    return "\n".join(config.notices)


def case(name):
    return (CASES / name).read_text()


@pytest.mark.parametrize("reader", READERS)
def test_annotations_and_tags_that_play_no_part_are_named(reader):
    text, read = READERS[reader]
    added = {
        "QUBIT_COORDS(0, 1) 16000000": "QUBIT_COORDS",
        "DETECTOR rec[-1]": "DETECTOR",
        "OBSERVABLE_INCLUDE(0) rec[-1]": "OBSERVABLE_INCLUDE",
        "I_ERROR[leakage](0.01) 0": "I_ERROR",
        "TICK[slow]": "the tag [slow]",
        "CX": "CX with no target",
        "REPEAT[noiseless] 1000000000000 { SHIFT_COORDS(1) }": "the tag of REPEAT[noiseless]",
    }
    clean, config = read(text), read(text + "\n".join(added))
    (notice,) = set(config.notices) - set(clean.notices)
    assert config.model == clean.model
    for line, name in enumerate(added.values(), start=text.count("\n") + 1):
        assert f"{name} (line {line})" in notice


@pytest.mark.parametrize(
    ("reader", "old", "new", "note"),
    [
        ("cycle", "I 2 3", "I[noiseless] 2 3", "the tag [noiseless] (line 5)"),
        ("cycle", "I 2 3", "I[slow # {wait}] 2 3", "the tag [slow # {wait}] (line 5)"),
        ("cycle", "M 4 5", "M !4 5", "the ! that inverts a result (line 10)"),
        ("cycle", "M 4 5", "M 4 5\nMPAD 0", "MPAD (line 11)"),
        ("cycle", "M 4 5", "M 4 5\nX_ERROR(0.1) 4", "line 11: noise just after a measurement is left out"),
        ("cycle", "I 2 3", "I 2 3\nY 2", "line 6: a Pauli gate moves no error"),
        ("cycle", "I 2 3", "I 2 3\nCX sweep[0] 2", "sweep bits (line 6)"),
        ("cycle", "I 2 3", "I 2 3\nII 2 3", "line 6: II has no noise here"),
        ("cycle", "M 4 5", "R 9\nM 4 5 9", "lines 10, 11: qubits (9) meet no two-qubit gate. They are left out"),
        ("cycle", "# One", "R 0 1 2 3\nX_ERROR(0.1) 0\n#", "line 2: none of this noise reaches the cycle"),
        ("preparation", "M 4", "M[noiseless] 4", "the tag [noiseless] (line 5)"),
        ("preparation", "M 4", "MR 4", "line 5: a reset or a gate on a qubit that is not used afterwards"),
        ("preparation", "RX 0", "R 0\nRX 0", "line 1: a reset or a gate on a qubit that is not used afterwards"),
        ("preparation", "M 4", "II 0 3\nM(0.1) 4", "lines 5, 6: noise and crosstalk in a preparation are left out"),
        ("preparation", "M 4", "M 4\nX 0 1 2 3", "line 6: a Pauli gate sets signs, and has no noise"),
        ("preparation", "M 4", "M 4\nCX sweep[0] 0", "sweep bits (line 6)"),
        ("experiment", "I 0", "I 0\nMPAD 1", "MPAD (line 3)"),
    ],
)
def test_what_is_left_out_is_named(reader, old, new, note):
    text, read = READERS[reader]
    config = read(text.replace(old, new))
    assert config.model == read(text).model
    assert note in told(config)


def test_a_logical_qubit_that_becomes_a_gauge_is_named():
    whole = case("two_logicals.stim")
    one_round = "\n".join(whole.splitlines()[2:8])
    paper = model_of().flag_map.code.as_css().paulis()
    for config in (cycle(whole), cycle(one_round), cycle(whole, code=paper)):
        assert re.search(r"measures a \[\[4,2\]\] code.* \[\[4,1,2\]\].* become gauge qubits", told(config))
    assert "gauge" not in told(cycle(one_round, code=paper))


def test_a_stabilizer_that_becomes_a_gauge_is_named_with_a_remedy_that_works():
    text = "MPP Z0*Z2 Z1*Z3 X0*X1*X2*X3\n"
    assert "some of its stabilizers become gauge operators" in told(cycle(text))
    assert cycle(text, code=["ZIZI", "IZIZ", "XXXX"]).model.flag_map.code.gauges == ((), ())


def test_missing_ticks_are_named_where_they_merge_waits():
    bare = case("no_ticks.stim")
    ticked = re.sub("^(R|CX|M)", r"TICK\n\1", bare, flags=re.MULTILINE)
    assert "lines 15, 20: a TICK is missing" in told(cycle(bare))
    assert "a TICK is missing" in told(cycle(ticked.replace("TICK\nMX", "MX")))
    assert "a TICK is missing" not in told(cycle(ticked))
    assert cycle(bare).model.count(2) < cycle(ticked).model.count(2) == model_of().count(2)


def test_si1000_written_out_is_the_machine_of_the_preset():
    written, preset = cycle(CASES / "si1000_written.stim"), load_config([CASES / "si1000_preset.yaml"])
    rates = [
        sorted((step.gate.value, step.channel(model.noise).rate) for step in model.scheme.steps if step.can_fail)
        for model in (written.model, preset.model)
    ]
    assert rates[0] == [(gate, pytest.approx(rate, rel=1e-3)) for gate, rate in rates[1]]
    assert written.model.noise.channel("idle", gate="I 0") == Channel(0.1)
    assert model_key(written.model) != "5055a7bd84f6768bf01303bc033210211ad470caad13118d80e8846a8d413f96"  # of 0.2
    assert "TICK" not in told(written)


def test_a_gate_beside_a_measurement_hands_no_extra_noise_to_transversal_gates():
    text = "R 3 4|CX 0 3;N 0 3|CX 1 3 2 4;N 1 3 2 4|M 3;CX 1 4;N 1 4;X_ERROR(0.1) 1|M 4"
    noise = cycle(text.replace("N", "DEPOLARIZE2(0.01)").replace("|", ";TICK;").replace(";", "\n")).model.noise
    assert noise.channel("cnot", gate="CX 0") == noise.channel("cnot", 2) != noise.channel("cnot", 6)


def test_data_that_waits_only_beside_measurements_is_named_with_a_remedy_that_works():
    text = re.sub(r"DEPOLARIZE1\(0.0001\) (2 3|0 1|1 3|0 2)\n", "", case("si1000_written.stim"))
    text = text.replace("4 5 0 1 2 3", "4 5")
    assert "the data has noisy waits only while other qubits are measured" in told(cycle(text))
    noise = cycle(text, noise={"idle": {"rate": 0.1}, "measure_idle": {"rate": 2}}).model.noise
    assert (noise.channel("idle", gate="I 0").rate, noise.channel("idle", 2).rate) == (0.1, 2.1)


def test_an_unused_qubit_is_left_out_unless_the_config_goes_by_numbers():
    config = cycle(CASES / "unused_qubit.stim")
    assert config.model == cycle(config.saved["circuit"].text).model == model_of()
    assert "line 22: qubits (6) meet no two-qubit gate" in told(config)
    noisy = case("si1000_written.stim")
    assert cycle(noisy.replace("(0.0001) ", "(0.0001) 6 9 ")).model == cycle(noisy).model
    kept = cycle(CASES / "unused_qubit.stim", noise={"locations": {28: {"rate": 2}}})
    assert str(kept.model.flag_map.cycle[28]) == "I 6"
    assert "They stay" in told(kept)
    assert "qubits (7) meet no two-qubit gate" in told(preparation(GHZ + "R 7\nM 7"))


def test_an_encoder_runs_without_its_gates_that_do_nothing():
    config = load_config([CASES / "encoder.yaml"])
    assert "line 1: a two-qubit gate that does nothing to its fresh qubits is left out" in told(config)
    plain = preparation("R 1\nH 0\nCX 0 1 0 2 0 3\n", code=["XXXX", "ZZZZ"])
    assert sorted(config.model.scheme.preparation(1, 0).record()) == sorted(
        plain.model.scheme.preparation(1, 0).record()
    )
    assert "CX 4 1" in preparation(GHZ.replace("CX 0 1", "CX 4 1 0 1")).model.scheme.preparation(1, 0).record()


def test_an_encoder_that_stim_writes_runs_or_is_itself_blamed():
    rows = ["XIXIXIX", "IXXIIXX", "IIIXXXX", "ZIZIZIZ", "IZZIIZZ", "IIIZZZZ", "ZZZZZZZ"]
    tableau, code = stim.Tableau.from_stabilizers(map(stim.PauliString, rows)), "resources/codes/steane.yaml"
    assert "not fault-tolerant" in told(preparation(tableau.to_circuit("graph_state"), code=code))
    with pytest.raises(InputError, match=r"makes the circuit CSS.* write the circuit with R, RX, CX"):
        preparation(tableau.to_circuit("elimination"), code=code)  # it has an H on a qubit that three CX have freed


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("gate", ["CX 1 sweep[0]", "CX 1 rec[-1]", "XCZ rec[-1] 1", "CX sweep[0] rec[-1]"])
def test_a_gate_that_would_flip_a_classical_bit_is_refused(reader, gate):
    text, read = READERS[reader]
    with pytest.raises(InputError, match=rf"line {len(text.splitlines()) + 1}: this gate would flip a classical bit"):
        read(text + gate)


def test_the_file_with_such_a_gate_is_named():
    with pytest.raises(InputError, match=r"rec_target.stim, line 6"):
        load_config([CASES / "rec_target.yaml"])


@pytest.mark.parametrize(
    ("line", "cause"), [("MPP X0*X1", "not MPP"), ("MR 0", "not MR"), ("CX sweep[0] 0", "controlled by a sweep bit")]
)
def test_an_experiment_is_refused_for_what_it_wrote(line, cause):
    with pytest.raises(InputError, match=cause):
        READERS["experiment"][1](GATES + line)


@pytest.mark.parametrize("reader", READERS)
def test_the_gates_of_every_remedy_make_the_gate_that_was_refused(reader):
    text, read = READERS[reader]
    replaced = set()
    for name, gate in stim.gate_data().items():
        if gate.is_unitary and gate.is_two_qubit_gate:
            try:
                read(f"{text}{name} 1 0")
            except InputError as error:
                if parts := re.findall(r"`([A-Z_]+ [\d ]+)`", error.remedy):
                    assert stim.Circuit("\n".join(parts)).to_tableau() == stim.Circuit(f"{name} 1 0").to_tableau()
                    replaced.add(name)
    assert replaced >= {"CXSWAP", "SWAPCX"}


SHIPPED = {
    "cycle": [
        *(path.read_text() for path in [*sorted((DATA / "published").glob("*.stim")), *sorted(CASES.glob("si*.stim"))]),
        *(STANDARD, case("two_logicals.stim"), "MPP Z0*Z2 Z1*Z3\nTICK\nMPP X0*X1 X2*X3"),
    ],
    "preparation": [GHZ, (ROOT / "resources" / "preparations" / "c4.stim").read_text()],
    "experiment": ["REPEAT 2 {\nCX 0 1\nTICK\nI 0\nSWAP[noiseless] 0 1\n}\nI 1"],
}
NAMES = [*sorted(stim.gate_data()), *["I", "H", "R", "M", "MR", "CX", "CZ", "SWAP", "MPP"] * 6]
NAMES += [
    "M(0.1)",
    "E(0.1)",
    "X_ERROR(1)",
    "DEPOLARIZE1(0)",
    "DEPOLARIZE2(0.1)",
    "HERALDED_ERASE(0.1)",
    "I[implied]",
] * 3
TARGETS = [*"0011223344556", "200", "16777215", "!4", "rec[-1]", "rec[-9]", "sweep[0]", "X0*Z1", "!Z3", "X0*X0"]


def mutated(text, rng):
    lines = text.splitlines()
    for _ in range(rng.randint(1, 2)):
        start = rng.randrange(len(lines))
        stop = rng.randint(start + 1, len(lines))
        line, new = lines[start], " ".join([rng.choice(NAMES), *rng.choices(TARGETS, k=rng.randrange(3))])
        repeated = [f"REPEAT {rng.choice([1, 2, 10**12])} {{", *lines[start:stop], "}", *lines[stop:]]
        renamed = [" ".join([rng.choice(NAMES), *line.split()[1:]]), *lines[start + 1 :]]
        lines[start:] = rng.choice(
            [[new, *lines[start:]], ["", *lines[start + 1 :]], [*lines[start:stop], *lines[start:]], repeated, renamed]
        )
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize("reader", READERS)
def test_a_mutated_file_gives_a_model_or_one_message(reader):
    rng, models, causes = random.Random(1), 0, set()
    for _ in range(100):
        text = mutated(rng.choice(SHIPPED[reader]), rng)
        try:
            READERS[reader][1](text)
            models += 1
        except InputError as error:
            assert error.file, text
            assert error.remedy, text
            causes.add(error.cause)
    assert min(models, len(causes)) > 10
