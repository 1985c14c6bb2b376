"""A damaged config or file of fault sets gives a result or one message, and never another exception."""

import re
from contextlib import suppress

import pytest
from damage import damaged

from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.readers.faults import read_fault_sets

CONFIGS = {
    "cycles": """\
name: mine
seed: 7
noise:
  idle: &slow {rate: 0.5, paulis: {X: 1, Z: 2}}
  measure: {<<: *slow, rate: 3}
direct: {levels: [1, 2], p: {from: 1e-4, to: 1e-3, points: 3}, shots: {1: 1_000, default: 1e4}}
""",
    "capacity": """\
scheme: capacity
code:
  - {stabilizers: [XXXX, ZZZZ], logicals: [XXII, IXIX, ZIZI, IIZZ]}
  - hx: [[1, 1, 1, 0, 0, 1], [1, 0, 0, 1, 1, 1]]
    hz: "111001 100111"
    group: 2
direct: {levels: [2], p: [0.01], shots: 100}
""",
}
COPIES = 60


@pytest.mark.parametrize("name", CONFIGS)
def test_a_damaged_config(name, tmp_path):
    (path := tmp_path / "config.yaml").write_text(CONFIGS[name])
    load_config([path])
    for data in damaged(CONFIGS[name].encode(), COPIES):
        path.write_bytes(data)
        with suppress(InputError):
            load_config([path])


@pytest.mark.parametrize("config", [{}, {"scheme": "capacity", "code": ["XXXX", "ZZZZ"]}])
def test_damaged_fault_sets(config, tmp_path):
    scheme = load_config(overrides=config).model.scheme
    text = "fail t0/t2:X 11:Y!\npass 3:Z # one" if config else "fail B19/b5:Z a8/a27:Z\npass b2/b24:Z, b7/t3:ZZ! # two"
    (path := tmp_path / "faults.txt").write_text(text)
    sets = read_fault_sets(path, scheme, 2)
    path.write_text("sep=;\n" + re.sub(r"([^\s,]+),? ?", r'"\1";', text.partition("#")[0]))
    assert len(sets) == 2
    assert read_fault_sets(path, scheme, 2) == sets
    for data in damaged(text.encode(), 5 * COPIES):
        path.write_bytes(data)
        with suppress(InputError):
            read_fault_sets(path, scheme, 2)
