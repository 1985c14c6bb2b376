"""Users' preparation circuits: what is derived from them, what is refused, and when there is a warning."""

import itertools

import pytest
import stim
from models import ROOT
from teleports import C4C6, STEANE, model

import concatqec
from concatqec.codes.pauli import Basis
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.schemes.towers.teleport.preparation import Relabelling
from concatqec.schemes.towers.teleport.propagation import propagations
from concatqec.schemes.towers.teleport.relabelling import relabelling

C4 = C4C6[0]
GHZ = "RX 0\nR 1 2 3 4\nCX 0 1 1 2 2 3\nCX 0 4 3 4\nM 4\n"


def shipped(name):
    return (ROOT / "resources" / "preparations" / f"{name}.stim").read_text()


def read(circuit, code=C4, **settings):
    return load_config(overrides={"scheme": "teleport", "code": code, "circuit": circuit, **settings})


def zero(circuit, code=C4, level=1, **settings):
    return read(circuit, code, **settings).model.scheme.preparation(level, Basis.X)


def test_the_checks_are_derived():
    scheme = model().scheme
    checks = [
        [own.checks for own in propagations(scheme.preparation(level, state))] for level in (1, 2) for state in Basis
    ]
    assert checks == [[[0b1111], []], [[], [0b1111]], [[0b010101, 0b101010], []], [[], [0b010101, 0b101010]]]


def test_t_is_the_same_relabelling_in_each_c4_block_and_the_dual_has_its_inverse():
    scheme = model().scheme
    (twice, once), dual = (
        [step.images for step in scheme.preparation(2, state).steps if isinstance(step, Relabelling)] for state in Basis
    )
    assert once == (0b11, 0b01)
    assert dual == [once, twice]
    # Exchanging qubits 1 and 3, and then 1 and 2, takes 1 to 3, 2 to 1 and 3 to 2.
    assert relabelling(scheme.tower, 3, once) == tuple(4 * block + to for block in range(9) for to in (0, 3, 1, 2))


@pytest.mark.parametrize(
    "spelling",
    [
        "R 0 1 2 3 4\nH 0\nCX 0 1 1 2 2 3\nCX 0 4 3 4\nMR 4\nDETECTOR rec[-1]\n",
        "RX 0 1 2 3 4\nCZ 0 1\nH 1\nCZ 1 2\nH 2\nCZ 2 3\nH 3\nCZ 0 4 3 4\nMX 4\n",
        "H 0\nCNOT 0 1 1 2 2 3\nDEPOLARIZE2(0.01) 2 3\nMPP Z0*Z3\n",
        "RX 10\nR 11 12 13 2\nCX 10 11 11 12 12 13\nCX 10 2 13 2\nM(0.001) 2\nX 10 11 12 13\n",
    ],
)
def test_other_spellings_give_the_same_locations(spelling):
    assert sorted(zero(spelling).record()) == sorted(zero(GHZ).record())


def test_a_file_gives_what_its_text_gives(tmp_path):
    (tmp_path / "ghz é.stim").write_bytes(GHZ.replace("\n", " \r\n").encode("utf-16"))
    (tmp_path / "knill.yaml").write_text(f"scheme: teleport\ncode: {C4}\ncircuit: ghz é.stim\n", encoding="utf-8")
    config = load_config([tmp_path / "knill.yaml"])
    assert config.model == read(GHZ).model != read("auto").model
    assert (tmp_path / "ghz é.stim") in config.files


def test_a_groups_qubits_may_be_interleaved():
    interleaved = shipped("c6").replace("CX 6 0 7 1 8 2 9 3 10 4 11 5", "CX 6 0 8 2 10 4\nCX 7 1 9 3 11 5")
    assert read(["auto", interleaved], C4C6).model == read("auto", C4C6).model


def test_waits_and_the_order_of_the_data():
    ticked = "RX 0\nR 1 2 3\nTICK\nCX 0 1\nTICK\nCX 0 2 1 3\n"
    assert [line for line in zero(ticked, waits=True).record() if line[0] == "I"] == ["I 2", "I 3"]
    pairs = {"zero": "RX 0 1\nR 2 3\nCX 0 2 1 3\n", "plus": "RX 0 2\nR 1 3\nCX 0 1 2 3\n"}
    assert read(pairs, None, data=[0, 2, 1, 3]).model == read("auto", None).model


@pytest.mark.parametrize(
    ("circuit", "code", "message"),
    [
        ("RX 0\nR 1 2 3\nCX 0 1 1 2\n", C4, r"does not prepare \|0…0⟩: the stabilizer ZZZZ is left random"),
        ("RX 0 1 2\nR 3\nCX 0 3 1 3 2 3\n", C4, "the logical operator ZIZI is left random"),
        ("R 0 1 2 3\nMPP X0*X1*X2*X3\n", C4, "XXXX is left random.*CX rec"),
        (GHZ + "X 0 1\n", C4, "leaves ZIZI at -1"),
        (GHZ.replace("M 4", ""), C4, "leaves 5 qubits unmeasured, but the code has 4"),
        (GHZ + "CX 4 0\n", C4, "line 6.*uses qubit 4 after it was measured"),
        (GHZ + "R 0\n", C4, "line 6.*resets a qubit that is in use"),
        (GHZ + "S 0\n", C4, "line 6.*the gate S"),
        (GHZ + "H 0\n", C4, "X and Z exchanged on qubit 0"),
        (GHZ + "CX rec[-2] 0\n", C4, r"line 6.*rec\[-2\] is before the first result"),
        (GHZ + "CZ rec[-1] 0\n", C4, "line 6.*a result of M controls a Pauli Z"),
        (GHZ + "CY rec[-1] 0\n", C4, "line 6.*Control an X or a Z"),
        (GHZ + "MPAD 0\n", C4, "line 6.*takes no MPAD"),
        ("# nothing\nTICK\n", C4, "no gates"),
        (shipped("paper_zero"), None, r"with X and Z exchanged.*second circuit for \|\+…\+⟩"),
        (shipped("steane"), None, r"There is no `code`"),
        (GHZ, C4C6, "at level 2.*list one for each level"),
        (["auto", shipped("c6").replace("11 5\n", "\n", 1)], C4C6, "line 4.*`CX 10 4` acts on part of a group of 2"),
        (["auto", shipped("c6").replace("6 0 7 1", "6 1 7 0")], C4C6, "line 4.*part of a group"),
        (
            [{"zero": "R 0 1\nR 2\n", "plus": "R 0\nRX 1 2\n"}, shipped("c6")],
            [{"stabilizers": ["ZII"]}, C4C6[1]],
            "line 12.*at level 2, no relabelling",
        ),
    ],
)
def test_a_wrong_circuit_is_refused(circuit, code, message):
    with pytest.raises(InputError, match=message):
        read(circuit, code)


def is_fault_tolerant(text, checks, harmless):
    """By Stim alone: no X after any two-qubit gate's qubits passes the checks and leaves more than one X."""
    gates = [(each.name, [t.value for t in group]) for each in stim.Circuit(text) for group in each.target_groups()]
    size = len(harmless[0])
    for index, (name, qubits) in enumerate(gates):
        for hit in ([qubits[0]], [qubits[-1]], qubits) if name == "CX" else ():
            error = stim.PauliString("".join("X" if qubit in hit else "I" for qubit in range(size + 1)))
            for later, targets in gates[index + 1 :]:
                error = error.after(stim.CircuitInstruction(later, targets)) if later == "CX" else error
            lightest = min((error[:size] * stim.PauliString(other)).weight for other in harmless)
            if lightest > 1 and not (checks and error[size]):
                return False
    return True


def test_the_warning_agrees_with_a_search_by_stim_on_every_check_of_steanes_code():
    encoder = "RX 0 1 3\nR 2 4 5 6\nCX 1 2 3 5 0 4 1 6 0 2 3 4 1 5 4 6\n"
    generators = [stim.PauliString(each) for each in ("XIXIXIX", "IXXIIXX", "IIIXXXX")]
    harmless = [stim.PauliString(7)]
    for generator in generators:
        harmless += [each * generator for each in harmless]
    verdicts = []
    for support in [(), *itertools.combinations(range(7), 3)]:
        check = stim.PauliString("".join("Z" if qubit in support else "I" for qubit in range(7)))
        if all(map(check.commutes, generators)):
            text = encoder + f"R 7\nCX {' '.join(f'{qubit} 7' for qubit in support)}\nM 7\n" * bool(support)
            verdicts.append(not any("not fault-tolerant" in notice for notice in read(text, STEANE).notices))
            assert verdicts[-1] == is_fault_tolerant(text, support, harmless)
    assert set(verdicts) == {True, False}


def test_an_unchecked_ghz_state_is_warned_of_by_its_line():
    with pytest.warns(UserWarning, match="line 2: warning.*leave the error (IIXX|XXII)"):
        concatqec.load_model(scheme="teleport", code=C4, circuit="RX 0\nR 1 2 3\nCX 0 1 1 2 2 3\n")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"noise": {"qubits": {"A/0": 2}}}, "noise.qubits.*no fixed names"),
        ({"decoder": "pair"}, "unknown decoder `pair`"),
        ({"decoder": "knill", "hand_on_weights": True}, "takes no weights. Use `flags` or `soft`"),
        ({"race": {"decoders": ["flags"]}}, "race.*one attempt"),
        ({"verify": -1}, "verify.*negative"),
        ({"code": STEANE, "direct": {"levels": [6]}}, "direct.levels.*past the limit"),
        ({"scheme": "cycles", "code": None, "circuit": ["a", "b"]}, "one cycle at every level"),
    ],
)
def test_wrong_settings_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        model(**settings)
