import pytest
from models import ROOT, STANDARD, model_of

from concatqec.config.load import load_config
from concatqec.errors import InputError


@pytest.fixture
def read(tmp_path):
    def read(text):
        path = tmp_path / "my cycle.stim"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        config = load_config([], {"circuit": path})
        return config.model.flag_map, list(config.notices)

    return read


SPELLINGS = {
    "aliases": STANDARD.replace("CX", "CNOT").replace("M 4", "MZ 4").replace("R 4", "RZ 4"),
    "lower case": STANDARD.lower(),
    "no ticks": STANDARD.replace("TICK\n", ""),
    "repeat": "REPEAT 1 {\n  repeat 1 {  # inner\n" + STANDARD + "}}",
    "zero noise on a result": STANDARD.replace("M 4 5", "M(0) 4 5"),
    "tabs": STANDARD.replace(" ", "\t"),
    "no-break spaces": STANDARD.replace(" ", "\xa0"),
    "crlf": STANDARD.replace("\n", "\r\n"),
    "byte-order mark": STANDARD.encode("utf-8-sig"),
    "utf-16": STANDARD.encode("utf-16"),
    "utf-16 without a mark": STANDARD.encode("utf-16-be"),
    "code page in a comment": ("# 5 µs – été\n" + STANDARD).encode("cp1252"),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_spelling_reads_as_the_clean_file(read, spelling):
    assert read(SPELLINGS[spelling]) == (model_of().flag_map, [])


def test_repeat_is_written_out(read):
    assert read(STANDARD + "REPEAT 3 {\nI 0 1\n}")[0] == model_of(STANDARD + "I 0 1 0 1 0 1").flag_map


def test_measure_and_reset_is_two_locations(read):
    assert read(STANDARD.replace("M 4 5", "MR 4 5"))[0] == model_of(STANDARD.replace("M 4 5", "M 4 5\nR 4 5")).flag_map


def test_hadamards_are_folded_and_the_user_is_told(read):
    flag_map, (notice,) = read(STANDARD.replace("RX 4 5", "R 4 5\nTICK\nH 4 5").replace("MX 4 5", "H 4 5\nM 4 5"))
    assert flag_map == model_of().flag_map
    assert "my cycle.stim, lines 14, 22: R then H is read as RX" in notice


def test_hadamard_after_measure_and_reset(read):
    folded, _ = read(STANDARD.replace("M 4 5\nTICK\nRX 4 5", "MR 4 5\nH 4 5"))
    assert folded == model_of().flag_map


def test_noiseless_waiting_is_told(read):
    (notice,) = read(STANDARD.replace("I 2 3\n", ""))[1]
    assert "line 4: data qubits (2 3) have no location in a tick of two-qubit gates" in notice
    bare = "\n".join(line for line in STANDARD.splitlines() if line[0] not in "IT")
    assert "all waiting is noiseless" in read(bare)[1][0]


@pytest.mark.parametrize("schedule", ["tight", "standard", "relaxed", "serial"])
def test_shipped_schedules_need_no_notice(schedule):
    assert load_config([], {"circuit": ROOT / "resources" / "circuits" / f"{schedule}.stim"}).notices == ()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (STANDARD.replace("CX 0 4", "CZ 0 4\nCX"), "line 18: with this CX, no frame of Hadamards makes"),
        (STANDARD + "H 2", "line 22: a data qubit leaves the cycle with X and Z exchanged"),
        (STANDARD.replace("I 2 3", "C_XYZ 2 3"), "line 5: the gate C_XYZ is not supported"),
        (STANDARD.replace("MX 4 5", "MY 4 5"), "line 20: the gate MY is not supported"),
        (STANDARD + "MPP Y0*Y1*Y2*Y3", "line 22: the product Y0*Y1*Y2*Y3 holds Y"),
        ("MPP X0*Z1*Z2*X3\nMPP X1*Z2*Z3*X4\nMPP X0*X2*Z3*Z4\nMPP Z0*X1*X3*Z4", "line 2: with this CZ, no frame"),
        (STANDARD + "E(0.1) X0 X1 X2", "line 22: E is no channel of its own on one or two qubits"),
        ("MPP X0*X1*X2*X3*X4*X5 Z0*Z1*Z2*Z3*Z4*Z5", "4 logical qubits, but a cycle protects one"),
        ("REPEAT 9 {\nR 0 1 2 3\nCX 0 4\nM 0 4\n}", "no qubit can be told to hold data"),
        (
            "R 0 1 2\nREPEAT 9 {\nCX 0 2 1 2\nM 2\n}\nM 0 1",
            "line 3: `CX 0 2` uses qubit 2, which is not prepared again",
        ),
        (STANDARD + "CX rec[-1] 0", "line 22: CX is controlled by a classical bit"),
        (STANDARD.replace("CX 0 4 1 5", "CX 0 4 1"), "line 4: Stim cannot read"),
        (STANDARD.replace("CX 0 4 1 5", "CX 0,4"), "line 4: Stim cannot read"),
        (STANDARD.replace("I 2 3", "WAIT 2 3"), "line 5: Stim cannot read `WAIT 2 3`"),
        (STANDARD + "I[open 0", "line 22: Stim cannot read"),
        (STANDARD.replace("R 4 5", "R 4"), "line 4: `CX 1 5` uses qubit 5, which is not prepared"),
        (STANDARD.split("RX")[0], "does not measure the stabilizer XXXX"),
        (STANDARD + "CX 0 1", "line 22: the circuit disturbs the logical operator"),
        (STANDARD.replace("CX 2 4", "CX 4 2"), "line 7: the circuit disturbs the stabilizer ZZZZ: through this gate"),
        (STANDARD.replace("MX 4 5", "M 4 5"), "line 20: the circuit does not measure the stabilizer XXXX: an ancilla"),
        (STANDARD.replace("MX 4 5", ""), "XXXX: an ancilla that collects it is never measured"),
        (STANDARD.replace("M 4 5", ""), "ZZZZ: an ancilla that collects it is reset here"),
        (STANDARD.replace("RX 4 5", "RX 4\nR 5"), "is prepared in the other basis on line 13"),
        ("RX 4\nR 5\nCX 4 0 0 5 1 5 2 5 3 5 4 1 4 2 4 3\nMX 4\nM 5", "line 5: the circuit does not measure the"),
        ("RX 4\nR 5\nCX 4 0 4 5 4 1 4 2 4 3 0 5 1 5 2 5 3 5\nMX 4\nM 5", "is entangled with the one that is prepared"),
        ("H 0\nCX 0 1 0 2 0 3", "does not measure anything"),
        ("RX 1\nR 2\nCX 1 2 0 1\nMX 0\nM 1", "no qubit can be told to hold data"),
        ("OPENQASM 2.0;\nqreg q[7];", "not in OpenQASM"),
        (STANDARD + "SWAP " + " ".join(map(str, range(4, 200))), "200 qubits are past the limit of 128"),
        (STANDARD + "REPEAT 1000000000000 {\nI 0\n}", "line 22: the circuit is past the limit"),
        (STANDARD + "REPEAT 973 {\nI 0\n}", "past the limit of 1,000 locations"),
        ("REPEAT 1 {\n" * 20 + STANDARD + "}" * 20, "line 9: REPEAT blocks are nested more than 8"),
        ("REPEAT 2 {\n" + STANDARD, "line 1: this REPEAT block never ends"),
        (STANDARD + "}", "line 22: this } closes no block"),
        (STANDARD + "I 0 {", "line 22: Stim cannot read"),
        ("# nothing\nTICK", "has no gates"),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(256)), "line 1: character 1 is not UTF-8 text"),
        ("#" * (1 << 20) + "\n" + STANDARD, "past the limit of 1 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 70 else "",
)
def test_refusal_names_the_file_the_place_and_the_cause(read, text, message):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert message in str(refusal.value)
    assert refusal.value.file.endswith("my cycle.stim")
    assert refusal.value.remedy
    assert ("order" in str(refusal.value)) == ("CX 4 0 0 5" in str(text))  # the one whose gates are out of order
