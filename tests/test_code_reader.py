"""Codes in the forms that are published."""

import json

import numpy as np
import pytest
import stim
from models import DATA, model_of
from scipy import sparse

from concatqec.codes.css import CSSCode
from concatqec.config.code import read_tower
from concatqec.config.layers import Layer, Stack
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.readers.document import node_of

PAULIS = ["XXXXXXIII", "IIIXXXXXX", "ZZIIIIIII", "IZZIIIIII", "IIIZZIIII", "IIIIZZIII", "IIIIIIZZI", "IIIIIIIZZ"]
SHOR = CSSCode.from_paulis(stabilizers=PAULIS)  # its hx and hz differ, so a mix-up shows
HX, HZ = (np.array([[int(letter == kind) for letter in row] for row in PAULIS if kind in row]) for kind in "XZ")
BOTH = np.block([[HX, 0 * HX], [0 * HZ, HZ]])
SPARSE = ["*".join(f"{letter}{qubit}" for qubit, letter in enumerate(row) if letter != "I") for row in PAULIS]


def table(matrix, between=""):
    return "\n".join(between.join(map(str, row)) for row in matrix.tolist())


def read(code, folder=DATA):
    return read_tower(Stack([Layer.of(node_of({"code": code}, "a test"), (folder,))]))


INLINE = {
    "Paulis alone": PAULIS,
    "one string": " ".join(PAULIS),
    "sparse": {"stabilizers": SPARSE},
    "Stim's": {"stabilizers": [stim.PauliString(row) for row in PAULIS], "name": "Shor", "n": 9, "k": 1, "d": 3},
    "Stim's, of several lengths": [stim.PauliString(row) for row in SPARSE],
    "redundant": {"stabilizers": [*PAULIS, "ZIZIIIIII", "IIIIIIIII"]},
    "numpy": {"hx": HX.astype(np.uint8), "Hz": HZ.astype(bool)},
    "floats and scipy": {"H_X": HX.astype(float), "z_checks": sparse.csr_matrix(HZ)},
    "strings of bits": {"hx": table(HX).split(), "hz": table(HZ, " ").splitlines()},
    "a symplectic matrix": BOTH,
    "lists of qubits": {"checks": {"X": list(map(np.flatnonzero, HX)), "Z": list(map(np.flatnonzero, HZ))}, "n": 9},
}


@pytest.mark.parametrize("form", INLINE)
def test_a_code_in_a_config_or_from_python(form):
    assert read(INLINE[form]).codes == [SHOR]


TEXTS = {
    "a Pauli a line.txt": "# Shor's code\n" + "\n".join(str(stim.PauliString(row)) for row in PAULIS) + "\n\n",
    "sparse.txt": "\n".join(SPARSE).replace("*", " "),
    "sparse on one line.txt": ", ".join(SPARSE).replace("*", " "),
    "Python's list.txt": repr([stim.PauliString(row) for row in PAULIS]),
    "a letter a cell.csv": "\n".join(";".join(row) for row in PAULIS),
    "symplectic.csv": table(BOTH, ","),
    "with a bar.txt": "\n".join(f"{row[:9]} | {row[9:]}" for row in table(BOTH).split()),
    "X rows, then Z rows.txt": table(BOTH[:2]) + "\n\n" + table(BOTH[2:]),
    "hx, then hz.txt": table(HX, " ") + "\n\n" + table(HZ, " "),
    "as numpy prints.txt": f"{np.array2string(HX, max_line_width=12)}\n\n{HZ!r}",
    "as qLDPC prints.txt": f"ShorCode on 9 qubits\nX-type parity checks:\n{HX}\nZ-type parity checks:\n{HZ}",
    "assignments.txt": f"Hz = np.{HZ!r}\n\nHx = {HX.tolist()}",
    "YAML.txt": "n: 9\nstabilizers:\n" + "".join(f"  - {row}\n" for row in PAULIS),
    "a column of names.csv": "sep=;\nName;Stabilizer\n" + "".join(f"S{n};{row}\n" for n, row in enumerate(PAULIS)),
    "a header.csv": ",".join(f"{kind}{qubit}" for kind in "xz" for qubit in range(9)) + "\n" + table(BOTH, ","),
    "nested lists.txt": str(BOTH.tolist()),
    "a database's.json": json.dumps(
        {"_id": {"$oid": "5"}, "H": " ".join(PAULIS), "n": 9, "l": 10, "G": "C3"}, indent="\t"
    ),
    "matrices.json": json.dumps({"hx": HX.tolist(), "hz": HZ.tolist()}, separators=(",", ":")),
    "leading zeros.yaml": f"hx: [{', '.join(table(HX).split())}]\nhz: [{', '.join(table(HZ).split())}]",
}


@pytest.mark.parametrize("name", TEXTS)
def test_a_code_in_a_text_file(name, tmp_path):
    (tmp_path / name).write_text(TEXTS[name], encoding="utf-16")
    reading = read(name, tmp_path)
    assert (reading.codes, reading.files) == ([SHOR], [tmp_path / name])


def test_matrices_in_files_of_their_own(tmp_path):
    import pandas as pd

    (folder := tmp_path / "shor").mkdir()
    np.save(folder / "hx.npy", HX)
    np.savetxt(folder / "hz.txt", HZ)
    np.savez(tmp_path / "both.npz", hx=HX, hz=HZ)
    sparse.save_npz(tmp_path / "hx.npz", sparse.csr_matrix(HX))
    pd.DataFrame(HZ).to_csv(tmp_path / "hz.csv")
    (folder / "code.yaml").write_text("hx: hx.npy\nhz: hz.txt")
    for code in ("shor", "both.npz", "shor/code.yaml", {"hx": "hx.npz", "hz": "hz.csv"}):
        assert read(code, tmp_path).codes == [SHOR]


def test_an_empty_matrix_file_is_no_empty_matrix(tmp_path):
    (tmp_path / "hx.txt").touch()
    with pytest.raises(InputError, match=r"hx\.txt: the file has no stabilizers"):
        read({"hx": "hx.txt", "hz": HZ}, tmp_path)


def test_a_tower_keeps_its_logical_operators_and_groups(tmp_path):
    c4 = {"stabilizers": ["XXXX", "ZZZZ"], "gauges": [], "logicals": ["XXII", "IXIX", "ZIZI", "IIZZ"]}
    (tmp_path / "c6.txt").write_text("XXXIIX\nXIIXXX\nZZZIIZ\nZIIZZZ")
    reading = read([c4, {"file": "c6.txt", "group": 2}, PAULIS], tmp_path)
    assert (reading.codes[0].paulis(), [code.k for code in reading.codes], reading.groups) == (c4, [2, 2, 1], [1, 2, 1])
    again = read(reading.setting)
    assert (again.codes, again.groups, again.notices) == (reading.codes, reading.groups, [])


def test_what_is_derived_or_left_out_is_told():
    told = " ".join(read({"h": [*PAULIS, "ZIZIIIIII"], "tags": ["CSS"]}).notices)
    assert all(note in told for note in ("`tags` is not used", "products of others (1)", "[[9,1]] code are derived"))


@pytest.mark.parametrize("name", ["signed_paulis", "check_matrix"])
def test_the_papers_code_in_another_form(name):
    model = load_config([DATA / "published" / f"{name}.yaml"]).model
    assert model.count(2) == 4272
    assert model.flag_map.effects == model_of().flag_map.effects
    assert model.flag_map.has_paper_flags


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "XXXX\nZZQZ", "a.txt, line 2: 'ZZQZ' is neither a Pauli nor a row"),
        ("a.txt", "1 1 0\n0 2 1", "line 2: '0 2 1' is neither"),
        ("a.txt", table(HX), "give the two check matrices as `hx` and `hz`"),
        ("a.txt", "11110000\n00111100", "read as an X half and a Z half, is not an operator of a CSS code"),
        ("a.txt", "", "no stabilizers"),
        ("a.txt", "XZZXI\nIXZZX\nXIXZZ\nZXIXZ", "a.txt: 'XZZXI' is not an operator of a CSS code"),
        ("a.csv", "#REF!,1,0,0\n0,0,1,1", "line 1: a cell holds the spreadsheet's error #REF!"),
        ("a.csv", "1,,1,,1,1\n,1,,1,1,1", "line 1: a cell in this row of bits is empty"),
        ("a.csv", "x0,z0,x1,z1\n1,0,1,0", "line 1: the columns are not in the qubits' order"),
        ("a.csv", "x0,x1,z0,z1\n1,1,0,", "line 2: this row has 3 cells, but the header on line 1 has 4"),
        ("a.csv", "name,pauli\nS1,XXXX\nS2,", "line 3: this row has no operator in column 2"),
        ("a.txt", "XXQX\nZZZZ", "line 1: 'XXQX' is neither"),
        ("a.npy", "not numpy's", "numpy cannot read"),
        ("a.yaml", "hx: [1111]", "`hz` is missing"),
        ("a.yaml", "hx: [ZZZZ]\nhz: [1111]", "is under `hx`, but is not made of X and I"),
        ("a.yaml", "hx: [[1, 1, 2, 1]]\nhz: [1111]", "[1 1 2 1] is neither"),
        ("a.yaml", "hx: gone.npy\nhz: [1111]", "there is no file gone.npy"),
        ("a.yaml", "stabilizers: [XXXX, ZZZZ]\nlogicls: []", "unknown key `logicls`. Use `logicals`"),
        ("a.yaml", "stabilizers: [XXXX, ZZZZ]\nk: 1", "`k` is 1, but the operators leave 2"),
        ("a.yaml", "stabilizers: [XXXX, ZZZZ]\nn: 5", "acts on 4 qubits, but the code has 5"),
    ],
)
def test_refusals(name, content, message, tmp_path):
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError) as refusal:
        read(name, tmp_path)
    assert message in str(refusal.value)
    assert refusal.value.file.endswith(name)
