"""Towers for tests, and their operators written out from the definition, without the package's wiring."""

import numpy as np
import yaml
from models import ROOT

from concatqec.codes.css import CSSCode
from concatqec.codes.tower import Tower

CODES = ROOT / "resources" / "codes"
FOUR_ONE_TWO = {"stabilizers": ["XXXX", "ZZZZ"], "gauges": ["XXII", "ZIZI"], "logicals": ["XIXI", "ZZII"]}
ICEBERG_12 = {"stabilizers": ["X" * 12, "Z" * 12]}
REPETITION = {"stabilizers": ["ZZI", "IZZ"], "logicals": ["XXX", "ZII"]}


def tower(*entries):
    """From the names of shipped codes, or from their keys."""
    given = [yaml.safe_load((CODES / f"{e}.yaml").read_text()) if isinstance(e, str) else dict(e) for e in entries]
    groups = [keys.pop("group", 1) for keys in given]
    return Tower.of([CSSCode.from_paulis(**keys) for keys in given], groups)


def grouped(name, group):
    return yaml.safe_load((CODES / f"{name}.yaml").read_text()) | {"group": group}


def matrices(tower, top, basis):
    """The checks and the logical operators that errors of this basis flip, as dense rows."""
    logicals, checks = np.ones((1, 1), int), []
    for level in range(1, top + 1):
        code, group = tower.code(level), tower.group(level)
        blocks, (below, width) = code.size // group, logicals.shape
        checks = [np.kron(np.eye(blocks, dtype=int), rows) for rows in checks]
        own = {"stabilizers": [], "logicals": []}
        for copy in range(below // group):
            qubits = np.zeros((code.size, blocks * width), int)
            for qubit in range(code.size):
                block, place = divmod(qubit, group)
                qubits[qubit, block * width : (block + 1) * width] = logicals[copy * group + place]
            for role, rows in own.items():
                for mask in getattr(code, role)[1 - basis]:
                    rows.append(qubits[[bool((mask >> qubit) & 1) for qubit in range(code.size)]].sum(axis=0) % 2)
        checks.append(np.array(own["stabilizers"], int).reshape(-1, blocks * width))
        logicals = np.array(own["logicals"])
    return np.vstack(checks), logicals
