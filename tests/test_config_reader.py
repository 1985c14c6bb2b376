import re

import pytest
import yaml
from jsonschema import Draft202012Validator
from models import DATA, ROOT, STANDARD, model_of

from concatqec.codes.pauli import parse_pauli
from concatqec.config.fairness import idle_notices
from concatqec.config.load import load_config
from concatqec.config.schema import config_schema
from concatqec.config.unused import run_notices
from concatqec.errors import InputError
from concatqec.noise.channel import Channel, Noise

CLEAN = """\
name: device
seed: 10
noise:
  idle: {rate: 0.1, paulis: {X: 1, Y: 1, Z: 10}}
  cnot: {rate: 2}
series: {levels: [2], shots: 1000000}
direct: {levels: [3], p: [0.0001], shots: 1000}
"""


@pytest.fixture
def load(tmp_path):
    def load(text):
        path = tmp_path / "my device.yaml"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return load_config([path])

    return load


def test_the_default_is_the_papers_model():
    config = load_config()
    assert (config.name, config.model, config.notices, config.run_notices) == ("paper", model_of(), (), ())


def test_a_clean_file(load):
    config = load(CLEAN)
    dephasing = tuple(sorted((parse_pauli(name, 1), weight) for name, weight in {"X": 1, "Y": 1, "Z": 10}.items()))
    assert config.model == model_of(noise=Noise({"idle": Channel(0.1, 0, dephasing), "cnot": Channel(2)}))
    assert [(r.task.point, r.task.seed, r.shots) for r in config.direct] == [({"level": 3, "p": 1e-4}, 10, 1000)]
    assert [(r.task.faults, r.shots) for r in config.series] == [(i, 10**6) for i in range(1, 30)]


SPELLINGS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "utf-32": CLEAN.encode("utf-32"),
    "code page in a comment": ("# 5 µs … été\n" + CLEAN).encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "trailing tabs": CLEAN.replace("\n", "\t\n"),
    "no-break spaces": CLEAN.replace(" ", "\xa0"),
    "curly quotes": CLEAN.replace("device", "“device”"),
    "exponents": CLEAN.replace("0.0001", "1e-4").replace("1000000", "1E+6").replace("0.1", ".1"),
    "underscores": CLEAN.replace("1000000", "1_000_000"),
    "quoted numbers": CLEAN.replace("0.0001", "'1e-4'").replace("rate: 2", 'rate: "2"'),
    "leading zero": CLEAN.replace("seed: 10", "seed: 010"),
    "single values": CLEAN.replace("[2]", "2").replace("[0.0001]", "0.0001"),
    "case": CLEAN.replace("cnot", "CNOT").replace("X: 1", "x: 1").replace("shots", "Shots") + "decoder: Flags",
    "document markers": f"---\n{CLEAN}...\n",
    "merge key": CLEAN.replace("cnot: {rate: 2}", "cnot: {<<: {rate: 7, erasure: 0}, rate: 2}"),
    "empty sections": CLEAN + "confidences:\n  # from_rates: true\nties:\n",
    "no for false": CLEAN + "confidences: {from_rates: no}",
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_spelling_reads_as_the_clean_file(load, spelling):
    clean, other = load(CLEAN), load(SPELLINGS[spelling])
    assert (other.name, other.series, other.direct) == (clean.name, clean.series, clean.direct)
    assert other.direct[0].task.strong_id == clean.direct[0].task.strong_id


@pytest.mark.parametrize("name", ["no", "010", "1e3", "été 2 (b)", "e\u0301te\u0301", "54 µm"])
def test_a_name_stays_text(load, name):
    assert load(f"name: {name}").name == name


def test_a_circuit_is_found_beside_the_config_then_here_then_among_the_shipped(load, tmp_path, monkeypatch):
    for folder, waits in ((tmp_path / "my cycles", "I 0"), (tmp_path / "here" / "my cycles", "I 0 1")):
        folder.mkdir(parents=True)
        (folder / "a b.stim").write_text(STANDARD + waits)
    monkeypatch.chdir(tmp_path / "here")
    assert len(load("circuit: my cycles/a b.stim").model.flag_map.cycle) == 29
    assert len(load(r"circuit: my cycles\a b.stim").model.flag_map.cycle) == 29
    (tmp_path / "my cycles" / "a b.stim").unlink()
    assert len(load("circuit: my cycles/a b.stim").model.flag_map.cycle) == 30
    assert len(load("circuit: resources/circuits/tight.stim").model.flag_map.cycle) == 24


def test_a_code_in_a_file_or_in_the_config(load, tmp_path):
    operators = "{stabilizers: [XXXX, ZZZZ], gauges: [XX__, __XX, ZIZI, iziz], logicals: [XIXI, ZZII]}"
    (tmp_path / "code.yaml").write_text(operators, encoding="utf-16")
    assert load("code: code.yaml").model == load(f"code: {operators}").model == model_of()
    (tmp_path / "code.yaml").write_text(operators.replace("ZZZZ", "ZZZI"))
    with pytest.raises(InputError, match=r"code\.yaml: stabilizer XXXX and stabilizer ZZZI do not commute"):
        load("code: code.yaml")


def test_overrides_of_locations_and_qubits(load):
    noise = load("""
        noise:
          idle: {rate: 3, erasure: 1, paulis: {Z: 1}}
          locations: {4: {rate: 9}, 5: {paulis: {X: 1, Y: 1, Z: 1}}, 2: {erasure: 2}}
          qubits: {A/2/4: 50, b/0: {rate: 0}}
    """).model.noise
    only_z = ((parse_pauli("Z", 1), 1),)
    assert noise.locations == {4: Channel(9, 1, only_z), 5: Channel(3, 1), 2: Channel(1, 2)}
    assert noise.qubits == {(0, 2, 4): 50, (1, 0): 0}


def test_the_decoders_keys(load):
    text = "confidences: {from_rates: yes, p: 1e-3, idle: 3, locations: {7: 0}}\nties: [ag2, A]\ncorrelated: Sum"
    assert load(text).model == model_of(
        from_rates=True, p=1e-3, kinds={"idle": 3}, locations={7: 0}, ties=("AG2", "A"), correlated="sum"
    )


def test_later_paulis_replace_earlier_ones():
    idle = load_config([DATA / "biased.yaml"], {"noise": {"idle": {"paulis": {"X": 1}}}}).model.noise.kinds["idle"]
    assert idle == Channel(0.1, 0, ((parse_pauli("X", 1), 1),))


ALIAS_BOMB = "a0: &a0 [x, x, x, x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(12))
REFUSALS = [
    ("seed: 1\nnoize: {}", "line 2: unknown key `noize`. Use `noise`"),
    ("noise:\n  idle: {rte: 1}", "line 2, noise.idle: unknown key `rte`. Use `rate`"),
    ("noise: {idle: {rate:1}}", "Put a space after the colon"),
    ("seed: 1\n\nseed: 2", "line 3: duplicate key `seed`, here and on line 1"),
    ("noise:\n  cnot: {}\n  CNOT: {}", "line 3, noise: duplicate key `CNOT`"),
    ("noise: {idle: {paulis: {X: 1, x: 2}}}", "duplicate key `x`"),
    ("noise: {locations: {7: {}, 07: {}}}", "duplicate key `07`"),
    ("noise: {qubits: {A/2: 1, a/2: 2}}", "the qubit a/2 is named twice"),
    ("noise:\n\tidle: {}", "line 2: YAML does not allow a tab"),
    ("noise:\n  idle:\n    rate: 0,5", "line 3, noise.idle.rate: 0,5 has a decimal comma"),
    ("noise: {idle: {rate: 0,5}}", "noise.idle.rate: 0,5 has a decimal comma"),
    ("noise: {idle: {paulis: {X: 0,5, Z: 0,5}}}", "0,5 has a decimal comma"),
    ("direct: {p: [1,5e-4, 2e-4]}", "direct.p: 1,5e-4 has a decimal comma"),
    ("direct: {shots: 1,000,000}", "1,000,000 has a decimal comma, or commas between thousands"),
    ("direct: {shots: 10.000}", "could mean 10 or 10000"),
    ("direct: {shots: 1.5}", "not a whole number"),
    ("direct: {shots: 0}", "Give 1 or more"),
    ("direct: {p: [0.1%]}", "'0.1%' is not a number"),
    ("direct: {p: {from: 1e-4, to: 1e-3}}", "`points` is missing"),
    ("direct: {p: {3: [2]}}", "direct.p.3: 2 is past the limit of 1"),
    ("direct: {p: {from: 1e-4, too: 1e-3, points: 3}}", "unknown key `too`"),
    ("noise: {idle: {rate: .nan}}", "not a number"),
    ("noise: {idle: {rate: -1}}", "noise.idle.rate: -1 is negative"),
    ("noise: {idle: {rate: }}", "found nothing. Give a number"),
    ("noise: {idle: 0.1}", "noise.idle: found '0.1'. Give keys with values, such as {rate: "),
    (
        "noise: {measure: {rate: 50}}\ndirect: {p: 0.1}",
        "line 2, direct.p: rate × p = 50 × 0.1 is above 1 (see noise.measure)",
    ),
    ("noise: {cnot: {rate: 6, erasure: 6}}\ndirect: {p: 0.1}", "12 × 0.1 is above 1"),
    ("noise: {qubits: {A/1: 1e4}}\nconfidences: {from_rates: true}", "confidences.p: rate × p = 10000 × 0.0002"),
    ("noise: {cnot: {paulis: {X: 1}}}", "noise.cnot.paulis.X: the Pauli 'X' has the wrong width"),
    ("noise: {locations: {0: {paulis: {XX: 1}}}}", "wrong width"),
    ("noise: {idle: {paulis: {X: 0, Z: 0}}}", "noise.idle.paulis: the Paulis' weights are all zero"),
    ("noise: {idle: {paulis: {I: 1, Z: 1}}}", "the identity is not a fault"),
    ("noise: {idle: &off {rate: 0}, cnot: *off, prepare: *off, measure: *off}", "every rate is zero"),
    ("noise: {locations: {28: {rate: 2}}}", "the cycle has no location 28. Choose from 0 to 27"),
    ("noise: {qubits: {A/6: 2}}", "there is no qubit A/6"),
    ("noise: {qubits: {C/1: 2}}", "there is no qubit C/1"),
    ("confidences: {locations: {99: 2}}", "the cycle has no location 99"),
    ("confidences: {idle: 1001}", "past the limit of 1,000"),
    ("confidences: {idle: 0.5}", "not a whole number"),
    ("confidences: {from_rates: maybe}", "neither true nor false"),
    ("ties: [AG3]", "ties: AG3 is not a cause of a syndrome"),
    ("correlated: largest", "Use `larger`"),
    ("decoder: flag", "decoder: unknown decoder `flag`. Use `flags`"),
    ("series: {max_faults: 117}", "series.max_faults: 117 faults are more than the 116 locations of level 1"),
    ("series: {levels: [7]}", "series.levels: 7 is past the limit of 6"),
    ("series: {levels: [1, 1]}", "1 is listed twice"),
    ("series:\n  levels: 1, 2", "a list as [1, 2]"),
    ("name: ../elsewhere", "name: the name '../elsewhere' would leave results/"),
    ("name: /elsewhere", "would leave results/"),
    ("name: a{b}", "cannot name a folder"),
    ("name: _store", "cannot name a folder"),
    ("name: README.md", "cannot name a folder"),
    ("circuit: missing.stim", "line 1, circuit: there is no file missing.stim"),
    ('circuit: "C:\\cycles\\a.stim"', "a backslash in double quotes"),
    ("line: [0, 1, 2]", "line 1, line: the line [0, 1, 2] is not an order"),
    ("code: {stabilizers: [XXXX]}", "3 logical qubits"),
    ("code: [resources/codes/steane.yaml]", "use `scheme: capacity`"),
    ("noise: si100", "noise.preset: unknown value `si100`. Use `si1000`"),
    ("noise: {eta: 10}", "`eta` is the bias of the preset `biased`"),
    ("noise: {erased: 2}", "noise.erased: 2 is past the limit of 1"),
    ("compare:\n  a: {noise: {idle: {rate: -1}}}", "line 2, compare.a.noise.idle.rate: -1 is negative"),
    ("compare:\n  a: {decoder: nope}", "line 2, decoder: unknown decoder"),
    ("compare: {figures: {}}", "cannot be a label"),
    ("compare: {../a: {}}", "would leave results/"),
    ("compare: [missing.yaml]", "there is no file missing.yaml"),
    ("- a\n- b", "found a list. Give keys with values"),
    ("name: a\n---\nname: b", "line 3: a second YAML document"),
    ("noise: {idle: {rate: 1}\nseed: 1", "line 2: this is not valid YAML"),
    ("seed: *missing", "has no anchor"),
    ("noise: &self {idle: *self}", "has no anchor"),
    ("seed: " + "[" * 5000, "nested more than 16 deep"),
    (ALIAS_BOMB, "more than 100,000 values"),
    ("name: caf\xe9".encode("cp1252"), "line 1: character 10 is not UTF-8 text"),
]


@pytest.mark.parametrize(("text", "message"), REFUSALS, ids=[message for _, message in REFUSALS])
def test_refusal_names_the_file_the_place_and_the_cause(load, text, message):
    with pytest.raises(InputError) as refusal:
        load(text)
    assert message in str(refusal.value)
    assert refusal.value.file.endswith("my device.yaml")
    assert re.match(r"line \d", refusal.value.place)
    assert refusal.value.remedy


@pytest.mark.parametrize("path", sorted((ROOT / "config").rglob("*.yaml")), ids=lambda path: path.name)
def test_a_shipped_config_uses_all_its_keys_and_its_settings_read_back_the_same(load, path):
    config = load_config([path])
    again = load(yaml.safe_dump(config.settings))
    unfair = idle_notices(config)  # the published C4/C6 has no idles, and the published Steane code has
    assert len(unfair) == (path.stem == "yoshida")
    assert config.run_notices == () and run_notices(config) == [*config.notices, *unfair]
    assert again.settings == config.settings
    assert again.model == config.model


def test_the_schemas_are_json_schemas():
    Draft202012Validator.check_schema(config_schema())
    Draft202012Validator(config_schema()).validate(load_config([DATA / "biased.yaml"]).settings)


def test_every_key_is_described():
    def keys(schema):
        for form in schema.get("anyOf", [schema]):
            for name, part in form.get("properties", {}).items():
                yield name
                yield from keys(part)

    page = (ROOT / "config" / "README.md").read_text()
    assert {key for key in keys(config_schema()) if not re.search(rf"[`.{{ ]{key}[`.:]", page)} == set()
