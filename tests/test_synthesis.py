"""The preparations that `circuit: auto` makes: Stim judges them, and a saved config keeps them."""

import itertools
import math
import os
import subprocess
import sys
from functools import reduce
from operator import xor

import pytest
import stim
import yaml
from teleports import C4C6

import concatqec
from concatqec.codes import gf2
from concatqec.codes.css import CSSCode, spell
from concatqec.codes.pauli import Basis
from concatqec.config.load import load_config
from concatqec.config.saved import saved_config
from concatqec.config.unused import model_notices
from concatqec.errors import InputError
from concatqec.model.circuit import Gate
from concatqec.schemes.towers.teleport import circuits
from concatqec.schemes.towers.teleport.synthesis.search import synthesize

HAMMING_15, HAMMING_31, HAMMING_63 = (f"resources/codes/hamming{size}.yaml" for size in (15, 31, 63))


def css(size, xs, zs=None):
    return CSSCode.from_masks(size, (tuple(xs), tuple(xs if zs is None else zs)))


def masks(rows):
    return [int(row[::-1], 2) for row in rows.split()]


def hamming_checks(bits):
    return [sum(1 << (word - 1) for word in range(1 << bits) if word >> bit & 1) for bit in range(bits)]


def surface(distance):
    checks = [], []
    for row, column in itertools.product(range(-1, distance), repeat=2):
        corners = itertools.product((row, row + 1), (column, column + 1))
        qubits = [distance * r + c for r, c in corners if 0 <= r < distance and 0 <= c < distance]
        kind = (row + column) % 2
        if len(qubits) == 4 or (len(qubits) == 2 and kind == (row in (-1, distance - 1))):
            checks[kind].append(sum(1 << qubit for qubit in qubits))
    return css(distance**2, *checks)


def bacon_shor(rows, columns):
    size = rows * columns
    xs = tuple(0b11 << qubit for qubit in range(size) if (qubit + 1) % columns)
    zs = tuple((1 | 1 << columns) << qubit for qubit in range(size - columns))
    return CSSCode.from_masks(size, ((), ()), (xs, zs))


def colour_17():
    faces = "0 1 2 3, 0 2 4 5, 4 5 8 9, 8 9 12 13, 6 7 10 11, 10 11 14 15, 7 11 15 16, 2 3 5 6 9 10 13 14"
    return css(17, [sum(1 << int(qubit) for qubit in face.split()) for face in faces.split(",")])


FOUR_BITS = hamming_checks(4)
# With the CNOTs of the best |0…0⟩ in munich-quantum-toolkit/qecc at 822e12c.
PUBLISHED = {
    "steane": (css(7, hamming_checks(3)), 11),
    "shor": (css(9, masks("111111000 000111111"), [0b11 << qubit for qubit in (0, 1, 3, 4, 6, 7)]), 11),
    "surface": (surface(3), 11),
    "hamming": (css(15, FOUR_BITS), 28),
    "tetrahedral": (css(15, FOUR_BITS, [a & b for a in FOUR_BITS for b in FOUR_BITS]), 25),
    "carbon": (
        css(
            12,
            masks("111000111000 001110001110 100011100011 111111000000 000000111111"),
            masks("001111010100 100010111001 111001100010 100111001010 011000110101"),
        ),
        30,
    ),
}
ONE_FAULT = {name: code for name, (code, _) in PUBLISHED.items()} | {
    "iceberg": css(8, [0xFF]),
    "repetition": css(3, [], [0b011, 0b110]),
    "subsystem": bacon_shor(3, 4),
    "hamming 63": css(63, hamming_checks(6)),
}


def read(code, **settings):
    code = code.paulis() if isinstance(code, CSSCode) else code
    return load_config(overrides={"scheme": "teleport", "code": code, **settings})


def with_noise(text):
    noisy = stim.Circuit()
    for each in stim.Circuit(text):
        targets = each.targets_copy()
        noisy.append(each.name, targets, [0.01] * (each.name in ("M", "MX")))
        if each.name in ("R", "RX", "CX"):
            noisy.append("DEPOLARIZE2" if each.name == "CX" else "DEPOLARIZE1", targets, 0.01)
    return noisy


def tolerates(text, code, state, faults, *, checked=True):
    """By Stim's error model, which also refuses a result or a stabilizer that is random."""
    for kind in Basis:
        operators = code.stabilizers[kind] + (code.logicals[kind] if kind is not state else ())
        circuit = with_noise(text)
        checks = circuit.num_measurements
        for operator in operators:
            circuit.append("MPP", stim.target_combined_paulis(stim.PauliString(spell(kind, operator, code.size))))
        assert not circuit.reference_sample().any()
        for back in range(-circuit.num_measurements, 0):
            circuit.append("DETECTOR", [stim.target_rec(back)])
        errors = [each for each in circuit.detector_error_model() if each.type == "error"]
        effects = [sum(1 << target.val for target in each.targets_copy()) for each in errors]
        singles, light = [gf2.overlaps(1 << qubit, operators) for qubit in range(code.size)], {0}
        for count in range(1, faults + 1):
            light |= {known ^ single for known in light for single in singles}
            for chosen in itertools.combinations(effects, count):
                syndrome, flipped = divmod(reduce(xor, chosen), 1 << checks)
                if not (flipped and checked) and syndrome not in light:
                    return False
    return True


@pytest.mark.parametrize("name", ONE_FAULT)
def test_stim_finds_no_fault_that_spreads(name):
    for state in Basis:
        assert tolerates("\n".join(synthesize(ONE_FAULT[name], state).lines), ONE_FAULT[name], state, 1)


def test_a_code_of_distance_five_tolerates_two_faults_and_needs_its_checks():
    code = colour_17()
    config = read(code, decoder="hard")
    assert config.notices[0].endswith("tolerate up to 2 faults.")
    assert tolerates(config.saved["zero_1"].text, code, Basis.X, 2)
    assert tolerates(config.saved["plus_1"].text, code, Basis.Z, 2)
    assert not tolerates(config.saved["zero_1"].text, code, Basis.X, 1, checked=False)


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_cnots_are_near_the_best_published(name):
    code, published = PUBLISHED[name]
    gates = stim.Circuit("\n".join(synthesize(code, Basis.X).lines))
    assert sum(len(each.target_groups()) for each in gates if each.name == "CX") <= 1.2 * published


@pytest.mark.parametrize("name", ["shor", "carbon", "repetition", "subsystem"])
def test_the_reader_has_nothing_to_warn_of_and_no_qubit_is_used_twice_in_a_tick(name):
    config = read(ONE_FAULT[name], waits=True)
    assert [notice for notice in config.notices if "line" in notice] == []
    assert config.model.scheme.preparation(1, Basis.Z).count(Gate.IDLE) or name == "repetition"
    for tick in config.saved["zero_1"].text.split("TICK"):
        qubits = [target.value for each in stim.Circuit(tick) for target in each.targets_copy()]
        assert len(qubits) == len(set(qubits)) > 0


def test_it_takes_two_faults_to_fail_the_hamming_code():
    with pytest.warns(UserWarning, match="made the preparations .* up to 1 fault"):
        model = concatqec.load_model(scheme="teleport", code=HAMMING_15, rounds=1)
    low, high = (concatqec.sample(model, level=1, p=p, shots=1 << 22).errors for p in (2e-4, 4e-4))
    assert math.log2(high / low) == pytest.approx(2, abs=0.2)  # over 3σ


def test_another_process_and_other_generators_give_the_same_circuit(tmp_path):
    code = PUBLISHED["shor"][0]
    others = [[*rows[:0:-1], rows[0] ^ rows[1]] for rows in code.stabilizers]
    script = f"""
from concatqec.codes.css import CSSCode
from concatqec.codes.pauli import Basis
from concatqec.schemes.towers.teleport.synthesis.search import synthesize
print(ascii(synthesize(CSSCode.from_masks(9, {others}), Basis.X)))
"""
    empty_cache = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    for _ in ("made", "read from the disk"):
        printed = subprocess.check_output([sys.executable, "-c", script], env=empty_cache, text=True)
        assert printed.strip() == ascii(synthesize(code, Basis.X))
        assert len(list(tmp_path.glob("concatqec/*"))) == 1


@pytest.mark.parametrize("waits", [False, True])
def test_a_saved_config_and_the_saved_files_need_no_search(waits, tmp_path, monkeypatch):
    config = read([*C4C6, HAMMING_15], waits=waits, direct={"levels": [1], "p": [1e-3]})
    assert config.saved_names == {"zero_3": "zero_3.stim", "plus_3": "plus_3.stim"}
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(saved_config(config, {})))
    assert model_notices(load_config([tmp_path / "config.yaml"])) == []
    files = {key: tmp_path / f"{key}.stim" for key in ("zero", "plus")}
    for key, path in files.items():
        path.write_text(config.saved[f"{key}_3"].text, encoding="utf-8")
    monkeypatch.delattr(circuits, "synthesize")
    assert load_config([tmp_path / "config.yaml"]).model == config.model
    named = ["auto", "auto", {key: str(path) for key, path in files.items()}]
    assert read([*C4C6, HAMMING_15], waits=waits, circuit=named).model == config.model


def test_hamming_codes_fit_above_level_3_of_c4_c6():
    scheme = read([*C4C6, C4C6[1], HAMMING_15, HAMMING_31], rounds=1).model.scheme
    assert scheme.count(5) > scheme.data_qubits(5) == 36 * 15 * 31
    assert scheme.logical_qubits(5) == 2 * 7 * 21


def test_the_shipped_hamming_code_of_63_qubits():
    scheme = read(HAMMING_63).model.scheme
    assert (scheme.data_qubits(1), scheme.logical_qubits(1), scheme.code_distance(1)) == (63, 51, 3)


def test_a_shipped_circuit_comes_first():
    named = {state: f"resources/preparations/bacon_shor_{state}.stim" for state in ("zero", "plus")}
    assert read("resources/codes/bacon_shor.yaml").model == read("resources/codes/bacon_shor.yaml", circuit=named).model


@pytest.mark.parametrize(
    ("code", "settings", "message"),
    [
        ([C4C6[0], {"stabilizers": ["X" * 8, "Z" * 8], "group": 2}], {}, "level 2, and none is made for groups of 2"),
        ([C4C6[0], {"stabilizers": ["X" * 130, "Z" * 130]}], {}, "none is made for more than 128 qubits"),
        (HAMMING_15, {"data": list(range(15))}, "data.*is in order already"),
    ],
)
def test_what_cannot_be_made_is_refused(code, settings, message):
    with pytest.raises(InputError, match=message):
        read(code, **settings)
