"""CSS codes, checked with Stim's own algebra of Paulis."""

from itertools import product

import numpy as np
import pytest
import stim

from concatqec.codes.css import CSSCode
from concatqec.errors import InputError
from concatqec.schemes.cycles.code import FOUR_QUBIT_CODE, Code


def hamming(checks):
    rows = ["".join(str(q >> bit & 1) for q in range(1, 1 << checks)) for bit in range(checks)]
    return [row.replace("1", letter).replace("0", "I") for letter in "XZ" for row in rows]


def assert_sound(code, k):
    operators = {name: list(map(stim.PauliString, texts)) for name, texts in code.paulis().items()}
    xs, zs = operators["logicals"][:k], operators["logicals"][k:]
    assert code.k == len(zs) == k
    assert [[not x.commutes(z) for z in zs] for x in xs] == np.eye(k, dtype=bool).tolist()
    assert all(a.commutes(b) for a, b in product(xs + zs, operators["stabilizers"] + operators["gauges"]))
    stim.Tableau.from_stabilizers(operators["stabilizers"] + zs, allow_underconstrained=any(code.gauges))
    assert CSSCode.from_paulis(**code.paulis()) == code


@pytest.mark.parametrize(
    ("given", "k"),
    [
        ({"stabilizers": hamming(3)}, 1),
        ({"stabilizers": hamming(4) * 2}, 7),
        ({"stabilizers": hamming(6)}, 51),
        ({"stabilizers": ["XXXXXX", "YYYYYY"]}, 4),
        ({"stabilizers": ["Z0*Z1", "Z1*Z2", "Z0*Z2"]}, 1),
        ({"stabilizers": ["XXXX", "ZZZZ"], "logicals": ["XXII", "IXXI"]}, 2),
        ({"stabilizers": ["XXXX", "ZZZZ"], "logicals": ["ZZII", "IZZI"]}, 2),
        ({"stabilizers": ["XXXXXX", "ZZZZZZ"], "gauges": ["XXIIII", "IZZIII"]}, 3),
    ],
)
def test_logical_operators_are_derived_in_pairs(given, k):
    code = CSSCode.from_paulis(**given)
    assert_sound(code, k)
    assert set(given.get("logicals", [])) <= set(code.paulis()["logicals"])


@pytest.mark.parametrize(
    "stabilizers",
    [
        [],
        ["+XXXX", "-ZZZZ"],
        ["x x x x", "Z0*Z1*Z2*Z3", "IIII"],
        ["X0 X1 X2 X3", "0000|1111", "YYYY"],
        ["11110000", "Z_0 Z_1 Z_2 Z_3"],
        [stim.PauliString("XXXX"), stim.PauliString("-YYYY")],
    ],
)
def test_spellings_of_the_papers_code(stabilizers):
    assert Code.from_paulis(stabilizers=stabilizers, gauges=["XX__", "..XX", "ZIZI", "iziz"]) == FOUR_QUBIT_CODE


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"stabilizers": ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]}, "'XZZXI' is not an operator of a CSS code"),
        ({"stabilizers": ["XXXX", "ZZZ"]}, "'ZZZ' acts on 3 qubits, but 'XXXX' acts on 4"),
        ({"stabilizers": ["XXXX", "Z1*Z4"]}, "past the last, 3"),
        ({"stabilizers": ["Z1*Z2", "Z2*Z3"]}, "Number the qubits from 0"),
        ({"stabilizers": ["X0*Z0"]}, "names a qubit twice"),
        ({"stabilizers": ["1010101"]}, "does not split"),
        ({"stabilizers": ["XXQX"]}, "is not a Pauli"),
        ({"stabilizers": ["X0*X999999"]}, "past the limit"),
        ({"stabilizers": []}, "no stabilizers"),
        ({"stabilizers": ["XX", "ZZ"]}, "no logical qubit"),
        ({"stabilizers": ["XXXX", "ZZZZ"], "gauges": ["XXII"]}, "XXII commutes with all others"),
        ({"stabilizers": ["XXXX", "ZZZZ"], "logicals": ["XIXI", "ZZII"]}, "leave 2 logical qubits"),
        ({"stabilizers": ["XXXX", "ZZZZ"], "logicals": ["XIXI", "XXII", "ZIZI", "ZZII"]}, "XIXI and .* ZIZI commute"),
        ({"stabilizers": ["XXXX", "ZZZZ"]}, "2 logical qubits.*`scheme: capacity`"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(InputError, match=message):
        Code.from_paulis(**given)
