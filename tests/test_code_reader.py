"""Codes in the forms that are published."""

import io
import json
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
import scipy.io
import stim
from damage import damaged
from models import DATA, model_of
from scipy import sparse

from concatqec.codes.css import CSSCode
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.readers.code import read_codes
from concatqec.readers.document import node_of, plain_data

PAULIS = ["XXXXXXIII", "IIIXXXXXX", "ZZIIIIIII", "IZZIIIIII", "IIIZZIIII", "IIIIZZIII", "IIIIIIZZI", "IIIIIIIZZ"]
SHOR = CSSCode.from_paulis(stabilizers=PAULIS)  # its hx and hz differ, so a mix-up shows
HX, HZ = (np.array([[int(letter == kind) for letter in row] for row in PAULIS if kind in row]) for kind in "XZ")
BOTH = np.block([[HX, 0 * HX], [0 * HZ, HZ]])
SPARSE = ["*".join(f"{letter}{qubit}" for qubit, letter in enumerate(row) if letter != "I") for row in PAULIS]


def table(matrix, between=""):
    return "\n".join(between.join(map(str, row)) for row in matrix.tolist())


def read(code, folder=DATA):
    return read_codes(plain_data(node_of(code, "a test")), [folder])


def matlab(matrix, between="; "):
    return "[" + table(matrix, " ").replace("\n", between) + "]"


def matrix_market(matrix, **options):
    scipy.io.mmwrite(stream := io.BytesIO(), matrix, **options)
    return stream.getvalue().decode()


def alist(matrix, *, padded):
    lists = [[list(np.flatnonzero(line) + 1) for line in lines] for lines in (matrix.T, matrix)]
    widths = [max(map(len, lines)) for lines in lists]
    places = [
        each + [0] * (width - len(each)) * padded for lines, width in zip(lists, widths, strict=True) for each in lines
    ]
    numbers = [matrix.shape[::-1], widths, matrix.sum(axis=0), matrix.sum(axis=1), *places]
    return "\n".join(" ".join(map(str, line)) for line in numbers)


def frame(matrix):
    return pd.DataFrame(matrix).add_prefix("q")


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
    "rows between spaces": {"hx": " ".join(table(HX).split()), "hz": [" ".join(table(HZ).split())]},
    "groups of bits": {"hx": ["111 111 000", "000 111 111"], "hz": HZ},
    "MATLAB": {"hx": matlab(HX), "hz": [matlab(HZ)[1:-1]]},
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
    "MATLAB.m": f"% Shor\nhx = {matlab(HX)}; hz = {matlab(HZ, chr(10))};",
    "MATLAB's display.txt": f"hx =\n\n{table(HX, '     ')}\n\nhz =\n\n{table(HZ, '     ')}",
    "Julia.jl": f"Hx = Bool{matlab(HX)}\nHz =\n6×9 Matrix{{Int64}}:\n{table(HZ, '  ').replace('0', '⋅')}",
    "Mathematica.wl": f"(* Shor *)\nhx = {HX.tolist()};\nhz = {HZ.tolist()};".translate(str.maketrans("[]", "{}")),
    "GAP.g": f"hx := {HX.tolist()} * Z(2);;\nhz := "
    + str(HZ.tolist()).translate({ord("0"): "0*Z(2)", ord("1"): "Z(2)^0"}),
    "GAP's display.txt": f"{table(HX, ' ')}\n\n{table(HZ, ' ')}".replace("0", "."),
    "Sage.txt": matlab(HX, "]\n[") + "\n\n" + matlab(HZ, "]\n["),
    "LaTeX.tex": "\\begin{pmatrix}\n" + table(BOTH, " & ").replace("\n", " \\\\\n") + "\n\\end{pmatrix}",
    "tuples.py": f"import numpy as np\nhx = {tuple(map(tuple, HX.tolist()))}\nhz = np.{HZ.astype(np.uint8)!r}",
    "named in comments.txt": f"# hz\n{table(HZ)}\n\n# hx\n{table(HX)}",
    "symplectic with comments.txt": f"# X checks\n{table(BOTH[:2])}\n# Z checks\n{table(BOTH[2:])}",
    "a page.txt": "Bounds for n=9\nlower bound: 3\nk = 1\n[1]:  [[9, 1, 3]] code over GF(2^2)\n  stabilizer matrix:\n"
    + "".join(f"  [{' '.join(row[:9])}|\n  {' '.join(row[9:])}]\n" for row in table(BOTH).split())
    + "\nlast modified: 2006-04-03",
    "pandas' series.csv": pd.Series(PAULIS, name="stabilizer").to_csv(),
    "pandas' series without a name.csv": pd.Series(PAULIS).to_csv(),
    "a table.md": "| name | pauli |\n|---|---|\n" + "\n".join(f"| S{n} | {row} |" for n, row in enumerate(PAULIS)),
    "a role in each row.csv": frame([*HX, *HZ]).set_axis(["hx"] * 2 + ["hz"] * 6).to_csv(header=False),
    "a group.txt": f"S = <{', '.join(PAULIS)}>",
    "labels.txt": "\n".join(f"S{n}: {row}" for n, row in enumerate(PAULIS)),
    "generators.txt": "[[9,1,3]]\n" + "\n".join(f"g_{n} = {row}" for n, row in enumerate(SPARSE)),
    "a numbered list.txt": "\n".join(f"{n}. {row}" for n, row in enumerate(PAULIS, start=1)),
    "a column for each type.csv": pd.DataFrame(
        [table(HX).split() + [""] * 4, table(HZ).split()], ["hx", "hz"]
    ).T.to_csv(),
    "a column of types.csv": frame([*HX, *HZ]).assign(type=list("XXZZZZZZ")).to_csv(),
    "unknown columns.csv": "id,value,weight\n" + "\n".join(f"{n},{row},2" for n, row in enumerate(PAULIS)),
    "quoted commas.csv": "name,pauli\n" + "\n".join(f'"a, b","{row.replace("*", ",")}"' for row in SPARSE),
    "X + iZ.mtx": matrix_market(sparse.coo_array(BOTH[:, :9] + 1j * BOTH[:, 9:])),
    "folded lines.yaml": f"hx:\n {table(HX, ' ')}\nhz: >\n {table(HZ)}".replace("\n0", "\n 0").replace("\n1", "\n 1"),
    "leading zeros.yaml": f"hx: [{', '.join(table(HX).split())}]\nhz: [{', '.join(table(HZ).split())}]",
}


@pytest.mark.parametrize("name", TEXTS)
def test_a_code_in_a_text_file(name, tmp_path):
    (tmp_path / name).write_text(TEXTS[name], encoding="utf-16")
    reading = read(name, tmp_path)
    assert (reading.codes, reading.files) == ([SHOR], [tmp_path / name])


ONE_MATRIX = {
    "sparse.mtx": matrix_market(sparse.coo_array(HZ), comment="Shor"),
    "pattern.mtx": matrix_market(sparse.coo_array(HZ), field="pattern"),
    "dense.txt": matrix_market(HZ.astype(float)),
    "padded.alist": alist(HZ, padded=True),
    "unpadded.txt": alist(HZ, padded=False),
    "rows first.alist": alist(HZ.T, padded=True),
    "pandas.csv": pd.DataFrame(HZ).to_csv(),
    "pandas twice.csv": frame(HZ).reset_index(names="Unnamed: 0").to_csv(sep=";"),
    "pandas without a header.csv": pd.DataFrame(HZ).to_csv(header=False),
    "as pandas prints.txt": frame(HZ).to_string(),
    "a title and a footnote.csv": "Shor's code, Z checks,,\n" + frame(HZ).to_csv(index=False) + "from the book,,",
    "letters for names.csv": pd.DataFrame(HZ, columns=list("abcdefghi")).rename_axis("check").to_csv(),
    "shuffled.csv": frame(HZ).iloc[:, ::-1].to_csv(),
    "from Markdown.txt": f"```text\n{table(HZ)}\n```",
    "any name.m": f"A = {matlab(HZ)};",
    "both.txt": f"hx = {HX.tolist()}\nhz = {HZ.tolist()}",
}


@pytest.mark.parametrize("name", ONE_MATRIX)
def test_one_matrix_in_a_text_file(name, tmp_path):
    (tmp_path / name).write_text(ONE_MATRIX[name])
    assert read({"hx": HX, "hz": name}, tmp_path).codes == [SHOR]


CASES = DATA / "cases"
STEANE = ["XIXIXIX", "IXXIIXX", "IIIXXXX", "ZIZIZIZ", "IZZIIZZ", "IIIZZZZ"]


@pytest.mark.parametrize(
    ("code", "stabilizers", "gauges", "notice"),
    [
        ("steane_matlab.txt", STEANE, [], ""),
        (dict.fromkeys(("hx", "hz"), "1010101 0110011 0001111"), STEANE, [], ""),
        ("quoted_comma.csv", STEANE, [], "the column `name` is left out"),
        ("gauge_columns.csv", ["XXXX", "ZZZZ"], ["XXII", "IIXX", "ZIZI", "IZIZ"], ""),
        (dict.fromkeys(("hx", "hz"), "row_number_column.csv"), ["XXXX", "ZZZZ"], [], "the column `row` is left out"),
        ("pasted_page.txt", ["XXXX", "ZZZZ"], [], "line 1, 'How the [[4,2,2]] code was made:', is left out"),
        (dict.fromkeys(("hx", "hz"), "sparse_text.mtx"), ["XXXXII", "IIXXXX", "ZZZZII", "IIZZZZ"], [], ""),
    ],
)
def test_files_as_people_save_them(code, stabilizers, gauges, notice):
    reading = read(code, CASES)
    assert reading.codes == [CSSCode.from_paulis(stabilizers=stabilizers, gauges=gauges)]
    assert notice in " ".join(reading.notices)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("type_column.csv", r"logical Z operators \(1 given\).*the column `type`"),
        ("row_number_column.csv", "the column `row` is left out.*`hx` and `hz`"),
        ("bad_cell_blames_header.csv", "line 2: the column `q0` holds 'NaN'"),
        ({"hx": ["1100", "0011"], "hz": ["1010", "0101"]}, "do not commute.*`gx` and `gz`"),
        ({"hx": "1010101 0120011", "hz": []}, "'1010101 0120011' is neither"),
    ],
)
def test_a_refusal_names_the_true_cause(code, message):
    with pytest.raises(InputError, match=message):
        read(code, CASES)


def test_a_column_gives_the_roles(tmp_path):
    (tmp_path / "a.csv").write_text((CASES / "type_column.csv").read_text().strip() + "\nlogical Z,ZZII")
    paulis = read("a.csv", tmp_path).codes[0].paulis()
    assert (paulis["stabilizers"], paulis["logicals"][2:]) == (["XXXX", "ZZZZ"], ["ZIZI", "ZZII"])


def test_a_comment_that_looks_like_a_heading_is_named(tmp_path):
    (tmp_path / "a.txt").write_text("XXXX\nZZZZ\n# and a logical Z\nZZII")
    assert "line 3 is a comment" in read("a.txt", tmp_path).notices[0]


def test_a_folder_names_its_other_files_and_refuses_two_that_differ(tmp_path):
    for name, matrix in {"hx.txt": HX, "hz.txt": HZ, "coordinates.txt": HZ}.items():
        np.savetxt(tmp_path / name, matrix)
    np.save(tmp_path / "hz.npy", HZ)
    reading = read(str(tmp_path))
    assert reading.codes == [SHOR]
    assert "coordinates.txt is not used" in reading.notices[0]
    np.save(tmp_path / "hz.npy", HZ[1:])
    with pytest.raises(InputError, match=r"hz\.npy and hz\.txt give different operators"):
        read(str(tmp_path))


def test_matrices_in_files_of_their_own(tmp_path):
    (folder := tmp_path / "shor").mkdir()
    np.save(folder / "hx.npy", HX)
    np.savetxt(folder / "hz.txt", HZ)
    np.savez(tmp_path / "both.npz", hx=HX, hz=HZ, n=9, coordinates=np.arange(9) / 2)
    sparse.save_npz(tmp_path / "hx.npz", sparse.csr_matrix(HX))
    pd.DataFrame(HZ).to_csv(tmp_path / "hz.csv")
    (folder / "code.yaml").write_text("hx: hx.npy\nhz: hz.txt")
    for code in ("shor", "both.npz", "shor/code.yaml", {"hx": "hx.npz", "hz": "hz.csv"}):
        assert read(code, tmp_path).codes == [SHOR]
    assert "`coordinates` is not used" in read("both.npz", tmp_path).notices[0]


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
    told = " ".join(read({"h": [*PAULIS, "-ZIZIIIIII"], "d": 3, "destabilizers": []}).notices)
    assert all(
        note in told
        for note in (
            "`d`, `destabilizers` are not used",
            "minus signs",
            "products of others (1)",
            "[[9,1]] code are derived",
        )
    )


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
        ("a.csv", "d0,d1,a0,a1\n1,0,1,0", "line 1: the columns' names give the qubits no one order"),
        ("a.csv", "110011\n1010101\n1110000", "line 1: the row 110011 has 6 bits, but others have 7"),
        ("a.csv", "x0,x1,z0,z1\n1,1,0,", "line 2: the column `z1` is empty"),
        ("a.csv", "name,pauli\nS1,XXXX\nS2,", "line 3: this row has no operator in the column `pauli`"),
        ("a.txt", "XXQX\nZZZZ", "line 1: 'XXQX' is neither"),
        ("a.csv", "q0,q1,q2\n1,1,0,1\n1,1,0,0", "line 2: this row has 4 cells, but the header on line 1 has 3"),
        ("a.csv", "zeile,q0,q1,q2\n0,1,1,0\n1,0,1,1", "the column `zeile` may be a qubit or a label"),
        ("a.csv", "type,pauli\nstabilizer,XXXX\ndestabilizer,ZIII", "line 3: 'destabilizer' in the column `type`"),
        ("a.csv", "pauli,is_logical\nXXXX,0\nZZII,1", "line 2: '0' in the column `is_logical`"),
        ("a.csv", "1,0,10,1\n1,1,0,0", "line 1: '1,0,10,1' is neither"),
        ("a.txt", "XXXX first\nZZZZ", "line 1: 'XXXX first' is neither"),
        ("a.txt", "XXXX\nZZZZ\nand its logical ones\nXXII", "line 3: it is not clear what the operators under"),
        ("a.txt", "hx = [1 1 1 1]\nhz = [1 1 0 0;\n0 0 1", "line 2: a bracket opens and is never closed"),
        ("a.txt", "hx = [1 1; 1 1]'\nhz = [1 1]", 'line 1: "\'" is neither'),
        ("a.txt", "hx = [1 1 1 1]\nhz = hx\nhx = [1 1 0 0; 0 0 1 1]", "line 3: a second matrix"),
        ("a.txt", str(np.eye(40, dtype=int)), "line 1: the matrix was printed with ..."),
        ("a.mtx", ONE_MATRIX["sparse.mtx"][:-6], "line 3: 12 entries are declared, but 11 follow"),
        ("a.mtx", ONE_MATRIX["sparse.mtx"].replace("\n1 2 1", "\n0 2 1"), "line 5: this is not valid MatrixMarket"),
        ("a.mtx", ONE_MATRIX["sparse.mtx"].replace("\n1 2 1", "\n1 2 1.5"), "line 5: '1 2 1.5' is not an entry"),
        ("a.alist", ONE_MATRIX["padded.alist"][:-4], "call for 24 places of ones, but it lists 22"),
        ("a.alist", ONE_MATRIX["padded.alist"][:-1] + "1", "the lists of column 1 and of row 6 disagree"),
        ("a.xlsx", "", "Save the operators as CSV"),
        ("a.npy", "not numpy's", "numpy cannot read"),
        ("a.yaml", "hx: [1111]", "`hz` is missing"),
        ("a.yaml", "hx: [ZZZZ]\nhz: [1111]", "is under `hx`, but is not made of X and I"),
        ("a.yaml", "hx: [[1, 1, 2, 1]]\nhz: [1111]", "'1 1 2 1' is neither"),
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


@pytest.mark.parametrize("name", [*TEXTS, *ONE_MATRIX])
def test_a_damaged_file_gives_a_code_or_one_message(name, tmp_path):
    code = name if name in TEXTS else {"hx": HX, "hz": name}
    for data in damaged((TEXTS | ONE_MATRIX)[name].encode(), 15):
        (tmp_path / name).write_bytes(data)
        with suppress(InputError):
            read(code, tmp_path)


@pytest.mark.parametrize(
    ("name", "save"),
    [
        ("a.npy", np.save),
        ("a.npz", lambda path, matrix: np.savez_compressed(path, h=matrix)),
        ("a.npz", lambda path, matrix: sparse.save_npz(path, sparse.csr_array(matrix), compressed=False)),
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_a_damaged_array_gives_a_code_or_one_message(name, save, tmp_path):
    save(tmp_path / name, BOTH)
    for data in damaged((tmp_path / name).read_bytes(), 60):
        (tmp_path / name).write_bytes(data)
        with suppress(InputError):
            read(name, tmp_path)
